/* The dual of a whole graph under degree limits, and a first tree that keeps them. */
#ifndef WCMST_SEARCH_DEGREES_ROOT_H
#define WCMST_SEARCH_DEGREES_ROOT_H

#include "base/control.h"
#include "bound/degrees/prices.h"
#include "bound/relaxation.h"
#include "graph/minor.h"
#include "search/subproblem.h"

typedef struct DegreeRoot {
    double *multiplier; /* by row; NULL until it is solved */
    Prices prices;
} DegreeRoot;

/* Takes a finite relaxation that ignores the graph's limits, and replaces it by one of
 * root->prices.graph. Its `feasible` keeps the limits, and is sought only if `repairs`. All lives
 * in `arena`. False without memory. */
bool degree_root_solve(DegreeRoot *root, const Graph *graph, bool repairs, Control *control,
                       Arena *arena, Relaxation *relaxation);

/* Hands the multipliers down to the first subproblem of a core of the graph. */
void degree_root_warm(const DegreeRoot *root, const Graph *graph, const Minor *core,
                      Subproblem *node);

#endif
