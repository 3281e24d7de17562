/* The exact Lagrangian dual of one budget, by secant steps (Henn, 7.3). */
#ifndef WCMST_BOUND_DUAL_H
#define WCMST_BOUND_DUAL_H

#include "base/control.h"
#include "graph/weighting.h"

/* The dual of fewer edges is solved before anyone could wait for it, so it is not interrupted. */
enum { WATCHED_EDGES = 1 << 17 };

typedef enum DualKind {
    DUAL_DISCONNECTED, /* there is no tree; nothing else is set */
    DUAL_INFEASIBLE,   /* `light`, a lightest tree, is over the budget */
    DUAL_SLACK,        /* `light` is a cheapest tree and within the budget */
    DUAL_TIGHT,        /* `light` is within the budget, `heavy` over it; both are minimal under
                          `weighting`, whose two multipliers are positive and coprime */
    DUAL_STOPPED,      /* `heavy` is minimal under `weighting`, on either side of the budget, and
                          gives the bound; `light` is within the budget, or NULL */
} DualKind;

typedef struct Dual {
    DualKind kind;
    Weighting weighting;
    int32_t *light, *heavy;
    Totals light_totals, heavy_totals;
    int64_t bound; /* the dual's value, rounded up */
} Dual;

/* For an undirected graph with one resource. The trees live in `arena`. False without memory.
 * With a `control`, a large graph's may end as DUAL_STOPPED after any tree. */
bool dual_solve(const Graph *graph, Control *control, Arena *arena, Dual *dual);

/* Writes a tree that is minimal under `weighting`, and among those a lightest, then a cheapest one.
 * False if there is no tree. */
typedef struct TreeOracle {
    bool (*minimum)(void *self, const Weighting *weighting, int32_t *tree, Totals *totals);
    void *self;
} TreeOracle;

/* The dual over any family of trees, without allocation. dual->light, dual->heavy and *spare are
 * three buffers for trees, which it permutes. */
void dual_by_secants(TreeOracle oracle, int64_t budget, Dual *dual, int32_t **spare);

#endif
