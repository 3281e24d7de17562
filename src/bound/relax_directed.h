/* The Lagrangian dual of a directed graph with any number of budgets (Henn, 3.4). */
#ifndef WCMST_BOUND_RELAX_DIRECTED_H
#define WCMST_BOUND_RELAX_DIRECTED_H

#include "bound/relax.h"

/* For `relax` to call. The flip bounds come from the dual values of the minimum arborescence; an
 * arc of `tree` has just the bound. If `control` stops it, all is valid but weaker. The arrays live
 * in `arena`. False without memory. */
bool relax_directed(const Graph *graph, Control *control, Arena *arena, Relaxation *relaxation);

#endif
