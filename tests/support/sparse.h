/* Seeded sparse graphs of a known structure, with the values that make knapsacks hard. */
#ifndef WCMST_TESTS_SPARSE_H
#define WCMST_TESTS_SPARSE_H

#include "graph/graph.h"

typedef enum Layout {
    LAYOUT_PATH,   /* each step has `breadth` parallel edges */
    LAYOUT_CACTUS, /* cycles of breadth + 1 edges, each hung from an earlier vertex */
    LAYOUT_GRID,   /* `breadth` rows; two make a ladder */
    LAYOUT_BAND,   /* random edges between vertices at most `breadth` apart */
} Layout;

typedef enum Values {
    VALUES_UNIFORM,
    VALUES_STRONG,  /* cost + weight is nearly constant */
    VALUES_SUBSET,  /* it is constant */
    VALUES_FEW,     /* few kinds of edge */
    VALUES_ITEMS,   /* every other edge leaves an item out; an item saves its weight plus a bonus */
    VALUES_PENALTY, /* the same, but an item weighs its saving plus a penalty */
    VALUES_COUNT,
} Values;

typedef struct SparseShape {
    Layout layout;
    int32_t length, breadth; /* the graph has `length` steps, cycles, columns or vertices */
    Values values;
    int64_t range;
    int resources; /* 0 for 1 */
} SparseShape;

/* Connected, with no loop and no negative value. A random tree meets the budgets. */
Graph sparse_graph(uint64_t seed, SparseShape shape);

#endif
