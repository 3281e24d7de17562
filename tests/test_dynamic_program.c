/* The dynamic program for narrow cores, against enumeration. */
#include "base/rng.h"
#include "graph/minor.h"
#include "search/dynamic/dynamic_program.h"
#include "search/dynamic/lattice.h"
#include "tests/support/oracle.h"
#include "tests/support/sparse.h"
#include "tests/support/test.h"

enum { AMPLE_WORK = 1000000000, MOST_VERTICES = 4096 };

/* Whatever the result, it must be true. */
static ProgramResult solve_truthfully(const Graph *core, int64_t bound, int64_t cutoff,
                                      int64_t optimum, int64_t work, Control control) {
    int32_t tree[MOST_VERTICES];
    ProgramResult result = dynamic_program_solve(core, &bound, cutoff, work, &control, tree);
    assert_true(bound <= optimum);
    assert_true(result != PROGRAM_EMPTY || optimum >= cutoff);
    if (result == PROGRAM_OPTIMAL || result == PROGRAM_FEASIBLE) {
        assert_true(is_spanning_tree(core, tree));
        Totals totals = graph_totals(core, tree, core->n - 1);
        assert_true(graph_within_budgets(core, &totals) && totals.cost < cutoff);
        assert_true(result == PROGRAM_FEASIBLE || totals.cost == optimum);
    }
    return result;
}

static void assert_solves(const Graph *core, int64_t bound, int64_t cutoff, int64_t optimum) {
    assert_int_equal(solve_truthfully(core, bound, cutoff, optimum, AMPLE_WORK, (Control){0}),
                     optimum < cutoff ? PROGRAM_OPTIMAL : PROGRAM_EMPTY);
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

/* Appends a copy of `block` that shares one vertex with the graph. */
static void append_block(Graph *graph, const Graph *block) {
    for (int32_t e = 0; e < block->m; e++, graph->m++) {
        graph->u[graph->m] = graph->n - 1 + block->u[e];
        graph->v[graph->m] = graph->n - 1 + block->v[e];
        graph->cost[graph->m] = block->cost[e];
        graph->weight[0][graph->m] = block->weight[0][e];
    }
    graph->n += block->n - 1;
    graph->budget[0] += block->budget[0];
}

/* Ties make each grid a hard block. They have 2,415 trees each, so two can be paired outright. */
typedef struct Trees {
    int count;
    int64_t cost[2415], weight[2415];
} Trees;

static void collect_tree(void *user, const int32_t *tree, const Totals *totals) {
    (void)tree;
    Trees *trees = user;
    trees->cost[trees->count] = totals->cost;
    trees->weight[trees->count++] = totals->weight[0];
}

static void two_hard_blocks_match_all_pairs_of_their_trees(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 8; seed++) {
        Graph core;
        Trees trees[2] = {{0}, {0}};
        assert_true(graph_create(&core, 1, 64, 1));
        core.budget[0] = core.m = 0;
        for (int i = 0; i < 2; i++) {
            Graph block = sparse_graph(
                2 * seed + i, (SparseShape){LAYOUT_GRID, 4, 3, VALUES_SUBSET, 1000000000, 1});
            enumerate_trees(&block, collect_tree, &trees[i]);
            append_block(&core, &block);
            graph_free(&block);
        }
        core.budget[0] -= 1000;
        int64_t optimum = INFINITE_COST;
        for (int a = 0; a < trees[0].count; a++)
            for (int b = 0; b < trees[1].count; b++)
                if (trees[0].weight[a] + trees[1].weight[b] <= core.budget[0])
                    optimum = min64(optimum, trees[0].cost[a] + trees[1].cost[b]);
        assert_solves_at_every_cutoff(&core, optimum);
        graph_free(&core);
    }
}

static void a_result_is_true_wherever_the_work_ends(void **state) {
    (void)state;
    int seen[PROGRAM_FEASIBLE + 1] = {0};
    for (uint64_t seed = 0; seed < 36; seed++) {
        Layout layout = seed % 2 ? LAYOUT_GRID : LAYOUT_BAND;
        Values values = (Values)(seed / 2 % VALUES_COUNT);
        Graph core =
            sparse_graph(seed, (SparseShape){layout, seed % 2 ? 4 : 14, 3, values, 5000, 1});
        int64_t optimum = oracle_optimum(&core);
        ProgramResult result = PROGRAM_DECLINED;
        for (int64_t work = 0; result != PROGRAM_OPTIMAL; work += 7 + work / 40) {
            result = solve_truthfully(&core, 0, INFINITE_COST, optimum, work, (Control){0});
            seen[result]++;
            seen[solve_truthfully(&core, 0, optimum, optimum, work, (Control){0})]++;
        }
        graph_free(&core);
    }
    for (int result = 0; result <= PROGRAM_FEASIBLE; result++)
        assert_true(seen[result] > 0);
}

static void a_stop_or_a_memory_limit_declines(void **state) {
    (void)state;
    Graph core = sparse_graph(1, (SparseShape){LAYOUT_GRID, 4, 3, VALUES_STRONG, 5000, 1});
    int64_t optimum = oracle_optimum(&core);
    const Control controls[] = {{.stop = STOP_SIGNAL}, {.deadline = 1e-9}, {.memory_limit = 1}};
    for (size_t i = 0; i < sizeof controls / sizeof *controls; i++)
        assert_int_equal(
            solve_truthfully(&core, 0, INFINITE_COST, optimum, AMPLE_WORK, controls[i]),
            PROGRAM_DECLINED);
    graph_free(&core);
}

/* Every edge has cost + weight = range, so a tree that fills the budget is optimal. */
static void a_wide_grid_of_ties_is_filled_exactly(void **state) {
    (void)state;
    enum { SIDE = 40, RANGE = 1000000 };
    Graph core = sparse_graph(1, (SparseShape){LAYOUT_GRID, SIDE, SIDE, VALUES_SUBSET, RANGE, 1});
    assert_solves(&core, 0, INFINITE_COST, (int64_t)(core.n - 1) * RANGE - core.budget[0]);
    graph_free(&core);
}

/* Two points, each taken up to REACH times either way, reach every lattice point that matters. */
static void the_lattice_bound_is_the_cheapest_combination(void **state) {
    (void)state;
    enum { REACH = 60 };
    for (uint64_t seed = 0; seed < 400; seed++) {
        Rng rng = {seed};
        Lists lists = {.price.cost = rng_between(&rng, 1, 2),
                       .price.weight = rng_between(&rng, 1, 2)};
        const Point points[2] = {{-rng_between(&rng, 1, 3), rng_between(&rng, 1, 4), 0, 0},
                                 {rng_between(&rng, 1, 3), -rng_between(&rng, 1, 4), 0, 0}};
        int64_t room = rng_between(&rng, 0, 5);
        int64_t least = 0;
        for (int64_t a = -REACH; a <= REACH; a++)
            for (int64_t b = -REACH; b <= REACH; b++) {
                Point sum = {a * points[0].weight + b * points[1].weight,
                             a * points[0].cost + b * points[1].cost, 0, 0};
                if (sum.weight <= room && point_loss(&lists, &sum) >= 0)
                    least = min64(least, sum.cost);
            }
        Lattice lattice = {0};
        lattice_add(&lattice, (List){points, 2});
        assert_true(lattice_bound(&lattice, &lists, room, (int64_t)(seed % 3)) <= least);
        if (lattice.period != 0)
            assert_int_equal(lattice_bound(&lattice, &lists, room, REACH), least);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_graphs_match_enumeration),
        cmocka_unit_test(structured_graphs_match_enumeration),
        cmocka_unit_test(paths_and_cacti_match_a_table),
        cmocka_unit_test(two_hard_blocks_match_all_pairs_of_their_trees),
        cmocka_unit_test(a_result_is_true_wherever_the_work_ends),
        cmocka_unit_test(a_stop_or_a_memory_limit_declines),
        cmocka_unit_test(a_wide_grid_of_ties_is_filled_exactly),
        cmocka_unit_test(the_lattice_bound_is_the_cheapest_combination),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
