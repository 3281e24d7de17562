/* Seeded random instances: the four distributions of Henn's chapter 13, and four harder ones. */
#ifndef WCMST_GRAPH_GENERATE_H
#define WCMST_GRAPH_GENERATE_H

#include "base/failure.h"
#include "graph/graph.h"

typedef struct GeneratorSettings {
    const char *family;
    int64_t vertices, edges;
    int64_t range; /* the scale of the values */
    int64_t resources;
    int quarters; /* of the way from a light tree's weight to the cheapest tree's: the budget */
    int64_t seed;
} GeneratorSettings;

/* The families' names; NULL past the last. */
const char *family_name(int index);

/* A connected graph without loops or parallel edges, in time linear in its size. Only integer
 * arithmetic is used, so the same settings give the same graph everywhere; `quarters` changes the
 * budgets alone. On failure nothing is left to free. */
bool generate_graph(const GeneratorSettings *settings, Graph *graph, Failure *failure);

#endif
