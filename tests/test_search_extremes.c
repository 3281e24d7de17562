/* The exact search at the edges of its input, and stopped and resumed at any point. */
#include <stdio.h>

#include "base/rng.h"
#include "tests/support/oracle.h"
#include "tests/support/process.h"
#include "tests/support/search_runs.h"
#include "tests/support/sparse.h"
#include "tests/support/test.h"

/* Each column has a scale of its own, so that multipliers range from 2^-57 to 2^57. */
static void draw_extreme_column(const Graph *graph, Rng *rng, int64_t *column) {
    int64_t largest = MAX_TOTAL / graph->n;
    int kind = rng_below(rng, 6);
    for (int32_t e = 0; e < graph->m; e++) {
        int64_t small = rng_between(rng, 0, 5);
        int64_t sign = rng_below(rng, 2) ? 1 : -1;
        int64_t values[] = {small,
                            sign * (largest - small),
                            rng_between(rng, -largest, largest),
                            rng_below(rng, 5) ? small : sign * largest,
                            sign * (largest >> rng_below(rng, 58)),
                            small - largest};
        column[e] = values[kind];
    }
}

static Graph extreme_graph(uint64_t seed, GraphShape shape) {
    Graph graph = random_graph(seed, shape);
    Rng rng = {seed};
    draw_extreme_column(&graph, &rng, graph.cost);
    for (int r = 0; r < graph.resources; r++) {
        draw_extreme_column(&graph, &rng, graph.weight[r]);
        graph.budget[r] = rng_between(&rng, -1, 2);
        for (int32_t e = 0; e < graph.n - 1; e++)
            graph.budget[r] += graph.weight[r][e];
        if (rng_below(&rng, 12) == 0)
            graph.budget[r] = rng_below(&rng, 4) ? MAX_TOTAL : -MAX_TOTAL;
    }
    return graph;
}

static void extreme_values_match_enumeration(void **state) {
    (void)state;
    static const int resources[] = {1, 1, 2, 3, 6};
    for (uint64_t seed = 0; seed < 600; seed++) {
        Graph graph = extreme_graph(seed, (GraphShape){8, 15, resources[seed % 5], false, false});
        if (seed % 7 == 0)
            graph.check = (TreeCheck){.accepts = accepts_one_in_three, .data = &graph};
        int64_t optimum = oracle_optimum(&graph);
        SolveOptions options = {.algorithm = seed % 5 == 0 ? "ruzika-henn" : "auto"};
        assert_proves(&graph, options, optimum, seed);
        options.without = random_techniques(seed) | TECHNIQUE_PRIMAL;
        assert_proves(&graph, options, optimum, seed);
        options.plain = true;
        assert_proves(&graph, options, optimum, seed);
        graph_free(&graph);
    }
}

/* Above 128 free edges, a node sorts only those that are near its last tree. */
static void many_parallel_edges_match_enumeration(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 150; seed++) {
        GraphShape shape = {3, 420, 1 + (int)(seed % 3), false, false};
        Graph graph = seed % 2 ? extreme_graph(seed, shape) : random_graph(seed, shape);
        unsigned without = TECHNIQUE_ALL & ~(TECHNIQUE_REDUCTION | random_techniques(seed));
        SolveOptions options = {.algorithm = "shogan", .without = without, .node_limit = 200};
        Outcome outcome = run_search(&graph, &options, (Control){0});
        assert_outcome(&graph, &outcome, oracle_optimum(&graph), !outcome.stopped_by, seed);
        outcome_free(&outcome);
        graph_free(&graph);
    }
}

/* Beyond enumeration: a budget stated twice takes the floating-point path to the same optimum. */
static void a_repeated_budget_changes_nothing(void **state) {
    (void)state;
    int proven = 0;
    for (uint64_t seed = 0; seed < 24; seed++) {
        Values values = seed % 2 ? VALUES_UNIFORM : VALUES_FEW;
        Graph graph = sparse_graph(seed, (SparseShape){LAYOUT_GRID, 14, 8, values, 1000, 1});
        Outcome once = run_search(&graph, &(SolveOptions){0}, (Control){0});
        graph.weight[1] = graph.weight[0];
        graph.budget[1] = graph.budget[0] + (int64_t)(seed % 3);
        graph.resources = 2;
        SolveOptions options = {.without = random_techniques(seed), .node_limit = 150};
        Outcome twice = run_search(&graph, &options, (Control){0});
        assert_outcome(&graph, &twice, once.totals.cost, !twice.stopped_by, seed);
        proven += !twice.stopped_by;
        outcome_free(&once);
        outcome_free(&twice);
        graph_free(&graph);
    }
    assert_true(proven > 8);
}

static void a_graph_without_budgets_gets_its_cheapest_tree(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 400; seed++) {
        Graph graph = random_graph(seed, (GraphShape){0});
        graph.resources = 0;
        if (seed % 2)
            graph.check = (TreeCheck){.accepts = accepts_one_in_three, .data = &graph};
        int64_t optimum = oracle_optimum(&graph);
        assert_proves(&graph, (SolveOptions){.without = random_techniques(seed)}, optimum, seed);
        assert_proves(&graph, (SolveOptions){.plain = true}, optimum, seed);
        graph_free(&graph);
    }
}

/* Each leg has other techniques and another stop. Returns the number of legs. */
static int resume_until_proven(const Graph *graph, const char *path, int64_t optimum,
                               uint64_t seed) {
    (void)remove(path);
    Rng rng = {seed};
    int64_t bound = NO_BOUND;
    for (int legs = 1;; legs++) {
        int left = rng_below(&rng, 4 * legs * legs);
        SolveOptions options = {.checkpoint = path, .node_limit = rng_between(&rng, 1, legs)};
        options.without = rng_below(&rng, 4) ? random_techniques(rng_next(&rng)) : TECHNIQUE_ALL;
        Outcome outcome =
            run_search(graph, &options, (Control){.interrupted = count_down, .user = &left});
        assert_outcome(graph, &outcome, optimum, !outcome.stopped_by, seed);
        assert_true(outcome.bound >= bound);
        bound = outcome.bound;
        outcome_free(&outcome);
        if (!outcome.stopped_by)
            return legs;
    }
}

static void a_checkpoint_resumes_under_other_options(void **state) {
    (void)state;
    const char *path = scratch_path("checkpoint");
    int legs = 0;
    for (uint64_t seed = 0; seed < 40; seed++) {
        GraphShape shape = {8, 16, 1 + (int)(seed % 3), false, false};
        Graph graph = seed % 2 ? extreme_graph(seed, shape) : random_graph(seed, shape);
        if (seed % 5 == 0)
            graph.check = (TreeCheck){.accepts = accepts_one_in_three, .data = &graph};
        legs += resume_until_proven(&graph, path, oracle_optimum(&graph), seed);
        graph_free(&graph);
    }
    assert_true(legs > 80);
}

typedef enum Shape { PATH, STAR, GRID, SHAPES } Shape;

/* Each vertex but the first has two edges to earlier ones: a cheap and a light one, or two equal
 * ones. */
static Graph large_graph(Shape shape, int resources, bool equal) {
    enum { SIDE = 150, N = SIDE * SIDE };
    Graph graph;
    assert_true(graph_create(&graph, N, 2 * (N - 1), resources));
    for (int32_t e = 0; e < graph.m; e++) {
        int32_t x = graph.u[e] = e / 2 + 1;
        bool upwards = shape == GRID && x >= SIDE && (e % 2 || x % SIDE == 0);
        graph.v[e] = shape == STAR ? 0 : upwards ? x - SIDE : x - 1;
        graph.cost[e] = equal ? 1 : e % 2;
        for (int r = 0; r < resources; r++)
            graph.weight[r][e] = equal ? 1 : 1 - e % 2;
    }
    for (int r = 0; r < resources; r++)
        graph.budget[r] = equal ? N - 1 : N / 2;
    return graph;
}

static void large_regular_graphs_are_proven(void **state) {
    (void)state;
    for (int i = 0; i < 4 * SHAPES; i++) {
        bool equal = i & 1;
        Graph graph = large_graph((Shape)(i / 4), i & 2 ? 2 : 1, equal);
        int64_t optimum = graph.n - 1 - (equal ? 0 : graph.budget[0]);
        assert_proves(&graph, (SolveOptions){.node_limit = 100}, optimum, (uint64_t)i);
        graph_free(&graph);
    }
}

/* The first pivot on this grid walks a long cycle for each edge. */
static void ruzika_henn_can_be_stopped_inside_a_pivot(void **state) {
    (void)state;
    Graph graph = large_graph(GRID, 1, false);
    int left = 10;
    SolveOptions options = {.algorithm = "ruzika-henn", .plain = true};
    Outcome outcome =
        run_search(&graph, &options, (Control){.interrupted = count_down, .user = &left});
    assert_int_equal(outcome.stopped_by, STOP_SIGNAL);
    assert_int_equal(outcome.nodes, 0);
    assert_false(outcome_has_tree(&outcome));
    assert_outcome(&graph, &outcome, graph.n - 1 - graph.budget[0], false, 0);
    outcome_free(&outcome);
    graph_free(&graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(extreme_values_match_enumeration),
        cmocka_unit_test(many_parallel_edges_match_enumeration),
        cmocka_unit_test(a_repeated_budget_changes_nothing),
        cmocka_unit_test(a_graph_without_budgets_gets_its_cheapest_tree),
        cmocka_unit_test_setup_teardown(a_checkpoint_resumes_under_other_options, scratch_create,
                                        scratch_remove),
        cmocka_unit_test(large_regular_graphs_are_proven),
        cmocka_unit_test(ruzika_henn_can_be_stopped_inside_a_pivot),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
