/* Reduced-cost fixing on one column, so that a vast value which no tree that matters can use, or
 * can do without, no longer sets the scale. */
#ifndef WCMST_PROBLEM_FIXING_H
#define WCMST_PROBLEM_FIXING_H

#include "graph/minor.h"

/* Replaces `minor` by a minor of it that still holds every tree whose total in the column is at
 * most `limit`. False without memory. */
bool fix_by_column(Minor *minor, int column, int64_t limit);

#endif
