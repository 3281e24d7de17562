#!/usr/bin/env python3
"""Times `wcmst solve` with each use of a core's structure switched off in turn.

Prints a Markdown table with a row for each group of seeded instances: the CPU seconds of the
group, and in brackets how many of its instances were left unproven at the time limit.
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

Edge = tuple[int, int, int, int]
Item = tuple[int, int]
TECHNIQUES = ("dynamic-program", "regions", "separators")
RANGE = 1000


def instance_text(n: int, edges: list[Edge], budget: int) -> str:
    rows = "".join(f"e {u + 1} {v + 1} {cost} {weight}\n" for u, v, cost, weight in edges)
    return f"p wcmst {n} {len(edges)} 1\nb {budget}\n{rows}"


def draw_items(kind: str, count: int, source: random.Random) -> list[Item]:
    """(profit, weight) pairs of the classes in Pisinger's "Where are the hard knapsack problems?"."""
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
        edges = [edge for i, (p, w) in enumerate(items) for edge in ((i, i + 1, -p, w), (i, i + 1, 0, 0))]
        yield instance_text(count + 1, edges, sum(w for _, w in items) * 50 // 101)


def grids(rows: int, columns: int) -> Iterator[str]:
    """Cost plus weight is constant but for noise, from none to as much as either."""
    n, top = rows * columns, 1000000
    pairs = [(x - 1, x) for x in range(n) if x % rows] + [(x - rows, x) for x in range(rows, n)]
    for noise in (0, 100, 2000, 40000, top):
        source = random.Random(noise)
        weights = [source.randint(1, top) for _ in pairs]
        edges = [(u, v, top - w + source.randint(0, noise), w) for (u, v), w in zip(pairs, weights)]
        yield instance_text(n, edges, (n - 1) * top * 2 // 5)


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
    }


def measure(call: list[str], files: list[Path], optima: dict[Path, int]) -> str:
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    unproven = 0
    for file in files:
        result = json.loads(subprocess.run([*call, file], check=True, capture_output=True).stdout)
        if result["stopped_by"]:
            unproven += 1
        elif optima.setdefault(file, result["cost"]) != result["cost"]:
            raise SystemExit(f"two different optima for {file.name}: {' '.join(call)}")
    seconds = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
    return f"{seconds:.3f}" + (f" ({unproven})" if unproven else "")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", default="build/wcmst")
    parser.add_argument("--time-limit", default="2", help="seconds for each solve")
    parser.add_argument("--only", default="", help="a regular expression on the groups' names")
    options = parser.parse_args()
    solve = [options.binary, "solve", "--json", "--time-limit", options.time_limit]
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
