/* The dual of a whole graph under degree limits, and a first tree that keeps them. */
#ifndef WCMST_SEARCH_DEGREES_ROOT_H
#define WCMST_SEARCH_DEGREES_ROOT_H

#include "base/control.h"
#include "bound/degrees/prices.h"
#include "bound/relax.h"
#include "graph/minor.h"
#include "search/subproblem.h"

typedef struct DegreeRoot {
    double *multiplier; /* by row; NULL until it is solved */
    Prices prices;
} DegreeRoot;

/* Takes a finite relaxation that ignores the graph's limits, and replaces it by one of
 * root->prices.graph. Its `feasible` keeps the limits, and comes from greedy trees too if `greedy`.
 * All lives in `arena`. False without memory. */
bool degree_root_solve(DegreeRoot *root, const Graph *graph, bool greedy, Control *control,
                       Arena *arena, Relaxation *relaxation);

/* The multipliers for a core of the graph, by its rows and in its units. */
void degree_root_descend(const DegreeRoot *root, const Graph *graph, const Minor *core,
                         double *multiplier);

/* The same as the warm start of the core's first subproblem. */
void degree_root_warm(const DegreeRoot *root, const Graph *graph, const Minor *core,
                      Subproblem *node);

#endif
