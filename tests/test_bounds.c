/* The dual of one budget, reduced costs and dominance, against enumeration. */
#include <string.h>

#include "bound/dominance.h"
#include "bound/dual.h"
#include "bound/face.h"
#include "bound/reduced_cost.h"
#include "graph/multipliers.h"
#include "graph/spanning.h"
#include "tests/support/oracle.h"
#include "tests/support/test.h"

enum { N = 64, M = 1500, LARGE_N = 1500, LARGE_M = 9000 };

static Wide tree_excess(const Graph *graph, const Weighting *weighting, const int32_t *tree) {
    assert_true(is_spanning_tree(graph, tree));
    Totals totals = graph_totals(graph, tree, graph->n - 1);
    return weighted_excess(graph, weighting, &totals);
}

/* Two minimal trees on either side of the budget certify the multiplier. */
static void assert_certified(const Graph *graph, const Dual *dual) {
    int32_t tree[LARGE_N];
    Weighting weighting = dual->kind == DUAL_DISCONNECTED ? (Weighting){1, {0}} : dual->weighting;
    int32_t size = minimum_spanning_forest(graph, &weighting, NULL, graph->m, tree);
    assert_int_equal(size < graph->n - 1, dual->kind == DUAL_DISCONNECTED);
    if (dual->kind == DUAL_DISCONNECTED)
        return;
    Wide least = tree_excess(graph, &weighting, tree);
    Totals light = graph_totals(graph, dual->light, size);
    assert_memory_equal(&light, &dual->light_totals, sizeof light);
    assert_true(tree_excess(graph, &weighting, dual->light) == least);
    assert_int_equal(graph_within_budgets(graph, &light), dual->kind != DUAL_INFEASIBLE);
    if (dual->kind != DUAL_INFEASIBLE)
        assert_true(dual->bound == ceil_divide(least, weighting.cost));
    if (dual->kind == DUAL_TIGHT) {
        assert_true(tree_excess(graph, &weighting, dual->heavy) == least);
        assert_true(graph_totals(graph, dual->heavy, size).weight[0] > graph->budget[0]);
    }
}

static int32_t edges_apart(const Graph *graph, const int32_t *a, const int32_t *b) {
    int32_t apart = graph->n - 1;
    for (int32_t i = 0; i < graph->n - 1; i++)
        for (int32_t k = 0; k < graph->n - 1; k++)
            apart -= a[i] == b[k];
    return apart;
}

static void the_dual_is_optimal_and_below_the_optimum(void **state) {
    (void)state;
    int tight = 0;
    for (uint64_t seed = 0; seed < 2400; seed++) {
        bool large = seed % 4 == 0;
        Graph graph =
            random_graph(seed, (GraphShape){large ? N : 0, large ? M : 0, 1, false, false});
        for (int32_t e = 0; seed % 40 < 2 && e < graph.m; e++)
            graph.weight[0][e] = seed % 80 < 2 ? graph.cost[e] : 3 - graph.cost[e];
        Dual dual;
        assert_true(dual_solve(&graph, NULL, &graph.arena, &dual));
        assert_certified(&graph, &dual);
        if (dual.kind == DUAL_TIGHT) {
            assert_true(face_walk(&graph, &dual));
            assert_certified(&graph, &dual);
            assert_int_equal(edges_apart(&graph, dual.light, dual.heavy), 1);
        }
        assert_true(large || dual.bound <= oracle_optimum(&graph));
        tight += large && dual.kind == DUAL_TIGHT;
        graph_free(&graph);
    }
    assert_true(tight > 200);
}

static void nested_restrictions_reach_the_optimal_multiplier(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 40; seed++) {
        Graph graph = random_graph(seed, (GraphShape){LARGE_N, LARGE_M, 1, false, false});
        Dual dual;
        assert_true(dual_solve(&graph, NULL, &graph.arena, &dual));
        assert_certified(&graph, &dual);
        graph_free(&graph);
    }
}

typedef struct Extremes {
    const Graph *graph;
    const Weighting *weighting;
    Wide least[2][N]; /* of the trees without, and with, each edge */
} Extremes;

static void note_extremes(void *user, const int32_t *tree, const Totals *totals) {
    Extremes *extremes = user;
    Wide value = weighted_excess(extremes->graph, extremes->weighting, totals);
    bool has[N] = {false};
    for (int32_t i = 0; i < extremes->graph->n - 1; i++)
        has[tree[i]] = true;
    for (int32_t e = 0; e < extremes->graph->m; e++)
        if (value < extremes->least[has[e]][e])
            extremes->least[has[e]][e] = value;
}

static void check_reduced_costs(const Graph *graph, const Weighting *weighting, const int32_t *tree,
                                Wide limit) {
    Extremes extremes = {.graph = graph, .weighting = weighting};
    for (int32_t e = 0; e < N; e++)
        extremes.least[0][e] = extremes.least[1][e] = 2 * NO_LIMIT;
    enumerate_trees(graph, note_extremes, &extremes);
    ReducedCosts reduced;
    assert_true(reduced_costs_compute(&reduced, graph, weighting, tree, limit));
    Wide found[N];
    for (int32_t e = 0; e < graph->m; e++)
        found[e] = limit + 1;
    for (int32_t i = 0; i < graph->n - 1; i++)
        found[reduced.tree[i]] = reduced.tree_cost[i];
    for (int32_t i = 0; i < reduced.count; i++)
        found[reduced.edge[i]] = reduced.cost[i];
    for (int32_t e = 0; e < graph->m; e++) {
        Wide rise = extremes.least[0][e] - extremes.least[1][e];
        rise = rise < 0 ? -rise : rise;
        assert_true(found[e] == (rise > limit ? limit + 1 : rise));
    }
    arena_release(&reduced.arena);
}

static void reduced_costs_are_the_least_rises(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 1000; seed++) {
        Graph graph = random_graph(seed, (GraphShape){.resources = 2});
        Weighting weighting = {2, {3, 1}};
        int32_t tree[N];
        if (minimum_spanning_forest(&graph, &weighting, NULL, graph.m, tree) == graph.n - 1)
            check_reduced_costs(&graph, &weighting, tree, seed % 3 ? seed % 50 : NO_LIMIT);
        graph_free(&graph);
    }
}

static void dominance_keeps_an_optimal_tree(void **state) {
    (void)state;
    int contracted = 0;
    int deleted = 0;
    for (uint64_t seed = 0; seed < 1500; seed++) {
        bool large = seed % 5 == 0;
        Graph graph = random_graph(
            seed, (GraphShape){large ? 3 : 0, large ? 280 : 0, 1 + (int)(seed % 2), false, false});
        Minor minor;
        assert_true(dominance_cut(&graph, &minor));
        contracted += minor.forced_count;
        deleted += graph.m - minor.graph.m - minor.forced_count;
        for (int32_t e = 0; e < graph.m; e++)
            deleted -= graph.u[e] == graph.v[e];
        minor_normalize(&minor);
        assert_true(minor_lift_cost(&minor, oracle_optimum(&minor.graph)) ==
                    oracle_optimum(&graph));
        minor_free(&minor);
        graph_free(&graph);
    }
    assert_true(contracted > 500 && deleted > 5000);
}

/* A cost of 17 digits over a weight of three gives multipliers of this size. */
static void huge_multipliers_keep_their_ratio_to_the_cost(void **state) {
    (void)state;
    static const int64_t largest[] = {INT64_C(1000000000000000), INT64_C(50000000000000000),
                                      INT64_C(400000000000000000)};
    for (size_t i = 0; i < sizeof largest / sizeof *largest; i++) {
        Weighting weighting = round_multipliers((double[]){(double)largest[i], 1024}, 2);
        assert_int_equal(weighting.weight[0], largest[i] * weighting.cost);
        assert_int_equal(weighting.weight[1], 1024 * weighting.cost);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_dual_is_optimal_and_below_the_optimum),
        cmocka_unit_test(nested_restrictions_reach_the_optimal_multiplier),
        cmocka_unit_test(huge_multipliers_keep_their_ratio_to_the_cost),
        cmocka_unit_test(reduced_costs_are_the_least_rises),
        cmocka_unit_test(dominance_keeps_an_optimal_tree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
