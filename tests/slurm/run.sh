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

await test -e signalled.checkpoint
scancel --batch --signal USR1 "$signalled"
await test -e cancelled.checkpoint
scancel "$cancelled"
await test -s stuck.2-of-2.jsonl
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
