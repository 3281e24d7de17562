#include "jobs/facet.h"

#include "bound/face.h"
#include "bound/reduced_cost.h"

bool facet_find(const Graph *graph, Arena *arena, Dual *facet) {
    return dual_solve(graph, NULL, arena, facet) &&
           (facet->kind != DUAL_TIGHT || face_walk(graph, facet));
}

void facet_report(const Dual *facet, const Graph *graph, Outcome *outcome, const char *source) {
    if (facet->kind == DUAL_DISCONNECTED || facet->kind == DUAL_INFEASIBLE) {
        outcome_raise_bound(outcome, INFINITE_COST);
    } else {
        outcome_raise_bound(outcome, facet->bound);
        outcome_offer(outcome, graph, facet->light, source);
    }
}

bool facet_core(const Dual *facet, const Graph *graph, int64_t cutoff, bool plain, Minor *core) {
    if (plain)
        return minor_create(core, graph, NULL, 0, NULL, graph->m);
    Wide limit = (Wide)facet->weighting.cost * (cutoff - 1) -
                 weighted_excess(graph, &facet->weighting, &facet->light_totals);
    ReducedCosts reduced;
    bool ok = reduced_costs_compute(&reduced, graph, &facet->weighting, facet->light, limit) &&
              reduced_costs_cut(&reduced, graph, limit, core);
    arena_release(&reduced.arena);
    return ok;
}
