/* The walk between the two trees of a tight dual, along the face on which both are minimal. */
#ifndef WCMST_BOUND_FACE_H
#define WCMST_BOUND_FACE_H

#include "bound/dual.h"

/* Replaces the two trees of a tight dual by two that are one exchange apart, still minimal and on
 * either side of the budget. With several budgets, `light` must meet them all and `heavy` break
 * one; only `heavy` need be minimal, and the new trees then need not be. False without memory. */
bool face_walk(const Graph *graph, Dual *dual);

#endif
