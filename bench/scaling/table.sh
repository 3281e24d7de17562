#!/bin/bash
# Prints how one solve scales; the first rank count is the yardstick.
#
#   table.sh simulated BUILD 'RANKS...' FAMILY VERTICES EDGES BUDGETS SEED
#   table.sh real BUILD 'RANKS...' FILE [SOLVE OPTIONS]
set -euo pipefail
mode=$1 build=$2 counts=$3
shift 3

# Both print the seconds, nodes, steals, idle seconds and cost.
simulated() {
    smpirun -np "$ranks" -no-privatize -platform "$(dirname "$0")/platform.xml" \
        "$build/bench/simulated" "$@" --log=root.thres:error
}

# The seconds are the whole command's, with the start and the end of MPI.
real() {
    local launch=() start=$EPOCHREALTIME result
    ((ranks == 1)) || launch=(mpirun --allow-run-as-root --oversubscribe -n "$ranks")
    result=$("${launch[@]}" "$build/wcmst" solve "$@" --json 2>/dev/null)
    tr -d '":{}[],' <<<"${result//[:,]/ }" | awk -v start="$start" -v end="$EPOCHREALTIME" '
        { for (i = 1; i < NF; i++) { sum[$i] += $(i + 1); if (!($i in first)) first[$i] = $(i + 1) } }
        END { print end - start, first["nodes"], sum["steals"] + 0, sum["idle_seconds"] + 0, first["cost"] }'
}

echo "| $mode ranks | seconds | speed-up | efficiency | nodes | node growth | idle | steals |"
echo "|---:|---:|---:|---:|---:|---:|---:|---:|"
for ranks in $counts; do
    if [[ $mode == simulated ]]; then row=$(simulated "$@"); else row=$(real "$@"); fi
    first=${first:-$ranks $row}
    awk '{
        if ($6 != $12) { print "the costs differ: " $6 " and " $12; exit 1 }
        printf "| %d | %.2f | %.2f | %.0f%% | %d | %.2f | %.0f%% | %d |\n", $7, $8, $2 / $8,
            100 * $1 * $2 / ($7 * $8), $9, $9 / $3, 100 * $11 / ($7 * $8), $10
    }' <<<"$first $ranks $row"
done
