#!/bin/bash
# Submits the scripts of slurm/ to a private cluster: run.sh BUILD, from the project's root.
# Where Slurm cannot run it skips, unless SLURM_TEST=require; SLURM_TEST=skip always skips.
set -eu
root=$PWD
cluster=$root/tests/slurm/private-cluster.sh
WCMST=$(realpath "$1/wcmst")

# Slurm binds to the address of the host's name, so the test takes a name for itself if it may.
if [[ $(hostname) != localhost ]] && unshare --uts true 2>/dev/null; then
    exec unshare --uts sh -c 'hostname localhost && exec "$@"' sh "$0" "$@"
fi

reason="SLURM_TEST=skip"
if [[ ${SLURM_TEST-} == skip ]] || ! reason=$("$cluster" check); then
    echo "Skipping the Slurm test: $reason."
    [[ ${SLURM_TEST-} != require ]]
    exit
fi

scratch=$(mktemp -d)
trap '"$cluster" stop "$scratch/cluster"; rm -rf "$scratch"' EXIT
trap 'exit 1' INT TERM HUP
unset "${!SLURM_@}" "${!SBATCH_@}" "${!WCMST_@}"
export WCMST SLURM_CONF=$scratch/cluster/slurm.conf
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_oob_tcp_if_include=lo
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader ASAN_OPTIONS=detect_leaks=0
"$cluster" start "$scratch/cluster"
cd "$scratch"

fail() {
    tail -n 20 ./*.log cluster/slurm*.log >&2 || true
    echo "The Slurm test failed: $*" >&2
    exit 1
}

await() {
    local deadline=$((SECONDS + 240))
    until "$@"; do
        ((SECONDS < deadline)) || fail "waited in vain for: $*"
        sleep 0.1
    done
}

has_left_queue() { [[ -z $(squeue --noheader --jobs "$1" 2>/dev/null) ]]; }
has_restarts() { scontrol show job "$1" | grep -q "Restarts=$2"; }
expect() { grep -q -- "$2" "$1" || fail "$1 lacks '$2'"; }
field() { grep -o "\"$2\": [0-9]*" "$1" | awk 'NR == 1 { print $2 }'; }
submit() { sbatch --parsable "$@"; }

expect_end() {
    await has_left_queue "$1"
    scontrol show job "$1" >job.txt
    expect job.txt "JobState=$2"
    has_restarts "$1" "$3" || fail "job $1 did not restart $3 time(s)"
}

"$WCMST" generate bimodal -n 14 -m 40 >"long instance.wcmst"
"$WCMST" generate bimodal -n 50 -m 600 >endless.wcmst
"$WCMST" solve "long instance.wcmst" --json >alone.json
endless=(endless.wcmst --algorithm shogan --plain --checkpoint-every 0.1)
solve=$root/slurm/solve.sbatch

# Eager ranks sleep after each node, so the first start is long on any machine.
cat >setup.sh <<'END'
((SLURM_RESTART_COUNT > 0)) || export WCMST_EAGER_STEALING=1
END
signalled=$(WCMST_SETUP=setup.sh WCMST_NAME=signalled submit -n 4 "$solve" "long instance.wcmst" \
    --algorithm shogan --plain --checkpoint-every 0.1)
timed=$(WCMST_NAME=timed WCMST_MARGIN=596 WCMST_REQUEUES=1 WCMST_LAUNCHER=mpirun \
    submit -n 2 --time 10 "$solve" "${endless[@]}")
cancelled=$(WCMST_NAME=cancelled submit -n 1 "$solve" "${endless[@]}")
refused=$(submit -n 2 "$solve" missing.wcmst)
for seed in 1 2 3 4 5 6 7; do echo "solve --generate uniform -n 30 --seed $seed"; done >manifest
campaign=$(submit -n 2 --array 0-1 "$root/slurm/campaign.sbatch" manifest)
printf 'solve endless.wcmst %s\n' "--gap 1" "--gap 0.9" --plain "--plain --gap 0" >stuck
stuck=$(submit -n 1 --array 1-2 "$root/slurm/campaign.sbatch" stuck)

# Failures: of the launcher, of the program, and kills, before any progress and after some.
wrapper() { printf '#!/bin/sh\n%s\n' "$2" >"$1" && chmod +x "$1"; }
wrapper lacks-library 'exit 127'
wrapper always-killed 'kill -KILL $$'
wrapper fails-once "'$WCMST' \"\$@\" --node-limit 99 && [ \"\$SLURM_RESTART_COUNT\" = 1 ]"
hopeless=("$(WCMST=./lacks-library submit "$solve" "${endless[@]}")"
    "$(WCMST_LAUNCHER='srun --mpi=absent' submit -n 2 "$solve" "${endless[@]}")"
    "$(WCMST_LAUNCHER='srun --mpi=pmi2' submit -n 2 "$solve" "${endless[@]}")")
killed=$(WCMST=./always-killed submit "$solve" "${endless[@]}")
mended=$(WCMST=./fails-once submit "$solve" "${endless[@]}" --checkpoint=own.checkpoint)

# The ranks need what the setup exports.
wrapper needs-module "[ -n \"\$FROM_MODULE\" ] && exec '$WCMST' \"\$@\""
{ export -p | grep -E ' (OMPI_|ASAN_|PATH=)' && echo 'export FROM_MODULE=1'; } >modules.sh
listed=--export=SLURM_CONF,WCMST=./needs-module,WCMST_SETUP=./modules.sh
exported=$(submit -n 2 "$listed" "$solve" "long instance.wcmst")

# This shell holds a lock on results, as a lost node would.
cp manifest locked
head -n 2 locked | "$WCMST" batch - -o locked.1-of-1.jsonl --quiet
exec 8>>locked.1-of-1.jsonl
flock 8
locked=$(submit -n 2 --array 1 "$listed" "$root/slurm/campaign.sbatch" locked)

await test -e signalled.checkpoint
scancel --batch --signal USR1 "$signalled"
await test -e cancelled.checkpoint
scancel "$cancelled"
await test -s stuck.2-of-2.jsonl
twin=$(WCMST_SHARDS=2 submit --array 2 "$root/slurm/campaign.sbatch" stuck)
expect_end "$twin" FAILED 0
expect "wcmst-$twin-2.log" "job ${stuck}_2 is writing"
scancel --batch --signal USR1 "${stuck}_2"
await has_restarts "${stuck}_2" 1
has_restarts "${stuck}_1" 0 || fail "a task requeued its whole array"
scancel "$stuck"
[[ $(wc -l <stuck.2-of-2.jsonl) == 1 ]] || fail "a requeued task lost or repeated a result"
echo "ok: an array task requeues itself alone, and keeps its results"

expect_end "$signalled" COMPLETED 1
expect "wcmst-$signalled.log" "saved; requeueing"
expect signalled.json '"status": "optimal"'
expect signalled.json '"ranks": 4'
[[ $(field signalled.json cost) == "$(field alone.json cost)" ]] || fail "a wrong optimum"
echo "ok: a signalled job saves, requeues itself, resumes and finds the optimum"

expect_end "$timed" FAILED 1
expect "wcmst-$timed.log" "no restart is left"
echo "ok: a job stops before its time limit, and restarts no more often than allowed"

expect_end "$cancelled" CANCELLED 0
expect_end "$refused" FAILED 0
expect "wcmst-$refused.log" missing.wcmst
echo "ok: a cancelled job and one with bad input do not come back"

await has_left_queue "$campaign"
[[ $(cat manifest.[12]-of-2.jsonl | grep -c '"optimal"') == 7 ]] || fail "the campaign lacks results"
echo "ok: a job array runs each job of a manifest once"

for job in "${hopeless[@]}"; do expect_end "$job" FAILED 0; done
expect_end "$killed" FAILED 1
expect_end "$mended" COMPLETED 1
echo "ok: only a failure that a restart can mend is requeued"

expect_end "$exported" COMPLETED 0
expect "wcmst-$exported.json" '"ranks": 2'
echo "ok: the ranks have the script's environment, whatever sbatch exports"

expect_end "$locked" COMPLETED 0
[[ $(grep -c '"optimal"' locked.1-of-1.jsonl) == 7 ]] || fail "a stale lock cost results"
echo "ok: a stale lock does not end a campaign"

# Commands typed into a step of several tasks, with PMIx as the site's default.
cat >typed.sh <<'END'
((SLURM_PROCID == 0)) || exit 0
"$WCMST" generate uniform -n 9 >typed.wcmst
"$WCMST" solve typed.wcmst --json >first.json
"$WCMST" solve typed.wcmst --json >second.json
srun --overlap --mpi=none -n 2 "$WCMST" solve typed.wcmst >copies.txt 2>&1
srun --overlap --mpi=pmix -n 2 "$WCMST" solve typed.wcmst --json >nested.json
END
timeout 120 script --quiet --command 'srun --pty --mpi=pmix -n 2 bash typed.sh' typed.log \
    </dev/null >/dev/null
expect first.json '"ranks": 1'
expect second.json '"ranks": 1'
[[ $(grep -c 'tasks without MPI' copies.txt) == 2 ]] || fail "copies ran below a terminal step"
expect nested.json '"ranks": 2'
echo "ok: a terminal step runs commands alone, and a step below it cannot start copies"
