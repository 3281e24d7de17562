"""Whole-process time and peak memory against the size of the file, for outlier values."""
import subprocess
from collections.abc import Iterator
from pathlib import Path

from chart import write_chart
from common import (WCMST, Setting, duration, figure, output_path, parser_for, print_table,
                    solve_file)

SHAPES = {
    "5 edges a vertex": [Setting("outliers", 10**power, 5 * 10**power) for power in range(2, 7)],
    "complete": [Setting("outliers", n, n * (n - 1) // 2) for n in (100, 400, 1000, 3000)],
}


def peak_megabytes(path: Path, cap: float) -> float:
    """By GNU time: a child of Python would count Python's own memory."""
    done = subprocess.run(["time", "-f", "%M", WCMST, "solve", path, "--json", "-q",
                           "--time-limit", str(cap)], check=True, capture_output=True)
    return int(done.stderr.split()[-1]) * 1024 / 1e6


def main() -> None:
    parser = parser_for(__doc__, graphs=1, cap=60)
    parser.add_argument("--max-edges", type=int, default=5_000_000)
    options = parser.parse_args()
    series: dict[str, list[tuple[float, float]]] = {shape: [] for shape in SHAPES}

    def measure(shape: str, setting: Setting, seed: int) -> list[object]:
        path = setting.write(seed, output_path("size.wcmst"))
        megabytes = path.stat().st_size / 1e6
        result = solve_file(path, options.cap, repeats=3 if setting.m > 100_000 else 11)
        series[shape].append((megabytes, result.seconds))
        memory = peak_megabytes(path, options.cap)
        path.unlink()
        return [shape, setting.n, setting.m, figure(megabytes),
                ("" if result.proven else "> ") + duration(result.seconds), figure(memory)]

    def rows() -> Iterator[list[object]]:
        for shape, settings in SHAPES.items():
            for setting in settings:
                for seed in range(options.graphs if setting.m <= options.max_edges else 0):
                    yield measure(shape, setting, seed + 1)

    print_table("From the start of the process to the proven optimum",
                ["graph", "n", "m", "file, MB", "time", "peak memory, MB"], rows())
    write_chart("size.svg", "Time to read a file and prove its optimum", "megabytes of input",
                "seconds", series)


if __name__ == "__main__":
    main()
