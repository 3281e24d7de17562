#include "problem/problem.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/rng.h"
#include "problem/exact_weights.h"
#include "problem/fixing.h"
#include "problem/links.h"

/* `edges` is NULL for all of the instance's. An exact column is read from the instance's graph. */
static Selection select_edges(const Instance *instance, int column, const int32_t *edges,
                              const Graph *graph) {
    const Column *units = column_at(instance, column);
    Selection selection = {.edges = edges, .count = graph->m, .n = graph->n};
    if (units->rounded) {
        selection.values = instance->originals->values[1 + column];
        selection.negate = units->negated;
    } else {
        selection.values.digits = column_values(&instance->graph, column);
        selection.decimals = units->decimals;
    }
    return selection;
}

static Selection select_column(const Problem *problem, int column) {
    return select_edges(problem->instance, column, problem->minor.origin, &problem->minor.graph);
}

bool problem_is_coarse(const Problem *problem, int column) {
    Selection selection = select_column(problem, column);
    return problem_scale(problem, column)->rounded &&
           scale_is_coarse(&selection, column_values(&problem->minor.graph, column));
}

/* Whether the values of some column may be better off at another scale than the instance's. */
static bool wants_other_scale(const Instance *instance, const Posing *posing) {
    const Graph *graph = &instance->graph;
    for (int column = COST_COLUMN; column < graph->resources; column++) {
        const Column *units = column_at(instance, column);
        const int64_t *scaled = column_values(graph, column);
        Selection all = select_edges(instance, column, NULL, graph);
        if (units->rounded
                ? posing->ceiling[1 + column] || scale_is_coarse(&all, scaled)
                : posing->compress && !units->reliability && scale_has_vast_gap(scaled, graph->m))
            return true;
    }
    return false;
}

static void start_scale(Problem *problem, int column) {
    const Column *units = column_at(problem->instance, column);
    Scale *scale = &problem->scales[1 + column];
    scale->decimals = units->decimals;
    scale->rounded = units->rounded;
    scale->tier_count = 0;
    scale->reach = MAX_TOTAL;
    originals_sum(problem->instance, column, problem->minor.forced, problem->minor.forced_count,
                  &scale->offset);
}

static void set_budget(Problem *problem, int resource) {
    const Instance *instance = problem->instance;
    Decimal logarithm;
    const Decimal *budget = &instance->originals->budget[resource];
    if (instance->weight[resource].reliability) {
        decimal_from_integer(instance->graph.budget[resource], -instance->weight[resource].decimals,
                             &logarithm);
        budget = &logarithm;
    }
    problem->minor.graph.budget[resource] =
        instance->has_budgets ? scale_lower(problem_scale(problem, resource), budget) : MAX_TOTAL;
}

/* Gives the graph its values and budgets afresh. Returns whether a column has become finer. */
static bool rescale(Problem *problem) {
    Minor *minor = &problem->minor;
    bool finer = false;
    for (int column = COST_COLUMN; column < minor->graph.resources; column++) {
        Scale *scale = &problem->scales[1 + column], before = *scale;
        int64_t *scaled = column_values(&minor->graph, column);
        Selection selection = select_column(problem, column);
        start_scale(problem, column);
        scale_plainly(scale, &selection, scaled);
        finer = finer || scale_is_finer(scale, &before);
        if (column != COST_COLUMN)
            set_budget(problem, column);
    }
    return finer;
}

/* A finer scale shows more edges that can be settled, so this goes on while scales improve. */
static bool fix_by_columns(Problem *problem, const Posing *posing) {
    const Graph *graph = &problem->minor.graph;
    for (bool finer = true; finer;) {
        finer = false;
        for (int column = graph->resources - 1; column >= COST_COLUMN; column--) {
            const Scale *scale = problem_scale(problem, column);
            const Decimal *ceiling = posing->ceiling[1 + column];
            bool has_budget = column != COST_COLUMN && problem->instance->has_budgets;
            if (!(ceiling ? scale->rounded : has_budget && problem_is_coarse(problem, column)))
                continue;
            if (!fix_by_column(&problem->minor, column,
                               ceiling ? scale_lower(scale, ceiling) : graph->budget[column]))
                return false;
            finer = rescale(problem) || finer;
        }
    }
    return true;
}

static bool compress_columns(Problem *problem) {
    Graph *graph = &problem->minor.graph;
    for (int column = COST_COLUMN; column < graph->resources; column++) {
        Selection selection = select_column(problem, column);
        Scale *scale = &problem->scales[1 + column];
        int64_t *scaled = column_values(graph, column);
        if (column_at(problem->instance, column)->reliability ||
            !(scale->rounded ? scale_is_coarse(&selection, scaled)
                             : scale_has_vast_gap(scaled, graph->m)))
            continue;
        if (!scale_in_tiers(scale, &selection, scaled))
            return false;
        if (column != COST_COLUMN)
            set_budget(problem, column);
    }
    return true;
}

static bool pose(Problem *problem, const Posing *posing) {
    const Instance *instance = problem->instance;
    Graph *graph = &problem->minor.graph;
    bool share = has_plain_links(instance) && !wants_other_scale(instance, posing);
    problem->scales = ARENA_NEW(&problem->arena, Scale, 1 + instance->graph.resources);
    problem->lifted = ARENA_NEW(&problem->arena, int32_t, instance->graph.n);
    if (problem->arena.failed || !links_arrange(problem, share))
        return false;
    for (int column = COST_COLUMN; column < graph->resources; column++)
        start_scale(problem, column);
    if (problem->minor.origin) {
        rescale(problem);
        if ((!posing->whole && !fix_by_columns(problem, posing)) ||
            (posing->compress && !compress_columns(problem)))
            return false;
    }
    graph->check = exact_weights_check(problem);
    return true;
}

Problem *problem_pose(const Instance *instance, const Posing *posing, Failure *failure) {
    Problem *problem = calloc(1, sizeof *problem);
    if (problem)
        problem->instance = instance;
    if (problem && pose(problem, posing))
        return problem;
    problem_free(problem);
    failure_set(failure, FAILURE_MEMORY, "out of memory");
    return NULL;
}

void problem_free(Problem *problem) {
    if (!problem)
        return;
    minor_free(&problem->minor);
    arena_release(&problem->arena);
    free(problem);
}

bool problem_refine(Problem **problem, const Posing *posing, int column, bool *refined,
                    Failure *failure) {
    Problem *other = problem_pose((*problem)->instance, posing, failure);
    *refined =
        other && scale_is_finer(problem_scale(other, column), problem_scale(*problem, column));
    problem_free(*refined ? *problem : other);
    if (*refined)
        *problem = other;
    return other != NULL;
}

/* A tenth is left for the rounding. An offset of the other sign could cancel most of a total. */
double problem_tolerance(const Problem *problem) {
    const Graph *graph = &problem->minor.graph;
    const Scale *scale = problem_scale(problem, COST_COLUMN);
    for (int32_t e = 0; scale->offset.count > 0 && e < graph->m; e++)
        if (scale->offset.negative ? graph->cost[e] > 0 : graph->cost[e] < 0)
            return 0;
    return scale->rounded ? 0.9 * TOLERANCE : 0;
}

unsigned problem_rounded_columns(const Problem *problem) {
    unsigned columns = 0;
    for (int i = 0; i <= problem->minor.graph.resources; i++)
        columns |= (unsigned)problem->scales[i].rounded << i;
    return columns;
}

int32_t problem_lift(const Problem *problem, const int32_t *tree, int32_t *edges) {
    const Minor *minor = &problem->minor;
    int32_t size = minor->forced_count + minor->graph.n - 1, count = 0;
    if (!minor->origin) {
        memcpy(edges, tree, (size_t)size * sizeof *edges);
        return size;
    }
    minor_lift(minor, tree, edges);
    for (int32_t i = 0; i < size; i++)
        if (!is_existing(problem->instance, edges[i]))
            edges[count++] = edges[i];
    return count;
}

uint64_t tree_fingerprint(const int32_t *edges, int32_t count) {
    uint64_t sum = 0;
    for (int32_t i = 0; i < count; i++)
        sum += mix64((uint64_t)edges[i] + 1);
    return sum;
}

/* A value of zero is measured against the last place, unless that place may itself be vast. */
double problem_gap(const Problem *problem, int column, const Decimal *value, const Decimal *bound) {
    const Scale *scale = problem_scale(problem, column);
    Decimal difference, last_place;
    if (decimal_compare(value, bound) <= 0)
        return 0;
    decimal_add(value, -1, bound, &difference);
    decimal_from_integer(1, -scale->decimals, &last_place);
    const Decimal *size = value->count > 0 ? value : scale->rounded ? &difference : &last_place;
    return fabs(decimal_ratio(&difference, size));
}
