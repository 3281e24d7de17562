"""Times `wcmst solve` with each use of a core's structure switched off in turn.

Prints a Markdown table with a row for each group of seeded instances. A cell has the group's CPU
seconds, its nodes, and the sum of the gaps (cost minus bound) that the limits left open.
"""
import json
import math
import random
import re
import resource
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path

from common import (WCMST, Setting, figure, output_path, parser_for, print_table,
                    require_one_optimum)

Edge = tuple[int, ...]
Item = tuple[int, int]
TECHNIQUES = ("dynamic-program", "regions")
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


def generated(families: str, graphs: int, shape: Setting) -> Iterator[str]:
    for family in families.split():
        for seed in range(1, graphs + 1):
            path = shape._replace(family=family).write(seed, output_path("decomposition.wcmst"))
            yield path.read_text()


def groups(graphs: int) -> dict[str, Iterator[str]]:
    large, small = Setting("", 400, 19950), Setting("", 100, 1238)
    fine = large._replace(range=1000000)
    return {
        "knapsacks, 1,000 items": knapsacks(1000),
        "knapsacks, 10,000 items": knapsacks(10000),
        "ladders, 2 × 500": grids(2, 500),
        "grids, 6 × 100": grids(6, 100),
        "grids, 50 × 50": grids(50, 50),
        "uniform, outliers, weak": generated("uniform outliers weak", graphs, large),
        "high, strong, subset": generated("high strong subset", graphs, fine),
        "bimodal, concave": generated("bimodal concave", graphs, small),
        "three budgets": generated("uniform outliers", graphs, small._replace(resources=3)),
        "five budgets": generated("uniform outliers", graphs, Setting("", 50, 600, resources=5)),
        "grids, 10 × 16, four budgets": budget_grids(10, 16, 4, zones=False),
        "grids, 6 × 60, six zone budgets": budget_grids(6, 60, 6, zones=True),
    }


def measure(options: list[str], files: list[Path], optima: dict[Path, set[int]]) -> str:
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    nodes = gap = 0
    for file in files:
        call = [WCMST, "solve", str(file), "--json", "-q", *options]
        result = json.loads(subprocess.run(call, check=True, stdout=subprocess.PIPE).stdout)
        nodes += result["nodes"]
        if result["stopped_by"]:
            gap += math.inf if result["cost"] is None else result["cost"] - result["bound"]
        else:
            optima[file].add(result["cost"])
            require_one_optimum(str(file), optima[file])
    seconds = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
    return f"{figure(seconds)} / {nodes:,}" + (f" / gap {gap:,}" if gap else "")


def row(name: str, texts: Iterator[str], limits: list[str]) -> list[object]:
    files = []
    for number, text in enumerate(texts):
        files.append(output_path(f"decomposition-{number}.wcmst"))
        files[-1].write_text(text)
    optima: dict[Path, set[int]] = {file: set() for file in files}
    settings = [limits] + [[*limits, "--without", technique] for technique in TECHNIQUES]
    return [name, len(files), *(measure(options, files, optima) for options in settings)]


def main() -> None:
    parser = parser_for(__doc__, graphs=3, cap=5)
    parser.add_argument("--nodes", type=int, default=20000, help="the limit for each solve")
    parser.add_argument("--only", default="", help="a regular expression on the groups' names")
    options = parser.parse_args()
    limits = ["--time-limit", str(options.cap), "--node-limit", str(options.nodes)]
    print_table("CPU seconds / nodes / open gap",
                ["instances", "count", "all on", *(f"without {name}" for name in TECHNIQUES)],
                (row(name, texts, limits) for name, texts in groups(options.graphs).items()
                 if re.search(options.only, name)))


if __name__ == "__main__":
    main()
