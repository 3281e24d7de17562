/* Price classes: the unit is found whatever it is, and branching on it closes the gap. */
#include <math.h>

#include "base/rng.h"
#include "bound/classes.h"
#include "tests/support/oracle.h"
#include "tests/support/search_runs.h"
#include "tests/support/test.h"

static int64_t near_multiple(Rng *rng, double unit, int multiple, double noise) {
    return (int64_t)(unit * (multiple + noise * rng_below(rng, 1000) / 1000));
}

static void finds_any_unit_among_strays(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 400; seed++) {
        Rng rng = {seed};
        int32_t m = 80 + rng_below(&rng, 400);
        int kinds = 2 + rng_below(&rng, seed % 8 ? 8 : 40);
        double unit = 40 * pow(1.0237, rng_below(&rng, 1000));
        double noise = 0.01 * rng_below(&rng, 20);
        int64_t shift = rng_between(&rng, -1000000, 1000000);
        Graph graph;
        assert_true(graph_create(&graph, 50, m, 1));
        for (int32_t e = 0; e < m; e++)
            graph.weight[0][e] = shift + near_multiple(&rng, unit, e % kinds, noise);
        int32_t strays = seed % 3 ? 0 : 2;
        for (int32_t e = m - strays; e < m; e++)
            graph.weight[0][e] = MAX_TOTAL / graph.n;
        Classes classes;
        assert_true(classes_find(&graph, 0, 48, &classes));
        for (int32_t e = 0; e < m - strays; e++)
            assert_int_equal(class_of(&classes, &graph, e), e % kinds);
        graph_free(&graph);
    }
}

static void finds_none_in_even_spreads(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 100; seed++) {
        Rng rng = {seed};
        Graph graph;
        assert_true(graph_create(&graph, 50, 300, 0));
        for (int32_t e = 0; e < graph.m; e++)
            graph.cost[e] = rng_below(&rng, 1 << (7 + seed % 20));
        Classes classes;
        assert_false(classes_find(&graph, COST_COLUMN, seed % 10 ? 48 : MAX_CLASS, &classes));
        graph_free(&graph);
    }
}

/* Each step up in weight saves as much in cost, and each budget lies between two sums of steps. */
static void price_by_class(Graph *graph, int kinds, uint64_t seed) {
    static const double unit = 1234.56;
    Rng rng = {seed};
    for (int32_t e = 0; e < graph->m; e++) {
        int steps = 0;
        for (int r = 0; r < graph->resources; r++) {
            int kind = rng_below(&rng, kinds);
            graph->weight[r][e] = near_multiple(&rng, unit, kind, 0.01);
            steps += kind;
        }
        graph->cost[e] = near_multiple(&rng, 1.37 * unit, -steps, 0.01);
    }
    int middle = (kinds - 1) * (graph->n - 1) / 2;
    for (int r = 0; r < graph->resources; r++)
        graph->budget[r] = (int64_t)(unit * (middle + 0.75));
}

static void small_graphs_match_enumeration(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 600; seed++) {
        Graph graph =
            random_graph(seed, (GraphShape){7, 20, 1 + (int)(seed % 3), .directed = seed % 4 == 0});
        price_by_class(&graph, 3 + (int)(seed % 5), seed);
        SolveOptions options = {.without =
                                    random_techniques(seed) & ~(unsigned)TECHNIQUE_COUNT_BRANCHING};
        assert_proves(&graph, options, oracle_optimum(&graph), seed);
        graph_free(&graph);
    }
}

static void closes_the_gap_in_few_nodes(void **state) {
    (void)state;
    enum { VERTICES = 40, ARCS_INTO_EACH = 12 };
    for (uint64_t seed = 0; seed < 12; seed++) {
        Rng rng = {seed};
        Graph graph;
        assert_true(
            graph_create(&graph, VERTICES, ARCS_INTO_EACH * (VERTICES - 1), 1 + (int)(seed % 2)));
        graph.root = seed % 4 < 2 ? UNDIRECTED : 0;
        for (int32_t e = 0; e < graph.m; e++) {
            graph.v[e] = 1 + e / ARCS_INTO_EACH;
            graph.u[e] = rng_below(&rng, e % ARCS_INTO_EACH ? VERTICES : graph.v[e]);
        }
        price_by_class(&graph, 3 + 2 * (int)(seed % 3), seed + 1);
        Outcome outcome = run_search(&graph, &(SolveOptions){.node_limit = 2000}, (Control){0});
        assert_int_equal(outcome.status, STATUS_OPTIMAL);
        outcome_free(&outcome);
        graph_free(&graph);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_any_unit_among_strays),
        cmocka_unit_test(finds_none_in_even_spreads),
        cmocka_unit_test(small_graphs_match_enumeration),
        cmocka_unit_test(closes_the_gap_in_few_nodes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
