/* Parts and narrow vertex orders of plain adjacency arrays, on METIS (Karypis and
 * Kumar, 1998). Results depend on the arguments alone, any thread may call, and every function
 * returns false without memory. */
#ifndef WCMST_PARTITION_PARTITION_H
#define WCMST_PARTITION_PARTITION_H

#include <stdbool.h>
#include <stdint.h>

/* A simple graph: the neighbors of x are neighbor[start[x]] .. neighbor[start[x + 1] - 1]. */
typedef struct Adjacency {
    int32_t n;
    int32_t *start, *neighbor;
    double *weight; /* of the edge to each neighbor, the same from both ends; or NULL */
} Adjacency;

/* From the m edges u[e] - v[e], without their loops and repetitions. */
bool adjacency_create(Adjacency *graph, int32_t n, int32_t m, const int32_t *u, const int32_t *v);

/* The same with weights, of which repeated edges get the sum. */
bool adjacency_create_weighted(Adjacency *graph, int32_t n, int32_t m, const int32_t *u,
                               const int32_t *v, const double *weight);
void adjacency_free(Adjacency *graph);

/* Numbers each vertex with one of `regions` regions of about equal size and with few edges between
 * them. A region may be empty. */
bool partition_regions(const Adjacency *graph, int32_t regions, uint32_t seed, int32_t *region);

/* Numbers each vertex with one of a few `parts` of about equal weight, and with little weight on
 * the edges between them. Weights are finite, not negative, and of any scale. A part may be empty.
 */
bool partition_weighted(const Adjacency *graph, const double *vertex_weight, int32_t parts,
                        uint32_t seed, int32_t *part);

/* A vertex order's frontier holds the vertices placed so far that have a neighbor still to come.
 * Both functions write an order and its width, the size of its largest frontier. */

/* Places next the vertex that widens the frontier least. O(m log m), and without METIS. */
bool order_greedily(const Adjacency *graph, int32_t *order, int32_t *width);

/* By recursive bisection: tens of times slower, and often narrower on an irregular graph. */
bool order_by_bisection(const Adjacency *graph, int32_t *order, int32_t *width);

#endif
