#include "search/pairing/candidates.h"

#include <math.h>
#include <string.h>

#include "graph/cycles.h"
#include "graph/sort.h"

enum { TIES_IN_GAP = 1 << 14 }; /* a tie loses less than the gap over this */

/* Sorted, the heaviest of equal edges would always be the one to leave. */
static void shuffle_ties(Candidates *candidates, int32_t *tree) {
    const Weighting *weighting = &candidates->relaxation->weighting;
    for (int32_t i = 1, first = 0; i < candidates->graph->n - 1; i++) {
        int32_t edge = tree[i];
        if (weighted_edge(candidates->graph, weighting, edge) !=
            weighted_edge(candidates->graph, weighting, tree[first]))
            first = i;
        int32_t other = (int32_t)rng_between(&candidates->rng, first, i);
        tree[i] = tree[other];
        tree[other] = edge;
    }
}

bool candidates_list(Candidates *candidates, Wide gap, Arena *arena) {
    const Graph *graph = candidates->graph;
    const Weighting *weighting = &candidates->relaxation->weighting;
    int32_t *tree = ARENA_NEW(arena, int32_t, graph->n);
    int32_t *sets = ARENA_NEW(arena, int32_t, graph->n);
    Link *links = ARENA_NEW(arena, Link, graph->n);
    candidates->exchanges = ARENA_NEW(arena, Exchange, graph->m);
    candidates->order = ARENA_NEW(arena, int32_t, graph->m);
    if (arena->failed)
        return false;
    graph_copy_tree(graph, tree, candidates->relaxation->tree);
    if (!sort_edges(graph, weighting, tree, graph->n - 1))
        return false;
    shuffle_ties(candidates, tree);
    link_tree(graph, tree, sets, links);
    Wide highest = weighted_edge(graph, weighting, tree[graph->n - 2]) + gap;
    for (int32_t in = 0; in < graph->m; in++) {
        Wide key = weighted_edge(graph, weighting, in);
        if (key > highest || graph->u[in] == graph->v[in])
            continue;
        int32_t out = tree[path_maximum(links, graph->u[in], graph->v[in])];
        candidates->exchanges[candidates->count] =
            (Exchange){key - weighted_edge(graph, weighting, out), out, in};
        candidates->order[candidates->count] = candidates->count;
        candidates->count++;
    }
    return true;
}

static double priced_size(const Candidates *candidates, const Exchange *exchange) {
    double square = 0;
    for (int r = 0; r < candidates->graph->resources; r++) {
        const int64_t *weight = candidates->graph->weight[r];
        double change = (double)candidates->relaxation->weighting.weight[r] *
                        (double)(weight[exchange->in] - weight[exchange->out]);
        square += change * change;
    }
    return square;
}

static bool is_tie(const Candidates *candidates, int32_t place) {
    return place < candidates->count &&
           candidates->exchanges[candidates->order[place]].loss <= candidates->gap / TIES_IN_GAP;
}

/* By rising loss. Ties come first, and of them mostly those that change little, since their sums
 * lie closest together. With several budgets an edge's first ties stay together, or the lists would
 * hold only changes in one direction. */
bool candidates_order(Candidates *candidates, Wide gap) {
    const Graph *graph = candidates->graph;
    Arena arena = {0};
    int64_t *rank = ARENA_NEW(&arena, int64_t, graph->m);
    int32_t *first = ARENA_NEW(&arena, int32_t, graph->m);
    int32_t *ties = ARENA_ZEROED(&arena, int32_t, graph->m);
    int32_t count = 0;
    for (int32_t i = 0; !arena.failed && i < candidates->count; i++) {
        int32_t at = candidates->order[i];
        const Exchange *exchange = &candidates->exchanges[at];
        double size = exchange->loss <= gap ? priced_size(candidates, exchange) : 0;
        if (size == 0)
            continue;
        candidates->order[count++] = at;
        if (exchange->loss > gap / TIES_IN_GAP) {
            rank[at] = (int64_t)(0x1p24 * (double)exchange->loss / (double)gap);
        } else if (ties[exchange->out]++ % (2 * graph->resources - 1) != 0) {
            rank[at] = rank[first[exchange->out]];
        } else {
            rank[at] = (int64_t)(64 * log2(size)) + rng_below(&candidates->rng, 128) - INT16_MAX;
            first[exchange->out] = at;
        }
    }
    candidates->count = count;
    candidates->gap = gap;
    bool ok = !arena.failed && sort_by_key(rank, candidates->order, count);
    arena_release(&arena);
    return ok;
}

int32_t candidates_first(const Candidates *candidates, Wide unit, int32_t most,
                         Exchange *exchanges) {
    int32_t count = (int32_t)min64(candidates->count, most);
    for (int32_t i = 0; i < count; i++) {
        exchanges[i] = candidates->exchanges[candidates->order[i]];
        if (is_tie(candidates, i))
            exchanges[i].loss = i * unit / most;
    }
    return count;
}

static double square_in_widths(const Spread *spread, const double *weight) {
    double square = 0;
    for (int k = 0; k < spread->lanes; k++) {
        double widths = 0;
        for (int r = 0; r < MAX_RESOURCES; r++)
            widths += spread->across[k][r] * weight[r];
        square += widths * widths;
    }
    return square;
}

static Offset measure_offset(const Space *space, const double *share) {
    Offset offset = {.spread = spread_measure(space, share, 0)};
    for (int r = 0; r < space->graph->resources; r++) {
        offset.weight[r] = (double)(space->totals.weight[r] - space->graph->budget[r]);
        for (int32_t i = 0; i < space->count; i++)
            offset.weight[r] += share[i] * (double)item_weight(space, &space->items[i], r);
    }
    offset.square = square_in_widths(&offset.spread, offset.weight);
    return offset;
}

/* Replaces an edge of the tree if that shortens the offset. */
static bool move_nearer(const Graph *graph, int32_t *edge, int32_t other, Offset *offset) {
    double weight[MAX_RESOURCES] = {0};
    for (int r = 0; r < graph->resources; r++)
        weight[r] = offset->weight[r] + (double)(graph->weight[r][other] - graph->weight[r][*edge]);
    double square = square_in_widths(&offset->spread, weight);
    if (square >= offset->square)
        return false;
    memcpy(offset->weight, weight, sizeof weight);
    offset->square = square;
    *edge = other;
    return true;
}

bool candidates_centre(const Candidates *candidates, Space *space, const double *share,
                       Offset *offset, Arena *arena) {
    enum { IN_LISTS = -1, PASSES = 16 };
    const double near_enough = 0.01;
    const Graph *graph = space->graph;
    int32_t *place = ARENA_NEW(arena, int32_t, graph->m);
    int32_t *tree = ARENA_NEW(arena, int32_t, graph->n);
    if (!place || !tree)
        return false;
    for (int32_t i = 0; i < graph->n - 1; i++)
        place[tree[i] = space->tree[i]] = i;
    *offset = measure_offset(space, share);
    for (int32_t i = 0; i < space->count; i++)
        if (share[i] > 0)
            place[space->items[i].out] = IN_LISTS;
    for (int pass = 0, moves = 1; pass < PASSES && moves > 0; pass++) {
        moves = 0;
        for (int32_t i = 0; is_tie(candidates, i) && offset->square > near_enough; i++) {
            Exchange exchange = candidates->exchanges[candidates->order[i]];
            int32_t at = place[exchange.out];
            moves += at != IN_LISTS &&
                     move_nearer(graph, &tree[at],
                                 tree[at] == exchange.in ? exchange.out : exchange.in, offset);
        }
    }
    space->tree = tree;
    space->totals = graph_totals(graph, tree, graph->n - 1);
    return true;
}
