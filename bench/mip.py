"""wcmst beside the MIP solver HiGHS, on the same files, under medium budgets, optima compared.

Neither solver's time includes starting its process. wcmst's includes reading the file, and HiGHS's
does not; highs.py describes its formulations. The last two columns count wcmst's whole process."""
import argparse
import json
import statistics
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from chart import write_chart
from common import (Result, Setting, duration, figure, output_path, parser_for, print_table,
                    require_one_optimum, solve_file)

STARTUP_SECONDS = 2


class Problem(NamedTuple):
    setting: Setting
    max_degree: int | None = None


def quarter_dense(family: str, n: int, resources: int = 1) -> Setting:
    return Setting(family, n, -(-n * (n - 1) // 8), resources=resources)


TABLES = {
    "one-budget": [*(Problem(quarter_dense("outliers", n)) for n in (50, 100, 200, 400)),
                   *(Problem(Setting("outliers", 400, m)) for m in (39900, 79800)),
                   *(Problem(quarter_dense(name, 100)) for name in ("uniform", "weak", "high"))],
    "budgets": [*(Problem(quarter_dense("outliers", n, r)) for n in (50, 100) for r in (2, 3)),
                *(Problem(quarter_dense("uniform", 100, r)) for r in (2, 3, 5))],
    "degrees": [*(Problem(quarter_dense("outliers", n), 3) for n in (50, 100, 200, 400)),
                *(Problem(quarter_dense(family, 100), 3) for family in ("uniform", "weak")),
                Problem(quarter_dense("outliers", 50, 2), 3),
                *(Problem(Setting(family, 50, 612), 2) for family in ("outliers", "uniform"))],
}


class Race(NamedTuple):
    problem: Problem
    ours: Result
    theirs: Result


def solve_by_highs(path: Path, arguments: list[str], cap: float) -> Result:
    try:
        done = subprocess.run(
            [sys.executable, Path(__file__).with_name("highs.py"), path, *arguments],
            check=True, stdout=subprocess.PIPE, timeout=cap + STARTUP_SECONDS)
    except subprocess.TimeoutExpired:
        return Result(False, None, 0, cap)
    fields = json.loads(done.stdout)
    return Result(True, fields["cost"], 0, fields["seconds"])


def race(problem: Problem, seed: int, formulation: str, cap: float) -> Race:
    path = problem.setting.write(seed, output_path("mip.wcmst"))
    limit = [str(problem.max_degree)] if problem.max_degree else []
    options = ["--max-degree", *limit] if limit else []
    ours = solve_file(path, cap, repeats=11, options=options)
    theirs = solve_by_highs(path, [formulation, *limit], cap)
    name = " ".join([problem.setting.words(seed), *options])
    if not ours.proven:
        raise SystemExit(f"wcmst did not prove {name}")
    require_one_optimum(name, (run.cost for run in (ours, theirs) if run.proven))
    return Race(problem, ours, theirs)


def row_of(done: Race) -> list[object]:
    (setting, max_degree), ours, theirs = done
    more = "" if theirs.proven else "> "
    return [setting.family, setting.n, setting.m, setting.resources, max_degree or "any",
            f"{ours.cost:,}" + ("" if theirs.proven else " (HiGHS stopped)"),
            more + duration(theirs.seconds),
            *(cell for seconds in (ours.own_seconds, ours.seconds)
              for cell in (duration(seconds), more + figure(theirs.seconds / seconds)))]


def run_table(name: str, options: argparse.Namespace) -> list[Race]:
    races: list[Race] = []

    def rows() -> Iterator[list[object]]:
        for problem in TABLES[name]:
            for seed in range(options.graphs if problem.setting.n <= options.max_vertices else 0):
                races.append(race(problem, seed + 1, options.formulation, options.cap))
                yield row_of(races[-1])

    print_table(f"{name}: wcmst and HiGHS on the `{options.formulation}` formulation",
                ["family", "n", "m", "budgets", "degree", "optimum of both", "HiGHS", "wcmst",
                 "ratio", "whole process", "ratio"], rows())
    if races:
        ratio = statistics.median(done.theirs.seconds / done.ours.seconds for done in races)
        print(f"\nMedian ratio for the whole process: {figure(ratio)}")
    return races


def draw(races: list[Race]) -> None:
    drawn = [(done.problem.setting.m, done) for done in races
             if done.problem.setting.family == "outliers"]
    write_chart("mip.svg", "Time to a proven optimum, outlier values", "edges", "seconds", {
        "wcmst, whole process": [(m, done.ours.seconds) for m, done in drawn],
        "HiGHS, where it finished": [(m, done.theirs.seconds) for m, done in drawn
                                     if done.theirs.proven]})


def main() -> None:
    parser = parser_for(__doc__, graphs=1, cap=45)
    parser.add_argument("--max-vertices", type=int, default=400)
    parser.add_argument("--formulation", choices=("cuts", "flow"), default="cuts")
    parser.add_argument("--tables", nargs="+", choices=TABLES, default=list(TABLES))
    options = parser.parse_args()
    for name in options.tables:
        races = run_table(name, options)
        if name == "one-budget":
            draw(races)


if __name__ == "__main__":
    main()
