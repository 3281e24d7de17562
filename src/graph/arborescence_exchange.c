/* An arc may replace the one that enters its head unless its tail hangs below that head. Pairs are
 * matched as in a knapsack: each exchange meets the cheapest other that fits what it leaves of the
 * first budget. */
#include "graph/arborescence_exchange.h"

#include <string.h>

#include "base/wide.h"

enum { NONE = -1, BUCKETS_PER_EXCHANGE = 2 };

typedef struct ArcExchange {
    int64_t cost, weight; /* the changes of the cost and the first weight */
    int32_t arc;
} ArcExchange;

struct ArcExchanger {
    const Graph *graph;
    Totals totals;
    int32_t *entering; /* the tree's arc into each vertex */
    int32_t *order;    /* every vertex before its parent, without the root */
    int32_t *first;    /* the vertices below x have preorder numbers first[x] .. */
    int32_t *size;     /* .. first[x] + size[x] - 1 */
    int32_t *waiting;
    ArcExchange *exchanges; /* the first changes nothing, so a pair with it is a single one */
    int32_t count;
    /* By change of weight: the cheapest exchange in a bucket, and in all those before it. */
    int32_t *within, *before;
    int64_t least, width, buckets;
};

ArcExchanger *arc_exchanger_create(Arena *arena, int32_t n, int32_t m) {
    ArcExchanger *exchanger = ARENA_NEW(arena, ArcExchanger, 1);
    if (!exchanger)
        return NULL;
    exchanger->entering = ARENA_NEW(arena, int32_t, n);
    exchanger->order = ARENA_NEW(arena, int32_t, n);
    exchanger->first = ARENA_NEW(arena, int32_t, n);
    exchanger->size = ARENA_NEW(arena, int32_t, n);
    exchanger->waiting = ARENA_NEW(arena, int32_t, n);
    exchanger->exchanges = ARENA_NEW(arena, ArcExchange, m + 1);
    exchanger->within = ARENA_NEW(arena, int32_t, BUCKETS_PER_EXCHANGE * ((size_t)m + 1));
    exchanger->before = ARENA_NEW(arena, int32_t, BUCKETS_PER_EXCHANGE * ((size_t)m + 1));
    return exchanger;
}

static void load(ArcExchanger *exchanger, const Graph *graph, const int32_t *tree) {
    exchanger->graph = graph;
    exchanger->totals = graph_totals(graph, tree, graph->n - 1);
    for (int32_t i = 0; i < graph->n - 1; i++)
        exchanger->entering[graph->v[tree[i]]] = tree[i];
}

static void store(const ArcExchanger *exchanger, int32_t *tree) {
    for (int32_t x = 0; x < exchanger->graph->n; x++)
        if (x != exchanger->graph->root)
            *tree++ = exchanger->entering[x];
}

static int32_t parent_of(const ArcExchanger *exchanger, int32_t x) {
    return exchanger->graph->u[exchanger->entering[x]];
}

/* Peels leaves for the order and the sizes, then hands out preorder numbers from the top. */
static void number_vertices(ArcExchanger *exchanger) {
    const Graph *graph = exchanger->graph;
    int32_t *waiting = exchanger->waiting;
    memset(waiting, 0, (size_t)graph->n * sizeof *waiting);
    for (int32_t x = 0; x < graph->n; x++) {
        exchanger->size[x] = 1;
        waiting[x == graph->root ? x : parent_of(exchanger, x)]++;
    }
    int32_t peeled = 0;
    for (int32_t start = 0; start < graph->n; start++)
        for (int32_t x = start; waiting[x] == 0; x = parent_of(exchanger, x)) {
            exchanger->order[peeled++] = x;
            exchanger->size[parent_of(exchanger, x)] += exchanger->size[x];
            waiting[parent_of(exchanger, x)]--;
            waiting[x] = NONE;
        }
    int32_t *next_number = waiting;
    exchanger->first[graph->root] = 0;
    next_number[graph->root] = 1;
    while (peeled-- > 0) {
        int32_t x = exchanger->order[peeled];
        exchanger->first[x] = next_number[parent_of(exchanger, x)];
        next_number[parent_of(exchanger, x)] += exchanger->size[x];
        next_number[x] = exchanger->first[x] + 1;
    }
}

static bool hangs_below(const ArcExchanger *exchanger, int32_t x, int32_t top) {
    return (uint32_t)(exchanger->first[x] - exchanger->first[top]) < (uint32_t)exchanger->size[top];
}

static int64_t change_of(const ArcExchanger *exchanger, const int64_t *column, int32_t arc) {
    return arc == NONE ? 0 : column[arc] - column[exchanger->entering[exchanger->graph->v[arc]]];
}

static bool fits(const ArcExchanger *exchanger, int32_t a, int32_t b) {
    const Graph *graph = exchanger->graph;
    for (int r = 0; r < graph->resources; r++)
        if (exchanger->totals.weight[r] + change_of(exchanger, graph->weight[r], a) +
                change_of(exchanger, graph->weight[r], b) >
            graph->budget[r])
            return false;
    return true;
}

static void take(ArcExchanger *exchanger, int32_t arc) {
    const Graph *graph = exchanger->graph;
    if (arc == NONE)
        return;
    for (int r = 0; r < graph->resources; r++)
        exchanger->totals.weight[r] += change_of(exchanger, graph->weight[r], arc);
    exchanger->entering[graph->v[arc]] = arc;
}

/* From the goal's root down, so each new arc's tail hangs from the root by arcs that stay. */
void arc_exchanger_approach(ArcExchanger *exchanger, const Graph *graph, int32_t *tree,
                            const int32_t *goal) {
    load(exchanger, graph, goal);
    number_vertices(exchanger);
    int32_t *steps = exchanger->order;
    for (int32_t i = 0; i < graph->n - 1; i++)
        steps[i] = exchanger->entering[steps[i]];
    load(exchanger, graph, tree);
    for (int32_t i = graph->n - 2; i >= 0 && fits(exchanger, steps[i], NONE); i--)
        take(exchanger, steps[i]);
    store(exchanger, tree);
}

static void list_exchanges(ArcExchanger *exchanger) {
    const Graph *graph = exchanger->graph;
    exchanger->exchanges[0] = (ArcExchange){0, 0, NONE};
    exchanger->count = 1;
    for (int32_t e = 0; e < graph->m; e++)
        if (!hangs_below(exchanger, graph->u[e], graph->v[e]) &&
            e != exchanger->entering[graph->v[e]])
            exchanger->exchanges[exchanger->count++] = (ArcExchange){
                change_of(exchanger, graph->cost, e), change_of(exchanger, graph->weight[0], e), e};
}

static int32_t cheaper(const ArcExchanger *exchanger, int32_t a, int32_t b) {
    if (a == NONE || b == NONE)
        return a == NONE ? b : a;
    return exchanger->exchanges[b].cost < exchanger->exchanges[a].cost ? b : a;
}

static void fill_buckets(ArcExchanger *exchanger) {
    int64_t least = 0;
    int64_t most = 0;
    for (int32_t i = 0; i < exchanger->count; i++) {
        least = min64(least, exchanger->exchanges[i].weight);
        most = max64(most, exchanger->exchanges[i].weight);
    }
    exchanger->least = least;
    exchanger->width = (most - least) / (BUCKETS_PER_EXCHANGE * (int64_t)exchanger->count) + 1;
    exchanger->buckets = (most - least) / exchanger->width + 1;
    memset(exchanger->within, 0xff, (size_t)exchanger->buckets * sizeof *exchanger->within);
    for (int32_t i = 0; i < exchanger->count; i++) {
        int64_t bucket = (exchanger->exchanges[i].weight - least) / exchanger->width;
        exchanger->within[bucket] = cheaper(exchanger, exchanger->within[bucket], i);
    }
    exchanger->before[0] = NONE;
    for (int64_t b = 1; b < exchanger->buckets; b++)
        exchanger->before[b] =
            cheaper(exchanger, exchanger->before[b - 1], exchanger->within[b - 1]);
}

/* Two exchanges close a cycle only if each one's tail hangs below the other's head. */
static bool compatible(const ArcExchanger *exchanger, int32_t a, int32_t b) {
    const Graph *graph = exchanger->graph;
    return a == NONE || b == NONE ||
           (graph->v[a] != graph->v[b] && !(hangs_below(exchanger, graph->u[a], graph->v[b]) &&
                                            hangs_below(exchanger, graph->u[b], graph->v[a])));
}

typedef struct Move {
    int64_t cost;
    int32_t arcs[2];
} Move;

static void try_pair(const ArcExchanger *exchanger, int32_t i, int32_t j, Move *best) {
    if (j == NONE)
        return;
    const ArcExchange *a = &exchanger->exchanges[i];
    const ArcExchange *b = &exchanger->exchanges[j];
    if (a->cost + b->cost < best->cost && compatible(exchanger, a->arc, b->arc) &&
        fits(exchanger, a->arc, b->arc))
        *best = (Move){a->cost + b->cost, {a->arc, b->arc}};
}

bool arc_exchanger_improve(ArcExchanger *exchanger, const Graph *graph, int32_t *tree) {
    load(exchanger, graph, tree);
    number_vertices(exchanger);
    list_exchanges(exchanger);
    fill_buckets(exchanger);
    Move best = {graph_within_budgets(graph, &exchanger->totals) ? 0 : INFINITE_COST, {NONE, NONE}};
    int64_t slack = min64(graph->budget[0] - exchanger->totals.weight[0], 2 * MAX_TOTAL);
    for (int32_t i = 0; i < exchanger->count; i++) {
        int64_t room = slack - exchanger->exchanges[i].weight - exchanger->least;
        if (room < 0)
            continue;
        int64_t bucket = min64(room / exchanger->width, exchanger->buckets - 1);
        try_pair(exchanger, i, 0, &best);
        try_pair(exchanger, i, exchanger->before[bucket], &best);
        try_pair(exchanger, i, exchanger->within[bucket], &best);
    }
    take(exchanger, best.arcs[0]);
    take(exchanger, best.arcs[1]);
    store(exchanger, tree);
    return best.arcs[0] != NONE || best.arcs[1] != NONE;
}
