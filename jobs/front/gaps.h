/* Closes the gaps of a staircase one at a time, with the exact search for one budget. */
#ifndef WCMST_JOBS_FRONT_GAPS_H
#define WCMST_JOBS_FRONT_GAPS_H

#include "jobs/front/triangle.h"

/* Raises search->settled from gap to gap, and adds the points that were missing. True once it has
 * reached the lighter corner; false if the work halted first, or one gap needed many times
 * search->ration. It branches on counts first if search->clustered is set. */
bool gaps_close(TriangleSearch *search);

#endif
