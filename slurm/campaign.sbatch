#!/bin/bash
# Runs a manifest of many jobs as a job array. Array task I of N takes every Nth job, and appends
# its results to MANIFEST.I-of-N.jsonl. Submitting the same array again runs only what is missing.
# The inputs that the manifest names must be on every node.
#
#   sbatch --array 1-N [--ntasks K --time T --partition P] campaign.sbatch MANIFEST [BATCH OPTIONS]
#
# Settings, from the environment, as in solve.sbatch: WCMST, WCMST_MODULES, WCMST_SETUP,
# WCMST_LAUNCHER and WCMST_REQUEUES. To rerun only some tasks of an array 1-N, set WCMST_SHARDS=N.
#
#SBATCH --job-name=wcmst-campaign
#SBATCH --output=wcmst-%A-%a.log
#SBATCH --open-mode=append
#SBATCH --requeue
#SBATCH --signal=B:USR1@10

refuse() {
    echo "campaign.sbatch: $*" >&2
    exit 2
}

if (($# == 0)) || [[ -z $SLURM_ARRAY_JOB_ID ]]; then
    refuse "usage: sbatch --array 1-N [SBATCH OPTIONS] campaign.sbatch MANIFEST [BATCH OPTIONS]"
fi
first=$SLURM_ARRAY_TASK_MIN last=$SLURM_ARRAY_TASK_MAX task=$SLURM_ARRAY_TASK_ID
me=${SLURM_ARRAY_JOB_ID}_$task
if [[ -n $WCMST_SHARDS ]]; then
    shard=$task/$WCMST_SHARDS
elif ((last - first + 1 == SLURM_ARRAY_TASK_COUNT)); then
    shard=$((task - first + 1))/$((last - first + 1))
else
    refuse "the array has gaps; set WCMST_SHARDS to the size of the whole array"
fi

# After sbatch --export=NONE or a list, srun would otherwise keep the modules from the ranks.
export SLURM_EXPORT_ENV=ALL
# shellcheck source=/dev/null
[[ -z $WCMST_SETUP ]] || source "$WCMST_SETUP" || refuse "cannot source $WCMST_SETUP"
# shellcheck disable=SC2086
[[ -z $WCMST_MODULES ]] || module load $WCMST_MODULES || refuse "cannot load $WCMST_MODULES"
program=$(command -v "${WCMST:-wcmst}") || refuse "cannot find ${WCMST:-wcmst}; set WCMST"

# Slurm signals this shell before the time limit. Finished jobs are on disk, so the task can be
# requeued at once; only the jobs under way are run again.
# shellcheck disable=SC2317
requeue() {
    if ((${SLURM_RESTART_COUNT:-0} < ${WCMST_REQUEUES:-20})); then
        scontrol requeue "$me"
    else
        echo "campaign.sbatch: no restart is left; submit the array again to go on" >&2
    fi
    exit 1
}
trap requeue USR1

results=$1.${shard/\//-of-}.jsonl previous=
for word; do
    [[ $previous != -o && $previous != --output ]] || results=$word
    [[ $word != --output=* ]] || results=${word#*=}
    previous=$word
done

# The lock on the results can outlive a lost node. Unless the job that last took them still runs,
# a copy takes their place, and the lock stays behind on the old file.
note=$(dirname -- "$results")/.$(basename -- "$results").job
is_locked() { flock --nonblock --conflict-exit-code 99 9 9>>"$results"; (($? == 99)); }
if [[ -f $results ]] && is_locked; then
    owner=$(cat -- "$note" 2>/dev/null)
    if [[ -n $owner && $owner != "$me" ]] &&
        [[ -n $(squeue --noheader --states RUNNING,SUSPENDED --jobs "$owner" 2>/dev/null) ]]; then
        refuse "job $owner is writing to $results"
    fi
    echo "campaign.sbatch: taking over $results from a stale lock" >&2
    { cp -p -- "$results" "$note.copy" && mv -- "$note.copy" "$results"; } ||
        refuse "cannot replace $results"
fi
[[ $results == - || (-e $results && ! -f $results) ]] || echo "$me" >"$note"

read -ra launch <<<"${WCMST_LAUNCHER:-srun --mpi=pmix --kill-on-bad-exit=1}"
"${launch[@]}" "$program" batch "$@" --shard "$shard" &
wait $!
