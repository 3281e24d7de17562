/* Ravi and Goemans's (1, 2) result with the roles swapped (Henn, Algorithm 12.3). For a limit C on
 * the cost it finds a tree that costs at most 2 C and is no heavier than any that costs at most C.
 * If that tree is over the budget, then OPT > C. Geometric bisection on C closes the bracket. */
#include "bound/relax.h"
#include "jobs/approx/approx.h"
#include "jobs/approx/frame.h"
#include "jobs/approx/tolerance.h"

static const double STARTING_EPSILON = 0.25;

/* The edges that cost at most `limit`, with weight to minimise and cost as the resource. */
static bool swap_roles(const Graph *graph, int64_t limit, Arena *arena, Minor *swapped) {
    int32_t *kept = ARENA_NEW(arena, int32_t, graph->m);
    int32_t count = 0;
    for (int32_t e = 0; kept && e < graph->m; e++)
        if (graph->cost[e] <= limit)
            kept[count++] = e;
    if (!kept || !minor_create(swapped, graph, NULL, 0, kept, count))
        return false;
    int64_t *cost = swapped->graph.cost;
    swapped->graph.cost = swapped->graph.weight[0];
    swapped->graph.weight[0] = cost;
    swapped->graph.budget[0] = limit;
    return true;
}

/* Either the best tree then costs at most 2 * limit, or the bound exceeds the limit. */
static bool try_limit(Approximation *run, int64_t limit) {
    Arena arena = {0};
    Minor swapped = {0};
    Dual facet;
    bool ok = swap_roles(run->graph, limit, &arena, &swapped) &&
              facet_find(&swapped.graph, &arena, &facet);
    int64_t budget = run->graph->budget[0];
    if (ok && facet.bound > budget) {
        outcome_raise_bound(&run->best, limit + 1);
    } else if (ok) {
        bool fits = facet.light_totals.cost <= budget;
        minor_lift(&swapped, fits ? facet.light : facet.heavy, run->scratch);
        approximation_take(run, run->scratch);
    }
    minor_free(&swapped);
    arena_release(&arena);
    return ok;
}

/* From `low` up and below `high`. */
static int64_t geometric_mean(int64_t low, int64_t high) {
    int64_t mean = (int64_t)sqrt((double)max64(low, 1) * (double)high);
    return max64(low, min64(mean, high - 1));
}

/* A tree of any source stands for a limit of half its cost that has succeeded. */
static bool close_bracket(Approximation *run, double epsilon) {
    for (;;) {
        int64_t low = run->best.bound;
        int64_t half = (run->best.totals.cost + 1) / 2;
        if (low >= sufficient_bound(epsilon, half) || control_should_stop(run->control))
            return true;
        if (!try_limit(run, geometric_mean(low, half)))
            return FAIL_MEMORY(run->failure);
    }
}

bool approximation_start_scheme(Approximation *run) {
    const char *step = run->step;
    run->step = "goemans-ravi-feasible";
    bool ok = close_bracket(run, STARTING_EPSILON);
    run->step = step;
    return ok &&
           (run->options->plain || approximation_is_certified(run) || approximation_descend(run));
}

/* The thesis's loop, on a bracket that owes nothing to the dual. A limit above every tree's cost
 * succeeds, and is tried only if no lower one has. */
static bool bisect_afresh(Approximation *run) {
    int64_t high = cost_ceiling(run->graph);
    run->best.totals.cost = INFINITE_COST;
    run->best.bound = 0;
    while (!control_should_stop(run->control)) {
        bool closed = run->best.bound >= sufficient_bound(run->options->epsilon, high);
        if (closed && run->best.totals.cost <= 2 * high)
            break;
        int64_t limit = closed ? high : geometric_mean(run->best.bound, high);
        if (!try_limit(run, limit))
            return FAIL_MEMORY(run->failure);
        high = run->best.bound > limit ? high : limit;
    }
    return true;
}

static bool bisect_cost(Approximation *run) {
    return run->options->plain ? bisect_afresh(run) : close_bracket(run, run->options->epsilon);
}

bool approx_goemans_ravi_feasible(const Graph *graph, const JobOptions *options, Control *control,
                                  Outcome *outcome, Failure *failure) {
    Method method = {
        "goemans-ravi-feasible", bisect_cost, 2 * (1 + options->epsilon), 1, false, true};
    return approximate(&method, graph, options, control, outcome, failure);
}
