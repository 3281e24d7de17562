/* Weighted intersection of the graphic matroid and a partition matroid: the spanning trees that
 * have a given number of edges from each class. */
#ifndef WCMST_JOBS_APPROX_INTERSECTION_H
#define WCMST_JOBS_APPROX_INTERSECTION_H

#include "graph/rooted_tree.h"
#include "graph/weighting.h"
#include "jobs/effort.h"

typedef struct Partition {
    const int32_t *edges; /* those that trees may use */
    int32_t count;
    const int32_t *class_of; /* for each of those, by its number in the graph */
    const int32_t *quota;    /* for each class; they add up to n - 1 */
    int32_t classes;
} Partition;

typedef struct Intersection Intersection;

/* It lives in `arena`, and a later lack of memory sets arena->failed. NULL without memory. */
Intersection *intersection_create(const Graph *graph, Partition partition, Effort *effort,
                                  Arena *arena);

/* A TreeOracle whose `self` is an Intersection. Ties fall any way. False if no tree meets the
 * quotas, or the effort or the memory ends. */
bool intersection_minimum(void *self, const Weighting *weighting, int32_t *tree, Totals *totals);

/* Given two different minimal trees, moves `tree` to another that is nearer to `target`, by at most
 * one exchange in each class (Henn, Theorem 12.5). False if the effort ends. */
bool intersection_step(Intersection *intersection, const Weighting *weighting, int32_t *tree,
                       const int32_t *target);

#endif
