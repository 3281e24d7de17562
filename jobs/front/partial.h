/* A front while it is being computed: the hull's corners, and a stretch after each. */
#ifndef WCMST_JOBS_FRONT_PARTIAL_H
#define WCMST_JOBS_FRONT_PARTIAL_H

#include "base/farm.h"
#include "graph/front.h"
#include "graph/minor.h"
#include "jobs/front/stretch.h"

typedef struct PartialFront {
    Minor minor; /* what dominance between edges leaves; all points and trees are its own */
    bool trees;  /* are wanted */
    Work work;
    Staircase staircase; /* of the hull, and then of a local search */
    bool whole_hull;
    int32_t corner_count;
    CostWeight *corners;
    Flips *corner_trees;
    Stretch *stretches;
    size_t point_bytes; /* what a point takes in the finished Front */
    Arena arena;
} PartialFront;

/* Reduces the graph and finds the hull. False without memory. Free the partial in either case. */
bool partial_begin(PartialFront *partial, const Graph *graph, bool trees, Control *control);
void partial_free(PartialFront *partial);

/* Fills the stretches of a whole hull with every non-dominated point. */
bool partial_triangles(PartialFront *partial, const Farm *farm, Failure *failure);

/* Writes the points in terms of the original graph. If they do not all fit within the memory limit,
 * the run stops, and the front gets the first ones and a sample of the rest. False without memory.
 */
bool partial_finish(const PartialFront *partial, const Graph *graph, Front *front);

#endif
