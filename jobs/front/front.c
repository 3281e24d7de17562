/* The methods of the front. Each starts from the corners of the hull. */
#include "jobs/front.h"

#include <string.h>

#include "graph/degrees.h"
#include "jobs/front/budgets.h"
#include "jobs/front/neighbors.h"
#include "jobs/front/partial.h"

typedef enum Method { EXACT, HULL, NEIGHBORHOOD, ADJACENCY, METHODS } Method;

static const char *const METHOD_NAMES[METHODS] = {"exact", "hull", "neighborhood", "adjacency"};

static Method find_method(const char *name) {
    Method method = EXACT;
    while (name && method < METHODS && strcmp(name, METHOD_NAMES[method]) != 0)
        method++;
    return method;
}

static bool check_call(const Graph *graph, const FrontOptions *options, Failure *failure) {
    if (find_method(options->method) == METHODS)
        return FAIL(failure, FAILURE_INPUT,
                    "unknown method '%s' for a front; use exact, hull, neighborhood or adjacency",
                    options->method);
    bool sampled = options->points > 0;
    if (sampled && find_method(options->method) != EXACT)
        return FAIL(failure, FAILURE_INPUT, "--points solves each budget exactly; drop --method %s",
                    options->method);
    if (!sampled && graph->root != UNDIRECTED)
        return FAIL(
            failure, FAILURE_INPUT,
            "a whole front needs an undirected graph, not a rooted one; --points N gives a sample");
    if (!sampled && graph_has_limits(graph))
        return FAIL(
            failure, FAILURE_INPUT,
            "a whole front cannot honour degree limits; --points N gives a sample that does");
    if (graph->resources != 1)
        return FAIL(failure, FAILURE_INPUT,
                    "a front needs exactly one weight on each edge, and this graph has %d",
                    graph->resources);
    return true;
}

static void search_neighbors(PartialFront *partial, Method method) {
    Staircase *staircase = &partial->staircase;
    NeighborRule rule = {.hull = method == ADJACENCY ? partial->corners : NULL,
                         .corner_count = partial->corner_count};
    staircase->most =
        most_points(&partial->minor.graph, partial->options->trees, partial->work.control);
    neighbors_search(&partial->minor.graph, &rule, &partial->work, staircase);
    for (int32_t i = 0, corner = 0; i + 1 < partial->corner_count; i++) {
        int32_t next = staircase_find(staircase, partial->corners[i + 1].cost, corner);
        stretch_fill(&partial->stretches[i], staircase,
                     partial->options->trees ? partial->minor.graph.n - 1 : 0, corner + 1, next,
                     partial->work.control);
        corner = next;
    }
    partial_count_points(partial, staircase_size(staircase));
}

static bool run_method(PartialFront *partial, Method method, const Farm *farm, Failure *failure) {
    if (method == HULL || !partial->whole_hull || partial->corner_count < 2)
        return true;
    if (method == EXACT)
        return partial_triangles(partial, farm, failure);
    search_neighbors(partial, method);
    return true;
}

static bool find_whole(const Graph *graph, const FrontOptions *options, const Farm *farm,
                       Control *control, Front *front, Failure *failure) {
    PartialFront partial;
    bool ok = partial_begin(&partial, graph, options, control) || FAIL_MEMORY(failure);
    ok = ok && run_method(&partial, find_method(options->method), farm, failure);
    ok = ok && (partial_finish(&partial, graph, front) || FAIL_MEMORY(failure));
    partial_free(&partial);
    return ok;
}

bool front_compute(const Graph *graph, const FrontOptions *options, const Farm *farm,
                   Control *control, Front *front, Failure *failure) {
    *front = (Front){0};
    if (!check_call(graph, options, failure))
        return false;
    if (graph->m < graph->n - 1)
        return true;
    bool ok = (options->points > 0 ? budgets_solve : find_whole)(graph, options, farm, control,
                                                                 front, failure);
    if (!ok) {
        arena_release(&front->arena);
        *front = (Front){0};
    }
    return ok;
}
