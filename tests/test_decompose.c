/* Regions, and the search with each use of a core's structure on and off. */
#include <string.h>

#include "graph/generate.h"
#include "jobs/solve.h"
#include "search/dynamic/dynamic_program.h"
#include "search/primal/regions.h"
#include "search/search.h"
#include "tests/support/oracle.h"
#include "tests/support/sparse.h"
#include "tests/support/test.h"

enum { MOST_VERTICES = 512 };

static Outcome search_with(const Graph *graph, SolveOptions options) {
    Outcome outcome;
    Control control = {0};
    Failure failure = {0};
    assert_true(outcome_create(&outcome, graph));
    Search *search = search_create(graph, &options, &control, &outcome, &failure);
    assert_non_null(search);
    search_run(search);
    assert_true(search_finish(search, &failure));
    return outcome;
}

static Outcome search_without(const Graph *graph, unsigned techniques) {
    return search_with(graph, (SolveOptions){.without = techniques});
}

/* The dearest feasible tree, by the search on the reversed costs. */
static Outcome worst_tree(Graph *graph) {
    for (int32_t e = 0; e < graph->m; e++)
        graph->cost[e] = -graph->cost[e];
    Outcome outcome = search_without(graph, 0);
    for (int32_t e = 0; e < graph->m; e++)
        graph->cost[e] = -graph->cost[e];
    return outcome;
}

static void regions_improve_a_poor_tree_and_keep_it_feasible(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 24; seed++) {
        Graph core = sparse_graph(seed, (SparseShape){seed % 2 ? LAYOUT_GRID : LAYOUT_BAND,
                                                      seed % 2 ? 8 : 40, 5, VALUES_UNIFORM, 100,
                                                      1 + (int)(seed % 3)});
        Outcome start = worst_tree(&core);
        int64_t cost = -start.totals.cost;
        Control control = {0};
        for (int pass = 0; pass < 3; pass++) {
            bool improved =
                regions_improve(&core, start.tree, 100000, seed + pass, solve, &control);
            Totals totals = graph_totals(&core, start.tree, core.n - 1);
            assert_true(is_spanning_tree(&core, start.tree) &&
                        graph_within_budgets(&core, &totals));
            assert_true(improved ? totals.cost < cost : pass > 0 && totals.cost == cost);
            cost = totals.cost;
        }
        assert_int_equal(control.stop, STOP_NONE);
        outcome_free(&start);
        graph_free(&core);
    }
}

static void branching_alone_agrees_on_larger_sparse_graphs(void **state) {
    (void)state;
    static const SparseShape shapes[] = {{LAYOUT_GRID, 25, 2, 0, 300, 1},
                                         {LAYOUT_GRID, 6, 6, 0, 1000, 1},
                                         {LAYOUT_BAND, 40, 7, 0, 1000, 1},
                                         {LAYOUT_GRID, 12, 3, 0, 100, 2}};
    for (uint64_t seed = 0; seed < 120; seed++) {
        SparseShape shape = shapes[seed % 4];
        shape.values = seed / 4 % 2 ? VALUES_STRONG : VALUES_UNIFORM;
        Graph graph = sparse_graph(seed, shape);
        Outcome aided = search_without(&graph, 0);
        Outcome alone = search_without(&graph, TECHNIQUE_DYNAMIC_PROGRAM | TECHNIQUE_REGIONS);
        assert_int_equal(alone.status, STATUS_OPTIMAL);
        assert_outcome(&graph, &aided, alone.totals.cost, true, seed);
        outcome_free(&aided);
        outcome_free(&alone);
        graph_free(&graph);
    }
}

/* Two clusters of values leave a wide gap, and so blocks that are wide and hard. */
static void branching_alone_agrees_on_hard_blocks(void **state) {
    (void)state;
    int solved = 0;
    for (int64_t seed = 0; seed < 30; seed++) {
        GeneratorSettings settings = {seed % 2 ? "bimodal" : "concave", 24, 70, 400, 1, 2, seed};
        Graph graph;
        assert_true(generate_graph(&settings, &graph, &(Failure){0}));
        Outcome alone = search_without(&graph, TECHNIQUE_DYNAMIC_PROGRAM);
        int32_t tree[MOST_VERTICES];
        int64_t bound = 0;
        ProgramResult result =
            dynamic_program_solve(&graph, &bound, INFINITE_COST, 8000000, &(Control){0}, tree);
        assert_true(result != PROGRAM_EMPTY && bound <= alone.totals.cost);
        if (result == PROGRAM_OPTIMAL) {
            assert_true(is_spanning_tree(&graph, tree));
            assert_int_equal(graph_totals(&graph, tree, graph.n - 1).cost, alone.totals.cost);
            solved++;
        }
        outcome_free(&alone);
        graph_free(&graph);
    }
    assert_true(solved >= 15);
}

/* Each budget covers only the edges of its own stretch of a grid. */
static Graph zoned_grid(uint64_t seed, int zones) {
    Graph graph =
        sparse_graph(seed, (SparseShape){LAYOUT_GRID, 60, 4, VALUES_UNIFORM, 1000, zones});
    for (int r = 0; r < zones; r++) {
        graph.budget[r] = (int64_t)graph.n * 400 / zones;
        for (int32_t e = 0; e < graph.m; e++)
            graph.weight[r][e] *= graph.u[e] * zones / graph.n == r;
    }
    return graph;
}

static void count_region_trees(void *count, const Progress *progress) {
    *(int *)count += progress->source && strcmp(progress->source, "regions") == 0;
}

static void the_search_takes_trees_from_regions(void **state) {
    (void)state;
    int count = 0;
    for (uint64_t seed = 0; seed < 2; seed++) {
        Graph graph = zoned_grid(seed, 5);
        Outcome outcome = search_with(
            &graph,
            (SolveOptions){.node_limit = 6000, .progress = count_region_trees, .user = &count});
        assert_true(is_spanning_tree(&graph, outcome.tree));
        Totals totals = graph_totals(&graph, outcome.tree, graph.n - 1);
        assert_true(graph_within_budgets(&graph, &totals) && totals.cost == outcome.totals.cost);
        outcome_free(&outcome);
        graph_free(&graph);
    }
    assert_true(count > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(regions_improve_a_poor_tree_and_keep_it_feasible),
        cmocka_unit_test(branching_alone_agrees_on_larger_sparse_graphs),
        cmocka_unit_test(branching_alone_agrees_on_hard_blocks),
        cmocka_unit_test(the_search_takes_trees_from_regions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
