"""What the benchmarks share: instances by their settings, runs of wcmst, and Markdown tables."""
import argparse
import json
import math
import os
import shlex
import subprocess
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

BUILD = Path(os.environ.get("WCMST_BUILD", "build"))
WCMST = str(BUILD / "wcmst")
FAMILIES = ("uniform", "outliers", "weak", "high")
LIMITS = ("low", "medium", "high")


class Setting(NamedTuple):
    family: str
    n: int
    m: int
    range: int = 1000
    limit: str = "medium"
    resources: int = 1

    def words(self, seed: int) -> str:
        """The arguments of `wcmst generate`."""
        return (f"{self.family} -n {self.n} -m {self.m} --range {self.range} --limit {self.limit} "
                f"--resources {self.resources} --seed {seed}")

    def write(self, seed: int, path: Path) -> Path:
        subprocess.run([WCMST, "generate", *self.words(seed).split(), "-o", path], check=True)
        return path


class Result(NamedTuple):
    proven: bool
    cost: int | None
    nodes: int
    seconds: float
    own_seconds: float = 0  # by its own clock, which leaves out the start of the process
    bound: int | None = None

    @classmethod
    def of(cls, printed: str, key: str = "") -> "Result":
        """From a JSON result, or from the one under `key`."""
        fields = json.loads(printed)
        if key and key not in fields:
            raise SystemExit(f"a job failed: {printed}")
        fields = fields[key] if key else fields
        proven = fields["status"] in ("optimal", "infeasible")
        return cls(proven, fields["cost"], fields["nodes"], fields["seconds"], fields["seconds"],
                   fields["bound"])


def parser_for(description: str | None, graphs: int, cap: float) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--graphs", type=int, default=graphs, help="graphs for each setting")
    parser.add_argument("--cap", type=float, default=cap, help="seconds for each solve")
    return parser


def output_path(name: str) -> Path:
    (BUILD / "bench").mkdir(parents=True, exist_ok=True)
    return BUILD / "bench" / name


def run_batch(name: str, jobs: Sequence[str], launcher: str = "") -> list[Result]:
    """Runs the jobs afresh, and returns their results in the same order."""
    manifest, records = output_path(f"{name}.txt"), output_path(f"{name}.jsonl")
    manifest.write_text("".join(f"{job}\n" for job in jobs))
    records.unlink(missing_ok=True)
    subprocess.run([*shlex.split(launcher), WCMST, "batch", manifest, "-o", records], check=True)
    with records.open() as lines:
        results = {json.loads(line)["line"]: Result.of(line, "result") for line in lines}
    if len(results) < len(jobs):
        raise SystemExit(f"the batch stopped after {len(results)} of {len(jobs)} jobs")
    return [results[line + 1] for line in range(len(jobs))]


def solve_file(path: Path, cap: float, repeats: int, options: Sequence[str] = ()) -> Result:
    """The run of median time, counting the whole process from its start to its exit."""
    runs = []
    for _ in range(repeats):
        start = time.perf_counter()
        done = subprocess.run([WCMST, "solve", path, "--json", "-q", "--time-limit", str(cap),
                               *options], check=True, stdout=subprocess.PIPE)
        seconds = time.perf_counter() - start
        runs.append(Result.of(done.stdout.decode())._replace(seconds=seconds))
    return sorted(runs, key=lambda run: run.seconds)[repeats // 2]


def require_one_optimum(instance: str, costs: Iterable[int | None]) -> None:
    if len(different := set(costs)) > 1:
        raise SystemExit(f"the optima of {instance} differ: {different}")


def percentile(values: Iterable[float], percent: float) -> float:
    """By nearest rank."""
    ordered = sorted(values)
    return ordered[math.ceil(len(ordered) * percent / 100) - 1]


def figure(value: float) -> str:
    """Three significant digits, or all of the whole ones."""
    return f"{value:,.0f}" if value >= 99.95 else f"{value:#.3g}"


def duration(seconds: float) -> str:
    return f"{figure(seconds)} s" if seconds >= 0.9995 else f"{figure(seconds * 1000)} ms"


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Rows are printed as they come."""
    print(f"\n{title}\n\n| {' | '.join(header)} |\n|---{'|--:' * (len(header) - 1)}|")
    for row in rows:
        cells = (f"{cell:,}" if isinstance(cell, int) else str(cell) for cell in row)
        print(f"| {' | '.join(cells)} |", flush=True)
