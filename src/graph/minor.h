/* A graph with some edges contracted and some deleted, and the way back to its parent. */
#ifndef WCMST_GRAPH_MINOR_H
#define WCMST_GRAPH_MINOR_H

#include "graph/graph.h"

typedef struct Minor {
    Graph graph;     /* no loops and no check; its arena owns the arrays below */
    int32_t *origin; /* the parent's number for each edge */
    int32_t *forced; /* the contracted edges, by the parent's numbers */
    int32_t forced_count;
    /* A tree's cost in the parent is cost_offset + cost_scale * its cost here. */
    int64_t cost_offset, cost_scale;
    int64_t weight_scale[MAX_RESOURCES]; /* what minor_normalize has divided each weight by */
} Minor;

/* Contracts the forest `forced` and keeps, in their order, the edges of `kept` that do not become
 * loops; `kept` is NULL for 0 .. kept_count - 1. The budgets lose the forced weights, and the
 * degree limits the forced ends. In a directed parent, a forced arc must be the only one left into
 * its head. False without memory. */
bool minor_create(Minor *minor, const Graph *parent, const int32_t *forced, int32_t forced_count,
                  const int32_t *kept, int32_t kept_count);
void minor_free(Minor *minor);

/* Replaces `minor` by `inner`, a minor of it, now tied to the same parent. Neither is normalised
 * yet. It takes over `inner`, also when it fails for lack of memory. */
bool minor_descend(Minor *minor, Minor *inner);

/* Shifts each column to start at zero (Henn, Lemma 3.1) and divides it by its gcd. The same trees
 * stay feasible, and budgets round down to a weight that a tree can have. */
void minor_normalize(Minor *minor);

/* The parent's tree for a tree of the minor. */
void minor_lift(const Minor *minor, const int32_t *tree, int32_t *parent_tree);

/* A cost or bound of the minor in the parent's units; INFINITE_COST stays so. */
int64_t minor_lift_cost(const Minor *minor, int64_t cost);

/* The least cost of the minor that is at least `parent_cost`: for cutoffs and bounds alike. */
int64_t minor_lower_cost(const Minor *minor, int64_t parent_cost);

#endif
