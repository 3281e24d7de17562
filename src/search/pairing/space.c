#include "search/pairing/space.h"

#include <stdlib.h>

#include "graph/spanning.h"
#include "graph/union_find.h"

enum { NONE = -1 };

Wide space_gap(const Space *space, int64_t cutoff) {
    return (Wide)space->weighting.cost * (cutoff - 1) -
           weighted_excess(space->graph, &space->weighting, &space->totals);
}

int32_t space_reach(const Space *space, int64_t cutoff) {
    Wide gap = space_gap(space, cutoff);
    return gap < 0 ? -1 : (int32_t)min64(saturate(gap / space->unit), INT32_MAX / 4);
}

static int by_loss(const void *left, const void *right) {
    const Exchange *a = left;
    const Exchange *b = right;
    if (a->loss != b->loss)
        return a->loss < b->loss ? -1 : 1;
    return a->in != b->in ? a->in - b->in : a->out - b->out;
}

static void add_conflict(Space *space, int32_t a, int32_t b) {
    bitset_add(space->conflicts + (size_t)a * (size_t)space->words, b);
    bitset_add(space->conflicts + (size_t)b * (size_t)space->words, a);
}

/* For each item, the next one with the same leaving edge, and with the same entering edge. */
typedef struct Sharers {
    int32_t out, in;
} Sharers;

static bool has_item(const Space *space, const Sharers *next, int32_t from, int32_t in) {
    while (from != NONE && space->items[from].in != in)
        from = next[from].out;
    return from != NONE;
}

/* Two items conflict if they share an edge. They also do if swapping their entering edges gives
 * two items of which one comes before both: all matchings of the same edges make the same tree at
 * the same loss, and the one that is first in the order of items has no such pair. */
static void find_conflicts(Space *space, int32_t reach, Arena *arena) {
    int32_t *first = ARENA_NEW(arena, int32_t, space->graph->m);
    Sharers *next = ARENA_NEW(arena, Sharers, space->count);
    space->conflicts = ARENA_ZEROED(arena, uint64_t, (size_t)space->count * (size_t)space->words);
    if (arena->failed)
        return;
    const Item *items = space->items;
    for (int32_t i = 0; i < space->count; i++)
        first[items[i].out] = first[items[i].in] = NONE;
    for (int32_t i = space->count; i-- > 0;) {
        next[i] = (Sharers){first[items[i].out], first[items[i].in]};
        first[items[i].out] = first[items[i].in] = i;
        add_conflict(space, i, i);
        for (int32_t b = next[i].in; b != NONE; b = next[b].in)
            add_conflict(space, i, b);
        for (int32_t a = next[i].out; a != NONE; a = next[a].out) {
            add_conflict(space, i, a);
            for (int32_t b = next[i].in; b != NONE && items[a].loss + items[b].loss <= reach;
                 b = next[b].in)
                if (has_item(space, next, first[items[b].out], items[a].in))
                    add_conflict(space, a, b);
        }
    }
}

void space_fill(Space *space, Exchange *exchanges, int32_t count, int32_t reach, Arena *arena) {
    const Graph *graph = space->graph;
    space->count = count;
    space->words = bitset_words(count);
    space->items = ARENA_NEW(arena, Item, count);
    space->leaves = ARENA_ZEROED(arena, uint8_t, graph->m);
    space->sets = ARENA_NEW(arena, int32_t, graph->n);
    if (arena->failed)
        return;
    qsort(exchanges, (size_t)count, sizeof *exchanges, by_loss);
    for (int32_t i = 0; i < count; i++) {
        Exchange x = exchanges[i];
        space->items[i] = (Item){graph->cost[x.in] - graph->cost[x.out],
                                 (int32_t)(x.loss / space->unit), x.out, x.in};
    }
    find_conflicts(space, reach, arena);
}

static uint32_t in_units(const Space *space, int budget, int64_t weight) {
    return (uint32_t)floor_divide((Wide)space->weighting.weight[budget] * weight, space->unit);
}

/* Rounding every value down never makes a slack negative, and adds less than a unit an item. */
void space_project(Space *space, const int *budgets, int lanes, int32_t reach, Arena *arena) {
    int32_t size = 0;
    for (int64_t loss = 0; size < min64(space->count, space->graph->n - 1) && loss <= reach; size++)
        loss += space->items[size].loss;
    space->lanes = lanes;
    space->margin = lanes * size + 1;
    space->points = ARENA_ZEROED(arena, Point, space->count);
    for (int k = 0; k < lanes && space->points; k++) {
        int r = budgets[k];
        space->room.lane[k] = in_units(space, r, space->graph->budget[r] - space->totals.weight[r]);
        for (int32_t i = 0; i < space->count; i++)
            space->points[i].lane[k] = in_units(space, r, item_weight(space, &space->items[i], r));
    }
}

static bool is_needed(const Space *space, const int32_t *chosen, int32_t count) {
    for (int32_t i = 0; i < count; i++)
        for (int32_t j = 0; j < i; j++)
            if (bitset_has(space_conflicts(space, chosen[i]), chosen[j]))
                return false;
    return true;
}

static bool is_within_budgets(const Space *space, const int32_t *chosen, int32_t count) {
    Totals totals = space->totals;
    for (int r = 0; r < space->graph->resources; r++)
        for (int32_t i = 0; i < count; i++)
            totals.weight[r] += item_weight(space, &space->items[chosen[i]], r);
    return graph_within_budgets(space->graph, &totals);
}

bool space_tree(const Space *space, const int32_t *chosen, int32_t count, int32_t *tree) {
    if (!is_needed(space, chosen, count) || !is_within_budgets(space, chosen, count))
        return false;
    int32_t size = space->graph->n - 1;
    for (int32_t i = 0; i < count; i++) {
        space->leaves[space->items[chosen[i]].out] = true;
        tree[i] = space->items[chosen[i]].in;
    }
    for (int32_t i = 0; i < size; i++) {
        int32_t e = space->tree[i];
        if (!space->leaves[e])
            tree[count++] = e;
        space->leaves[e] = false;
    }
    sets_reset(space->sets, space->graph->n);
    return join_edges(space->graph, tree, size, size, space->sets, NULL) == size;
}
