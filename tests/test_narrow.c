/* The dynamic program for narrow cores, against enumeration. */
#include "graph/minor.h"
#include "graph/spanning.h"
#include "graph/union_find.h"
#include "search/narrow/blocks.h"
#include "search/narrow/narrow.h"
#include "tests/support/oracle.h"
#include "tests/support/sparse.h"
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
    static const GraphShape shapes[] = {
        {0}, {.max_vertices = 12, .max_edges = 18}, {.max_vertices = 3, .max_edges = 40}};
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

static void structured_graphs_match_enumeration(void **state) {
    (void)state;
    static const SparseShape shapes[] = {{.layout = LAYOUT_GRID, .length = 6, .breadth = 2},
                                         {.layout = LAYOUT_GRID, .length = 4, .breadth = 3},
                                         {.layout = LAYOUT_CACTUS, .length = 5, .breadth = 3},
                                         {.layout = LAYOUT_BAND, .length = 11, .breadth = 5},
                                         {.layout = LAYOUT_PATH, .length = 2, .breadth = 90}};
    static const int64_t ranges[] = {3, 40, 100000, MAX_TOTAL / 32};
    for (uint64_t seed = 0; seed < 600; seed++) {
        SparseShape shape = shapes[seed % 5];
        shape.values = (Values)(seed / 5 % VALUES_COUNT);
        shape.range = ranges[seed / 5 / VALUES_COUNT % 4];
        Graph core = sparse_graph(seed, shape);
        assert_solves_at_every_cutoff(&core, oracle_optimum(&core));
        graph_free(&core);
    }
}

/* Bellman's table over the weights. A tree of a path takes one edge of each group of consecutive
 * edges, and a tree of a cactus all but one. */
static int64_t optimum_by_table(const Graph *graph, int32_t group, bool all_but_one) {
    int64_t *cheapest = test_calloc((size_t)graph->budget[0] + 1, sizeof *cheapest);
    for (int32_t first = 0; first < graph->m; first += group) {
        int64_t all_cost = 0;
        int64_t all_weight = 0;
        for (int32_t e = first; e < first + group; e++) {
            all_cost += graph->cost[e];
            all_weight += graph->weight[0][e];
        }
        for (int64_t room = graph->budget[0]; room >= 0; room--) {
            int64_t best = INFINITE_COST;
            for (int32_t e = first; e < first + group; e++) {
                int64_t cost = all_but_one ? all_cost - graph->cost[e] : graph->cost[e];
                int64_t weight =
                    all_but_one ? all_weight - graph->weight[0][e] : graph->weight[0][e];
                if (weight <= room && cheapest[room - weight] != INFINITE_COST)
                    best = min64(best, cheapest[room - weight] + cost);
            }
            cheapest[room] = best;
        }
    }
    int64_t optimum = cheapest[graph->budget[0]];
    test_free(cheapest);
    return optimum;
}

static void paths_and_cacti_match_a_table(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 480; seed++) {
        bool cactus = seed % 4 == 0;
        SparseShape shape = {.layout = cactus ? LAYOUT_CACTUS : LAYOUT_PATH,
                             .length = 10 + (int32_t)(seed % 71),
                             .breadth = seed % 4 == 1 ? 3 : 2,
                             .values = (Values)(seed / 4 % VALUES_COUNT),
                             .range = seed % 5 ? 100 : 12};
        Graph core = sparse_graph(seed, shape);
        assert_solves_at_every_cutoff(&core,
                                      optimum_by_table(&core, shape.breadth + cactus, cactus));
        graph_free(&core);
    }
}

static bool share_a_block(const Graph *graph, int32_t e, int32_t f) {
    int32_t sets[MOST_VERTICES];
    for (int32_t removed = 0; removed < graph->n; removed++) {
        sets_reset(sets, graph->n);
        for (int32_t g = 0; g < graph->m; g++)
            if (graph->u[g] != removed && graph->v[g] != removed)
                sets_join(sets, graph->u[g], graph->v[g]);
        if (sets_find(sets, graph->u[e] == removed ? graph->v[e] : graph->u[e]) !=
            sets_find(sets, graph->u[f] == removed ? graph->v[f] : graph->u[f]))
            return false;
    }
    return true;
}

static void no_vertex_separates_two_edges_of_a_block(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 150; seed++) {
        SparseShape shape = {LAYOUT_BAND, 18, 2 + (int32_t)(seed % 8), VALUES_UNIFORM, 100, 1};
        Graph graph = sparse_graph(seed, shape);
        int32_t tree[MOST_VERTICES];
        int32_t block[MOST_VERTICES];
        Blocks blocks;
        minimum_spanning_forest(&graph, &(Weighting){.cost = 1}, NULL, graph.m, tree);
        assert_true(blocks_find(&graph, tree, &graph.arena, &blocks));
        assert_int_equal(blocks.start[blocks.count], graph.m);
        for (int32_t b = 0; b < blocks.count; b++)
            for (int32_t i = blocks.start[b]; i < blocks.start[b + 1]; i++)
                block[blocks.edges[i]] = b;
        for (int32_t e = 0; e < graph.m; e++)
            for (int32_t f = 0; f < e; f++)
                assert_int_equal(block[e] == block[f], share_a_block(&graph, e, f));
        graph_free(&graph);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_graphs_match_enumeration),
        cmocka_unit_test(structured_graphs_match_enumeration),
        cmocka_unit_test(paths_and_cacti_match_a_table),
        cmocka_unit_test(no_vertex_separates_two_edges_of_a_block),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
