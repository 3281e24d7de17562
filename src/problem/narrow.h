/* Reduced-cost fixing on one column, so that a vast value which no tree that matters can use, or
 * can do without, no longer sets the scale. */
#ifndef WCMST_PROBLEM_NARROW_H
#define WCMST_PROBLEM_NARROW_H

#include "graph/minor.h"
#include "graph/weighting.h"

/* The weighting that looks at one column, or at the cost for COST_COLUMN. */
Weighting column_weighting(int column);

/* Replaces `minor` by a minor of it that still holds every tree whose total in the column is at
 * most `limit`. False without memory. */
bool narrow(Minor *minor, int column, int64_t limit);

#endif
