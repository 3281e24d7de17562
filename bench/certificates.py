"""What a certificate costs: processor time to solve, to certify and to verify, and its size."""
import resource
import signal
import subprocess
from collections.abc import Sequence
from pathlib import Path

from common import WCMST, Result, Setting, duration, figure, output_path, parser_for, print_table

# Each setting with its degree limit, or 0 for none.
CASES = [
    (Setting("outliers", 400, 79_800), 0),
    (Setting("outliers", 100_000, 500_000), 0),
    (Setting("strong", 400, 19_950, range=1_000_000), 0),
    (Setting("strong", 400, 19_950, range=1_000_000_000), 0),
    (Setting("outliers", 400, 19_950), 3),
    (Setting("uniform", 100, 2_475), 2),
    (Setting("outliers", 400, 19_950, resources=2), 0),
    (Setting("outliers", 400, 19_950, resources=3), 0),
    (Setting("outliers", 400, 19_950, resources=4), 0),
    (Setting("outliers", 100, 2_475, resources=5), 0),
    (Setting("outliers", 400, 19_950, resources=5), 0),
]


def run(command: Sequence[str | Path], cap: int) -> tuple[str, float] | None:
    """Its output and processor time, or None if it ran out of that."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True,
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (cap, cap)))
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode == -signal.SIGKILL:
        return None
    done.check_returncode()
    return done.stdout, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def measure(setting: Setting, degree: int, seed: int, cap: int) -> list[object]:
    path = setting.write(seed, output_path("certificates.wcmst"))
    proof = output_path("certificates.proof")
    solve = [WCMST, "solve", str(path), "--json", "-q"]
    solve += ["--max-degree", str(degree)] if degree else []
    solved = run(solve, cap)
    certified = solved and run([*solve, "--certificate", proof], cap)
    verified = certified and run([f"{WCMST}-verify", proof], cap)
    row: list[object] = [setting.family, setting.n, setting.m, setting.range, setting.resources,
                         degree or ""]
    row += [duration(step[1]) if step else f"> {cap} s" for step in (solved, certified)]
    if not solved or not verified:
        return [*row, "", "", ""]
    if verified[0] != f"proven: optimal {Result.of(solved[0]).cost}\n":
        raise SystemExit(f"the certificate of {setting.words(seed)} has another optimum")
    with proof.open("rb") as lines:
        cases = sum(line.startswith(b"close") for line in lines)
    megabytes = proof.stat().st_size / 1e6
    proof.unlink()
    return [*row, duration(verified[1]), cases, figure(megabytes)]


def main() -> None:
    parser = parser_for(__doc__, graphs=1, cap=60)
    parser.add_argument("--max-edges", type=int, default=500_000)
    parser.add_argument("--max-budgets", type=int, default=5)
    options = parser.parse_args()
    print_table("Processor time, and the size of the certificate",
                ["family", "n", "m", "range", "budgets", "degree", "solve", "with certificate",
                 "verify", "cases", "MB"],
                (measure(setting, degree, seed + 1, max(1, round(options.cap)))
                 for setting, degree in CASES for seed in range(options.graphs)
                 if setting.m <= options.max_edges and setting.resources <= options.max_budgets))


if __name__ == "__main__":
    main()
