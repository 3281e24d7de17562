/* Pairing as a search for good trees. */
#include "base/rng.h"
#include "bound/relax.h"
#include "graph/degrees.h"
#include "graph/generate.h"
#include "search/pairing/balanced.h"
#include "tests/support/oracle.h"
#include "tests/support/search_runs.h"
#include "tests/support/test.h"

/* The cost of the tree found above the dual's bound, which it checks; -1 if it finds none. */
static int64_t gap_after(Graph *graph, int64_t work, uint64_t seed) {
    Control control = {0};
    Relaxation dual;
    assert_true(relax(graph, &control, &graph->arena, &dual));
    int32_t *tree = ARENA_NEW(&graph->arena, int32_t, graph->n);
    BalancedGoal goal = {dual.bound, dual.bound, INFINITE_COST, work, seed};
    if (dual.bound == INFINITE_COST || !balanced_search(graph, &dual, goal, &control, tree))
        return -1;
    Totals totals = graph_totals(graph, tree, graph->n - 1);
    assert_true(is_spanning_tree(graph, tree) && graph_within_budgets(graph, &totals));
    assert_true(totals.cost >= dual.bound);
    return totals.cost - dual.bound;
}

static void finds_only_feasible_trees(void **state) {
    (void)state;
    int found = 0;
    for (uint64_t seed = 0; seed < 1000; seed++) {
        Graph graph = random_graph(seed, (GraphShape){10, 30, .resources = 1 + (int)(seed % 16)});
        found += gap_after(&graph, 1, seed) >= 0;
        graph_free(&graph);
    }
    assert_true(found > 100);
}

static void fills_a_subset_sum_of_forty_bits(void **state) {
    (void)state;
    for (int64_t seed = 1; seed <= 6; seed++) {
        Graph graph;
        int64_t n = seed % 2 ? 60 : 200;
        GeneratorSettings settings = {"subset",          n,   8 * n, 1000000000000, 1,
                                      1 + (int)seed % 3, seed};
        assert_true(generate_graph(&settings, &graph, &(Failure){0}));
        assert_int_equal(gap_after(&graph, 100000000, 0), 0);
        graph_free(&graph);
    }
}

/* A path whose steps have three kinds of cable, each with its rates for a length of 40 bits. The
 * budgets ask for the kinds in shares of 1 : 3 : 6. Shortcuts from the first vertex are free. */
static Graph cables(int32_t steps, int32_t shortcuts, uint64_t seed) {
    static const int64_t rates[3][3] = {{9, 2, 1}, {5, 7, 3}, {3, 4, 8}};
    Graph graph;
    assert_true(graph_create(&graph, steps + 1, 3 * steps + shortcuts, 2));
    Rng rng = {seed};
    int64_t total = 0;
    for (int32_t step = 0; step < steps; step++) {
        int64_t length = rng_between(&rng, 1, (int64_t)1 << 40);
        total += length;
        for (int32_t kind = 0, e = 3 * step; kind < 3; kind++, e++) {
            graph.u[e] = step;
            graph.v[e] = step + 1;
            graph.cost[e] = rates[kind][0] * length;
            graph.weight[0][e] = rates[kind][1] * length;
            graph.weight[1][e] = rates[kind][2] * length;
        }
    }
    for (int32_t i = 0, e = 3 * steps; i < shortcuts; i++, e++) {
        graph.u[e] = 0;
        graph.v[e] = steps - i * (steps / shortcuts);
        graph.cost[e] = graph.weight[0][e] = graph.weight[1][e] = 0;
    }
    for (int r = 0; r < 2; r++)
        graph.budget[r] =
            total / 10 * (rates[0][r + 1] + 3 * rates[1][r + 1] + 6 * rates[2][r + 1]);
    return graph;
}

static void fills_two_budgets_with_prices_by_the_metre(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= 3; seed++) {
        Graph graph = cables(seed == 1 ? 2000 : 200, 0, seed);
        Outcome outcome = run_search(&graph, &(SolveOptions){.tolerance = 1e-9}, (Control){0});
        assert_int_equal(outcome.stopped_by, STOP_GAP);
        assert_true(is_spanning_tree(&graph, outcome.tree));
        assert_true(relative_gap(outcome.totals.cost, outcome.bound) <= 1e-9);
        assert_string_equal(outcome.source, "pairing");
        outcome_free(&outcome);
        graph_free(&graph);
    }
}

static void fills_them_under_a_degree_limit(void **state) {
    (void)state;
    enum { STEPS = 200, SHORTCUTS = 8 };
    int32_t limit[STEPS + 1];
    for (int32_t x = 0; x <= STEPS; x++)
        limit[x] = 3;
    for (uint64_t seed = 1; seed <= 3; seed++) {
        Graph graph = cables(STEPS, SHORTCUTS, seed);
        assert_true(graph_limit_degrees(&graph, graph.n, limit, graph.u, graph.v));
        SolveOptions options = {.tolerance = 1e-9, .node_limit = 5000};
        Outcome outcome = run_search(&graph, &options, (Control){0});
        assert_true(is_spanning_tree(&graph, outcome.tree));
        assert_true(graph_within_limits(&graph, outcome.tree));
        assert_true(relative_gap(outcome.totals.cost, outcome.bound) <= 1e-9);
        outcome_free(&outcome);
        graph_free(&graph);
    }
}

static void fills_them_in_an_arborescence(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= 3; seed++) {
        Graph graph = cables(200, 0, seed);
        graph.root = 0;
        SolveOptions options = {.tolerance = 1e-9, .node_limit = 5000};
        Outcome outcome = run_search(&graph, &options, (Control){0});
        assert_true(is_spanning_tree(&graph, outcome.tree));
        assert_true(relative_gap(outcome.totals.cost, outcome.bound) <= 1e-9);
        outcome_free(&outcome);
        graph_free(&graph);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_only_feasible_trees),
        cmocka_unit_test(fills_a_subset_sum_of_forty_bits),
        cmocka_unit_test(fills_two_budgets_with_prices_by_the_metre),
        cmocka_unit_test(fills_them_under_a_degree_limit),
        cmocka_unit_test(fills_them_in_an_arborescence),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
