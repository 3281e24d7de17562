/* Minimum spanning forests under floating-point keys, by Boruvka's algorithm (1926). It sorts
 * nothing, which makes it the quickest where the keys change at every call. */
#ifndef WCMST_GRAPH_BORUVKA_H
#define WCMST_GRAPH_BORUVKA_H

#include "graph/graph.h"

typedef struct Boruvka {
    struct Crossing *crossing;
    int64_t *best;
    int32_t *next, *label;
} Boruvka;

/* Room for graphs up to this size; test arena->failed. */
Boruvka boruvka_create(int32_t n, int32_t m, Arena *arena);

/* Writes the forest, which needs room for n edges, and returns its size. It ignores the last log m
 * bits of each key, so it only suggests a minimal forest. */
int32_t boruvka_forest(const Boruvka *work, const Graph *graph, const double *key, int32_t *forest);

#endif
