/* Exact dynamic programming for a narrow core with one budget. */
#ifndef WCMST_SEARCH_DYNAMIC_DYNAMIC_PROGRAM_H
#define WCMST_SEARCH_DYNAMIC_DYNAMIC_PROGRAM_H

#include "base/control.h"
#include "graph/graph.h"

typedef enum ProgramResult {
    PROGRAM_OPTIMAL,  /* `tree` is a cheapest feasible tree, and below the cutoff */
    PROGRAM_EMPTY,    /* no feasible tree is below the cutoff */
    PROGRAM_DECLINED, /* too wide, too much work, no memory, or stopped */
    PROGRAM_FEASIBLE, /* declined, but `tree` is feasible and below the cutoff */
} ProgramResult;

/* The core is undirected, with one resource, no check and no negative value. `bound` is a known
 * lower bound; a tree that meets it ends the work, and it may rise even if the core is declined.
 * The cutoff may be INFINITE_COST. `work` is a cap in units of roughly 10 ns. `tree` is written
 * only with PROGRAM_OPTIMAL and PROGRAM_FEASIBLE. */
ProgramResult dynamic_program_solve(const Graph *core, int64_t *bound, int64_t cutoff, int64_t work,
                                    Control *control, int32_t *tree);

#endif
