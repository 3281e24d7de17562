#!/usr/bin/env python3
"""Times `wcmst solve` with each use of a core's structure switched off in turn.

Prints a Markdown table with a row for each group of seeded instances. A cell has the group's CPU
seconds, its nodes, and the sum of the gaps (cost minus bound) that the limits left open.
"""
import argparse
import json
import math
import random
import re
import resource
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

Edge = tuple[int, ...]
Item = tuple[int, int]
TECHNIQUES = ("dynamic-program", "regions", "separators")
RANGE = 1000


def instance_text(n: int, edges: list[Edge], *budgets: int) -> str:
    rows = [("p wcmst", n, len(edges), len(budgets)), ("b", *budgets)]
    rows += [("e", u + 1, v + 1, *values) for u, v, *values in edges]
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


def draw_items(kind: str, count: int, source: random.Random) -> list[Item]:
    """(profit, weight) pairs, after the classes of Pisinger (2005)."""
    if kind == "spanner":
        base = [(p // 5 + 1, w // 5 + 1) for p, w in draw_items("strong", 2, source)]
        multiples = [(source.choice(base), source.randint(1, 10)) for _ in range(count)]
        return [(p * times, w * times) for (p, w), times in multiples]
    profits: dict[str, Callable[[int], int]] = {
        "uncorrelated": lambda w: source.randint(1, RANGE),
        "strong": lambda w: w + RANGE // 10,
        "multiple": lambda w: w + RANGE // 10 * (2 if w % 6 else 3),
        "ceiling": lambda w: 3 * math.ceil(w / 3),
        "circle": lambda w: int(2 / 3 * math.sqrt(4 * RANGE**2 - (w - 2 * RANGE) ** 2)),
    }
    return [(profits[kind](w), w) for w in (source.randint(1, RANGE) for _ in range(count))]


def knapsacks(count: int) -> Iterator[str]:
    """Each item is two parallel edges of a path."""
    for kind in ("uncorrelated", "strong", "spanner", "multiple", "ceiling", "circle"):
        items = draw_items(kind, count, random.Random(kind))
        edges: list[Edge] = []
        for i, (profit, weight) in enumerate(items):
            edges += [(i, i + 1, -profit, weight), (i, i + 1, 0, 0)]
        yield instance_text(count + 1, edges, sum(w for _, w in items) * 50 // 101)


def grid_pairs(rows: int, columns: int) -> list[tuple[int, int]]:
    n = rows * columns
    return [(x - 1, x) for x in range(n) if x % rows] + [(x - rows, x) for x in range(rows, n)]


def grids(rows: int, columns: int) -> Iterator[str]:
    """Cost plus weight is constant but for noise, from none to as much as either."""
    n, top = rows * columns, 1000000
    for noise in (0, 100, 2000, 40000, top):
        draw = random.Random(noise).randint
        edges: list[Edge] = []
        for u, v in grid_pairs(rows, columns):
            weight = draw(1, top)
            edges.append((u, v, top - weight + draw(0, noise), weight))
        yield instance_text(n, edges, (n - 1) * top * 2 // 5)


def budget_grids(rows: int, columns: int, budgets: int, zones: bool) -> Iterator[str]:
    """With zones, each budget covers only the edges of its own stretch of columns."""
    n = rows * columns
    for seed in range(4 if zones else 8):
        draw = random.Random(seed).randint
        edges: list[Edge] = []
        for u, v in grid_pairs(rows, columns):
            covered = [not zones or zone == u * budgets // n for zone in range(budgets)]
            edges.append((u, v, draw(1, RANGE), *(draw(1, RANGE) * flag for flag in covered)))
        budget = n * RANGE * 38 // 100 // budgets if zones else n * RANGE * 45 // 100
        yield instance_text(n, edges, *[budget] * budgets)


def generated(binary: str, families: str, arguments: str, seeds: int) -> Iterator[str]:
    for family in families.split():
        for seed in range(1, seeds + 1):
            call = [binary, "generate", family, *arguments.split(), "--seed", str(seed)]
            yield subprocess.run(call, check=True, capture_output=True, text=True).stdout


def groups(binary: str) -> dict[str, Iterator[str]]:
    family = partial(generated, binary)
    return {
        "knapsacks, 1,000 items": knapsacks(1000),
        "knapsacks, 10,000 items": knapsacks(10000),
        "ladders, 2 × 500": grids(2, 500),
        "grids, 6 × 100": grids(6, 100),
        "grids, 50 × 50": grids(50, 50),
        "uniform, outliers, weak": family("uniform outliers weak", "-n 400 -m 19950", 3),
        "high, strong, subset": family("high strong subset", "-n 400 -m 19950 --range 1000000", 2),
        "bimodal, concave": family("bimodal concave", "-n 100 -m 1238 --range 1000", 3),
        "three budgets": family("uniform outliers", "-n 100 -m 2475 --range 1000 --resources 3", 3),
        "five budgets": family("uniform outliers", "-n 50 -m 600 --range 1000 --resources 5", 3),
        "grids, 10 × 16, four budgets": budget_grids(10, 16, 4, zones=False),
        "grids, 6 × 60, six zone budgets": budget_grids(6, 60, 6, zones=True),
    }


def measure(call: list[str], files: list[Path], optima: dict[Path, int]) -> str:
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    nodes = gap = 0
    for file in files:
        result = json.loads(subprocess.run([*call, file], check=True, capture_output=True).stdout)
        nodes += result["nodes"]
        if result["stopped_by"]:
            gap += math.inf if result["cost"] is None else result["cost"] - result["bound"]
        elif optima.setdefault(file, result["cost"]) != result["cost"]:
            raise SystemExit(f"two different optima for {file.name}: {' '.join(call)}")
    seconds = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
    return f"{seconds:.2f} / {nodes:,}" + (f" / gap {gap:,}" if gap else "")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", default="build/wcmst")
    parser.add_argument("--time-limit", default="5", help="seconds for each solve")
    parser.add_argument("--node-limit", default="20000", help="for each solve")
    parser.add_argument("--only", default="", help="a regular expression on the groups' names")
    options = parser.parse_args()
    solve = [options.binary, "solve", "--json"]
    solve += ["--time-limit", options.time_limit, "--node-limit", options.node_limit]
    calls = [solve] + [[*solve, "--without", technique] for technique in TECHNIQUES]
    print("| instances | count | all on |", " | ".join(f"no {t}" for t in TECHNIQUES), "|")
    print("|---" + "|--:" * (len(calls) + 1) + "|")
    for name, texts in groups(options.binary).items():
        if not re.search(options.only, name):
            continue
        with tempfile.TemporaryDirectory() as folder:
            files = []
            for number, text in enumerate(texts):
                files.append(Path(folder, f"{number}.wcmst"))
                files[-1].write_text(text)
            optima: dict[Path, int] = {}
            cells = [measure(call, files, optima) for call in calls]
        print(f"| {name} | {len(files)} |", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
