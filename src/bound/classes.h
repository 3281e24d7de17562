/* Classes of edges by their value in one column. A tree's classes add up to a whole number, which
 * the dual's mix of trees need not do, so that sum is a thing to branch on. */
#ifndef WCMST_BOUND_CLASSES_H
#define WCMST_BOUND_CLASSES_H

#include "graph/graph.h"

enum { MAX_CLASS = 4096 };

/* Values below the threshold are of class 0. Class 1 starts there, and a further one with each
 * unit, up to `top`. With a top of 1, a sum of classes counts the edges from the threshold up. */
typedef struct Classes {
    int64_t threshold;
    float per_unit; /* 1 / unit, from 0 to 1 */
    int16_t top;
    int16_t column; /* a resource, or COST_COLUMN */
} Classes;

static inline Classes two_classes(int column, int64_t threshold) {
    return (Classes){.threshold = threshold, .top = 1, .column = (int16_t)column};
}

/* It never falls as the value rises, and is the same on every machine. */
static inline int32_t class_of(const Classes *classes, const Graph *graph, int32_t edge) {
    int64_t value = column_values(graph, classes->column)[edge];
    if (value < classes->threshold)
        return 0;
    double units = (double)(value - classes->threshold) * classes->per_unit;
    return units < classes->top ? 1 + (int32_t)units : classes->top;
}

/* Looks for a unit of which the column's values are near multiples, give or take a common shift,
 * with up to about `most` units between them. It takes a fraction of a microsecond for each of
 * those, and one pass over the edges if it succeeds. A tree's sum of classes fits in 32 bits. */
bool classes_find(const Graph *graph, int column, int most, Classes *classes);

enum { MAX_PRICE_CLASSES = 24 };

/* The columns of a graph that have three classes or more, and then the borders between the kinds of
 * edge in each resource that has few kinds. Zeroed, it has not looked yet. */
typedef struct PriceClasses {
    Classes classes[MAX_PRICE_CLASSES];
    int count;
    int64_t work; /* of the search so far */
} PriceClasses;

/* For each node of a search. It looks for coarse units at once, and for fine ones much later. */
void price_classes_update(PriceClasses *prices, const Graph *graph);

#endif
