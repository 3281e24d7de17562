/* The methods of the front. Each starts from the corners of the hull. */
#include "jobs/front.h"

#include <string.h>

#include "jobs/front/neighbors.h"
#include "jobs/front/survey.h"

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
    if (graph->root != UNDIRECTED)
        return FAIL(failure, FAILURE_INPUT, "a front needs an undirected graph, not a rooted one");
    if (graph->resources != 1)
        return FAIL(failure, FAILURE_INPUT,
                    "a front needs exactly one weight on each edge, and this graph has %d",
                    graph->resources);
    return true;
}

static void search_neighbors(Survey *survey, Method method) {
    Staircase *staircase = &survey->staircase;
    NeighborRule rule = {.hull = method == ADJACENCY ? survey->corners : NULL,
                         .corner_count = survey->corner_count};
    neighbors_search(&survey->minor.graph, &rule, &survey->meter, staircase);
    for (int32_t i = 0, corner = 0; i + 1 < survey->corner_count; i++) {
        int32_t next = staircase_find(staircase, survey->corners[i + 1].cost, corner);
        stretch_fill(&survey->stretches[i], &survey->packer, staircase, corner + 1, next,
                     survey->meter.control);
        corner = next;
    }
}

static bool run_method(Survey *survey, Method method, const Farm *farm, Failure *failure) {
    if (method == HULL || !survey->whole_hull || survey->corner_count < 2)
        return true;
    if (method == EXACT)
        return survey_triangles(survey, farm, failure);
    search_neighbors(survey, method);
    return true;
}

bool front_compute(const Graph *graph, const FrontOptions *options, const Farm *farm,
                   Control *control, Front *front, Failure *failure) {
    *front = (Front){0};
    if (!check_call(graph, options, failure))
        return false;
    if (graph->m < graph->n - 1)
        return true;
    Survey survey;
    bool ok = survey_begin(&survey, graph, options->trees, control) || FAIL_MEMORY(failure);
    ok = ok && run_method(&survey, find_method(options->method), farm, failure);
    ok = ok && (survey_finish(&survey, graph, front) || FAIL_MEMORY(failure));
    survey_free(&survey);
    if (!ok) {
        arena_release(&front->arena);
        *front = (Front){0};
    }
    return ok;
}
