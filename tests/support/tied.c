#include "tests/support/tied.h"

#include "base/rng.h"
#include "tests/support/test.h"

static bool exceed(const void *data, int resource, const int32_t *edges) {
    const Truth *truth = data;
    Wide total = 0;
    for (int32_t i = 0; i < truth->n - 1; i++)
        total += truth->weight[resource][edges[i]];
    return total > truth->weight[resource][-1];
}

static bool accepts(const void *data, const int32_t *tree) {
    for (int r = 0; r < ((const Truth *)data)->resources; r++)
        if (exceed(data, r, tree))
            return false;
    return true;
}

static int compare(const void *data, int resource, int32_t a, int32_t b) {
    const Wide *weight = ((const Truth *)data)->weight[resource];
    return (weight[a] > weight[b]) - (weight[a] < weight[b]);
}

static int64_t dropped(const void *data, int resource, int32_t edge) {
    Wide value = ((const Truth *)data)->weight[resource][edge];
    return (int64_t)(value - floor_divide(value, TRUE_UNIT) * TRUE_UNIT);
}

Truth *truth_create(Graph *graph) {
    Truth *truth = ARENA_NEW(&graph->arena, Truth, 1);
    assert_non_null(truth);
    *truth = (Truth){.n = graph->n, .m = graph->m, .resources = graph->resources};
    for (int r = 0; r < graph->resources; r++)
        truth->weight[r] = ARENA_ZEROED(&graph->arena, Wide, graph->m + 1) + 1;
    return truth;
}

void truth_impose(const Truth *truth, bool coarse, Graph *graph) {
    graph->check = (TreeCheck){0};
    for (int r = 0; r < graph->resources; r++)
        for (int32_t e = -1; e < graph->m; e++) {
            *(e < 0 ? &graph->budget[r] : &graph->weight[r][e]) =
                (int64_t)floor_divide(truth->weight[r][e], TRUE_UNIT);
            if (dropped(truth, r, e) != 0)
                graph->check =
                    (TreeCheck){accepts, truth, {exceed, compare, coarse ? NULL : dropped, truth}};
        }
}

void tie_at_budgets(Graph *graph, uint64_t seed) {
    enum { KINDS = 4 };
    static const int64_t unit = 100000000000000;
    Rng rng = {mix64(seed)};
    Truth *truth = truth_create(graph);
    int kinds = 2 + rng_below(&rng, KINDS - 1);
    Wide quantum = rng_below(&rng, 3) ? TRUE_UNIT / 10 : TRUE_UNIT;
    for (int32_t e = 0; e < graph->m; e++)
        graph->cost[e] = rng_below(&rng, 2);
    for (int r = 0; r < graph->resources && graph->m > 0; r++) {
        bool decimal = rng_below(&rng, 2);
        Wide step = TRUE_UNIT * unit / (rng_below(&rng, 3) ? 1 : 3) / quantum * quantum;
        int64_t least = rng_between(&rng, -1, 1) * unit;
        int variants = rng_below(&rng, 3);
        Wide value[KINDS];
        for (int k = 0; k < kinds; k++)
            value[k] = TRUE_UNIT * (least + (decimal ? 0 : rng_between(&rng, 0, unit / 2))) +
                       k * step + quantum * rng_between(&rng, -3, 9);
        for (int32_t e = 0; e < graph->m; e++) {
            int k = rng_below(&rng, kinds);
            truth->weight[r][e] = value[k] + (variants == 0 ? quantum * rng_below(&rng, 3) : 0);
            graph->cost[e] -= 10 * (int64_t)k;
        }
        truth->weight[r][-1] = quantum * rng_between(&rng, -3, 1);
        for (int32_t i = 0; i < graph->n - 1; i++)
            truth->weight[r][-1] += truth->weight[r][rng_below(&rng, graph->m)];
        if (rng_below(&rng, 8) == 0)
            truth->weight[r][0] = TRUE_UNIT * (MAX_TOTAL / graph->n);
    }
    truth_impose(truth, rng_below(&rng, 3) == 0, graph);
}
