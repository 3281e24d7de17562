"""Kills a random rank at a random moment and resumes on another number of ranks, again and again.

Each search must end with the optimum that one uninterrupted process finds with other options, and
no checkpoint may be refused.
"""
import argparse
import contextlib
import itertools
import json
import os
import random
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

# The instance, the options of the search that is killed, and those of the reference. Without the
# heuristics the optimum is found late, so a subproblem that a kill loses is likely to hold it.
KINDS = {
    "pairing": ("outliers -n 100 -m 2475 --resources 6", "--without primal", ""),
    "branching": ("outliers -n 60 -m 885 --resources 5", "--without pairing,primal", ""),
    "both": ("uniform -n 24 -m 150 --resources 10", "", "--without pairing"),
}
RANK_COUNTS = [1, 2, 3, 4, 5]
PATIENCE = 300
ENVIRONMENT = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_oob_tcp_if_include": "lo",
    "OMPI_MCA_odls_base_sigkill_timeout": "0",
}
NOTING_PID = 'echo $$ >"pid.$OMPI_COMM_WORLD_RANK" && exec "$@"'


def run(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def text_of(path):
    return path.read_text() if path.exists() else ""


def age_of(path):
    return path.stat().st_mtime_ns if path.exists() else 0


def wait_for(condition, process):
    deadline = time.monotonic() + PATIENCE
    while not condition() and process.poll() is None:
        if time.monotonic() > deadline:
            raise TimeoutError("the run makes no progress")
        time.sleep(0.002)


def kill_one_rank(process, victim, dice):
    """Mostly soon after a save, so that the search advances; sometimes while it starts."""
    noted, saved = Path(f"pid.{victim}"), Path("checkpoint")
    before = age_of(saved)
    wait_for(lambda: text_of(noted).endswith("\n"), process)
    with contextlib.suppress(ProcessLookupError, ValueError):
        rank = os.pidfd_open(int(text_of(noted)))
        if dice.random() < 0.9:
            wait_for(lambda: age_of(saved) != before, process)
        time.sleep(dice.uniform(0, 0.15))
        with contextlib.suppress(ProcessLookupError):
            signal.pidfd_send_signal(rank, signal.SIGKILL)
        os.close(rank)


def has_living_ranks(process):
    rows = (line.split() for line in run("ps", "-e", "-o", "ppid=,stat=").splitlines())
    return any(int(parent) == process.pid and state[0] != "Z" for parent, state in rows)


def await_end(process):
    """The output and the errors. After a rank's death, mpirun itself sometimes fails to end."""
    for _ in range(PATIENCE // 5):
        try:
            return process.communicate(timeout=5)
        except subprocess.TimeoutExpired:
            if not has_living_ranks(process):
                process.kill()
    raise TimeoutError("the run does not end")


def run_leg(solve, ranks, kills, dice):
    """The result, or None after a kill."""
    for noted in Path().glob("pid.*"):
        noted.unlink()
    launch = ["mpirun", "--oversubscribe", "--bind-to", "none", "-n", str(ranks)]
    process = subprocess.Popen([*launch, "sh", "-c", NOTING_PID, "sh", *solve], text=True,
                               stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                               stderr=subprocess.PIPE)
    try:
        if kills:
            kill_one_rank(process, dice.randrange(ranks), dice)
        output, errors = await_end(process)
    finally:
        process.terminate()
    if "wcmst:" in errors or (process.returncode != 0 and not kills):
        sys.exit(f"{' '.join(solve)} failed on {ranks} ranks:\n{errors}")
    return output if output.endswith("}\n") else None


def soak_one_search(program, kind, seed, most_kills, dice):
    """Returns the number of kills that it took."""
    family, options, reference = (words.split() for words in KINDS[kind])
    run(program, "generate", *family, "--seed", str(seed), "-o", "instance")
    solve = [program, "solve", "instance", "--json", "--quiet"]
    expected = json.loads(run(*solve, *reference))
    solve += [*options, "--checkpoint", "checkpoint", "--checkpoint-every", "0.01"]
    Path("checkpoint").unlink(missing_ok=True)
    ranks = 0
    for kills in itertools.count():
        ranks = dice.choice([count for count in RANK_COUNTS if count != ranks])
        if output := run_leg(solve, ranks, kills < most_kills, dice):
            break
    result = json.loads(output)
    if any(result[key] != expected[key] for key in ("status", "cost", "bound")):
        sys.exit(f"{kind}, seed {seed}: {result['status']} at {result['cost']}, but the reference "
                 f"is {expected['status']} at {expected['cost']}")
    Path("result").write_text(output)
    run(program, "check", "instance", "result", "--json")
    if drafts := list(Path().glob(".*")):
        sys.exit(f"{kind}, seed {seed}: {drafts[0]} was left behind")
    return kills


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=os.path.abspath)
    parser.add_argument("--kills", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    os.environ.update(ENVIRONMENT)
    dice = random.Random(arguments.seed)
    share = min(max(arguments.kills // len(KINDS), 1), 25)
    done = 0
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for seed, kind in enumerate(itertools.cycle(KINDS), arguments.seed):
            if done == arguments.kills:
                break
            kills = soak_one_search(arguments.program, kind, seed,
                                    min(share, arguments.kills - done), dice)
            done += kills
            print(f"ok: {kind}, seed {seed}, after {kills} kills ({done} in all)", flush=True)


if __name__ == "__main__":
    main()
