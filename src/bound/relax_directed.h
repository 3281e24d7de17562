/* The Lagrangian dual of a directed graph. */
#ifndef WCMST_BOUND_RELAX_DIRECTED_H
#define WCMST_BOUND_RELAX_DIRECTED_H

#include "base/control.h"
#include "bound/relaxation.h"

/* For any number of budgets, or none. The arrays live in `arena`. False without memory. */
bool relax_directed(const Graph *graph, Control *control, Arena *arena, Relaxation *relaxation);

#endif
