/* The approximation scheme of Hassin and Levin (2004; Henn, 12.2).
 *
 * Edges fall into classes by cost. Class 0 has those up to epsilon / 2 times a lower bound, and in
 * each other class the costs differ by a factor of at most 1 + epsilon / 2. With the number of
 * edges from each class guessed, the dual is one over a matroid intersection. Two of its minimal
 * trees, either side of the budget, differ by at most one exchange in each class, so their costs
 * differ by at most epsilon OPT (Theorem 12.6).
 *
 * Counts are guessed one class at a time, and only for a class in which those two trees disagree;
 * the classes not yet guessed count as one. */
#include <string.h>

#include "graph/sort.h"
#include "jobs/approx/approx.h"
#include "jobs/approx/frame.h"
#include "jobs/approx/intersection.h"
#include "jobs/approx/tolerance.h"

enum { UNGUESSED = -1, SETTLED = 0, STEPS_PER_VECTOR_AND_EDGE = 1000 };

/* The dual's value is convex in a class's count, and least between `first` and first + 1. So the
 * guesses go down from one and up from the other, each until a guess is settled. */
typedef struct Guess {
    int32_t cost_class, first, step;
} Guess;

typedef struct Scheme {
    Approximation *run;
    Minor core;
    Effort effort;
    int32_t classes;
    int32_t *class_of;
    int32_t *count; /* for each class, or UNGUESSED */
    Guess *stack;
    int32_t depth;
    int32_t *edges, *part_of_edge, *part_of_class, *quota; /* the current Partition */
    int32_t *within, *over, *tally;
} Scheme;

/* Returns the common logarithm of the number of count vectors, or a little more. */
static double classify(Scheme *scheme, const int32_t *by_cost) {
    const Graph *core = &scheme->core.graph;
    const Outcome *best = &scheme->run->best;
    double epsilon = scheme->run->options->epsilon;
    int64_t top = tolerated_excess(epsilon, best->bound) / 2;
    int64_t most = 0;
    int64_t size = 0;
    double digits = 0;
    scheme->classes = 1;
    for (int32_t i = 0; i < core->m; i++) {
        int64_t cost = core->cost[by_cost[i]];
        if (cost > top) {
            top = cost + tolerated_excess(epsilon, cost) / 2;
            most = min64(core->n - 1, best->totals.cost / cost);
            size = 0;
            scheme->classes++;
        }
        if (++size <= most)
            digits += log10(1 + 1 / (double)size);
        scheme->class_of[by_cost[i]] = scheme->classes - 1;
    }
    for (int32_t i = 0; i < scheme->classes; i++)
        scheme->count[i] = UNGUESSED;
    return digits;
}

/* Part 0 has the classes not yet guessed, and those with a count of 0 lose their edges. */
static Partition partition_by_guesses(Scheme *scheme) {
    const Graph *core = &scheme->core.graph;
    Partition partition = {scheme->edges, 0, scheme->part_of_edge, scheme->quota, 1};
    scheme->quota[0] = core->n - 1;
    for (int32_t i = 0; i < scheme->classes; i++) {
        scheme->part_of_class[i] = scheme->count[i] > 0 ? partition.classes : 0;
        if (scheme->count[i] > 0) {
            scheme->quota[partition.classes++] = scheme->count[i];
            scheme->quota[0] -= scheme->count[i];
        }
    }
    for (int32_t e = 0; e < core->m; e++) {
        scheme->part_of_edge[e] = scheme->part_of_class[scheme->class_of[e]];
        if (scheme->count[scheme->class_of[e]] != 0)
            scheme->edges[partition.count++] = e;
    }
    return partition;
}

/* Plain, no bound near the best cost stands in for the theorem. */
static bool is_settled(const Scheme *scheme, int64_t core_bound) {
    const Approximation *run = scheme->run;
    int64_t bound = minor_lift_cost(&scheme->core, core_bound);
    if (run->options->plain)
        return bound >= run->best.totals.cost;
    return max64(run->best.bound, bound) >=
           sufficient_bound(run->options->epsilon, run->best.totals.cost);
}

/* Walks the light tree towards the heavy one, and keeps the two trees around the budget. */
static bool walk_to_budget(Scheme *scheme, Intersection *intersection, const Dual *dual) {
    const Graph *core = &scheme->core.graph;
    do {
        graph_copy_tree(core, scheme->within, dual->light);
        if (!intersection_step(intersection, &dual->weighting, dual->light, dual->heavy))
            return false;
    } while (graph_totals(core, dual->light, core->n - 1).weight[0] <= core->budget[0]);
    scheme->over = dual->light;
    return true;
}

/* The dearest class with different counts in the two trees. Theorem 12.6 settles the guess where
 * only class 0 has. */
static Guess class_in_dispute(Scheme *scheme) {
    int32_t size = scheme->core.graph.n - 1;
    memset(scheme->tally, 0, (size_t)scheme->classes * sizeof *scheme->tally);
    for (int32_t i = 0; i < size; i++) {
        scheme->tally[scheme->class_of[scheme->within[i]]]++;
        scheme->tally[scheme->class_of[scheme->over[i]]]--;
    }
    Guess guess = {scheme->classes - 1, 0, -1};
    while (guess.cost_class > 0 && scheme->tally[guess.cost_class] == 0)
        guess.cost_class--;
    const int32_t *fewer = scheme->tally[guess.cost_class] < 0 ? scheme->within : scheme->over;
    for (int32_t i = 0; i < size; i++)
        guess.first += scheme->class_of[fewer[i]] == guess.cost_class;
    return guess;
}

/* The next guess; its class is SETTLED if no tree with the current counts needs finding, and also
 * if the effort or the memory has ended. */
static Guess examine(Scheme *scheme, Arena *arena) {
    const Graph *core = &scheme->core.graph;
    Guess settled = {.cost_class = SETTLED};
    Dual dual = {.light = ARENA_NEW(arena, int32_t, core->n)};
    dual.heavy = ARENA_NEW(arena, int32_t, core->n);
    int32_t *spare = ARENA_NEW(arena, int32_t, core->n);
    Intersection *intersection =
        intersection_create(core, partition_by_guesses(scheme), &scheme->effort, arena);
    if (!intersection)
        return settled;
    dual_by_secants((TreeOracle){intersection_minimum, intersection}, core->budget[0], &dual,
                    &spare);
    if (dual.bound == INFINITE_COST)
        return settled;
    approximation_take_from(scheme->run, &scheme->core, dual.light);
    if (is_settled(scheme, dual.bound) || !walk_to_budget(scheme, intersection, &dual))
        return settled;
    approximation_take_from(scheme->run, &scheme->core, scheme->within);
    return is_settled(scheme, dual.bound) ? settled : class_in_dispute(scheme);
}

/* Depth first. False when no guess is left. */
static bool next_guess(Scheme *scheme, Guess deeper) {
    if (deeper.cost_class != SETTLED) {
        scheme->stack[scheme->depth++] = deeper;
        scheme->count[deeper.cost_class] = deeper.first;
        return true;
    }
    for (bool settled = true; scheme->depth > 0; scheme->depth--, settled = false) {
        Guess *last = &scheme->stack[scheme->depth - 1];
        int32_t *count = &scheme->count[last->cost_class];
        if (!settled && *count + last->step >= 0) {
            *count += last->step;
            return true;
        }
        if (last->step < 0) {
            last->step = 1;
            *count = last->first + 1;
            return true;
        }
        *count = UNGUESSED;
    }
    return false;
}

static bool try_guesses(Scheme *scheme, double digits) {
    Approximation *run = scheme->run;
    double epsilon = run->options->epsilon;
    double enough = sufficient_tolerance(run->best.totals.cost - run->best.bound, run->best.bound);
    double steps = (double)STEPS_PER_VECTOR_AND_EDGE * scheme->core.graph.m;
    scheme->effort = effort_for(run->control, steps * pow(10, digits));
    bool plain = run->options->plain;
    if (plain)
        run->best.totals.cost = INFINITE_COST; /* that tree has only set the classes */
    for (;;) {
        Arena arena = {0};
        Guess deeper = examine(scheme, &arena);
        bool failed = arena.failed;
        arena_release(&arena);
        if (failed)
            return FAIL_MEMORY(run->failure);
        if (!effort_spend(&scheme->effort, 0))
            break;
        if ((!plain && approximation_is_certified(run)) || !next_guess(scheme, deeper)) {
            outcome_raise_bound(&run->best, sufficient_bound(epsilon, run->best.totals.cost));
            return true;
        }
    }
    if (plain && effort_exhausted(&scheme->effort))
        return FAIL(run->failure, FAILURE_INPUT,
                    "hassin-levin may need 10^%.0f matroid intersections at epsilon %g; "
                    "raise --epsilon, or drop --plain",
                    digits, epsilon);
    return !effort_exhausted(&scheme->effort) ||
           FAIL(run->failure, FAILURE_INPUT,
                "hassin-levin may need 10^%.0f matroid intersections at epsilon %g; "
                "raise --epsilon (%.3g needs none), or use `solve`",
                digits, epsilon, enough);
}

static bool allocate(Scheme *scheme) {
    Graph *core = &scheme->core.graph;
    int32_t **arrays[] = {&scheme->class_of,      &scheme->count, &scheme->edges,
                          &scheme->part_of_edge,  &scheme->quota, &scheme->within,
                          &scheme->part_of_class, &scheme->tally};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        *arrays[i] = ARENA_NEW(&core->arena, int32_t, core->m + 1);
    scheme->stack = ARENA_NEW(&core->arena, Guess, core->m);
    if (core->arena.failed)
        return false;
    for (int32_t e = 0; e < core->m; e++)
        scheme->edges[e] = e;
    return true;
}

static bool guess_class_counts(Approximation *run) {
    if (!approximation_start_scheme(run))
        return false;
    if (!run->options->plain && approximation_is_certified(run))
        return true;
    int64_t cutoff = sufficient_bound(run->options->epsilon, run->best.totals.cost);
    Scheme scheme = {.run = run};
    if (!facet_core(&run->facet, run->graph, cutoff, run->options->plain, &scheme.core))
        return FAIL_MEMORY(run->failure);
    const Graph *core = &scheme.core.graph;
    bool ok = allocate(&scheme) && sort_by_key(core->cost, scheme.edges, core->m)
                  ? try_guesses(&scheme, classify(&scheme, scheme.edges))
                  : FAIL_MEMORY(run->failure);
    minor_free(&scheme.core);
    return ok;
}

bool approx_hassin_levin(const Graph *graph, const JobOptions *options, Control *control,
                         Outcome *outcome, Failure *failure) {
    Method method = {"hassin-levin", guess_class_counts, 1 + options->epsilon, 1, false, true};
    return approximate(&method, graph, options, control, outcome, failure);
}
