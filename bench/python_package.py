"""The Python package beside NetworkX and SciPy, with every conversion in and out included."""
import argparse
import functools
import math
import time
from collections.abc import Callable
from typing import Any

import networkx  # type: ignore
import numpy
import pandas  # type: ignore
from scipy.sparse import coo_matrix, csgraph  # type: ignore

import wcmst
from common import print_table

EDGES_PER_VERTEX = 10


def random_frame(edges: int, floats: bool) -> Any:
    """A path and further random pairs, each pair once, in random order."""
    rng = numpy.random.default_rng(1)
    n = edges // EDGES_PER_VERTEX
    path = numpy.stack([numpy.arange(n - 1), numpy.arange(1, n)], axis=1)
    ends = numpy.sort(numpy.concatenate([path, rng.integers(0, n, (2 * edges, 2))]))
    frame = pandas.DataFrame(ends, columns=["source", "target"]).query("source != target")
    frame = frame.drop_duplicates().head(edges).sample(frac=1, random_state=1)
    values = rng.random((edges, 2)) * 1000 if floats else rng.integers(1, 1001, (edges, 2))
    return frame.assign(price=values[:, 0], days=values[:, 1])


def best_of(repeats: int, work: Callable[[], Any]) -> tuple[float, Any]:
    least = math.inf
    for _ in range(repeats):
        start = time.process_time()
        made = work()
        least = min(least, time.process_time() - start)
    return least, made


def measure(frame: Any, repeats: int) -> dict[str, float]:
    graph = networkx.from_pandas_edgelist(frame, edge_attr=True)
    matrix = coo_matrix((frame.price, (frame.source, frame.target)), (len(graph),) * 2).tocsr()
    cheapest, lightest = (wcmst.solve(frame, cost=key).tree for key in ("price", "days"))
    budget = (cheapest.days.sum() + lightest.days.sum()) // 2
    solve = functools.partial(wcmst.solve, cost="price")
    calls: dict[str, Callable[[], Any]] = {
        "`networkx.minimum_spanning_tree`": lambda: networkx.minimum_spanning_tree(graph, "price"),
        "`wcmst.solve`, NetworkX graph": lambda: solve(graph),
        "`csgraph.minimum_spanning_tree`": lambda: csgraph.minimum_spanning_tree(matrix),
        "`wcmst.solve`, sparse matrix": lambda: wcmst.solve(matrix),
        "`wcmst.solve`, frame": lambda: solve(frame),
        "`wcmst.solve`, frame, with a budget": lambda: solve(frame, budget, weight="days"),
    }
    seconds = {}
    for name, call in calls.items():
        seconds[name], made = best_of(repeats, call)
        if isinstance(made, wcmst.Result):
            right = made.status == "optimal" and (
                bool(made.weights) or math.isclose(made.cost, cheapest.price.sum()))
        else:
            total = made.size("price") if isinstance(made, networkx.Graph) else made.sum()
            right = math.isclose(total, cheapest.price.sum())
        if not right:
            raise SystemExit(f"{name} disagrees")
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, default=500_000)
    parser.add_argument("--repeats", type=int, default=3, help="the least time counts")
    arguments = parser.parse_args()
    whole, floats = (measure(random_frame(arguments.edges, floats), arguments.repeats)
                     for floats in (False, True))
    print_table(f"Processor seconds for {arguments.edges:,} edges",
                ["call", "whole numbers", "floats"],
                [[name, f"{whole[name]:.2f}", f"{floats[name]:.2f}"] for name in whole])


if __name__ == "__main__":
    main()
