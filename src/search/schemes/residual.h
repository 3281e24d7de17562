/* What a subproblem leaves open: its core with A contracted and B deleted. A scheme's workspace;
 * nothing here allocates after residual_create. */
#ifndef WCMST_SEARCH_RESIDUAL_H
#define WCMST_SEARCH_RESIDUAL_H

#include "bound/dual.h"
#include "search/subproblem.h"

typedef struct Residual {
    const Graph *core;
    int32_t n, m;   /* components of A, and free edges between them */
    int32_t *edge;  /* the free edges, by the core's numbers, rising */
    int32_t *label; /* each core vertex's component */
    int32_t *forced;
    int32_t forced_count;
    Totals fixed; /* of A */
    Dual dual;    /* the result of residual_dual */
    int32_t *spare, *sets, *order;
    uint64_t *scratch;
} Residual;

/* Test arena->failed. */
Residual residual_create(const Graph *core, Arena *arena);

/* False if A has a cycle or meets B. Edges that A makes loops are added to B. */
bool residual_load(Residual *residual, Subproblem *node);

/* A with the edges `part`, which are numbered by their places in `edge`. */
void residual_whole_tree(const Residual *residual, const int32_t *part, int32_t *tree);

/* The exact dual of a subproblem with one budget, in whole trees and totals of the core. It is
 * valid until the next call. */
const Dual *residual_dual(Residual *residual);

#endif
