/* The exact search against enumeration: each scheme, each technique, and every way to stop. */
#include "tests/support/oracle.h"
#include "tests/support/search_runs.h"
#include "tests/support/test.h"

static void one_budget_matches_enumeration(void **state) {
    (void)state;
    static const char *const algorithms[] = {"auto", "ruzika-henn", "shogan"};
    int64_t nodes = 0;
    for (uint64_t seed = 0; seed < 1500; seed++) {
        Graph graph = random_graph(seed, (GraphShape){.max_vertices = 8, .max_edges = 16});
        int64_t optimum = oracle_optimum(&graph);
        for (int i = 0; i < 3; i++) {
            SolveOptions options = {.algorithm = algorithms[i]};
            assert_proves(&graph, options, optimum, seed);
            options.without = random_techniques(seed) | TECHNIQUE_PRIMAL;
            assert_proves(&graph, options, optimum, seed);
            options.plain = true;
            nodes += assert_proves(&graph, options, optimum, seed);
        }
        graph_free(&graph);
    }
    assert_true(nodes > 20000);
}

static void several_budgets_match_enumeration(void **state) {
    (void)state;
    static const int resources[] = {2, 2, 3, 3, 5, 8, MAX_RESOURCES};
    int infeasible = 0;
    for (uint64_t seed = 0; seed < 1000; seed++) {
        Graph graph = random_graph(seed, (GraphShape){8, 16, resources[seed % 7], false, false});
        int64_t optimum = oracle_optimum(&graph);
        assert_proves(&graph, (SolveOptions){0}, optimum, seed);
        assert_proves(&graph, (SolveOptions){.without = random_techniques(seed)}, optimum, seed);
        assert_proves(&graph, (SolveOptions){.plain = true}, optimum, seed);
        infeasible += optimum == INFINITE_COST;
        graph_free(&graph);
    }
    assert_in_range(infeasible, 50, 600);
}

/* Past 128 free edges a node sorts only those within reach of its tree, and forbids the rest; and
 * dominance sweeps by weight instead of comparing pairs. */
static void many_parallel_edges_match_enumeration(void **state) {
    (void)state;
    unsigned keep_core_wide = TECHNIQUE_SHOOTING | TECHNIQUE_PRIMAL | TECHNIQUE_DYNAMIC_PROGRAM;
    for (uint64_t seed = 0; seed < 90; seed++) {
        bool deep = seed % 10 == 0;
        Graph graph = random_graph(
            seed, (GraphShape){deep ? 4 : 3, deep ? 220 : 500, 1 + (int)(seed % 3), false, false});
        int64_t optimum = oracle_optimum(&graph);
        assert_proves(&graph, (SolveOptions){.without = keep_core_wide}, optimum, seed);
        assert_proves(&graph, (SolveOptions){.without = keep_core_wide | TECHNIQUE_DOMINANCE},
                      optimum, seed);
        graph_free(&graph);
    }
}

/* Beyond enumeration, the aids must agree with a scheme that shares none of their code. */
static void larger_graphs_match_plain_ruzika_henn(void **state) {
    (void)state;
    int compared = 0;
    for (uint64_t seed = 0; seed < 150; seed++) {
        Graph graph = random_graph(seed, (GraphShape){.max_vertices = 24, .max_edges = 260});
        SolveOptions plain = {.algorithm = "ruzika-henn", .plain = true, .node_limit = 300};
        Outcome reference = run_search(&graph, &plain, (Control){0});
        Outcome outcome = run_search(&graph, &(SolveOptions){.node_limit = 300}, (Control){0});
        if (reference.stopped_by == STOP_NONE) {
            int64_t optimum = reference.totals.cost;
            unsigned without = TECHNIQUE_DYNAMIC_PROGRAM | TECHNIQUE_PRIMAL | TECHNIQUE_DOMINANCE;
            assert_outcome(&graph, &outcome, optimum, false, seed);
            assert_proves(&graph, (SolveOptions){.without = without | TECHNIQUE_SHOOTING}, optimum,
                          seed);
            compared++;
        }
        assert_true(outcome.bound <= reference.totals.cost &&
                    reference.bound <= outcome.totals.cost);
        outcome_free(&reference);
        outcome_free(&outcome);
        graph_free(&graph);
    }
    assert_true(compared > 75);
}

static void the_search_goes_on_around_refused_trees(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 800; seed++) {
        Graph graph = random_graph(seed, (GraphShape){.resources = seed % 4 ? 1 : 2});
        graph.check = (TreeCheck){.accepts = accepts_one_in_three, .data = &graph};
        int64_t optimum = oracle_optimum(&graph);
        SolveOptions options = {.algorithm = seed % 2 ? "ruzika-henn" : "auto"};
        assert_proves(&graph, options, optimum, seed);
        options.plain = true;
        assert_proves(&graph, options, optimum, seed);
        graph_free(&graph);
    }
}

static void every_limit_leaves_a_truthful_result(void **state) {
    (void)state;
    int stops[STOP_SIGNAL + 1] = {0};
    for (uint64_t seed = 0; seed < 1500; seed++) {
        Graph graph = random_graph(seed, (GraphShape){8, 16, 1 + (int)(seed % 2), false, false});
        SolveOptions options = {.plain = seed % 3 == 0, .without = random_techniques(seed)};
        int left = (int)(seed % 7);
        Control control = {0};
        options.node_limit = seed % 5 == 0 ? 1 + left : 0;
        options.gap = seed % 5 == 1 ? 0.2 : 0;
        control.deadline = seed % 5 == 2 ? 1e-9 : 0;
        control.memory_limit = seed % 5 == 3;
        if (seed % 5 == 4)
            control = (Control){.interrupted = count_down, .user = &left};
        Outcome outcome = run_search(&graph, &options, control);
        assert_outcome(&graph, &outcome, oracle_optimum(&graph), !outcome.stopped_by, seed);
        assert_true(options.node_limit == 0 || outcome.nodes <= options.node_limit);
        assert_true(outcome.stopped_by != STOP_GAP ||
                    relative_gap(outcome.totals.cost, outcome.bound) <= options.gap);
        stops[outcome.stopped_by]++;
        outcome_free(&outcome);
        graph_free(&graph);
    }
    for (int reason = STOP_TIME; reason <= STOP_SIGNAL; reason++)
        assert_true(stops[reason] > 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_budget_matches_enumeration),
        cmocka_unit_test(several_budgets_match_enumeration),
        cmocka_unit_test(many_parallel_edges_match_enumeration),
        cmocka_unit_test(larger_graphs_match_plain_ruzika_henn),
        cmocka_unit_test(the_search_goes_on_around_refused_trees),
        cmocka_unit_test(every_limit_leaves_a_truthful_result),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
