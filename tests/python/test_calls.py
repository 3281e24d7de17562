"""Keywords, results, threads and signals."""
import concurrent.futures
import doctest
import json
import os
import pickle
import re
import signal
import subprocess
import sys
import threading
import xml.dom.minidom

import pytest

import wcmst
from conftest import ENDLESS, FIBRE, PROGRAM, ROOT, program


def test_the_examples_of_the_manual(tmp_path, monkeypatch):
    (tmp_path / "fibre.csv").write_bytes(FIBRE.read_bytes())
    monkeypatch.chdir(tmp_path)
    page = re.sub("^```.*", "", (ROOT / "docs/python.md").read_text(), flags=re.M)
    runner = doctest.DocTestRunner()
    failed, tried = runner.run(doctest.DocTestParser().get_doctest(page, {}, "python.md", None, 0))
    assert tried > 10 and not failed
    assert doctest.testmod(wcmst) == (0, 2)


def test_nothing_optional_is_imported():
    code = ("import sys, wcmst; wcmst.solve([(0, 1, 0.5)]); "
            "print({'numpy', 'pandas', 'networkx', 'scipy'} & set(sys.modules))")
    assert subprocess.check_output([sys.executable, "-B", "-c", code]) == b"set()\n"


def test_approx_bound_rank_and_front(links):
    result = wcmst.approx(links, "goemans-ravi", budget=13, epsilon=0.5)
    assert result.cost <= 7 and result.guarantee
    assert wcmst.bound(links, method="lagrange", budget=13, plain=True).bound == 7
    assert [tree.cost for tree in wcmst.rank(links, 9, budget=13).trees] == [7, 8, 10]
    assert wcmst.rank(links, 1, budget=13).trees[0].tree == links[2:]
    points = wcmst.front(links).points
    assert [(p.cost, *p.weights) for p in points] == [(5, 17), (7, 12), (8, 10)]
    assert points[1].tree is None and wcmst.front(links, trees=True).points[1].tree == links[2:]
    assert [point.cost for point in wcmst.front(links, points=2).points] == [5, 8]


def test_a_wrong_keyword_or_value_is_named(links):
    with pytest.raises(TypeError, match="solve.. got an unexpected keyword argument 'epsilon'"):
        wcmst.solve(links, epsilon=1)
    for keywords, cause in (({"time_limit": -1}, "`time_limit` needs a number"),
                            ({"algorithm": "shogun"}, "did you mean shogan"),
                            ({"delimiter": ";"}, "`delimiter` applies only to a file"),
                            ({"budget": float("nan")}, "`budget` 'nan'"),
                            ({"output": "tree\0.csv"}, "null")):
        with pytest.raises(ValueError, match=cause):
            wcmst.solve(links, **keywords)
    with pytest.raises(ValueError, match="at least 1"):
        wcmst.rank(links, 0)


def test_limits_give_results():
    assert wcmst.solve(None, **ENDLESS, time_limit=0.05).stopped_by == "time"
    result = wcmst.solve(None, **ENDLESS, node_limit=5, without=["primal", "regions"])
    assert (result.status, result.stopped_by) == ("feasible", "nodes")
    assert result.gap == pytest.approx((result.cost - result.bound) / result.cost)


def test_files_are_written_as_the_program_writes_them(tmp_path):
    result = wcmst.solve(FIBRE, 150, cost="price", weight="days", output=tmp_path / "tree.json",
                         plot=tmp_path / "tree.svg")
    assert json.loads((tmp_path / "tree.json").read_text())["cost"] == result.cost
    assert program("check", FIBRE, tmp_path / "tree.json")["valid"]
    result.write(tmp_path / "again.svg")
    assert (tmp_path / "again.svg").read_text() == (tmp_path / "tree.svg").read_text()
    with pytest.raises(ValueError, match="extension"):
        result.write(tmp_path / "tree.xls")


def test_a_certificate_is_confirmed(links, tmp_path):
    wcmst.solve(links, 13, certificate=tmp_path / "proof")
    assert b"7" in subprocess.check_output([PROGRAM.with_name("wcmst-verify"), tmp_path / "proof"])


def test_the_version_is_the_programs():
    printed = subprocess.check_output([PROGRAM, "--version"], text=True)
    assert printed == f"wcmst {wcmst.__version__}\n"


def test_a_notebook_shows_the_summary_and_the_picture(links):
    links = [tuple("<b>" if end == "a" else end for end in link) for link in links]
    for result, text in ((wcmst.solve(links, 13), "12 (budget 13)"), (wcmst.front(links), "3 poi")):
        page = xml.dom.minidom.parseString(f"<div>{result._repr_html_()}</div>")
        assert text in page.getElementsByTagName("pre")[0].firstChild.data
        assert page.getElementsByTagName("svg") and not page.getElementsByTagName("b")
    assert "infeasible" in wcmst.solve(links, 1)._repr_html_()


def test_results_can_be_pickled(links):
    result, ranking, front = pickle.loads(pickle.dumps(
        (wcmst.solve(links, 13), wcmst.rank(links, 2), wcmst.front(links))))
    assert result.tree == links[2:] and "optimal" in str(result)
    assert len(ranking.trees[1].edges) == 3 and len(front.points) == 3


def test_progress_reaches_the_calling_thread(links):
    seen = []
    result = wcmst.solve(links, 13, progress=lambda p: seen.append((p, threading.get_ident())))
    assert seen[-1][0].cost == result.cost
    assert {thread for _, thread in seen} == {threading.get_ident()}


def test_an_exception_in_the_callback_ends_the_search_and_comes_through():
    with pytest.raises(ZeroDivisionError):
        wcmst.solve(None, **ENDLESS, progress=lambda news: 1 / 0)
    for thread in set(threading.enumerate()) - {threading.current_thread()}:
        thread.join(30)
    assert threading.active_count() == 1


def test_ctrl_c_saves_the_checkpoint_and_raises(tmp_path):
    """The timer runs only because the search has released the GIL."""
    timer = threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT))
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        wcmst.solve(None, **ENDLESS, checkpoint=tmp_path / "saved")
    signal.signal(signal.SIGINT, previous)
    timer.join()
    assert (tmp_path / "saved").exists() and threading.active_count() == 1


def test_threads_solve_at_once():
    def cost(seed):
        return wcmst.solve(None, generate="outliers", vertices=30, resources=2, seed=seed).cost

    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        assert list(pool.map(cost, range(12))) == list(map(cost, range(12)))
