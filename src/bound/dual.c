/* A large graph is not worth a whole tree for each secant step. The dual is solved on the few
 * edges in which the trees met so far differ, and one whole tree confirms the multiplier or joins
 * them. */
#include "bound/dual.h"

#include <math.h>

#include "base/sieve.h"
#include "graph/minor.h"
#include "graph/spanning.h"

enum {
    SMALL_GRAPH = 200,
    SMALL_MINOR = 400,
    CACHED_VERTICES = 20000,
    GUESSES = 3,
    GUESS_PRECISION = 1 << 12
};

static const Weighting by_cost = {.cost = 1};
static const Weighting by_weight = {.weight = {1}};

static Wide value_of(const Weighting *weighting, const Totals *totals) {
    return (Wide)weighting->cost * totals->cost + (Wide)weighting->weight[0] * totals->weight[0];
}

/* The weighting under which the two trees tie. */
static Weighting secant(const Dual *dual) {
    int64_t q = dual->heavy_totals.weight[0] - dual->light_totals.weight[0];
    int64_t p = dual->light_totals.cost - dual->heavy_totals.cost;
    int64_t divisor = max64(gcd64(p, q), 1);
    return (Weighting){.cost = max64(q / divisor, 1), .weight = {p / divisor}};
}

/* Makes *tree the light or the heavy end of the bracket; true for the light one. */
static bool place(Dual *dual, int64_t budget, int32_t **tree, const Totals *totals) {
    bool light = totals->weight[0] <= budget;
    int32_t **end = light ? &dual->light : &dual->heavy;
    int32_t *old = *end;
    *end = *tree;
    *tree = old;
    *(light ? &dual->light_totals : &dual->heavy_totals) = *totals;
    return light;
}

static void conclude_tight(Dual *dual, int64_t budget) {
    dual->kind = DUAL_TIGHT;
    dual->weighting = secant(dual);
    Wide slack = (Wide)dual->weighting.weight[0] * (budget - dual->light_totals.weight[0]);
    dual->bound = dual->light_totals.cost - (int64_t)(slack / dual->weighting.cost);
}

/* The end of the search when even an extreme tree, just placed, is on the wrong side. */
static void conclude_extreme(Dual *dual, bool feasible) {
    if (!feasible) {
        int32_t *unused = dual->light;
        dual->light = dual->heavy;
        dual->heavy = unused;
        dual->light_totals = dual->heavy_totals;
    }
    dual->kind = feasible ? DUAL_SLACK : DUAL_INFEASIBLE;
    dual->weighting = feasible ? by_cost : by_weight;
    dual->bound = feasible ? dual->light_totals.cost : INFINITE_COST;
}

typedef struct Bracket {
    TreeOracle oracle;
    int64_t budget;
    Dual *dual;
    int32_t *spare;
    Totals totals;       /* of the last tree */
    bool light;          /* the end that it became */
    Weighting weighting; /* under which it is minimal */
    bool has_light;
    Control *control; /* or NULL */
} Bracket;

static bool probe(Bracket *bracket, const Weighting *weighting) {
    if (!bracket->oracle.minimum(bracket->oracle.self, weighting, bracket->spare, &bracket->totals))
        return false;
    bracket->light = place(bracket->dual, bracket->budget, &bracket->spare, &bracket->totals);
    bracket->weighting = *weighting;
    bracket->has_light = bracket->has_light || bracket->light;
    return true;
}

/* Ends the solve with what the last tree proves, if the control says so. */
static bool stops(Bracket *bracket) {
    const Weighting *weighting = &bracket->weighting;
    if (!bracket->control || weighting->cost == 0 || !control_should_stop(bracket->control))
        return false;
    Dual *dual = bracket->dual;
    Wide value =
        value_of(weighting, &bracket->totals) - (Wide)weighting->weight[0] * bracket->budget;
    dual->kind = DUAL_STOPPED;
    dual->weighting = *weighting;
    dual->bound = max64(saturate(ceil_divide(value, weighting->cost)), -MAX_TOTAL);
    dual->heavy = bracket->light ? dual->light : dual->heavy;
    dual->light = bracket->has_light ? dual->light : NULL;
    return true;
}

/* Probes the lightest tree after a heavy one, or the cheapest after a light one. False if that
 * settles the dual. */
static bool probe_extreme(Bracket *bracket) {
    bool was_light = bracket->light;
    if (!probe(bracket, was_light ? &by_cost : &by_weight))
        return false;
    if (bracket->light == was_light)
        conclude_extreme(bracket->dual, was_light);
    return bracket->light != was_light;
}

static void close_by_secants(Bracket *bracket) {
    Dual *dual = bracket->dual;
    for (;;) {
        if (bracket->control && control_should_stop(bracket->control))
            return; /* a restricted dual, which the whole one then gives up */
        Weighting weighting = secant(dual);
        Totals totals;
        if (!bracket->oracle.minimum(bracket->oracle.self, &weighting, bracket->spare, &totals))
            return;
        if (value_of(&weighting, &totals) == value_of(&weighting, &dual->light_totals))
            break;
        place(dual, bracket->budget, &bracket->spare, &totals);
    }
    conclude_tight(dual, bracket->budget);
}

void dual_by_secants(TreeOracle oracle, int64_t budget, Dual *dual, int32_t **spare) {
    *dual = (Dual){.light = dual->light, .heavy = dual->heavy, .bound = INFINITE_COST};
    Bracket bracket = {oracle, budget, dual, *spare, .light = true};
    bool cheapest_is_heavy = probe_extreme(&bracket);
    if (cheapest_is_heavy && probe_extreme(&bracket))
        close_by_secants(&bracket);
    *spare = bracket.spare;
}

enum { SEEN = 1, IN_LIGHT = 2, IN_HEAVY = 4, IN_NEWEST = 8 };

/* A bracket on a whole graph, whose oracle remembers every edge that has been in a tree. */
typedef struct Whole {
    const Graph *graph;
    Bracket bracket;
    Arena arena;
    uint8_t *mark;
    int32_t *seen;
    int32_t seen_count;
} Whole;

static inline bool is_unmarked(const void *mark, int32_t e) {
    return !((const uint8_t *)mark)[e];
}

static inline bool is_in_newest(const void *mark, int32_t e) {
    return ((const uint8_t *)mark)[e] & IN_NEWEST;
}

static void remember(Whole *whole, const int32_t *tree) {
    int32_t size = whole->graph->n - 1;
    uint8_t *mark = whole->mark;
    whole->seen_count += sieve(tree, size, is_unmarked, mark, whole->seen + whole->seen_count);
    for (int32_t i = 0; i < size; i++)
        mark[tree[i]] = SEEN;
}

/* Every later pass over a large tree then reads the edge arrays in order. */
static void sort_by_number(Whole *whole, int32_t *tree) {
    int32_t size = whole->graph->n - 1;
    uint8_t *mark = whole->mark;
    for (int32_t i = 0; i < size; i++)
        mark[tree[i]] |= IN_NEWEST;
    (void)sieve(NULL, whole->graph->m, is_in_newest, mark, tree);
    for (int32_t i = 0; i < size; i++)
        mark[tree[i]] &= (uint8_t)~IN_NEWEST;
}

static bool whole_minimum(void *self, const Weighting *weighting, int32_t *tree, Totals *totals) {
    Whole *whole = self;
    const Graph *graph = whole->graph;
    int32_t size = minimum_spanning_forest(graph, weighting, NULL, graph->m, tree);
    whole->arena.failed = whole->arena.failed || size < 0;
    if (size != graph->n - 1)
        return false;
    if (graph->n > CACHED_VERTICES)
        sort_by_number(whole, tree);
    *totals = graph_totals(graph, tree, size);
    remember(whole, tree);
    return true;
}

/* The dual's trees live in `arena`. Finish with whole_close, also on failure. */
static bool whole_open(Whole *whole, const Graph *graph, Arena *arena, Dual *dual) {
    *whole = (Whole){.graph = graph};
    dual->light = ARENA_NEW(arena, int32_t, graph->n);
    dual->heavy = ARENA_NEW(arena, int32_t, graph->n);
    int32_t *spare = ARENA_NEW(arena, int32_t, graph->n);
    whole->bracket =
        (Bracket){{whole_minimum, whole}, graph->budget[0], dual, spare, .light = true};
    whole->mark = ARENA_ZEROED(&whole->arena, uint8_t, graph->m);
    whole->seen = ARENA_NEW(&whole->arena, int32_t, graph->m + 1);
    whole->arena.failed = whole->arena.failed || arena->failed;
    return !whole->arena.failed;
}

/* False if memory ran out on the way. */
static bool whole_close(Whole *whole) {
    bool ok = !whole->arena.failed;
    arena_release(&whole->arena);
    return ok;
}

/* Writes the edges of the minor that carry `mark` in the whole graph, and returns their totals. */
static Totals lower_tree(const Whole *whole, const Minor *minor, uint8_t mark, int32_t *tree) {
    int32_t size = 0;
    for (int32_t e = 0; e < minor->graph.m; e++) {
        tree[size] = e;
        size += (whole->mark[minor->origin[e]] & mark) != 0;
    }
    return graph_totals(&minor->graph, tree, size);
}

static void close_by_restriction(Whole *whole);

/* Solves the dual of the edges seen so far, with those that the two ends share contracted. Each
 * level of the recursion has a fifth fewer edges at least. */
static bool solve_restricted(Whole *whole, Minor *minor, Dual *part) {
    const Graph *graph = whole->graph;
    const Dual *dual = whole->bracket.dual;
    int32_t *shared = whole->bracket.spare;
    int32_t count = 0;
    for (int32_t i = 0; i < graph->n - 1; i++)
        whole->mark[dual->light[i]] = IN_LIGHT;
    for (int32_t i = 0; i < graph->n - 1; i++) {
        shared[count] = dual->heavy[i];
        count += whole->mark[dual->heavy[i]] == IN_LIGHT;
        whole->mark[dual->heavy[i]] |= IN_HEAVY;
    }
    if (!minor_create(minor, graph, shared, count, whole->seen, whole->seen_count))
        return false;
    Whole inner;
    if (whole_open(&inner, &minor->graph, &minor->graph.arena, part)) {
        part->light_totals = lower_tree(whole, minor, IN_LIGHT, part->light);
        part->heavy_totals = lower_tree(whole, minor, IN_HEAVY, part->heavy);
        remember(&inner, part->light);
        remember(&inner, part->heavy);
        inner.bracket.control = whole->bracket.weighting.cost > 0 ? whole->bracket.control : NULL;
        Weighting weighting = secant(part);
        if (minor->graph.m < SMALL_MINOR || minor->graph.m > graph->m / 5 * 4)
            close_by_secants(&inner.bracket);
        else if (probe(&inner.bracket, &weighting))
            close_by_restriction(&inner);
    }
    remember(whole, dual->light);
    remember(whole, dual->heavy);
    return whole_close(&inner);
}

static Totals lift_totals(const Graph *graph, const Minor *minor, const Totals *totals) {
    return (Totals){minor->cost_offset + totals->cost,
                    {graph->budget[0] - minor->graph.budget[0] + totals->weight[0]}};
}

/* The restricted dual agrees with the whole one at both ends of the bracket, so its multiplier lies
 * between them. A whole tree there either confirms it or narrows the bracket. */
static void close_by_restriction(Whole *whole) {
    const Graph *graph = whole->graph;
    Bracket *bracket = &whole->bracket;
    Dual *dual = bracket->dual;
    while (!whole->arena.failed && dual->kind != DUAL_TIGHT && !stops(bracket)) {
        Minor minor;
        Dual part = {0};
        bool solved = solve_restricted(whole, &minor, &part);
        if (solved && stops(bracket)) {
            minor_free(&minor);
            return;
        }
        whole->arena.failed = !solved || !probe(bracket, &part.weighting);
        Totals light = lift_totals(graph, &minor, &part.light_totals);
        if (!whole->arena.failed &&
            value_of(&part.weighting, &light) == value_of(&part.weighting, &bracket->totals)) {
            minor_lift(&minor, part.light, dual->light);
            minor_lift(&minor, part.heavy, dual->heavy);
            dual->light_totals = light;
            dual->heavy_totals = lift_totals(graph, &minor, &part.heavy_totals);
            conclude_tight(dual, graph->budget[0]);
        }
        minor_free(&minor);
    }
}

/* Whether all (cost, weight) points lie on one line. By Henn's Theorem 10.2 the extreme trees then
 * settle the dual: both are the same tree, or every tree ties under the line's slope. */
static bool is_linear(const Graph *graph) {
    const int64_t *cost = graph->cost;
    const int64_t *weight = graph->weight[0];
    int64_t run = 0;
    int64_t rise = 0;
    for (int32_t e = 1; e < graph->m; e++) {
        if ((Wide)run * (weight[e] - weight[0]) != (Wide)rise * (cost[e] - cost[0]))
            return false;
        if (run == 0 && rise == 0) {
            run = cost[e] - cost[0];
            rise = weight[e] - weight[0];
        }
    }
    return true;
}

static Weighting weighting_near(double multiplier) {
    double q = fmin(GUESS_PRECISION * fmax(1, 1 / multiplier), (double)MAX_TOTAL);
    return (Weighting){(int64_t)q, {(int64_t)fmax(1, fmin(q * multiplier, (double)MAX_TOTAL))}};
}

/* Finds a tree on each side of the budget, near it if guesses allow. False if that settles it. */
static bool open_bracket(Bracket *bracket, double multiplier) {
    for (int guess = 0; guess < GUESSES; guess++) {
        bool was_light = bracket->light;
        Weighting weighting = weighting_near(multiplier);
        if (!probe(bracket, &weighting) || stops(bracket))
            return false;
        if (guess > 0 && bracket->light != was_light)
            return true;
        double factor = 3 << guess;
        multiplier = bracket->light ? multiplier / factor : multiplier * factor;
    }
    return probe_extreme(bracket);
}

bool dual_solve(const Graph *graph, Control *control, Arena *arena, Dual *dual) {
    *dual = (Dual){.bound = INFINITE_COST};
    if (graph->m < graph->n - 1)
        return true;
    Whole whole;
    Bracket *bracket = &whole.bracket;
    if (!whole_open(&whole, graph, arena, dual))
        return whole_close(&whole);
    bracket->control = graph->m >= WATCHED_EDGES ? control : NULL;
    double guess = graph_spread(graph, graph->cost) / graph_spread(graph, graph->weight[0]);
    if (graph->m < SMALL_GRAPH || is_linear(graph))
        dual_by_secants(bracket->oracle, bracket->budget, dual, &bracket->spare);
    else if (open_bracket(bracket, guess))
        close_by_restriction(&whole);
    return whole_close(&whole);
}
