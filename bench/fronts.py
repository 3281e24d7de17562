"""Our Pareto fronts beside published ones, for folders of research files.

A file NAME.in lists edges as `u v cost weight`. Its published front follows the edges, a point a
line after a line `0` and a count, or stands in NAME.out as `(cost,weight)` pairs. Where the fronts
differ, each tree that we report for a point of our own is checked here against the file.
"""
import argparse
import json
import re
import subprocess
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from common import WCMST, duration, print_table

Point = tuple[int, int]


class Edge(NamedTuple):
    u: int
    v: int
    cost: int
    weight: int


def read_instance(path: Path) -> tuple[list[Edge], set[Point]]:
    """The edges and the published front, which is empty if there is none."""
    rows = [[int(word) for word in line.split()] for line in path.read_text().splitlines()]
    edges = [Edge(*row) for row in rows if len(row) == 4]
    log = path.with_suffix(".out")
    if log.exists():
        pairs = re.findall(r"\((-?\d+),(-?\d+)\)", log.read_text(errors="replace"))
        return edges, {(int(cost), int(weight)) for cost, weight in pairs}
    return edges, {(row[0], row[1]) for row in rows[1:] if len(row) == 2}


def run_front(path: Path, cap: float, *options: str) -> tuple[bytes, float]:
    """The JSON result, and the time from the start of the process to its exit."""
    start = time.perf_counter()
    done = subprocess.run([WCMST, "front", path, "--json", "-q", "--time-limit", str(cap),
                           *options], check=False, stdout=subprocess.PIPE)
    if done.returncode != 0:
        raise SystemExit(f"wcmst failed on {path}")
    return done.stdout, time.perf_counter() - start


def is_tree_at(point: Point, tree: Sequence[Edge], vertices: set[int]) -> bool:
    component = {vertex: {vertex} for vertex in vertices}
    for edge in tree:
        if component[edge.u] is component[edge.v]:
            return False
        joined = component[edge.u] | component[edge.v]
        component.update(dict.fromkeys(joined, joined))
    totals = sum(edge.cost for edge in tree), sum(edge.weight for edge in tree)
    return len(tree) == len(vertices) - 1 and totals == point


def count_verified(path: Path, cap: float, edges: Sequence[Edge], points: set[Point]) -> int:
    vertices = {end for edge in edges for end in (edge.u, edge.v)}
    trees = {(point["cost"], point["weights"][0]): point["edges"]
             for point in json.loads(run_front(path, cap, "--trees")[0])["points"]}
    return sum(is_tree_at(point, [edges[place - 1] for place in trees.get(point, [])], vertices)
               for point in points)


def compare(path: Path, cap: float, edges: Sequence[Edge], ours: set[Point],
            published: set[Point]) -> tuple[bool, str]:
    """Whether our front stands, and the verdict in words."""
    if not published:
        return True, "none published"
    if ours == published:
        return True, "identical"
    extra = ours - published
    missed = [point for point in published - ours
              if not any(cost <= point[0] and weight <= point[1] for cost, weight in ours)]
    verified = count_verified(path, cap, edges, extra)
    return not missed and verified == len(extra), (
        f"{len(extra)} only ours ({verified} trees verified), {len(missed)} missed, "
        f"{len(published - ours) - len(missed)} published but dominated")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+", metavar="FOLDER")
    parser.add_argument("--cap", type=float, default=60, help="seconds for each front")
    parser.add_argument("--repeats", type=int, default=3, help="runs, of which the median counts")
    options = parser.parse_args()
    for folder in options.folders:
        if not any(folder.glob("*.in")):
            parser.error(f"{folder} holds no file named *.in")
    failed: list[str] = []

    def rows(folder: Path) -> Iterator[list[object]]:
        for path in sorted(folder.glob("*.in")):
            edges, published = read_instance(path)
            runs = [run_front(path, options.cap) for _ in range(max(options.repeats, 1))]
            printed, seconds = sorted(runs, key=lambda run: run[1])[len(runs) // 2]
            points = json.loads(printed)["points"]
            ours = {(point["cost"], point["weights"][0]) for point in points}
            stands, verdict = compare(path, options.cap, edges, ours, published)
            proven = all(point["proven"] for point in points)
            if not (stands and proven):
                failed.append(path.name)
            yield [path.stem, len(edges), sum(point["supported"] for point in points), len(ours),
                   ("" if proven else "> ") + duration(seconds), verdict]

    for folder in options.folders:
        header = ["graph", "edges", "corners", "points", "time", "published front"]
        print_table(f"The fronts in {folder.name}", header, rows(folder))
    if failed:
        raise SystemExit(f"wrong or unfinished: {', '.join(failed)}")


if __name__ == "__main__":
    main()
