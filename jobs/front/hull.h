/* The corners of the lower convex hull of all trees. */
#ifndef WCMST_JOBS_FRONT_HULL_H
#define WCMST_JOBS_FRONT_HULL_H

#include "jobs/front/staircase.h"

/* Fills an empty staircase, which stays empty if the graph is disconnected. Whatever the control
 * says, it finds the two ends; only a lack of memory prevents that, and it then returns false.
 * If the work halts later, the corners found are spread over the whole hull. */
bool hull_find(const Graph *graph, Work *work, Staircase *corners);

#endif
