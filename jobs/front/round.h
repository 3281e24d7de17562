/* One round in one half of a triangle: every non-dominated tree up to some height. */
#ifndef WCMST_JOBS_FRONT_ROUND_H
#define WCMST_JOBS_FRONT_ROUND_H

#include "jobs/front/triangle.h"

/* Adds them to the staircase, from the core's minor for that height. False if the ration ran out.
 * Without a wide block, that means a long front. */
bool round_search(TriangleSearch *search, Side side, Wide height);

#endif
