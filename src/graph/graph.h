/* The problem as the algorithms see it: integer values on flat arrays, and a cost to minimise. */
#ifndef WCMST_GRAPH_GRAPH_H
#define WCMST_GRAPH_GRAPH_H

#include "base/arena.h"
#include "base/bytes.h"
#include "base/vector.h"

enum {
    MAX_RESOURCES = 16,
    MAX_WEIGHTS = MAX_RESOURCES + 1, /* one more column holds the prices of degree limits */
    MAX_VERTICES = 100000000,
    MAX_EDGES = 1000000000,
    COST_COLUMN = -1, /* the other columns are the resources, from 0 */
    UNDIRECTED = -1,
    FREE_SITE = 0,
};

/* vertices * |value| and |budget| stay within this, so sums over trees and their differences fit
 * in 64 bits, and their products in 128. */
#define MAX_TOTAL ((int64_t)1 << 60)

/* Above the cost of every tree: the cutoff before a tree is known, the bound of an empty set. */
#define INFINITE_COST INT64_MAX

/* The user's own weights, for a search that meets ties at a budget. Zeroed, it knows nothing. */
typedef struct TrueWeights {
    /* Whether n - 1 edges, among which some may repeat, break that one budget. */
    bool (*exceed)(const void *data, int resource, const int32_t *edges);
    /* Negative, zero or positive as edge `a` is lighter than `b`, as heavy or heavier. */
    int (*compare)(const void *data, int resource, int32_t a, int32_t b);
    /* The next FINER_DIGITS decimal digits of an edge's weight, or of the budget for edge -1, which
     * rounding down dropped. It may be 0 throughout a column, budget included. */
    int64_t (*dropped)(const void *data, int resource, int32_t edge);
    const void *data;
} TrueWeights;

enum { FINER_DIGITS = 12 };

/* Present where the weights are rounded down from the user's values. A tree within the budgets is
 * then feasible only if `accepts` agrees, and a lighter edge need not really be lighter. */
typedef struct TreeCheck {
    bool (*accepts)(const void *data, const int32_t *tree);
    const void *data;
    TrueWeights weights;
} TreeCheck;

/* Degree limits (graph/degrees.h). Each end of an edge takes a port of a site, and a tree may take
 * at most the site's limit. A site stands for a vertex of the input, and lies within one vertex of
 * this graph. Sites count from 1, and FREE_SITE takes the ends that have no limit. */
typedef struct Degrees {
    int32_t sites;   /* 0 without limits, and the arrays are then not to be read */
    int32_t *limit;  /* by site: the ports left; -1 if forced edges have taken too many */
    int32_t *vertex; /* by site: the input's vertex, in rising order */
    int32_t *u, *v;  /* by edge: the sites of its ends */
} Degrees;

/* Vertices and edges count from 0. Loops, parallel edges, zeros and negative values are legal.
 * A tree is an array of n - 1 edges in any order. */
typedef struct Graph {
    int32_t n, m;
    int resources;
    int32_t root; /* UNDIRECTED, or edges are arcs u -> v and trees point away from this vertex */
    int32_t *u, *v;
    int64_t *cost;
    int64_t *weight[MAX_WEIGHTS];
    int64_t budget[MAX_WEIGHTS];
    Degrees degrees;
    TreeCheck check;
    Arena arena; /* owns the arrays */
} Graph;

typedef struct Totals {
    int64_t cost;
    int64_t weight[MAX_WEIGHTS];
} Totals;

/* An undirected graph whose m edges the caller fills in; budgets are MAX_TOTAL, which no tree
 * exceeds. False without memory, and the graph is then empty. */
bool graph_create(Graph *graph, int32_t n, int32_t m, int resources);
void graph_free(Graph *graph);

Totals graph_totals(const Graph *graph, const int32_t *edges, int32_t count);
void graph_copy_tree(const Graph *graph, int32_t *to, const int32_t *from);
bool graph_within_budgets(const Graph *graph, const Totals *totals);

/* Whether a tree with these totals keeps the budgets and the degree limits, and passes the check.
 */
bool graph_accepts(const Graph *graph, const int32_t *tree, const Totals *totals);

/* The typical difference between two edges' values in a column, from a sample; at least 1. */
double graph_spread(const Graph *graph, const int64_t *column);

/* Everything but the check. Decoding validates; false on bad bytes or without memory. */
void graph_encode(const Graph *graph, Bytes *bytes);
bool graph_decode(ByteReader *reader, Graph *graph);

static inline int64_t *column_values(const Graph *graph, int column) {
    return column == COST_COLUMN ? graph->cost : graph->weight[column];
}

static inline int32_t graph_other_end(const Graph *graph, int32_t edge, int32_t vertex) {
    return graph->u[edge] ^ graph->v[edge] ^ vertex;
}

/* For a loop over edges of a large graph, with `left` to go: asks memory for the ends of a later
 * edge, and for the entries of `by_vertex` at the ends of a nearer one. */
ALWAYS_INLINE void prefetch_ends(const Graph *graph, const int32_t *edges, int32_t left,
                                 const int32_t *by_vertex) {
    enum { FAR_AHEAD = 32, NEAR_AHEAD = 16, CACHED_EDGES = 1 << 16 };
    if (graph->m < CACHED_EDGES || left <= FAR_AHEAD)
        return;
    __builtin_prefetch(graph->u + edges[FAR_AHEAD]);
    __builtin_prefetch(graph->v + edges[FAR_AHEAD]);
    __builtin_prefetch(by_vertex + graph->u[edges[NEAR_AHEAD]]);
    __builtin_prefetch(by_vertex + graph->v[edges[NEAR_AHEAD]]);
}

#endif
