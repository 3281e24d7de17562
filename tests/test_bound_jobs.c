#include <math.h>

#include "tests/support/job_runs.h"
#include "tests/support/oracle.h"
#include "tests/support/test.h"

static int64_t checked_bound(const char *method, const Graph *graph, bool plain, int64_t optimum,
                             uint64_t seed) {
    Outcome outcome = run_job(method, graph, (JobOptions){.plain = plain});
    assert_outcome(graph, &outcome, optimum, false, seed);
    assert_true(outcome.bound != NO_BOUND);
    outcome_free(&outcome);
    return outcome.bound;
}

static void xue_reaches_the_dual_and_subgradient_nears_it(void **state) {
    (void)state;
    int gaps = 0;
    int short_of_dual = 0;
    for (uint64_t seed = 0; seed < 2000; seed++) {
        Graph graph = random_graph(seed, (GraphShape){0});
        int64_t optimum = oracle_optimum(&graph);
        int64_t dual = checked_bound("lagrange", &graph, false, optimum, seed);
        assert_true((dual == INFINITE_COST) == (optimum == INFINITE_COST));
        assert_int_equal(checked_bound("xue", &graph, false, optimum, seed), dual);
        int64_t near = checked_bound("subgradient", &graph, false, optimum, seed);
        assert_true(near <= dual);
        gaps += dual < optimum;
        short_of_dual += (double)dual - (double)near > 1e-4 * fabs((double)dual);
        graph_free(&graph);
    }
    assert_true(gaps > 200);
    assert_in_range(short_of_dual, 0, 40);
}

static void splitting_is_at_least_the_dual_and_often_more(void **state) {
    (void)state;
    int stronger[2] = {0};
    for (uint64_t seed = 0; seed < 200; seed++) {
        Graph graph = random_graph(seed, (GraphShape){0});
        int64_t optimum = oracle_optimum(&graph);
        int64_t dual = checked_bound("lagrange", &graph, false, optimum, seed);
        int64_t split = checked_bound("splitting", &graph, seed % 2, optimum, seed);
        assert_true(split >= dual);
        stronger[seed % 2] += split > dual;
        graph_free(&graph);
    }
    assert_true(stronger[0] > 10 && stronger[1] > 10);
}

/* Too many edges for the knapsack to count them, and weights that it must round. */
static void splitting_stays_valid_with_a_relaxed_knapsack(void **state) {
    (void)state;
    Graph graph = opposed_complete_graph(20, 100000, 20000, 3);
    Outcome exact = run_job("hassin-levin", &graph, (JobOptions){.epsilon = 1e-300});
    assert_int_equal(exact.status, STATUS_OPTIMAL);
    checked_bound("splitting", &graph, true, exact.totals.cost, 3);
    outcome_free(&exact);
    graph_free(&graph);
}

static void several_budgets_give_valid_bounds(void **state) {
    (void)state;
    int refuted = 0;
    int apart = 0;
    for (uint64_t seed = 0; seed < 600; seed++) {
        Graph graph = random_graph(seed, (GraphShape){.resources = 2 + (int)(seed % 3)});
        int64_t optimum = oracle_optimum(&graph);
        int64_t dual = checked_bound("lagrange", &graph, false, optimum, seed);
        int64_t near = checked_bound("subgradient", &graph, false, optimum, seed);
        refuted += dual == INFINITE_COST && near == INFINITE_COST;
        apart += fabs((double)dual - (double)near) > 1e-3 * fabs((double)dual) + 1;
        graph_free(&graph);
    }
    assert_true(refuted > 30);
    assert_in_range(apart, 0, 30);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(xue_reaches_the_dual_and_subgradient_nears_it),
        cmocka_unit_test(splitting_is_at_least_the_dual_and_often_more),
        cmocka_unit_test(splitting_stays_valid_with_a_relaxed_knapsack),
        cmocka_unit_test(several_budgets_give_valid_bounds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
