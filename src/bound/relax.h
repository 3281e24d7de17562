/* The Lagrangian dual of an undirected graph with any number of budgets. */
#ifndef WCMST_BOUND_RELAX_H
#define WCMST_BOUND_RELAX_H

#include "base/control.h"
#include "bound/relaxation.h"

/* With one budget the bound is the dual's exact optimum. With several it is the exact value of the
 * best multipliers that column generation finds before `control` stops it. The trees live in
 * `arena`, and flip_bound stays NULL. False without memory. */
bool relax(const Graph *graph, Control *control, Arena *arena, Relaxation *relaxation);

/* Above the cost of every tree, so that a bound this high proves infeasibility. */
int64_t cost_ceiling(const Graph *graph);

#endif
