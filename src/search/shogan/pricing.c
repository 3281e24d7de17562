#include "search/shogan/pricing.h"

#include <float.h>
#include <math.h>

#include "base/vector.h"
#include "graph/sort.h"
#include "graph/union_find.h"

/* Up to this many edges, counting the smaller keys of each beats sorting: it never branches. */
enum { RANK_BITS = 7, RANKED_EDGES = 1 << RANK_BITS, LABELLED_VERTICES = 64 };

void pricing_create(Pricing *pricing, const Graph *core, Arena *arena) {
    *pricing = (Pricing){.residual = residual_create(core, arena)};
    pricing->graph.u = ARENA_NEW(arena, int32_t, core->m);
    pricing->graph.v = ARENA_NEW(arena, int32_t, core->m);
    pricing->cost = ARENA_NEW(arena, double, core->m);
    for (int r = 0; r < core->resources + MAX_COUNT_ROWS; r++)
        pricing->entry[r] = ARENA_NEW(arena, double, core->m);
    pricing->key = ARENA_NEW(arena, double, core->m);
    pricing->tree = ARENA_NEW(arena, int32_t, core->n);
    pricing->order = ARENA_NEW(arena, int32_t, core->m + LANES);
    pricing->bits = ARENA_NEW(arena, int64_t, core->m + LANES);
    pricing->sets = ARENA_NEW(arena, int32_t, core->n);
    pricing->links = ARENA_NEW(arena, Link, core->n);
    pricing->rooted = rooted_tree_create(arena, core->n);
}

static void gather(const Residual *residual, const int64_t *column, double *values) {
    for (int32_t i = 0; i < residual->m; i++)
        values[i] = (double)column[residual->edge[i]];
}

/* Returns the row's limit on the free edges. */
static int64_t load_count_row(const Residual *residual, const CountRow *row, double *entry) {
    const Graph *core = residual->core;
    int64_t room = row_limit(row, core);
    for (int32_t i = 0; i < residual->forced_count; i++)
        room -= row_coefficient(row, core, residual->forced[i]);
    for (int32_t i = 0; i < residual->m; i++)
        entry[i] = row_coefficient(row, core, residual->edge[i]);
    return room;
}

bool pricing_load(Pricing *pricing, Subproblem *node) {
    Residual *residual = &pricing->residual;
    const Graph *core = residual->core;
    if (!residual_load(residual, node) || residual->m < residual->n - 1)
        return false;
    pricing->graph.n = residual->n;
    pricing->graph.m = residual->m;
    pricing->rows = core->resources + node->rows;
    pricing->has_tree = false;
    for (int32_t i = 0; i < residual->m; i++) {
        pricing->graph.u[i] = residual->label[core->u[residual->edge[i]]];
        pricing->graph.v[i] = residual->label[core->v[residual->edge[i]]];
    }
    gather(residual, core->cost, pricing->cost);
    for (int r = 0; r < pricing->rows; r++) {
        if (r < core->resources) {
            gather(residual, core->weight[r], pricing->entry[r]);
            pricing->room[r] = (double)(core->budget[r] - residual->fixed.weight[r]);
        } else {
            pricing->room[r] = (double)load_count_row(residual, &node->row[r - core->resources],
                                                      pricing->entry[r]);
        }
        if (pricing->room[r] < 0)
            return false;
    }
    return true;
}

WIDEST_VECTORS static void compute_keys(const Pricing *pricing, const double *multiplier) {
    int32_t m = pricing->graph.m;
    double *restrict key = memcpy(pricing->key, pricing->cost, (size_t)m * sizeof *key);
    for (int r = 0; r < pricing->rows; r++) {
        const double *restrict entry = pricing->entry[r];
        double factor = multiplier[r];
        for (int32_t i = 0; i < m; i++)
            key[i] += factor * entry[i];
    }
    /* Doubles from zero up have the order of their bits. */
    memcpy(pricing->bits, key, (size_t)m * sizeof *key);
}

/* An edge's number replaces the last bits of its key, so that no two are equal. */
WIDEST_VECTORS static void rank_edges(int64_t *restrict bits, int32_t m, int32_t *restrict order) {
    for (int32_t i = 0; i < m; i++)
        bits[i] = (bits[i] & -(int64_t)RANKED_EDGES) | i;
    for (int32_t i = m; i % LANES != 0; i++)
        bits[i] = INT64_MAX;
    for (int32_t first = 0; first < m; first += LANES) {
        LaneBits mine = *(const LaneBits *)(bits + first);
        LaneBits rank = {0};
        for (int32_t i = 0; i < m; i++)
            rank -= mine > bits[i];
        for (int lane = 0; lane < LANES; lane++)
            order[rank[lane]] = first + lane;
    }
}

/* No edge of a minimal tree lies above the highest edge of the tree before. */
static void sort_edges_in_reach(Pricing *pricing, double reach) {
    const Graph *graph = &pricing->graph;
    double ceiling = pricing->has_tree ? 0 : INFINITY;
    for (int32_t i = 0; pricing->has_tree && i < graph->n - 1; i++)
        ceiling =
            pricing->key[pricing->tree[i]] > ceiling ? pricing->key[pricing->tree[i]] : ceiling;
    pricing->ceiling = ceiling = (ceiling + reach) * (1 + 1e-9);
    pricing->sorted = 0;
    for (int32_t i = 0; i < graph->m; i++) {
        pricing->order[pricing->sorted] = i;
        pricing->sorted += pricing->key[i] <= ceiling;
    }
    sort_by_key_using(pricing->bits, pricing->order, pricing->sorted, pricing->residual.scratch);
}

/* Kruskal's algorithm without a branch: a join relabels all vertices of a small graph at once. */
ALWAYS_INLINE int32_t grow_by_labels(Pricing *pricing, int blocks) {
    typedef int8_t Labels __attribute__((vector_size(16)));
    const Graph *graph = &pricing->graph;
    union {
        Labels block[LABELLED_VERTICES / 16];
        int8_t of[LABELLED_VERTICES];
    } label;
    for (int k = 0; k < blocks; k++)
        label.block[k] =
            (Labels){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15} + (int8_t)(16 * k);
    int32_t size = 0;
    for (int32_t i = 0, sorted = pricing->sorted; i < sorted; i++) {
        int32_t e = pricing->order[i];
        int8_t a = label.of[graph->u[e]];
        int8_t b = label.of[graph->v[e]];
        pricing->tree[size] = e;
        size += a != b;
        for (int k = 0; k < blocks; k++)
            label.block[k] ^= (label.block[k] == a) & (int8_t)(a ^ b);
    }
    return size;
}

WIDEST_VECTORS static int32_t grow_small_tree(Pricing *pricing) {
    int32_t n = pricing->graph.n;
    return n <= 16   ? grow_by_labels(pricing, 1)
           : n <= 32 ? grow_by_labels(pricing, 2)
                     : grow_by_labels(pricing, 4);
}

static bool grow_tree(Pricing *pricing) {
    const Graph *graph = &pricing->graph;
    if (graph->n <= LABELLED_VERTICES && pricing->sorted <= RANKED_EDGES)
        return grow_small_tree(pricing) == graph->n - 1;
    int32_t size = 0;
    sets_reset(pricing->sets, graph->n);
    for (int32_t i = 0; i < pricing->sorted && size < graph->n - 1; i++) {
        int32_t e = pricing->order[i];
        pricing->tree[size] = e;
        size += sets_join(pricing->sets, graph->u[e], graph->v[e]);
    }
    return size == graph->n - 1;
}

/* Three columns at a time, so that their additions overlap. The cost counts as row -1. */
double pricing_totals(const Pricing *pricing, const int32_t *part, double *excess) {
    double cost = 0;
    for (int r = -1; r < pricing->rows; r += 3) {
        const double *first = r < 0 ? pricing->cost : pricing->entry[r];
        const double *second = r + 1 < pricing->rows ? pricing->entry[r + 1] : first;
        const double *third = r + 2 < pricing->rows ? pricing->entry[r + 2] : first;
        double sum[3] = {0};
        for (int32_t i = 0; i < pricing->graph.n - 1; i++) {
            sum[0] += first[part[i]];
            sum[1] += second[part[i]];
            sum[2] += third[part[i]];
        }
        cost = r < 0 ? sum[0] : cost;
        for (int k = r < 0; k < 3 && r + k < pricing->rows; k++)
            excess[r + k] = sum[k] - pricing->room[r + k];
    }
    return cost;
}

/* Every sum has terms of one sign, so its relative error is below one DBL_EPSILON for each
 * operation, and one for each unit in the last place that ranking ignores. */
bool pricing_evaluate(Pricing *pricing, const double *multiplier, double reach) {
    compute_keys(pricing, multiplier);
    if (pricing->graph.m <= RANKED_EDGES) {
        pricing->sorted = pricing->graph.m;
        pricing->ceiling = INFINITY;
        rank_edges(pricing->bits, pricing->graph.m, pricing->order);
    } else {
        sort_edges_in_reach(pricing, reach);
    }
    pricing->has_tree = grow_tree(pricing);
    if (!pricing->has_tree)
        return false;
    double spent = pricing->tree_cost = pricing_totals(pricing, pricing->tree, pricing->excess);
    double allowed = 0;
    for (int r = 0; r < pricing->rows; r++) {
        spent += multiplier[r] * (pricing->excess[r] + pricing->room[r]);
        allowed += multiplier[r] * pricing->room[r];
    }
    int32_t operations = pricing->graph.n + 4 * MAX_ROWS + 2 * RANKED_EDGES;
    pricing->error = operations * DBL_EPSILON * (spent + allowed);
    pricing->bound = spent - allowed - pricing->error;
    return true;
}

/* Whether key `high` surely lies more than `limit` above key `low`. */
static bool surely_above(double high, double low, double limit) {
    return high * (1 - (4 * MAX_ROWS + 2 * RANKED_EDGES) * DBL_EPSILON) > low + limit;
}

void pricing_fix(Pricing *pricing, Subproblem *node, double limit) {
    const Graph *graph = &pricing->graph;
    const int32_t *edge = pricing->residual.edge;
    const double *key = pricing->key;
    uint64_t *forbidden = subproblem_forbidden(node);
    limit += pricing->error;
    if (!surely_above(pricing->ceiling, key[pricing->tree[graph->n - 2]], limit))
        return;
    link_tree(graph, pricing->tree, pricing->sets, pricing->links);
    for (int32_t i = 0; pricing->sorted < graph->m && i < graph->m; i++)
        if (key[i] > pricing->ceiling)
            bitset_add(forbidden, edge[i]);
    int32_t near = 0;
    for (int32_t i = 0, next = 0; i < pricing->sorted; i++) {
        int32_t e = pricing->order[i];
        if (next < graph->n - 1 && pricing->tree[next] == e) {
            next++;
            continue;
        }
        int32_t highest = pricing->tree[path_maximum(pricing->links, graph->u[e], graph->v[e])];
        bool far = surely_above(key[e], key[highest], limit);
        forbidden[edge[e] >> 6] |= (uint64_t)far << (edge[e] & 63);
        pricing->order[near] = e;
        near += !far;
    }
    RootedTree *rooted = &pricing->rooted;
    rooted_tree_build(rooted, graph, pricing->tree);
    find_replacements(graph, rooted, pricing->order, near, pricing->sets, rooted->degree);
    for (int32_t x = 1; x < graph->n; x++) {
        int32_t e = rooted->edge[x];
        if (rooted->degree[x] < 0 || surely_above(key[rooted->degree[x]], key[e], limit))
            bitset_add(subproblem_forced(node), edge[e]);
    }
}
