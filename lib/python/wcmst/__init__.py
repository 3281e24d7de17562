"""The cheapest spanning tree within budgets, proven optimal.

>>> links = [("a", "b", 1, 5), ("b", "c", 1, 5), ("a", "c", 3, 1)]  # ends, cost, weight
>>> solve(links, budget=6)
Result(status='optimal', cost=4, weights=[6], bound=4)

A graph is a NetworkX graph, a pandas or GeoPandas frame, a SciPy sparse matrix, a list of tuples
or the path of a file. It is never changed. Keywords are the options of the program `wcmst`, with
underscores: `time_limit=10`, `max_degree=3`, `forest=True`. None leaves an option out.
"""
from __future__ import annotations

import ctypes
import operator
from collections.abc import Callable
from typing import Any

from . import _library
from ._calls import Errand, Handle, Progress, checked, decode, encode, is_several, use_of
from ._instances import input_of
from ._library import c
from ._results import Answer, Front, Point, Ranking, Result, Tree

__all__ = ["solve", "approx", "bound", "rank", "front",
           "Result", "Ranking", "Front", "Tree", "Point", "Progress"]
__version__ = decode(c.wcmst_version())


def _ask(command: str, graph: Any, keywords: dict[str, Any], *arguments: object,
         progress: Callable[[Progress], object] | None = None) -> Answer:
    options: dict[int, dict[str, Any]] = {_library.READING_SETTING: {},
                                          _library.RUNNING_SETTING: {}}
    for keyword, value in keywords.items():
        use = use_of(command, keyword)
        if use == _library.NO_SETTING and value is not None:
            raise TypeError(f"{command}() got an unexpected keyword argument {keyword!r}")
        if keyword == "budget" and is_several(value):
            value = list(value)
        if value is not None:
            options[use][keyword] = value
    errand = Errand(progress)
    running = errand.run_options(options[_library.RUNNING_SETTING])
    given = input_of(graph, command, options[_library.READING_SETTING], errand)
    free = c.wcmst_list_free if command in ("rank", "front") else c.wcmst_result_free

    def work() -> Answer:
        instance, source = given.load()
        made = checked(getattr(c, f"wcmst_{command}"), instance, *arguments, ctypes.byref(running))
        return Answer(Handle(made, free, needs=instance), instance, source)

    return errand.run(work)


def solve(graph: Any, budget: Any = None, *, cost: Any = None, weight: Any = None,
          progress: Callable[[Progress], object] | None = None, **options: Any) -> Result:
    """The cheapest spanning tree whose total weight is within the budget.

    `cost` and `weight` name columns or attributes. For several budgets, `budget` and `weight` are
    lists; with no budget, the tree is a minimum spanning tree. `progress` is called on each
    improvement and between them. An infeasible instance or a limit reached is a result, whose
    `status` says so; unusable input raises ValueError.
    """
    return Result(_ask("solve", graph, dict(options, budget=budget, cost=cost, weight=weight),
                       progress=progress))


def approx(graph: Any, method: str, **options: Any) -> Result:
    """A good tree with a guarantee, by a method such as "goemans-ravi" or "fptas"."""
    return Result(_ask("approx", graph, options, encode(method)))


def bound(graph: Any, method: str, **options: Any) -> Result:
    """A bound on the optimum, by a method such as "lagrange"."""
    return Result(_ask("bound", graph, options, encode(method)))


def rank(graph: Any, count: int, **options: Any) -> Ranking:
    """The `count` cheapest trees, within the budgets if there are any."""
    return Ranking(_ask("rank", graph, options, max(0, min(operator.index(count), 2**62))))


def front(graph: Any, **options: Any) -> Front:
    """The Pareto front of cost and weight. `points=N` thins it, and `trees=True` adds edges."""
    return Front(_ask("front", graph, options))
