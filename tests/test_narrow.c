/* The dynamic program for narrow cores, against enumeration. */
#include "graph/minor.h"
#include "search/narrow/narrow.h"
#include "tests/support/oracle.h"
#include "tests/support/test.h"

enum { AMPLE_WORK = 1000000000, MOST_VERTICES = 4096 };

static void assert_solves(const Graph *core, int64_t bound, int64_t cutoff, int64_t optimum) {
    int32_t tree[MOST_VERTICES];
    Control control = {0};
    NarrowResult result = narrow_solve(core, bound, cutoff, AMPLE_WORK, &control, tree);
    assert_int_equal(result, optimum < cutoff ? NARROW_OPTIMAL : NARROW_EMPTY);
    if (result != NARROW_OPTIMAL)
        return;
    assert_true(is_spanning_tree(core, tree));
    Totals totals = graph_totals(core, tree, core->n - 1);
    assert_true(graph_within_budgets(core, &totals));
    assert_int_equal(totals.cost, optimum);
}

static void assert_solves_at_every_cutoff(const Graph *core, int64_t optimum) {
    assert_solves(core, 0, INFINITE_COST, optimum);
    if (optimum == INFINITE_COST)
        return;
    assert_solves(core, 0, optimum, optimum);
    assert_solves(core, 0, optimum + 1, optimum);
    assert_solves(core, optimum, optimum + 5, optimum);
}

static void small_graphs_match_enumeration(void **state) {
    (void)state;
    static const GraphShape shapes[] = {{0}, {.max_vertices = 12, .max_edges = 18}, {.max_vertices = 3, .max_edges = 40}};
    for (uint64_t seed = 0; seed < 6000; seed++) {
        Graph graph = random_graph(seed, shapes[seed % 3]);
        Minor core;
        assert_true(minor_create(&core, &graph, NULL, 0, NULL, graph.m));
        minor_normalize(&core);
        assert_solves_at_every_cutoff(&core.graph, oracle_optimum(&core.graph));
        minor_free(&core);
        graph_free(&graph);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_graphs_match_enumeration),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
