/* Aiming the primal search by a solved relaxation. */
#ifndef WCMST_SEARCH_PRIMAL_GOAL_H
#define WCMST_SEARCH_PRIMAL_GOAL_H

#include "bound/relax.h"
#include "search/primal/primal.h"

/* The goal of meeting the relaxation's finite bound, with no cutoff and no work yet. Its arrays
 * live in `arena`; test arena->failed. */
PrimalGoal primal_goal(const Graph *graph, const Relaxation *relaxation, Arena *arena);

#endif
