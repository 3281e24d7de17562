/* Weights such as 0.10000000000000001 are short decimals with noise in their last digits. Whole
 * families of trees then tie at the budget but for the noise, which no bound in floating point can
 * see. Small integers that order the trees in the same way make it plain. */
#ifndef WCMST_SEARCH_TIES_SHARPEN_H
#define WCMST_SEARCH_TIES_SHARPEN_H

#include "graph/minor.h"

/* Rewrites each such column of a normalised core of `graph`, and its budget. Every tree that keeps
 * the budget in the user's own values still does, and as a rule no other. Returns whether there was
 * such a column. */
bool core_sharpen(Minor *core, const Graph *graph);

#endif
