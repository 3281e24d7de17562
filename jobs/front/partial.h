/* A front while it is being computed: the hull's corners, and a stretch after each. */
#ifndef WCMST_JOBS_FRONT_PARTIAL_H
#define WCMST_JOBS_FRONT_PARTIAL_H

#include "graph/minor.h"
#include "jobs/front.h"
#include "jobs/front/stretch.h"

typedef struct PartialFront {
    Minor minor; /* what dominance between edges leaves; all points and trees are its own */
    const FrontOptions *options;
    Work work;
    Staircase staircase; /* of the hull, and then of a local search */
    bool whole_hull;
    int32_t corner_count;
    CostWeight *corners;
    Flips *corner_trees;
    Stretch *stretches;
    size_t point_bytes;
    int64_t points; /* in all stretches */
    bool is_long;
    Arena arena;
} PartialFront;

/* Reduces the graph and finds the hull. False without memory. Free the partial in either case. */
bool partial_begin(PartialFront *partial, const Graph *graph, const FrontOptions *options,
                   Control *control);
void partial_free(PartialFront *partial);

/* Where to give up on the points between two corners, which can be exponentially many. A memory
 * limit takes its place. */
int32_t most_points(const Graph *graph, bool trees, const Control *control);

/* Notes that the stretches hold `more` points, and stops the run if they will not fit. */
void partial_count_points(PartialFront *partial, int64_t more);

/* Fills the stretches of a whole hull with every non-dominated point. */
bool partial_triangles(PartialFront *partial, const Farm *farm, Failure *failure);

/* Writes the points in terms of the original graph. If they do not all fit within the memory limit,
 * the run stops, and the front gets the first ones and a sample of the rest. False without memory.
 */
bool partial_finish(const PartialFront *partial, const Graph *graph, Front *front);

#endif
