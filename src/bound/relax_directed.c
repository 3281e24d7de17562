#include "bound/relax_directed.h"

#include <string.h>

#include "bound/directed_dual.h"

enum { TREES_PER_BUDGET = 400, FILLING_STEPS = 32 };

/* A stopped search cuts no core, so the one bound serves for every arc. */
static bool report(DirectedDual *dual, bool stopped, Arena *arena, Relaxation *relaxation) {
    const Graph *graph = dual->graph;
    size_t tree_bytes = (size_t)(graph->n - 1) * sizeof *dual->tree;
    *relaxation = (Relaxation){.bound = dual->bound, .weighting = dual->weighting};
    relaxation->tree = ARENA_NEW(arena, int32_t, graph->n);
    relaxation->flip_bound = ARENA_NEW(arena, int64_t, graph->m);
    int32_t *feasible = ARENA_NEW(arena, int32_t, graph->n);
    if (arena->failed)
        return false;
    if (dual->feasible_cost != INFINITE_COST)
        relaxation->feasible = memcpy(feasible, dual->feasible, tree_bytes);
    if (!stopped)
        directed_dual_price(dual);
    memcpy(relaxation->tree, dual->tree, tree_bytes);
    for (int32_t e = 0; e < graph->m; e++)
        relaxation->flip_bound[e] =
            stopped ? dual->bound
            : arc_is_usable(graph, e)
                ? saturate(ceil_divide(directed_dual_excess_with(dual, e), dual->weighting.cost))
                : INFINITE_COST;
    return true;
}

bool relax_directed(const Graph *graph, Control *control, Arena *arena, Relaxation *relaxation) {
    Arena scratch = {0};
    DirectedDual dual = directed_dual_create(&scratch, graph->n, graph->m, graph->resources > 1);
    DualGoal goal = {NULL, cost_ceiling(graph), 1e-6, TREES_PER_BUDGET, control};
    bool ok = !scratch.failed;
    if (ok)
        directed_dual_solve(&dual, graph, &goal);
    if (ok && dual.bound < goal.cutoff) {
        directed_dual_fill(&dual, FILLING_STEPS, control);
        ok = report(&dual, control->stop != STOP_NONE, arena, relaxation);
    }
    arena_release(&scratch);
    return ok;
}
