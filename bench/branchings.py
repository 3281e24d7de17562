"""The unaided algorithms' branching counts beside those that Henn printed, for n <= 50.

One branching makes two nodes. The graphs are other draws than his, and the budgets lie a quarter,
a half and three quarters of the way from the lightest tree's weight to the cheapest tree's, since
his printed formula can fall outside that range."""
import csv
import itertools
from pathlib import Path
from statistics import mean

from common import Setting, parser_for, percentile, print_table, require_one_optimum, run_batch

ALGORITHMS = ("ruzika-henn", "aggarwal")


def printed_counts(max_vertices: int) -> dict[Setting, list[float]]:
    with Path(__file__).with_name("henn_branchings.csv").open() as lines:
        rows = list(csv.DictReader(line for line in lines if not line.startswith("#")))
    return {Setting(row["family"], int(row["n"]), int(row["m"]), int(row["range"]), row["limit"]):
            [float(row[algorithm]) for algorithm in ALGORITHMS]
            for row in rows if int(row["n"]) <= max_vertices}


def main() -> None:
    parser = parser_for(__doc__, graphs=40, cap=0.2)
    parser.add_argument("--max-vertices", type=int, default=50)
    parser.add_argument("--launcher", default="", help='such as "mpirun -np 2"')
    options = parser.parse_args()
    printed = printed_counts(options.max_vertices)
    seeds = range(1, options.graphs + 1)
    runs = list(itertools.product(printed, seeds, ALGORITHMS))
    results = dict(zip(runs, run_batch("branchings", [
        f"solve --generate {setting.words(seed)} --algorithm {algorithm} --plain "
        f"--time-limit {options.cap}" for setting, seed, algorithm in runs], options.launcher)))
    for setting, seed in itertools.product(printed, seeds):
        both = [results[setting, seed, algorithm] for algorithm in ALGORITHMS]
        require_one_optimum(setting.words(seed), (result.cost for result in both if result.proven))

    rows = []
    ratios: dict[str, list[float]] = {algorithm: [] for algorithm in ALGORITHMS}
    for setting, counts in printed.items():
        row = [setting.family, setting.range, setting.limit, setting.n, setting.m]
        for algorithm, count in zip(ALGORITHMS, counts):
            graphs = [results[setting, seed, algorithm] for seed in seeds]
            ours = mean(result.nodes // 2 for result in graphs)
            capped = "" if all(result.proven for result in graphs) else "> "
            row += [f"{capped}{ours:,.1f}", f"{count:,.1f}"]
            if count > 0:
                ratios[algorithm].append(ours / count)
        rows.append(row)
    print_table(f"Mean branchings over {options.graphs} graphs, here and in Henn's Tables 13.1 to "
                f"13.24 (>: a run was stopped after {options.cap:g} s)",
                ["family", "range", "budget", "n", "m",
                 *(name for algorithm in ALGORITHMS for name in (algorithm, "Henn's"))], rows)
    print_table("Our mean over Henn's, by setting",
                ["algorithm", "settings", "10th percentile", "median", "90th percentile"],
                ([algorithm, len(values), *(f"{percentile(values, p):.2f}" for p in (10, 50, 90))]
                 for algorithm, values in ratios.items()))


if __name__ == "__main__":
    main()
