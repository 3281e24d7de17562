"""Several budgets: the same files with pairing, and with branching alone."""
from common import (Result, Setting, duration, output_path, parser_for, print_table,
                    require_one_optimum, solve_file)

OPTIONS: list[list[str]] = [[], ["--without", "pairing"]]
CASES = [Setting("outliers", n, n * (n - 1) // 4 if n < 400 else 19950, resources=budgets)
         for n, budgets in ((400, 2), (400, 3), (400, 4), (400, 5), (400, 6), (100, 6), (100, 7),
                            (100, 8), (400, 10), (400, 16))]


def cell(result: Result) -> str:
    if result.proven:
        return duration(result.seconds)
    if result.cost is None or result.bound is None:
        return "no tree"
    return f"gap {100 * (result.cost - result.bound) / result.cost:.2g}%"


def row(case: Setting, graphs: int, cap: float) -> list[object]:
    """Each column has its median graph: by time, and then by the gap that is left."""
    runs: list[list[Result]] = [[], []]
    for seed in range(1, graphs + 1):
        path = case.write(seed, output_path("budgets.wcmst"))
        for column, options in zip(runs, OPTIONS):
            column.append(solve_file(path, cap, 1, options))
        require_one_optimum(case.words(seed), (run[-1].cost for run in runs if run[-1].proven))
    for column in runs:
        column.sort(key=lambda run: (0, run.seconds) if run.proven else
                    (1, 1 - (run.bound or 0) / run.cost if run.cost else 1))
    return [case.resources, case.n, case.m, *(cell(column[graphs // 2]) for column in runs)]


def main() -> None:
    parser = parser_for(__doc__, graphs=3, cap=10)
    parser.add_argument("--max-budgets", type=int, default=16)
    options = parser.parse_args()
    print_table(f"Time to a proof, or the gap after {options.cap:g} s: the median of "
                f"{options.graphs} graphs", ["budgets", "n", "m", "auto", "without pairing"],
                (row(case, options.graphs, options.cap) for case in CASES
                 if case.resources <= options.max_budgets))


if __name__ == "__main__":
    main()
