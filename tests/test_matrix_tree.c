#include <inttypes.h>

#include "jobs/matrix_tree/field.h"
#include "jobs/matrix_tree/polynomial.h"
#include "tests/support/job_runs.h"
#include "tests/support/oracle.h"
#include "tests/support/test.h"

static const int64_t example[][4] = {
    {0, 1, 2, 6}, {0, 2, 4, 7}, {0, 3, 1, 8}, {1, 3, 4, 1}, {2, 3, 2, 3}};

static void roots_of_unity_have_their_order(void **state) {
    (void)state;
    assert_int_equal(field_below(FIELD_CEILING, 1).prime, FIELD_CEILING - 57);
    for (uint64_t order = 1; order < 200; order++) {
        Field field = field_below(FIELD_CEILING, order);
        Residue root = field_root_of_unity(field, order);
        uint64_t steps = 1;
        for (Residue power = root; power != field.one && steps <= order; steps++)
            power = field_multiply(field, power, root);
        assert_int_equal(steps, order);
        assert_int_equal(field_multiply(field, root, field_power(field, root, -1)), field.one);
    }
}

static int64_t least_cost(const Graph *graph, Span wanted, int *primes) {
    Interpolation plan;
    Control control = {0};
    Effort effort = effort_for(&control, 0);
    int64_t cost = 0;
    assert_true(interpolation_plan(&plan, graph, wanted));
    assert_true(interpolation_least_cost(&plan, &effort, &cost));
    *primes = plan.primes;
    return cost;
}

/* Henn's Example 11.2. Its lightest trees by cost are (5,17) (7,12) (8,10) (9,16) (10,11). */
static void the_polynomial_has_exactly_the_trees_terms(void **state) {
    (void)state;
    const int64_t lightest[] = {[5] = 17, [7] = 12, [8] = 10, [9] = 16, [10] = 11, [11] = 0};
    for (int64_t budget = 8; budget <= 23; budget++) {
        Graph graph = graph_of_rows(4, 5, example, budget);
        for (int64_t cost = 0; cost <= 11; cost++) {
            int primes = 0;
            bool exists = lightest[cost] > 0 && lightest[cost] <= budget;
            assert_int_equal(least_cost(&graph, (Span){cost, cost}, &primes),
                             exists ? cost : INFINITE_COST);
        }
        graph_free(&graph);
    }
}

/* The 22^20 trees of this graph need a second prime. */
static void many_trees_take_several_primes(void **state) {
    (void)state;
    Graph graph = opposed_complete_graph(22, 2, 0, 1);
    int primes = 0;
    int64_t optimum = 21 * 2 - graph.budget[0];
    assert_int_equal(least_cost(&graph, (Span){0, 100}, &primes), optimum);
    assert_int_equal(primes, 2);
    graph_free(&graph);
}

static void shrink(int64_t *values, int32_t count, int64_t divisor) {
    for (int32_t e = 0; e < count; e++)
        values[e] /= divisor;
}

static Graph graph_of_low_degree(uint64_t seed) {
    Graph graph = random_graph(seed, (GraphShape){0});
    int64_t largest = 0;
    for (int32_t e = 0; e < graph.m; e++)
        largest = max64(largest, max64(imaxabs(graph.cost[e]), imaxabs(graph.weight[0][e])));
    shrink(graph.cost, graph.m, largest / 25 + 1);
    shrink(graph.weight[0], graph.m, largest / 25 + 1);
    shrink(graph.budget, 1, largest / 25 + 1);
    return graph;
}

static void it_agrees_with_enumeration(void **state) {
    (void)state;
    int interpolated = 0;
    for (uint64_t seed = 0; seed < 2000; seed++) {
        Graph graph = graph_of_low_degree(seed);
        JobOptions options = {.plain = seed % 4 == 0};
        Outcome outcome = run_job("matrix-tree", &graph, options);
        assert_outcome(&graph, &outcome, oracle_optimum(&graph), true, seed);
        interpolated += !options.plain && outcome.nodes > 0;
        outcome_free(&outcome);
        graph_free(&graph);
    }
    assert_true(interpolated > 100);
}

static void it_stops_at_a_gap_or_a_node_limit(void **state) {
    (void)state;
    int by_gap = 0;
    int by_nodes = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        Graph graph = graph_of_low_degree(seed);
        Outcome outcome =
            run_job("matrix-tree", &graph, (JobOptions){.gap = 0.05, .node_limit = 1});
        assert_outcome(&graph, &outcome, oracle_optimum(&graph), false, seed);
        assert_true(outcome.nodes <= 1);
        by_gap += outcome.stopped_by == STOP_GAP;
        by_nodes += outcome.stopped_by == STOP_NODES;
        outcome_free(&outcome);
        graph_free(&graph);
    }
    assert_true(by_gap > 0 && by_nodes > 0);
}

static void huge_degrees_are_refused(void **state) {
    (void)state;
    Graph graph = opposed_complete_graph(12, 1000000000, 100000000, 1);
    assert_job_refuses("matrix-tree", &graph, (JobOptions){0}, "round the values");
    assert_job_refuses("matrix-tree", &graph, (JobOptions){.plain = true}, "drop --plain");
    graph_free(&graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(roots_of_unity_have_their_order),
        cmocka_unit_test(the_polynomial_has_exactly_the_trees_terms),
        cmocka_unit_test(many_trees_take_several_primes),
        cmocka_unit_test(it_agrees_with_enumeration),
        cmocka_unit_test(it_stops_at_a_gap_or_a_node_limit),
        cmocka_unit_test(huge_degrees_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
