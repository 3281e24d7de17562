/* The approximation scheme of Ravi and Goemans (1996; Henn, 12.1).
 *
 * The facet's tree over the budget costs at most OPT, and is over by less than the weight of the
 * edge that entered it. That is at most W, which is the (1, 2) result. For a smaller epsilon the
 * scheme guesses which edges heavier than epsilon W the optimum has; fewer than 1 / epsilon fit.
 * Here an edge is guessed only when it spoils a tree, and a guess ends when its bound says so. */
#include <string.h>

#include "jobs/approx/approx.h"
#include "jobs/approx/frame.h"
#include "jobs/approx/tolerance.h"
#include "jobs/effort.h"

enum { STEPS_PER_GUESS = 4000, STEPS_PER_EDGE = 150, SETTLED = -1 };

typedef enum Guess { UNGUESSED, GUESSED_IN, GUESSED_OUT } Guess;

typedef struct Guessing {
    Approximation *run;
    Minor core;
    int64_t allowed_excess;
    uint8_t *guess; /* a Guess for each edge of the core */
    int32_t *stack; /* the guessed edges */
    int32_t depth;
    int32_t *forced, *kept, *tree; /* scratch */
} Guessing;

static bool apply_guesses(const Guessing *guessing, Minor *rest) {
    const Graph *core = &guessing->core.graph;
    int32_t forced = 0;
    int32_t kept = 0;
    for (int32_t i = 0; i < guessing->depth; i++)
        if (guessing->guess[guessing->stack[i]] == GUESSED_IN)
            guessing->forced[forced++] = guessing->stack[i];
    int64_t left = core->budget[0] - graph_totals(core, guessing->forced, forced).weight[0];
    for (int32_t e = 0; e < core->m; e++)
        if (guessing->guess[e] == UNGUESSED && core->weight[0][e] <= left)
            guessing->kept[kept++] = e;
    return minor_create(rest, core, guessing->forced, forced, guessing->kept, kept);
}

static void take(Guessing *guessing, const Minor *rest, const int32_t *tree) {
    minor_lift(rest, tree, guessing->tree);
    approximation_take_from(guessing->run, &guessing->core, guessing->tree);
}

/* The one edge of the heavy tree that the light one lacks, by its number in the core. */
static int32_t entering_edge(const Guessing *guessing, const Minor *rest, const Dual *facet) {
    int32_t *in_light = memset(guessing->kept, 0, (size_t)rest->graph.m * sizeof *in_light);
    for (int32_t i = 0; i < rest->graph.n - 1; i++)
        in_light[facet->light[i]] = 1;
    const int32_t *edge = facet->heavy;
    while (in_light[*edge])
        edge++;
    return rest->origin[*edge];
}

/* The next edge to guess, or SETTLED if the best tree is no dearer than any with these guesses. */
static int32_t examine(Guessing *guessing, const Minor *rest, const Dual *facet) {
    if (facet->bound == INFINITE_COST)
        return SETTLED;
    take(guessing, rest, facet->light);
    int64_t bound = minor_lift_cost(&guessing->core, minor_lift_cost(rest, facet->bound));
    if (bound >= guessing->run->best.totals.cost)
        return SETTLED;
    if (facet->heavy_totals.weight[0] - rest->graph.budget[0] > guessing->allowed_excess)
        return entering_edge(guessing, rest, facet);
    take(guessing, rest, facet->heavy);
    return SETTLED;
}

/* Depth first, each edge in and then out. False when no guess is left. */
static bool next_guess(Guessing *guessing, int32_t edge) {
    if (edge != SETTLED) {
        guessing->stack[guessing->depth++] = edge;
        guessing->guess[edge] = GUESSED_IN;
        return true;
    }
    for (; guessing->depth > 0; guessing->depth--) {
        uint8_t *last = &guessing->guess[guessing->stack[guessing->depth - 1]];
        *last = *last == GUESSED_IN ? GUESSED_OUT : UNGUESSED;
        if (*last == GUESSED_OUT)
            return true;
    }
    return false;
}

/* The common logarithm of the most guesses that the scheme can need. */
static double guess_digits(const Guessing *guessing) {
    const Graph *core = &guessing->core.graph;
    int32_t heavy = 0;
    for (int32_t e = 0; e < core->m; e++)
        heavy += core->weight[0][e] > guessing->allowed_excess;
    int64_t fitting = min64(core->n - 1, core->budget[0] / (guessing->allowed_excess + 1));
    return fmin(heavy * log10(2), (double)fitting * log10(heavy + 1));
}

static bool try_guesses(Guessing *guessing) {
    Approximation *run = guessing->run;
    double steps = STEPS_PER_GUESS + (double)STEPS_PER_EDGE * guessing->core.graph.m;
    double digits = guess_digits(guessing);
    Effort effort = effort_for(run->control, steps * pow(10, digits));
    while (effort_spend(&effort, steps)) {
        Minor rest;
        Dual facet;
        bool ok =
            apply_guesses(guessing, &rest) && facet_find(&rest.graph, &rest.graph.arena, &facet);
        int32_t edge = ok ? examine(guessing, &rest, &facet) : SETTLED;
        minor_free(&rest);
        if (!ok)
            return FAIL_MEMORY(run->failure);
        if (!next_guess(guessing, edge)) {
            outcome_raise_bound(&run->best, run->best.totals.cost);
            return true;
        }
    }
    int64_t budget = run->graph->budget[0];
    return !effort_exhausted(&effort) ||
           FAIL(run->failure, FAILURE_INPUT,
                "goemans-ravi may need 10^%.0f guesses of heavy edges at epsilon %g; "
                "raise --epsilon (%.3g needs no guess), or use `solve`",
                digits, run->options->epsilon,
                sufficient_tolerance(run->facet.heavy_totals.weight[0] - budget, budget));
}

static bool guess_heavy_edges(Approximation *run) {
    int64_t budget = run->graph->budget[0];
    Guessing guessing = {run, .allowed_excess = tolerated_excess(run->options->epsilon, budget)};
    if (run->facet.heavy_totals.weight[0] - budget <= guessing.allowed_excess) {
        approximation_take(run, run->facet.heavy);
        return true;
    }
    if (!run->options->plain && !approximation_descend(run))
        return false;
    if (run->best.totals.cost == run->best.bound)
        return true;
    if (!facet_core(&run->facet, run->graph, run->best.totals.cost, run->options->plain,
                    &guessing.core))
        return FAIL_MEMORY(run->failure);
    Graph *core = &guessing.core.graph;
    guessing.guess = ARENA_ZEROED(&core->arena, uint8_t, core->m);
    guessing.stack = ARENA_NEW(&core->arena, int32_t, core->m);
    guessing.kept = ARENA_NEW(&core->arena, int32_t, core->m);
    guessing.forced = ARENA_NEW(&core->arena, int32_t, core->n);
    guessing.tree = ARENA_NEW(&core->arena, int32_t, core->n);
    bool ok = core->arena.failed ? FAIL_MEMORY(run->failure) : try_guesses(&guessing);
    minor_free(&guessing.core);
    return ok;
}

bool approx_goemans_ravi(const Graph *graph, const JobOptions *options, Control *control,
                         Outcome *outcome, Failure *failure) {
    Method method = {"goemans-ravi", guess_heavy_edges, 1, 1 + options->epsilon, false, false};
    return approximate(&method, graph, options, control, outcome, failure);
}
