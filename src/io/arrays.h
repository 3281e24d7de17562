/* An instance from a caller's arrays, under the same rules of rounding as a file. */
#ifndef WCMST_IO_ARRAYS_H
#define WCMST_IO_ARRAYS_H

#include "io/instance.h"

/* One value for each edge, in exactly one of the three forms. */
typedef struct ColumnArray {
    const char *name; /* NULL for the usual one */
    const int64_t *whole;
    const double *real;      /* each means its shortest decimal; infinity means no link */
    const char *const *text; /* decimal numbers, or "inf" or "Infinity" */
} ColumnArray;

typedef struct EdgeArrays {
    int32_t n, m;
    int resources;        /* with the option `reliability`, the last one holds probabilities */
    const int32_t *u, *v; /* from 0 */
    ColumnArray cost, weight[MAX_RESOURCES];
    const uint8_t *marks;      /* Mark bits by edge, or NULL */
    const int32_t *max_degree; /* by vertex, INT32_MAX for no limit; or NULL */
    const char *const *names;  /* distinct, by vertex; NULL calls them 0, 1, ... */
} EdgeArrays;

/* Copies the arrays, whose sizes must be within the limits of graph.h, and applies the options that
 * name no column. On failure nothing is left to free. */
bool instance_from_arrays(const EdgeArrays *arrays, const ReadOptions *options, Instance *instance,
                          Failure *failure);

#endif
