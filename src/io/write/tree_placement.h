/* Places in the plane for the vertices of a spanning tree. */
#ifndef WCMST_IO_WRITE_TREE_PLACEMENT_H
#define WCMST_IO_WRITE_TREE_PLACEMENT_H

#include "graph/graph.h"

enum { MAX_DRAWN = 4000 };

typedef struct Point {
    double x, y;
} Point;

typedef struct Place {
    int32_t vertex;
    int32_t parent; /* an earlier place; -1 at the first, which is the root or the centroid */
    int32_t edge;   /* to the parent */
    Point at;       /* an edge is about one unit long */
} Place;

typedef struct Layout {
    Place *places;
    int32_t count; /* of a larger tree, the MAX_DRAWN vertices with the most behind them */
} Layout;

/* Test arena->failed. */
Layout layout_tree(Arena *arena, const Graph *graph, const int32_t *tree);

#endif
