"""wcmst beside the MIP solver HiGHS, on the same files, with the optima compared.

Neither solver's time includes starting its process. wcmst's includes reading the file, and HiGHS's
does not; highs.py describes its formulations. The last two columns count wcmst's whole process."""
import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from chart import write_chart
from common import (Result, Setting, duration, figure, output_path, parser_for, print_table,
                    require_one_optimum, solve_file)

SETTINGS = [*(Setting("outliers", n, -(-n * (n - 1) // 8)) for n in (50, 100, 200, 400)),
            Setting("outliers", 400, 39900), Setting("outliers", 400, 79800),
            *(Setting(family, 100, 1238) for family in ("uniform", "weak", "high"))]
STARTUP_SECONDS = 2


class Race(NamedTuple):
    setting: Setting
    ours: Result
    theirs: Result


def solve_by_highs(path: Path, formulation: str, cap: float) -> Result:
    try:
        done = subprocess.run(
            [sys.executable, Path(__file__).with_name("highs.py"), path, formulation],
            check=True, stdout=subprocess.PIPE, timeout=cap + STARTUP_SECONDS)
    except subprocess.TimeoutExpired:
        return Result(False, None, 0, cap)
    fields = json.loads(done.stdout)
    return Result(True, fields["cost"], 0, fields["seconds"])


def race(setting: Setting, seed: int, formulation: str, cap: float) -> Race:
    path = setting.write(seed, output_path("mip.wcmst"))
    ours, theirs = solve_file(path, cap, repeats=11), solve_by_highs(path, formulation, cap)
    if not ours.proven:
        raise SystemExit(f"wcmst did not prove {setting.words(seed)}")
    require_one_optimum(setting.words(seed), (run.cost for run in (ours, theirs) if run.proven))
    return Race(setting, ours, theirs)


def row_of(done: Race) -> list[object]:
    setting, ours, theirs = done
    more = "" if theirs.proven else "> "
    return [setting.family, setting.n, setting.m,
            f"{ours.cost:,}" + ("" if theirs.proven else " (HiGHS stopped)"),
            more + duration(theirs.seconds),
            *(cell for seconds in (ours.own_seconds, ours.seconds)
              for cell in (duration(seconds), more + figure(theirs.seconds / seconds)))]


def main() -> None:
    parser = parser_for(__doc__, graphs=1, cap=45)
    parser.add_argument("--max-vertices", type=int, default=400)
    parser.add_argument("--formulation", choices=("cuts", "flow"), default="cuts")
    options = parser.parse_args()
    races: list[Race] = []

    def rows() -> Iterator[list[object]]:
        for setting in SETTINGS:
            for seed in range(options.graphs if setting.n <= options.max_vertices else 0):
                races.append(race(setting, seed + 1, options.formulation, options.cap))
                yield row_of(races[-1])

    print_table(f"wcmst and HiGHS on the `{options.formulation}` formulation, medium budget",
                ["family", "n", "m", "optimum of both", "HiGHS", "wcmst", "ratio",
                 "whole process", "ratio"], rows())
    drawn = [done for done in races if done.setting.family == "outliers"]
    write_chart("mip.svg", "Time to a proven optimum, outlier values", "edges", "seconds", {
        "wcmst, whole process": [(done.setting.m, done.ours.seconds) for done in drawn],
        "HiGHS, where it finished": [(done.setting.m, done.theirs.seconds) for done in drawn
                                     if done.theirs.proven]})


if __name__ == "__main__":
    main()
