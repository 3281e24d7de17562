/* The Lagrangian dual, as the search solves it at its root (Henn, chapter 7). */
#include "jobs/bounds/bounds.h"
#include "jobs/facet.h"

bool bound_lagrange(const Graph *graph, const JobOptions *options, Control *control,
                    Outcome *outcome, Failure *failure) {
    (void)options;
    (void)control;
    Arena arena = {0};
    Facet facet;
    bool ok = facet_find(graph, &arena, &facet);
    if (ok)
        facet_report(&facet, graph, outcome, "lagrange");
    arena_release(&arena);
    return ok || FAIL_MEMORY(failure);
}
