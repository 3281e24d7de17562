/* The vertex whose degree limit alone rules out every spanning tree. */
#ifndef WCMST_BOUND_BLAME_H
#define WCMST_BOUND_BLAME_H

#include "graph/degrees.h"

typedef struct Blame {
    int32_t vertex;    /* as numbered for graph_limit_degrees; NO_VERTEX if none is to blame */
    int32_t shortfall; /* every tree takes this many more ports there than are left, or more */
} Blame;

/* In O(n + m). It blames no vertex when memory runs out. */
Blame degrees_blame(const Graph *graph);

#endif
