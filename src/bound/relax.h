/* The Lagrangian dual of a graph with any number of budgets. */
#ifndef WCMST_BOUND_RELAX_H
#define WCMST_BOUND_RELAX_H

#include "base/control.h"
#include "bound/relaxation.h"

/* With one budget the bound is the dual's exact optimum. With several, or if `control` stops it, it
 * is the exact value of the best multipliers found. The arrays live in `arena`. False without
 * memory. */
bool relax(const Graph *graph, Control *control, Arena *arena, Relaxation *relaxation);

/* Above the cost of every tree, so that a bound this high proves infeasibility. */
int64_t cost_ceiling(const Graph *graph);

#endif
