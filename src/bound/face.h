/* The walk between the two trees of a tight dual, along the face on which both are minimal. */
#ifndef WCMST_BOUND_FACE_H
#define WCMST_BOUND_FACE_H

#include "bound/dual.h"

/* Rewrites dual->light as a minimal tree that is within the budget, and one exchange away from a
 * minimal tree that is over it. False without memory. */
bool face_walk(const Graph *graph, Dual *dual);

#endif
