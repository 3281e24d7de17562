#include "search/pairing/node_space.h"

#include "bound/degrees/prices.h"
#include "graph/arborescence.h"
#include "graph/multipliers.h"
#include "graph/spanning.h"
#include "graph/union_find.h"

/* An undirected minor has A contracted. A directed one keeps A, without the other arcs into its
 * heads. */
static Loaded make_minor(const Graph *core, Subproblem *node, Minor *minor, Arena *arena) {
    const uint64_t *in_a = subproblem_forced(node);
    int32_t *forced = ARENA_NEW(arena, int32_t, core->m);
    int32_t *kept = ARENA_NEW(arena, int32_t, core->m);
    int32_t *sets = ARENA_NEW(arena, int32_t, core->n);
    bool *entered = ARENA_ZEROED(arena, bool, core->n);
    if (arena->failed)
        return TOO_LARGE;
    int32_t forced_count = bitset_list(in_a, node->words, forced);
    sets_reset(sets, core->n);
    if (join_edges(core, forced, forced_count, forced_count, sets, NULL) < forced_count)
        return NO_TREES;
    bool directed = core->root != UNDIRECTED;
    for (int32_t i = 0; directed && i < forced_count; i++)
        entered[core->v[forced[i]]] = true;
    int32_t count = 0;
    for (int32_t e = 0; e < core->m; e++) {
        kept[count] = e;
        count += !bitset_has(subproblem_forbidden(node), e) &&
                 (bitset_has(in_a, e) ? directed : !entered[core->v[e]]);
    }
    return minor_create(minor, core, forced, directed ? 0 : forced_count, kept, count) ? LOADED
                                                                                       : TOO_LARGE;
}

/* Adds the degree limits, each times its price, as one budget, and returns its multiplier. The
 * explorer tests each tree against the limits themselves. */
static double add_prices(Minor *minor, const Graph *core, Subproblem *node) {
    Graph *graph = &minor->graph;
    Prices prices = prices_create(core, &graph->arena);
    double *multiplier = ARENA_ZEROED(&graph->arena, double, degree_rows(core));
    int64_t *column = ARENA_NEW(&graph->arena, int64_t, graph->m);
    if (graph->arena.failed)
        return 0;
    int last = core->resources;
    for (int32_t site = 1; site <= core->degrees.sites; site++)
        multiplier[last + site] = subproblem_prices(node)[site - 1];
    prices_set(&prices, core, multiplier);
    for (int32_t e = 0; e < graph->m; e++)
        column[e] = prices.by_edge[minor->origin[e]];
    Totals forced = graph_totals(&prices.graph, minor->forced, minor->forced_count);
    graph->budget[graph->resources] = prices.graph.budget[last] - forced.weight[last];
    graph->weight[graph->resources++] = column;
    return (double)prices.weighting.weight[last] / (double)prices.weighting.cost;
}

/* A row that is left out only lets more trees in. */
static Weighting add_rows(Minor *minor, const Graph *core, Subproblem *node) {
    Graph *graph = &minor->graph;
    double multiplier[MAX_RESOURCES] = {0};
    for (int r = 0; r < core->resources; r++)
        multiplier[r] = node->multiplier[r];
    for (int i = 0; i < node->rows && graph->resources < MAX_RESOURCES; i++) {
        const CountRow *row = &node->row[i];
        int64_t *column = ARENA_NEW(&graph->arena, int64_t, graph->m);
        if (!column || node->multiplier[core->resources + i] == 0)
            continue;
        int64_t limit = row_limit(row, core);
        for (int32_t k = 0; k < minor->forced_count; k++)
            limit -= row_coefficient(row, core, minor->forced[k]);
        for (int32_t e = 0; e < graph->m; e++)
            column[e] = row_coefficient(row, core, minor->origin[e]);
        multiplier[graph->resources] = node->multiplier[core->resources + i];
        graph->budget[graph->resources] = limit;
        graph->weight[graph->resources++] = column;
    }
    int last = graph->resources;
    if (core->degrees.sites > 0 && last < MAX_RESOURCES)
        multiplier[last] = add_prices(minor, core, node);
    return round_multipliers(multiplier, graph->resources);
}

/* Sets the space's tree, and returns the gap. */
static Wide take_tree(Space *space, const int32_t *tree, int64_t cutoff) {
    space->tree = tree;
    space->totals = graph_totals(space->graph, tree, space->graph->n - 1);
    return space_gap(space, cutoff);
}

/* What the functions below return instead of a number of exchanges. */
enum { TOO_MANY = -1, NONE_BELOW_CUTOFF = -2 };

static int32_t list_undirected(Space *space, int64_t cutoff, int32_t *tree, Exchange *exchanges,
                               Arena *arena) {
    const Graph *graph = space->graph;
    Wide *keys = ARENA_NEW(arena, Wide, graph->n);
    RootedTree rooted = rooted_tree_create(arena, graph->n);
    int32_t size = minimum_spanning_forest(graph, &space->weighting, NULL, graph->m, tree);
    if (arena->failed || size < 0)
        return TOO_MANY;
    Wide gap = size == graph->n - 1 ? take_tree(space, tree, cutoff) : -1;
    if (gap < 0)
        return NONE_BELOW_CUTOFF;
    rooted_tree_build(&rooted, graph, tree);
    return exchanges_within(graph, &rooted, &space->weighting, gap, keys, exchanges, MOST_ITEMS);
}

/* An exchange gives a vertex a new parent. An arborescence loses at least the reduced costs of its
 * arcs, which serve as the losses. */
static int32_t list_directed(Space *space, int64_t cutoff, int32_t *tree, Exchange *exchanges,
                             Arena *arena) {
    const Graph *graph = space->graph;
    Arborescence *oracle = arborescence_create(arena, graph->n, graph->m);
    int32_t *into = ARENA_NEW(arena, int32_t, graph->n);
    if (arena->failed)
        return TOO_MANY;
    Wide gap = arborescence_solve(oracle, graph, &space->weighting, tree)
                   ? take_tree(space, tree, cutoff)
                   : -1;
    if (gap < 0)
        return NONE_BELOW_CUTOFF;
    for (int32_t i = 0; i < graph->n - 1; i++)
        into[graph->v[tree[i]]] = tree[i];
    int32_t count = 0;
    for (int32_t arc = 0; arc < graph->m && count <= MOST_ITEMS; arc++)
        if (arc_is_usable(graph, arc) && into[graph->v[arc]] != arc) {
            Wide loss = arborescence_reduced_cost(oracle, graph, &space->weighting, arc);
            exchanges[count] = (Exchange){loss, into[graph->v[arc]], arc};
            count += loss <= gap;
        }
    return count <= MOST_ITEMS ? count : TOO_MANY;
}

static Loaded fill_space(Space *space, int64_t cutoff, Arena *arena, Arena *scratch) {
    const Graph *graph = space->graph;
    int32_t *tree = ARENA_NEW(arena, int32_t, graph->n);
    Exchange *exchanges = ARENA_NEW(scratch, Exchange, MOST_ITEMS + 1);
    if (arena->failed || scratch->failed)
        return TOO_LARGE;
    int32_t count = (graph->root == UNDIRECTED ? list_undirected : list_directed)(
        space, cutoff, tree, exchanges, scratch);
    if (count < 0)
        return count == TOO_MANY ? TOO_LARGE : NO_TREES;
    space->unit = (space_gap(space, cutoff) + space->weighting.cost) / space_units(graph) + 1;
    space_fill(space, exchanges, count, space_reach(space, cutoff), arena);
    return arena->failed ? TOO_LARGE : LOADED;
}

Loaded node_space_load(const Graph *core, Subproblem *node, int64_t cutoff, Minor *minor,
                       Space *space) {
    Arena scratch = {0};
    Loaded loaded = make_minor(core, node, minor, &scratch);
    if (loaded == LOADED) {
        *space = (Space){&minor->graph, .weighting = add_rows(minor, core, node)};
        loaded = fill_space(space, minor_lower_cost(minor, cutoff), &minor->graph.arena, &scratch);
    }
    arena_release(&scratch);
    return loaded;
}
