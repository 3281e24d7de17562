#include "problem/exact_weights.h"

#include <stdlib.h>

static bool is_inexact(const Problem *problem, int resource) {
    const Instance *instance = problem->instance;
    if (!instance->has_budgets)
        return false;
    return instance->weight[resource].reliability ? instance->originals->budget[resource].count > 0
                                                  : problem_scale(problem, resource)->rounded;
}

static bool keeps_budgets(const void *data, const int32_t *tree) {
    const Problem *problem = data;
    int32_t count = problem_lift(problem, tree, problem->lifted);
    for (int r = 0; r < problem->minor.graph.resources; r++)
        if (is_inexact(problem, r) &&
            !instance_keeps_budget(problem->instance, r, problem->lifted, count))
            return false;
    return true;
}

static bool exceed_budget(const void *data, int resource, const int32_t *edges) {
    const Problem *problem = data;
    int32_t count = problem_lift(problem, edges, problem->lifted);
    return !instance_keeps_budget(problem->instance, resource, problem->lifted, count);
}

int exact_weights_compare(const Problem *problem, int resource, int32_t a, int32_t b) {
    const Values *values = &problem->instance->originals->values[1 + resource];
    const int64_t *weight = problem->minor.graph.weight[resource];
    bool reliability = problem->instance->weight[resource].reliability;
    if (!reliability && (weight[a] != weight[b] || !problem_scale(problem, resource)->rounded))
        return (weight[a] > weight[b]) - (weight[a] < weight[b]);
    Decimal first, second;
    values_get(values, problem_origin(problem, a), &first);
    values_get(values, problem_origin(problem, b), &second);
    return reliability ? decimal_compare(&second, &first) : decimal_compare(&first, &second);
}

static int compare_weights(const void *data, int resource, int32_t a, int32_t b) {
    return exact_weights_compare(data, resource, a, b);
}

static int64_t dropped_digits(const void *data, int resource, int32_t edge) {
    const Problem *problem = data;
    const Graph *graph = &problem->minor.graph;
    const Originals *originals = problem->instance->originals;
    const Scale *scale = problem_scale(problem, resource);
    if (!scale->rounded || scale->tier_count > 0 || llabs(graph->budget[resource]) == MAX_TOTAL)
        return 0;
    Decimal exact;
    if (edge < 0)
        decimal_add(&originals->budget[resource], -1, &scale->offset, &exact);
    else
        values_get(&originals->values[1 + resource], problem_origin(problem, edge), &exact);
    return decimal_dropped(&exact, scale->decimals, FINER_DIGITS);
}

TreeCheck exact_weights_check(const Problem *problem) {
    for (int r = 0; r < problem->minor.graph.resources; r++)
        if (is_inexact(problem, r))
            return (TreeCheck){
                keeps_budgets, problem, {exceed_budget, compare_weights, dropped_digits, problem}};
    return (TreeCheck){0};
}
