/* What is known strictly between two neighbouring corners of the hull, in a form fit to send. */
#ifndef WCMST_JOBS_FRONT_STRETCH_H
#define WCMST_JOBS_FRONT_STRETCH_H

#include "jobs/front/staircase.h"

typedef struct Stretch {
    Wide closed;     /* no point is missing up to this height above the hull edge */
    int64_t settled; /* nor at any height below this cost */
    int64_t steps;   /* that went into it */
    bool complete;
    int32_t count;
    Bytes points; /* each one's cost and weight, then its tree if trees are wanted */
} Stretch;

/* No tree lies below the hull, so this much is always true. */
#define UNEXPLORED ((Stretch){.closed = -1, .settled = INT64_MIN})

/* Appends the labels from `first` up to `end`, each with `tree_size` edges. If memory runs out, the
 * run stops and the stretch keeps the points that fit, but proves nothing. */
void stretch_fill(Stretch *stretch, const Staircase *staircase, int32_t tree_size, int32_t first,
                  int32_t end, Control *control);

/* Reads the next point of stretch->points, and `tree_size` edges of `graph`. */
CostWeight stretch_read_point(ByteReader *points, const Graph *graph, int32_t *tree,
                              int32_t tree_size);

void stretch_encode(const Stretch *stretch, Bytes *bytes);

/* The points are copied; test points.failed and reader->failed. */
Stretch stretch_decode(ByteReader *reader);

#endif
