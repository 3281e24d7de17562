#include "jobs/certificate/proof.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "graph/degrees.h"
#include "jobs/certificate/rounds.h"

/* For the root's bound, in a run that has been stopped already. */
static const double GRACE_SECONDS = 0.25;

typedef struct Prover {
    const ProofOptions *options;
    Rounds rounds;
    Effort effort;
    FILE *steps; /* that prove effort.progress.bound; NULL while that is the root's */
    int error;   /* of a write that failed */
} Prover;

/* Proofs can be too large for the system's folder, which may be in memory. */
static FILE *open_scratch(const char *beside) {
    char path[PATH_MAX];
    if (!beside || snprintf(path, sizeof path, "%sXXXXXX", beside) >= (int)sizeof path)
        return tmpfile();
    int descriptor = mkstemp(path);
    if (descriptor < 0)
        return tmpfile();
    (void)unlink(path);
    FILE *file = fdopen(descriptor, "w+");
    if (!file)
        (void)close(descriptor);
    return file;
}

/* Each round has a file of its own, which replaces the last only if the round is completed. */
static Ending run_round(Prover *prover, int64_t target) {
    FILE *file = open_scratch(prover->options->scratch);
    Ending ending =
        file ? rounds_write(&prover->rounds, target, &prover->effort, file) : ENDING_NOT_WRITTEN;
    if (ending == ENDING_PROVEN && (ferror(file) || fseek(file, 0, SEEK_SET) != 0))
        ending = ENDING_NOT_WRITTEN;
    prover->error = errno;
    FILE *spare = ending == ENDING_PROVEN ? prover->steps : file;
    if (spare)
        (void)fclose(spare);
    if (ending == ENDING_PROVEN) {
        prover->steps = file;
        prover->effort.progress.bound = target;
    }
    return ending;
}

/* An unfinished round proves nothing, so where a limit may strike the targets rise as in shooting.
 * Infeasibility has no targets on the way. */
static int64_t next_target(const Prover *prover, int64_t goal) {
    const Effort *effort = &prover->effort;
    bool limited = effort->control->deadline > 0 || effort->options->node_limit > 0;
    if (!limited || goal == INFINITE_COST)
        return goal;
    int64_t root = prover->rounds.bound;
    return root +
           shooting_next(&prover->rounds.shooting, effort->progress.bound + 1 - root, goal - root);
}

/* The outcome's bound, or the least from `low` up that is within the gap asked for. */
static int64_t goal_for(const SolveOptions *options, Outcome outcome, int64_t low) {
    int64_t high = outcome.bound;
    while (options->gap > 0 && outcome_has_tree(&outcome) && low < high) {
        outcome.bound = low + (high - low) / 2;
        if (options_gap(options, &outcome) <= options->gap)
            high = outcome.bound;
        else
            low = outcome.bound + 1;
    }
    return high;
}

/* Raises the proven bound from the root's to the goal, as far as the limits allow. */
static Ending run_rounds(Prover *prover, const Outcome *outcome) {
    Effort *effort = &prover->effort;
    Ending ending = ENDING_PROVEN;
    if (prover->rounds.bound > effort->progress.bound) {
        effort->progress.bound = prover->rounds.bound;
        if (prover->steps)
            ending = run_round(prover, prover->rounds.bound);
    }
    int64_t goal = goal_for(effort->options, *outcome, effort->progress.bound);
    while (ending == ENDING_PROVEN && effort->progress.bound < goal) {
        if (control_should_stop(effort->control))
            return ENDING_STOPPED;
        effort->progress.source = "certificate";
        ending = run_round(prover, next_target(prover, goal));
    }
    if (ending == ENDING_PROVEN && goal < outcome->bound)
        control_stop(effort->control, STOP_GAP);
    return ending;
}

static Ending run_proof(Prover *prover, const Graph *graph, const Outcome *outcome) {
    Rounds *rounds = &prover->rounds;
    Control *control = prover->effort.control;
    Control grace = {.deadline = clock_seconds() + GRACE_SECONDS};
    if (!rounds_start(rounds, graph, control_should_stop(control) ? &grace : control))
        return ENDING_NO_MEMORY;
    Ending ending = run_rounds(prover, outcome);
    if (ending == ENDING_REFUTED && graph_has_limits(graph) && !rounds->cores.keeps_limits) {
        if (!prover->steps)
            prover->effort.progress.bound = NO_BOUND;
        ending =
            rounds_keep_limits(rounds, control) ? run_rounds(prover, outcome) : ENDING_NO_MEMORY;
    }
    if (ending != ENDING_PROVEN && ending != ENDING_STOPPED)
        return ending;
    return prover->steps ? ENDING_PROVEN : run_round(prover, rounds->bound);
}

static void take_bound(Outcome *outcome, const Graph *graph, Effort *effort) {
    Progress *progress = &effort->progress;
    StopReason stop = effort->control->stop;
    if (progress->bound == outcome->bound)
        return;
    if (outcome->stopped_by == STOP_NONE && stop != STOP_GAP && effort->options->progress) {
        progress->warning = "the search finished, but its certificate did not; the result claims "
                            "only what the certificate proves";
        effort->options->progress(effort->options->user, progress);
    }
    outcome->bound = progress->bound;
    outcome_conclude(outcome, graph, stop != STOP_NONE ? stop : outcome->stopped_by);
}

FILE *prove(const Graph *graph, const ProofOptions *options, Control *control, Outcome *outcome,
            Failure *failure) {
    Prover prover = {
        options, .rounds = {.origin = options->origin, .budgeted = options->budgeted},
        .effort = {control, options->solve, {.bound = NO_BOUND, .cost = outcome->totals.cost}}};
    Ending ending = run_proof(&prover, graph, outcome);
    cores_free(&prover.rounds.cores);
    if (ending == ENDING_PROVEN) {
        take_bound(outcome, graph, &prover.effort);
        return prover.steps;
    }
    if (prover.steps)
        (void)fclose(prover.steps);
    if (ending == ENDING_NOT_WRITTEN)
        failure_set(failure, FAILURE_RUN, "cannot write the certificate: %s",
                    strerror(prover.error));
    else if (ending == ENDING_REFUTED)
        failure_set(failure, FAILURE_RUN,
                    "the certificate's search contradicts the solver; this is a fault in wcmst");
    else
        (void)FAIL_MEMORY(failure);
    return NULL;
}
