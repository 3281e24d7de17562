"""The grid of Henn's chapter 13, with the sizes that he left out: 648 settings of 40 graphs.
A time includes generating the graph."""
import itertools
from collections.abc import Sequence
from statistics import mean

from chart import write_chart
from common import (FAMILIES, LIMITS, Result, Setting, duration, figure, parser_for, percentile,
                    print_table, run_batch)

Grid = dict[Setting, list[Result]]
RANGES = (100, 1000)


def sizes_of(vertex_counts: Sequence[int]) -> list[tuple[int, int]]:
    """A quarter, a half and all of the pairs."""
    return [(n, m) for n in vertex_counts
            for m in (-(-n * (n - 1) // 8), n * (n - 1) // 4, n * (n - 1) // 2)]


def summary_row(name: str, results: Sequence[Result]) -> list[object]:
    seconds = [result.seconds for result in results]
    return [name, len(results), sum(result.proven for result in results),
            *(duration(percentile(seconds, percent)) for percent in (50, 99, 100))]


def print_summary(grid: Grid) -> None:
    groups = {f"{family}, range {top}": [result for setting in grid for result in grid[setting]
                                         if (setting.family, setting.range) == (family, top)]
              for family in FAMILIES for top in RANGES}
    groups["all"] = [result for results in grid.values() for result in results]
    print_table("Time for each instance, generation included",
                ["values", "instances", "proven", "median", "99th percentile", "slowest"],
                itertools.starmap(summary_row, groups.items()))


def print_slowest(grid: Grid) -> None:
    worst = [(*max(enumerate(results, 1), key=lambda pair: pair[1].seconds), setting)
             for setting, results in grid.items()]
    worst.sort(key=lambda row: -row[1].seconds)
    print_table("The slowest instance of each of the slowest settings",
                ["`wcmst generate`", "time", "nodes", "median of its setting"],
                ([f"`{setting.words(seed)}`", duration(result.seconds), result.nodes,
                  duration(percentile((other.seconds for other in grid[setting]), 50))]
                 for seed, result, setting in worst[:10]))


def means(results: Sequence[Result]) -> list[str]:
    return [figure(1000 * mean(result.seconds for result in results)),
            f"{mean(result.nodes for result in results):,.1f}"]


def print_means(grid: Grid, sizes: Sequence[tuple[int, int]]) -> None:
    """Each table joins three of Henn's."""
    header = ["n", "m", *(f"{limit}: {unit}" for limit in LIMITS for unit in ("ms", "nodes"))]
    for family, top in itertools.product(FAMILIES, RANGES):
        print_table(f"Means for {family}, range {top}, by budget", header,
                    ([n, m, *(cell for limit in LIMITS
                              for cell in means(grid[Setting(family, n, m, top, limit)]))]
                     for n, m in sizes))


def draw(grid: Grid, vertex_counts: Sequence[int]) -> None:
    series = {family: [(n, 1000 * percentile((
        result.seconds for limit in LIMITS
        for result in grid[Setting(family, n, n * (n - 1) // 2, 1000, limit)]), 50))
        for n in vertex_counts] for family in FAMILIES}
    write_chart("grid.svg", "Time to generate and prove a complete graph, range 1000", "vertices",
                "median milliseconds", series)


def main() -> None:
    parser = parser_for(__doc__, graphs=40, cap=10)
    parser.add_argument("--vertices", type=int, nargs="+", default=[10, *range(50, 401, 50)])
    parser.add_argument("--launcher", default="", help='such as "mpirun -np 2"')
    options = parser.parse_args()
    sizes = sizes_of(options.vertices)
    settings = [Setting(family, n, m, top, limit) for family, top, limit, (n, m)
                in itertools.product(FAMILIES, RANGES, LIMITS, sizes)]
    results = iter(run_batch("grid", [
        f"solve --generate {setting.words(seed + 1)} --time-limit {options.cap}"
        for setting in settings for seed in range(options.graphs)], options.launcher))
    grid = {setting: list(itertools.islice(results, options.graphs)) for setting in settings}
    print_means(grid, sizes)
    print_slowest(grid)
    print_summary(grid)
    draw(grid, options.vertices)


if __name__ == "__main__":
    main()
