/* Non-dominated (cost, weight) points of a graph with one resource. */
#ifndef WCMST_GRAPH_FRONT_H
#define WCMST_GRAPH_FRONT_H

#include "graph/graph.h"

typedef struct FrontPoint {
    int64_t cost, weight;
    bool supported; /* a corner of the lower convex hull */
    bool proven;    /* non-dominated for certain, with no other such point before the next */
    int32_t *tree;  /* NULL unless trees are needed */
} FrontPoint;

typedef struct Front {
    FrontPoint *points; /* by rising cost; none if the graph is disconnected */
    int64_t count;
    int64_t nodes;
    bool sampled; /* the optima of some budgets; `proven` then says only that a point is one */
    /* For an instance: the edges of each tree, and whether its user has asked for them. */
    int32_t tree_size;
    bool lists_trees;
    Arena arena; /* owns the points and the trees */
} Front;

#endif
