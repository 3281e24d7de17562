#!/bin/bash
# Solves one hard instance over many nodes. It saves before the time limit, requeues itself and
# resumes, also after pre-emption or a lost node.
#
#   sbatch [--nodes N --time T --partition P --account A] solve.sbatch INSTANCE [SOLVE OPTIONS]
#
# Settings, from the environment:
#   WCMST           the program (wcmst, on PATH)
#   WCMST_MODULES   modules to load
#   WCMST_SETUP     a file to source first, for anything else that the site needs
#   WCMST_LAUNCHER  srun --mpi=pmix --kill-on-bad-exit=1, or for example mpirun
#   WCMST_NAME      the result is NAME.json, the checkpoint NAME.checkpoint (wcmst-JOBID)
#   WCMST_REQUEUES  the most restarts (20)
#   WCMST_MARGIN    seconds left for saving before the time limit (a quarter of it, 120 at most)
#
#SBATCH --job-name=wcmst
#SBATCH --output=wcmst-%j.log
#SBATCH --open-mode=append
#SBATCH --requeue

# The plain id of an array's last task would name the whole array.
job=${SLURM_ARRAY_JOB_ID:-$SLURM_JOB_ID}${SLURM_ARRAY_TASK_ID:+_$SLURM_ARRAY_TASK_ID}

say() { echo "$(date '+%F %T') solve.sbatch: $*" >&2; }
ask_slurm() { squeue --noheader --jobs "$job" --format "$1"; }

# Slurm writes [[DAYS-]HOURS:]MINUTES:SECONDS, or a word if there is no limit.
seconds_left() {
    [[ $(ask_slurm %L) =~ ^(([0-9]+)-)?(([0-9]+):)?([0-9]+):([0-9]+)$ ]] || return 1
    local part=("${BASH_REMATCH[@]}")
    echo $((((10#0${part[2]} * 24 + 10#0${part[4]}) * 60 + 10#${part[5]}) * 60 + 10#${part[6]}))
}

# Our own timer, since sbatch's --signal can come a minute early.
start_timer() {
    local left margin
    left=$(seconds_left) || return 0
    margin=${WCMST_MARGIN:-$((left < 480 ? left / 4 : 120))}
    (
        trap 'kill "$!"; exit' TERM
        sleep $((left > margin ? left - margin : 1)) &
        wait && kill -USR1 $$
    ) &
    timer=$!
}

# The launcher hands USR1 on to the ranks, which save and stop. A trap ends `wait` early.
run_until_stopped() {
    "$@" &
    local launcher=$! timer=
    trap 'kill -USR1 "$launcher" 2>/dev/null' USR1 TERM
    start_timer
    while kill -0 "$launcher" 2>/dev/null; do wait "$launcher"; done
    [[ -z $timer ]] || kill "$timer" 2>/dev/null
    wait "$launcher"
}

# A job that is no longer running was cancelled, or Slurm is requeueing it already.
requeue() {
    [[ $(ask_slurm %T) == RUNNING ]] || exit 1
    if ((${SLURM_RESTART_COUNT:-0} >= ${WCMST_REQUEUES:-20})); then
        say "$1, and no restart is left; to go on, submit again with WCMST_NAME=$name"
        exit 1
    fi
    say "$1; requeueing"
    scontrol requeue "$job"
}

# The checkpoint that the options name.
checkpoint_in() {
    while (($# > 0)); do
        case $1 in
        --checkpoint) echo "$2" ;;
        --checkpoint=*) echo "${1#*=}" ;;
        esac
        shift
    done | tail -n 1
}

fingerprint() { cksum -- "$checkpoint" 2>/dev/null; }

# A failure before any progress will repeat, as when the program or PMIx is missing. Only ranks that
# were killed get one more start, since that may have been the fault of a node.
restart_can_mend() {
    if [[ $(fingerprint) != "$before" ]]; then
        rm -f -- "$name.killed"
    else
        ((status > 128 && status <= 128 + 64)) && [[ ! -e $name.killed ]] && : >"$name.killed"
    fi
}

if (($# == 0)) || [[ -z $job ]]; then
    say "usage: sbatch [SBATCH OPTIONS] solve.sbatch INSTANCE [SOLVE OPTIONS]"
    exit 2
fi
# After sbatch --export=NONE or a list, srun would otherwise keep the modules from the ranks.
export SLURM_EXPORT_ENV=ALL
# shellcheck source=/dev/null
[[ -z $WCMST_SETUP ]] || source "$WCMST_SETUP" || exit 2
read -ra modules <<<"$WCMST_MODULES"
((${#modules[@]} == 0)) || module load "${modules[@]}" || exit 2
read -ra launch <<<"${WCMST_LAUNCHER:-srun --mpi=pmix --kill-on-bad-exit=1}"
program=$(command -v "${WCMST:-wcmst}") || {
    say "cannot find ${WCMST:-wcmst}; put it on PATH or set WCMST"
    exit 2
}
name=${WCMST_NAME:-wcmst-$job}
[[ -n $(checkpoint_in "$@") ]] || set -- "$@" --checkpoint "$name.checkpoint"
checkpoint=$(checkpoint_in "$@")
before=$(fingerprint)

say "start $((${SLURM_RESTART_COUNT:-0} + 1)), on ${SLURM_JOB_NUM_NODES:-1} node(s)"
: >"$name.json.part" || exit 2
run_until_stopped "${launch[@]}" "$program" solve "$@" --json >"$name.json.part"
status=$?
if ((status != 0)); then
    rm -f -- "$name.json.part"
    if ((status == 2)) || ! restart_can_mend; then
        rm -f -- "$name.killed"
        say "the run failed with status $status, which a restart would not mend"
        exit "$status"
    fi
    requeue "the run failed with status $status"
else
    rm -f -- "$name.killed"
    mv -- "$name.json.part" "$name.json"
    if grep -Eq '"stopped_by": *"signal"' -- "$name.json"; then
        requeue "saved"
    else
        say "finished; the result is in $name.json"
    fi
fi
