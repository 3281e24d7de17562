/* Costs are rounded down, so a bound at any scale holds for the exact values. A feasible tree is a
 * ceiling that settles the edges which are too dear or too cheap to argue about, and what is left
 * often fits a finer scale. So short probes look for a ceiling where the scale is coarse, and the
 * algorithm runs again where its own answer calls for it. */
#include "problem/optimum.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/wide.h"
#include "problem/last_digits.h"
#include "problem/old_checkpoint.h"
#include "problem/reason.h"
#include "search/search.h"

enum { PROBE_NODES = 100, QUICK_EDGES = 2000, QUICK_NODES = 1000, PATIENT_NODES = 200000 };

typedef struct Attempt {
    const Instance *instance;
    const Algorithm *algorithm;
    SolveOptions options;
    Control *control;
    Failure *failure;
    Problem *problem;
    Outcome stage;   /* of the latest run, on the problem's graph */
    Outcome *best;   /* on the instance's graph */
    Decimal cost;    /* of its tree; these three have the graph's sign */
    Decimal bound;   /* if best->bound is finite */
    Decimal ceiling; /* the cost of a feasible tree, if `has_ceiling` */
    bool has_ceiling;
} Attempt;

static bool is_rounded(const Attempt *attempt) {
    return problem_scale(attempt->problem, COST_COLUMN)->rounded;
}

/* Each edge of the tree may have lost up to a unit. Beside a stand-in any tree is within the
 * tolerance, so unless the user names a gap, it is also measured against the ordinary costs. */
static double measure_gap(const void *data, int64_t cost, int64_t bound) {
    const Attempt *attempt = data;
    const Problem *problem = attempt->problem;
    const Scale *scale = problem_scale(problem, COST_COLUMN);
    int32_t loss = scale->rounded ? problem->minor.graph.n - 1 : 0;
    Decimal most, least;
    scale_lift(scale, cost, &most);
    decimal_from_integer(loss, -scale->decimals, &least);
    decimal_add(&most, 1, &least, &most);
    scale_lift(scale, bound, &least);
    double gap = problem_gap(problem, COST_COLUMN, &most, &least);
    int64_t ordinary =
        scale->tier_count > 0 ? scale->tiers[scale->tier_count - 1].step / 2 : scale->reach;
    return attempt->options.gap > 0
               ? gap
               : fmax(gap, ((double)cost - (double)bound) / ((double)ordinary + 1));
}

static double true_gap(const Attempt *attempt) {
    const Outcome *best = attempt->best;
    if (!outcome_has_tree(best) || best->bound == NO_BOUND || best->status == STATUS_OVER_BUDGET)
        return INFINITY;
    return problem_gap(attempt->problem, COST_COLUMN, &attempt->cost, &attempt->bound);
}

static void lower_ceiling(Attempt *attempt, const Decimal *cost) {
    if (!attempt->has_ceiling || decimal_compare(cost, &attempt->ceiling) < 0)
        decimal_copy(cost, &attempt->ceiling);
    attempt->has_ceiling = true;
}

/* An exact algorithm answers with the cheapest tree met, and any other with its own last one. */
static void take_tree(Attempt *attempt, const int32_t *edges, int32_t count, const Outcome *from) {
    Outcome *best = attempt->best;
    Decimal cost;
    originals_sum(attempt->instance, COST_COLUMN, edges, count, &cost);
    if (attempt->algorithm->exact && outcome_has_tree(best) &&
        decimal_compare(&cost, &attempt->cost) > 0)
        return;
    decimal_copy(&cost, &attempt->cost);
    memcpy(best->tree, edges, (size_t)count * sizeof *edges);
    best->size = count;
    best->totals = graph_totals(&attempt->instance->graph, edges, count);
    best->status = from->status;
    memcpy(best->source, from->source, sizeof best->source);
    memcpy(best->guarantee, from->guarantee, sizeof best->guarantee);
}

static void take_exact_bound(Attempt *attempt, const Decimal *bound) {
    if (attempt->best->bound != NO_BOUND && decimal_compare(bound, &attempt->bound) <= 0)
        return;
    decimal_copy(bound, &attempt->bound);
    attempt->best->bound =
        max64(-MAX_TOTAL, min64(decimal_floor(bound, attempt->instance->cost.decimals), MAX_TOTAL));
}

static void take_bound(Attempt *attempt, const Scale *scale, int64_t bound) {
    Decimal exact;
    if (bound == INFINITE_COST) {
        attempt->best->bound = INFINITE_COST;
    } else if (bound != NO_BOUND) {
        scale_lift(scale, bound, &exact);
        take_exact_bound(attempt, &exact);
    }
}

/* The stage's tree lowers the ceiling, and with `answers` it competes to be the answer. */
static void take_stage_tree(Attempt *attempt, bool answers) {
    const Outcome *stage = &attempt->stage;
    int32_t *edges = attempt->problem->lifted;
    Decimal cost;
    if (!outcome_has_tree(stage))
        return;
    int32_t count = problem_lift(attempt->problem, stage->tree, edges);
    originals_sum(attempt->instance, COST_COLUMN, edges, count, &cost);
    if (stage->status != STATUS_OVER_BUDGET)
        lower_ceiling(attempt, &cost);
    if (answers)
        take_tree(attempt, edges, count, stage);
}

static bool begin_stage(Attempt *attempt) {
    outcome_free(&attempt->stage);
    return outcome_create(&attempt->stage, &attempt->problem->minor.graph) ||
           FAIL_MEMORY(attempt->failure);
}

/* Poses the problem under the ceiling, and moves to that one if its costs are finer. */
static bool refine(Attempt *attempt, bool *refined) {
    Posing posing = {.compress = attempt->algorithm->compress, .ceiling = {&attempt->ceiling}};
    *refined = false;
    return !attempt->has_ceiling ||
           problem_refine(&attempt->problem, &posing, COST_COLUMN, refined, attempt->failure);
}

/* Probes count their work, so that a resumed run arrives at the graph of its checkpoint. */
static bool probe(Attempt *attempt) {
    const SolveOptions brief = {.node_limit = PROBE_NODES,
                                .without = TECHNIQUE_DYNAMIC_PROGRAM | TECHNIQUE_REGIONS |
                                           TECHNIQUE_PAIRING};
    for (bool refined = true; refined && problem_is_coarse(attempt->problem, COST_COLUMN);) {
        Control control = *attempt->control;
        if (!begin_stage(attempt) || !search_solve(&attempt->problem->minor.graph, &brief, &control,
                                                   &attempt->stage, attempt->failure))
            return false;
        if (control.stop != STOP_NONE && control.stop != STOP_NODES) {
            control_stop(attempt->control, control.stop);
            attempt->options.checkpoint = NULL;
        }
        take_stage_tree(attempt, attempt->algorithm->exact);
        if (!refine(attempt, &refined))
            return false;
    }
    return true;
}

/* The open subproblems of a checkpoint at another scale are of no use, but the rest is. */
static bool take_old_checkpoint(Attempt *attempt) {
    Outcome *old = &attempt->stage;
    outcome_free(old);
    if (!outcome_create(old, &attempt->instance->graph))
        return FAIL_MEMORY(attempt->failure);
    if (!old_checkpoint_open(attempt->problem, &attempt->options, attempt->control, old))
        return true;
    if (outcome_has_tree(old))
        take_tree(attempt, old->tree, old->size, old);
    take_bound(attempt, &(Scale){.decimals = attempt->instance->cost.decimals, .reach = MAX_TOTAL},
               old->bound);
    attempt->best->nodes = old->nodes;
    (void)unlink(attempt->options.checkpoint);
    return true;
}

static bool run_stage(Attempt *attempt) {
    const Problem *problem = attempt->problem;
    SolveOptions options = attempt->options;
    options.tolerance = is_rounded(attempt) ? options.tolerance : 0;
    options.measure_gap = problem->minor.origin || is_rounded(attempt) ? measure_gap : NULL;
    options.gap_data = attempt;
    if (!begin_stage(attempt))
        return false;
    bool ok = attempt->algorithm->run(attempt->algorithm->user, problem, &options, &attempt->stage,
                                      attempt->failure);
    take_stage_tree(attempt, true);
    take_bound(attempt, problem_scale(problem, COST_COLUMN), attempt->stage.bound);
    attempt->best->nodes += attempt->stage.nodes;
    attempt->best->stopped_by = attempt->stage.stopped_by;
    return ok;
}

/* How far the exact cost of the answer may lie above what the latest run saw, as a gap. */
static double rounding_loss(const Attempt *attempt) {
    Decimal seen;
    if (!outcome_has_tree(&attempt->stage))
        return outcome_has_tree(attempt->best) ? INFINITY : 0;
    scale_lift(problem_scale(attempt->problem, COST_COLUMN), attempt->stage.totals.cost, &seen);
    return problem_gap(attempt->problem, COST_COLUMN, &attempt->cost, &seen);
}

/* Only the first run has the checkpoint. Once it has finished, a rerun passes it at once. */
static bool run_and_refine(Attempt *attempt, bool *refined) {
    if (!run_stage(attempt))
        return false;
    attempt->options.checkpoint = NULL;
    *refined = false;
    bool loses = rounding_loss(attempt) > attempt->options.tolerance;
    return !loses || attempt->control->stop != STOP_NONE || refine(attempt, refined);
}

/* What is left is the rounding itself: cheap to close on a small graph, and needed otherwise only
 * where values cancel. */
static bool close_last_digits(Attempt *attempt) {
    double gap = true_gap(attempt);
    if (!attempt->algorithm->exact || attempt->stage.status != STATUS_OPTIMAL || gap == 0)
        return true;
    bool needed = gap > attempt->options.tolerance;
    if (!needed &&
        (attempt->problem->minor.graph.m > QUICK_EDGES || attempt->stage.nodes > QUICK_NODES))
        return true;
    Decimal bound;
    if (!last_digits_close(attempt->problem, &attempt->cost, needed ? PATIENT_NODES : QUICK_NODES,
                           attempt->control, &attempt->stage, &bound))
        return FAIL_MEMORY(attempt->failure);
    take_stage_tree(attempt, true);
    take_exact_bound(attempt, &bound);
    attempt->best->stopped_by = needed ? attempt->control->stop : STOP_NONE;
    return true;
}

/* A ratio holds for the graph's values; it does not survive much rounding or a negative offset. */
static void qualify_guarantee(const Attempt *attempt) {
    char *guarantee = attempt->best->guarantee, given[sizeof attempt->best->guarantee];
    bool negative_offset = false;
    for (int column = COST_COLUMN; column < attempt->instance->graph.resources; column++)
        negative_offset =
            negative_offset || problem_scale(attempt->problem, column)->offset.negative;
    if (!*guarantee || strncmp(guarantee, "no", 2) == 0)
        return;
    memcpy(given, guarantee, sizeof given);
    double loss = rounding_loss(attempt);
    if (loss > TOLERANCE)
        (void)snprintf(guarantee, sizeof given, "none: rounding has changed the costs too much");
    else
        (void)snprintf(guarantee, sizeof given, "%s%.150s%s",
                       negative_offset ? "none as given; without the links that every tree has: "
                                       : "",
                       given, loss > 0 ? " (up to the rounding of costs)" : "");
}

static Status judge(const Attempt *attempt, double gap) {
    const Outcome *best = attempt->best;
    if (!outcome_has_tree(best))
        return best->bound == INFINITE_COST ? STATUS_INFEASIBLE : STATUS_UNKNOWN;
    if (best->status == STATUS_OVER_BUDGET)
        return STATUS_OVER_BUDGET;
    if (best->bound != NO_BOUND && decimal_compare(&attempt->bound, &attempt->cost) >= 0)
        return STATUS_OPTIMAL;
    bool insists = attempt->options.tolerance == 0 && best->stopped_by != STOP_NONE;
    return is_rounded(attempt) && gap <= TOLERANCE && !insists ? STATUS_OPTIMAL : STATUS_FEASIBLE;
}

static void conclude(Attempt *attempt, Optimum *optimum) {
    Outcome *best = attempt->best;
    optimum->gap = true_gap(attempt);
    optimum->rounded = problem_rounded_columns(attempt->problem);
    best->status = judge(attempt, optimum->gap);
    if (best->status == STATUS_OPTIMAL || best->status == STATUS_INFEASIBLE)
        best->stopped_by = STOP_NONE;
    if (best->status == STATUS_INFEASIBLE)
        reason_for_infeasibility(attempt->instance, best->reason);
    qualify_guarantee(attempt);
    if (best->bound != NO_BOUND && best->bound != INFINITE_COST)
        originals_cost_text(attempt->instance, &attempt->bound, optimum->bound);
}

bool optimum_find(const Instance *instance, const Algorithm *algorithm, const SolveOptions *options,
                  Control *control, Optimum *optimum, Failure *failure) {
    *optimum = (Optimum){.gap = INFINITY};
    if (!outcome_create(&optimum->outcome, &instance->graph))
        return FAIL_MEMORY(failure);
    Attempt attempt = {instance, algorithm, *options, control, failure, .best = &optimum->outcome};
    attempt.problem = problem_pose(instance, &(Posing){.compress = algorithm->compress}, failure);
    bool ok = attempt.problem && probe(&attempt) &&
              (!attempt.options.checkpoint || take_old_checkpoint(&attempt));
    optimum->concluded = ok;
    for (bool refined = true; ok && refined;)
        ok = run_and_refine(&attempt, &refined);
    ok = ok && close_last_digits(&attempt);
    optimum->concluded &=
        ok || attempt.stage.status != STATUS_UNKNOWN || attempt.stage.stopped_by != STOP_NONE;
    if (optimum->concluded)
        conclude(&attempt, optimum);
    outcome_free(&attempt.stage);
    problem_free(attempt.problem);
    return ok;
}
