/* The Lagrangian dual, as the search solves it at its root (Henn, chapter 7). */
#include "bound/relax.h"
#include "jobs/bounds/bounds.h"

bool bound_lagrange(const Graph *graph, const JobOptions *options, Control *control,
                    Outcome *outcome, Failure *failure) {
    (void)options;
    Arena arena = {0};
    Relaxation relaxation;
    bool ok = relax(graph, control, &arena, &relaxation);
    if (ok)
        outcome_raise_bound(outcome, relaxation.bound);
    if (ok && relaxation.bound != INFINITE_COST && relaxation.feasible)
        outcome_offer(outcome, graph, relaxation.feasible, "lagrange");
    arena_release(&arena);
    return ok || FAIL_MEMORY(failure);
}
