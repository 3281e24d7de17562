/* A checkpoint's key covers every weight, so the arithmetic here must stay as it is, bit for bit.
 */
#include "problem/old_checkpoint.h"

#include <float.h>
#include <math.h>
#include <unistd.h>

#include "base/wide.h"
#include "problem/links.h"
#include "search/checkpoint.h"
#include "search/search.h"

static long double old_log(const Decimal *probability) {
    int order = decimal_order(probability);
    long double leading = (long double)decimal_floor(probability, WORD_DIGITS - order) / 1e18L;
    return -logl(leading) - (long double)order * logl(10);
}

static int64_t old_weight(const Decimal *probability, int side, long double scale) {
    long double logarithm = old_log(probability);
    return (int64_t)((logarithm + side * (2e-17L + 16 * LDBL_EPSILON * (logarithm + 3))) * scale);
}

/* Both releases choose the same decimals, and give an edge that always fails the same weight. */
static bool take_old_logarithms(const Instance *instance, int resource, Arena *arena,
                                Graph *graph) {
    const Decimal *least = &instance->originals->budget[resource];
    long double scale = powl(10, instance->weight[resource].decimals);
    int64_t *weights = ARENA_NEW(arena, int64_t, graph->m);
    for (int32_t e = 0; weights && e < graph->m; e++) {
        Decimal probability;
        values_get(&instance->originals->values[1 + resource], e, &probability);
        weights[e] = probability.count > 0 ? max64(0, old_weight(&probability, -1, scale))
                                           : graph->weight[resource][e];
    }
    graph->weight[resource] = weights;
    if (least->count > 0)
        graph->budget[resource] = old_weight(least, 1, scale);
    return weights != NULL;
}

static bool keeps_budgets(const void *data, const int32_t *tree) {
    const Instance *instance = data;
    for (int r = 0; r < instance->graph.resources; r++)
        if (!instance_keeps_budget(instance, r, tree, instance->graph.n - 1))
            return false;
    return true;
}

static bool have_one_key(const Graph *a, const Graph *b) {
    CheckpointKey first = checkpoint_key(a, "", false), second = checkpoint_key(b, "", false);
    return first.instance == second.instance && first.budgets == second.budgets;
}

bool old_checkpoint_open(Problem *problem, const SolveOptions *options, const Control *control,
                         Outcome *outcome) {
    const Instance *instance = problem->instance;
    Graph old = instance->graph, *graph = &problem->minor.graph;
    int last = old.resources - 1;
    bool reliability = last >= 0 && instance->weight[last].reliability;
    if (!has_plain_links(instance) || instance->max_degree ||
        !(problem->minor.origin || reliability) || access(options->checkpoint, F_OK) != 0 ||
        (reliability && !take_old_logarithms(instance, last, &problem->arena, &old)) ||
        have_one_key(&old, graph))
        return false;
    old.check = (TreeCheck){.accepts = keeps_budgets, .data = instance};
    SolveOptions resuming = {.algorithm = options->algorithm,
                             .plain = options->plain,
                             .checkpoint = options->checkpoint};
    Control own = *control;
    Failure ignored;
    Search *search = search_create(&old, &resuming, &own, outcome, &ignored);
    if (!search)
        return false;
    (void)search_finish(search, &ignored);
    if (problem->minor.origin)
        return true;
    graph->weight[last] = old.weight[last];
    graph->budget[last] = old.budget[last];
    return false;
}
