"""Each kind of graph goes in, and comes back as its own kind."""
import collections
import copy
import sys
from decimal import Decimal
from fractions import Fraction

import geopandas
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from shapely.geometry import LineString

import wcmst
from conftest import FIBRE, program


def frame_of(links):
    return pd.DataFrame(links, columns=["from", "to", "price", "days"], index=list("vwxyz"))


def test_any_hashable_is_a_node_and_all_attributes_survive():
    nodes = [1, "1", (1, 2), frozenset([3]), "", "a\nb\0", "\ud800", object(), 2.5]
    graph = nx.MultiGraph(name="odd")
    graph.add_nodes_from(nodes, colour="red")
    for u, v in zip(nodes, nodes[1:]):
        graph.add_edge(u, v, key="dear", cost=2, weight=0)
        graph.add_edge(u, v, key=("cheap", 1), cost=1, weight=1, more=[u])
    before = copy.deepcopy([list(data.items()) for *_, data in graph.edges(data=True)][:4])
    result = wcmst.solve(graph, budget=3, root=nodes[1])
    assert (result.cost, result.weights) == (13, [3])
    assert type(result.tree) is nx.MultiGraph and result.tree.graph == {"name": "odd"}
    assert dict(result.tree.nodes(data=True)) == dict(graph.nodes(data=True))
    assert sorted(map(str, result.edges)) == sorted(map(str, result.tree.edges))
    for edge in result.edges:
        assert result.tree.edges[edge] == graph.edges[edge]
        result.tree.edges[edge]["cost"] = 99
    assert [list(data.items()) for *_, data in graph.edges(data=True)][:4] == before


def test_an_isolated_node_is_named_or_kept():
    graph = nx.path_graph(3)
    graph.add_node("Skye")
    result = wcmst.solve(graph)
    assert (result.status, result.cost, result.tree, result.edges) == ("infeasible", None, None, [])
    assert "Skye" in result.reason and "`forest`" in result.reason
    assert wcmst.rank(graph, 2).reason == result.reason
    result = wcmst.solve(graph, forest=True)
    assert result.cost == 2 and list(result.tree) == [0, 1, 2, "Skye"]
    assert list(wcmst.solve(nx.empty_graph(1)).tree) == [0]
    with pytest.raises(ValueError, match="empty"):
        wcmst.solve(nx.Graph())


def test_direction_is_never_ignored_in_silence():
    graph = nx.MultiDiGraph([(0, 1, {"weight": 5}), (1, 0, {"weight": 2})])
    with pytest.raises(ValueError, match="root.*undirected"):
        wcmst.solve(graph)
    assert wcmst.solve(graph, root=0).edges == [(0, 1, 0)]
    assert wcmst.solve(graph, undirected=True).edges == [(1, 0, 0)]
    with pytest.raises(ValueError, match="root 7"):
        wcmst.solve(graph, root=7)


@pytest.mark.parametrize("number", [float, Decimal, Fraction, np.float64, np.float32, np.float16])
def test_a_float_means_its_shortest_decimal(number):
    rows = [(0, 1, 1, number("0.1")), (1, 2, 1, number("0.2")), (0, 2, 9, number("0"))]
    frame = pd.DataFrame(rows)
    if issubclass(number, np.floating):
        frame[3] = frame[3].astype(number)
    for graph in (rows, frame):
        result = wcmst.solve(graph, budget=number("0.3"))
        assert (result.cost, result.weights) == (2, [0.3])


def test_long_numbers_keep_every_digit():
    big = 2**53 + 1
    assert wcmst.solve([(0, 1, big), (1, 2, np.int8(1))]).cost == big + 1
    assert wcmst.solve([(0, 1, big), (1, 2, 1.0)]).cost == big + 1
    assert wcmst.solve([(0, 1, 10**30), (1, 2, 1)]).cost == 10**30 + 1
    assert wcmst.solve(pd.DataFrame({"u": [0], "v": [1], "cost": [2**64 - 1]})).cost == 2**64 - 1
    over = [(0, 1, 1, Decimal("0.30000000000000000000001")), (0, 1, 2, Decimal("0.3"))]
    assert wcmst.solve(over, budget=0.3).cost == 2
    assert wcmst.solve([(0, 1, float("inf")), (0, 1, 7)]).positions == [1]
    assert wcmst.solve([(0, 1, 1, 5), (0, 1, 7, 1)], budget=float("inf")).cost == 1


@pytest.mark.parametrize("value", [float("nan"), None, Decimal("NaN"), -np.inf, "dear", pd.NA])
def test_a_bad_value_names_its_edge(links, value):
    links[3] = ("b", "d", value, 1)
    graph = nx.Graph((u, v, {"price": price}) for u, v, price, _ in links)
    for given, cost in ((links, 2), (graph, "price"), (frame_of(links), "price")):
        with pytest.raises(ValueError, match=r"edge \('b', 'd'\)"):
            wcmst.solve(given, cost=cost)


def test_a_missing_attribute_or_end_names_its_edge(links):
    with pytest.raises(ValueError, match=r"days of edge \(1, 2\) is missing"):
        wcmst.solve(nx.Graph([(0, 1, {"cost": 1, "days": 1}), (1, 2, {"cost": 1})]), 5)
    frame = frame_of(links)
    frame.loc["x", "to"] = None
    with pytest.raises(ValueError, match="in row 'x' is missing"):
        wcmst.solve(frame, cost="price")


def test_a_doubtful_column_is_asked_for(links):
    with pytest.raises(ValueError, match="`cost` picks from .'price', 'days'"):
        wcmst.solve(frame_of(links), budget=13)
    with pytest.raises(ValueError, match="no column is called 'euros'"):
        wcmst.solve(frame_of(links), cost="euros")
    with pytest.raises(ValueError, match="`source` and `target`"):
        wcmst.solve(pd.DataFrame({"id": [1], "a": [2], "b": [3], "cost": [4]}), cost="cost")
    with pytest.raises(ValueError, match="no budget"):
        wcmst.solve(frame_of(links), cost="price", weight="days")
    with pytest.raises(TypeError, match="not ndarray"):
        wcmst.solve(np.eye(3))


def test_a_cost_is_never_passed_over_in_silence():
    assert wcmst.solve(nx.Graph([(0, 1, {"length": "2.5"})])).cost == 2.5
    assert wcmst.solve(nx.Graph([(0, 1, {"name": "A9"})])).notes == [
        "taking 1 as the cost of each edge"]
    with pytest.raises(ValueError, match="cost of edge .* is not a number"):
        wcmst.solve(pd.DataFrame({"u": [0], "v": [1], "cost": pd.to_timedelta([2], "D")}))


def test_ends_of_two_types_are_not_rounded():
    ends = [2**62 + i for i in range(3)]
    frame = pd.DataFrame({"u": ends[:2], "v": np.array(ends[1:], "uint64")})
    assert wcmst.solve(frame).edges == list(zip(ends, ends[1:]))


def test_frames(links):
    frame = frame_of(links).assign(kind=pd.Categorical(list("ttaat")))
    before = frame.copy()
    for given in (frame, frame.convert_dtypes(), frame.set_index(["from", "to"]),
                  frame.astype({"from": "category", "to": "category"})):
        result = wcmst.solve(given, 13, cost="price")
        pd.testing.assert_frame_equal(result.tree, given.iloc[2:])
        assert result.edges == [link[:2] for link in links[2:]]
        result.tree["price"] = 0
    assert wcmst.solve(frame, [13, 7], cost="price", weight="days,price").weights == [12, 7]
    pd.testing.assert_frame_equal(frame, before)


def test_geoframes_meet_at_named_ends_or_shared_points():
    lines = [LineString(points) for points in ([(0, 0), (3, 0)], [(3, 0), (3, 4)],
                                               [(0, 0), (1, 2), (3, 4)])]
    frame = geopandas.GeoDataFrame({"metres": [3, 4, 5]}, geometry=lines, crs=3857)
    for given in (frame, frame.assign(u=[0, 1, 0], v=[1, 2, 2])):
        tree = wcmst.solve(given).tree
        assert type(tree) is geopandas.GeoDataFrame and tree.crs == frame.crs
        assert list(tree.geometry) == lines[:2]


def test_a_large_frame_costs_no_loop_in_python():
    def lines_run(count):
        rng, lines = np.random.default_rng(1), []
        frame = pd.DataFrame({"source": rng.integers(0, count // 20, count).astype(str),
                              "target": rng.integers(0, count // 20, count).astype(str),
                              "cost": rng.random(count), "weight": rng.integers(0, 9, count),
                              "built": rng.random(count) < 0.001})

        def trace(*_):
            lines.append(0)
            return trace

        sys.settrace(trace)
        try:
            assert wcmst.solve(frame, 9 * count, existing="built").status == "optimal"
        finally:
            sys.settrace(None)
        return len(lines)

    assert lines_run(100) + 1000 > lines_run(40_000)


@pytest.mark.parametrize("kind", [sparse.csr_matrix, sparse.coo_matrix, sparse.csc_array,
                                  sparse.lil_matrix, sparse.dok_matrix])
def test_an_explicit_zero_is_an_edge(kind):
    ends = [0, 1, 0], [1, 2, 2]
    matrix = kind(sparse.coo_matrix(([0, 5, 7], ends), shape=(3, 3)))
    result = wcmst.solve(matrix)
    assert (result.cost, result.edges) == (5, [(0, 1), (1, 2)])
    assert type(result.tree) is kind and result.tree.nnz == 2 and matrix.nnz == 3
    days = sparse.coo_matrix(([1, 9, 1], ends), shape=(3, 3))
    assert wcmst.solve(matrix, 5, weight=days).cost == 7
    assert wcmst.solve(matrix, [5, 50], weight=[days.toarray(), days.T]).weights == [2, 2]
    assert wcmst.solve(matrix, forbid=days == 9).cost == 7
    with pytest.raises(ValueError, match=r"edge \(0, 1\) is missing"):
        wcmst.solve(matrix, 5, weight=days.multiply(days > 1))


def test_a_symmetric_matrix_has_each_edge_once():
    matrix = sparse.csr_matrix([[0, 1, 3], [1, 0, 2], [3, 2, 0]])
    assert [tree.cost for tree in wcmst.rank(matrix, 9).trees] == [3, 4, 5]
    assert wcmst.solve(matrix, root=2).edges == [(1, 0), (2, 1)]


def test_tuples(links):
    assert wcmst.solve(links, 13).tree == links[2:]
    assert wcmst.solve(iter(links), 7, cost=3, weight=2).cost == 12
    assert wcmst.solve(link[:2] for link in links).cost == 3
    link = collections.namedtuple("Link", "u v price days")
    assert wcmst.solve([link(*row) for row in links], 7, cost="days").cost == 12
    with_dicts = [(u, v, {"cost": cost, "weight": weight}) for u, v, cost, weight in links]
    assert wcmst.solve(with_dicts, 13).tree == with_dicts[2:]


def test_a_path_gives_the_rows_of_the_tree():
    result = wcmst.solve(FIBRE, 150, cost="price", weight="days")
    expected = program("solve", FIBRE, "--cost=price", "--weight=days", "--budget=150")
    assert [e + 1 for e in result.positions] == expected["edges"]
    assert [list(edge) for edge in result.edges] == expected["tree"]
    assert sum(row[2] for row in result.tree) == pytest.approx(expected["cost"])
    with pytest.raises(FileNotFoundError):
        wcmst.solve("no such file.csv")


def test_marks_nodes_and_degrees(links):
    frame = frame_of(links).assign(built=["Yes", None, "", "no", 0], never=[0, 0, 1, np.nan, 0])
    frame.loc["v", "price"] = np.nan
    assert wcmst.solve(frame, cost="price", existing="built", forbid="never").cost == 6
    with pytest.raises(ValueError, match="row 'x'.*forbidden and required"):
        wcmst.solve(frame, cost="days", require="never", forbid="never")
    with pytest.raises(ValueError, match="`require`: 6 of edge"):
        wcmst.solve(frame, cost="days", require="days")
    assert wcmst.solve(links, nodes="a b c d e".split()).status == "infeasible"

    star = [(0, v, 1) for v in (1, 2, 3)] + [(1, 2, 5), (2, 3, 6)]
    nodes = pd.DataFrame({"name": [0, 1], "max_degree": [1, None]})
    graph = nx.Graph((u, v, {"weight": cost}) for u, v, cost in star)
    graph.nodes[0]["ports"] = 1
    assert wcmst.solve(star, max_degree=2).cost == 7
    assert wcmst.solve(star, max_degree=2, nodes=nodes).cost == 12
    assert wcmst.solve(graph, max_degree="ports").cost == 12


def test_reliability():
    rows = [(0, 1, 1, 0.9), (1, 2, 1, 0.9), (0, 2, 5, 0.99)]
    assert wcmst.solve(rows, reliability=3, min_reliability=0.81).weights == [0.81]
    assert wcmst.solve(rows, reliability=3, min_reliability=0.82).cost == 6
    assert [point.cost for point in wcmst.front(rows, reliability=3).points] == [2, 6]
