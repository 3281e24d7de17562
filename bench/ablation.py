"""What each technique is worth: the same files with all of them, and with one switched off."""
import itertools
import shlex
from collections.abc import Sequence

from common import (Result, Setting, duration, output_path, parser_for, print_table,
                    require_one_optimum, run_batch)

TECHNIQUES = ("reduction", "dominance", "shooting", "primal", "pseudo-costs", "count-branching",
              "dynamic-program", "regions", "pairing")
CASES = {
    "outliers": Setting("outliers", 400, 19950),
    "high": Setting("high", 400, 19950),
    "subset": Setting("subset", 400, 19950, 1000000),
    "bimodal": Setting("bimodal", 100, 1238),
    "concave": Setting("concave", 100, 1238),
    "sparse": Setting("strong", 100, 115, 1000000),
    "2-budgets": Setting("outliers", 400, 19950, resources=2),
    "4-budgets": Setting("uniform", 60, 450, resources=4),
}


def cell(results: Sequence[Result]) -> str:
    """The mean time, and how many runs were stopped."""
    stopped = sum(not result.proven for result in results)
    mean = duration(sum(result.seconds for result in results) / len(results))
    return f"> {mean} ({stopped})" if stopped else mean


def main() -> None:
    parser = parser_for(__doc__, graphs=5, cap=1)
    parser.add_argument("--cases", nargs="+", choices=list(CASES), default=list(CASES))
    options = parser.parse_args()
    seeds = range(1, options.graphs + 1)
    files = {(case, seed): CASES[case].write(seed, output_path(f"{case}-{seed}.wcmst"))
             for case in options.cases for seed in seeds}
    flags = {"nothing": "", **{technique: f"--without {technique}" for technique in TECHNIQUES}}
    runs = list(itertools.product(files, flags))
    results = dict(zip(runs, run_batch("ablation", [
        f"solve {shlex.quote(str(files[graph]))} --time-limit {options.cap} {flags[off]}"
        for graph, off in runs])))
    for graph, path in files.items():
        require_one_optimum(str(path), (results[graph, off].cost for off in flags
                                        if results[graph, off].proven))
    print_table(f"Mean time over {options.graphs} graphs, reading included; in brackets, the runs "
                f"stopped after {options.cap:g} s", ["switched off", *options.cases],
                ([off, *(cell([results[(case, seed), off] for seed in seeds])
                         for case in options.cases)] for off in flags))
    print_table("The cases", ["case", "family", "n", "m", "range", "budget", "resources"],
                ([case, *CASES[case]] for case in options.cases))


if __name__ == "__main__":
    main()
