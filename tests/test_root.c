/* What the search does before it branches: the root's bound, cores, and the primal search. */
#include <math.h>

#include "bound/dual.h"
#include "bound/relax.h"
#include "graph/generate.h"
#include "graph/spanning.h"
#include "search/cores.h"
#include "search/options.h"
#include "search/primal/primal_goal.h"
#include "tests/support/job_runs.h"
#include "tests/support/oracle.h"
#include "tests/support/search_runs.h"
#include "tests/support/sparse.h"
#include "tests/support/test.h"

enum { MOST_POINTS = 64 };

/* Each tree of a graph with two budgets, as its cost and its excess over each. */
typedef struct Points {
    const Graph *graph;
    int count;
    int64_t cost[MOST_POINTS], x[MOST_POINTS], y[MOST_POINTS];
} Points;

static void add_point(Points *points, int64_t cost, int64_t x, int64_t y) {
    assert_true(points->count < MOST_POINTS);
    points->cost[points->count] = cost;
    points->x[points->count] = x;
    points->y[points->count++] = y;
}

static void add_tree(void *user, const int32_t *tree, const Totals *totals) {
    (void)tree;
    Points *points = user;
    add_point(points, totals->cost, totals->weight[0] - points->graph->budget[0],
              totals->weight[1] - points->graph->budget[1]);
}

/* The cost, rounded up, of the mix of three columns that has no excess, by Cramer's rule;
 * INFINITE_COST if there is none. Columns 0 and 1 are the slacks, and take no share. */
static int64_t basis_cost(const Points *points, const int basis[3]) {
    int64_t total = 0;
    int64_t cost = 0;
    int64_t least = 0;
    int64_t most = 0;
    for (int i = 0; i < 3; i++) {
        int a = basis[(i + 1) % 3];
        int b = basis[(i + 2) % 3];
        int64_t share = points->x[a] * points->y[b] - points->x[b] * points->y[a];
        total += basis[i] < 2 ? 0 : share;
        cost += share * points->cost[basis[i]];
        least = min64(least, share);
        most = max64(most, share);
    }
    if (total == 0 || (least < 0 && most > 0))
        return INFINITE_COST;
    return (int64_t)ceil((double)cost / (double)total);
}

/* The linear program over all trees, by trying every basis. */
static int64_t mixed_optimum(const Graph *graph) {
    Points points = {.graph = graph};
    add_point(&points, 0, 1, 0);
    add_point(&points, 0, 0, 1);
    enumerate_trees(graph, add_tree, &points);
    int64_t best = INFINITE_COST;
    for (int a = 0; a < points.count; a++)
        for (int b = 0; b < a; b++)
            for (int c = 0; c < b; c++)
                best = min64(best, basis_cost(&points, (int[]){a, b, c}));
    return best;
}

static void two_budgets_reach_the_linear_programs_bound(void **state) {
    (void)state;
    int gaps = 0;
    for (uint64_t seed = 0; seed < 3000; seed++) {
        Graph graph = random_graph(seed, (GraphShape){5, 7, 2, false, false});
        bool vast = false;
        for (int32_t e = 0; e < graph.m; e++)
            vast = vast || fabs((double)graph.cost[e]) + fabs((double)graph.weight[0][e]) +
                                   fabs((double)graph.weight[1][e]) >
                               1e6;
        Relaxation root;
        assert_true(relax(&graph, &(Control){0}, &graph.arena, &root));
        int64_t optimum = oracle_optimum(&graph);
        assert_true(root.bound <= optimum);
        if (!vast)
            assert_int_equal(root.bound, mixed_optimum(&graph));
        gaps += !vast && root.bound < optimum;
        graph_free(&graph);
    }
    assert_true(gaps > 300);
}

static void a_root_stopped_at_any_tree_has_a_valid_bound(void **state) {
    (void)state;
    int stopped = 0;
    for (uint64_t seed = 0; seed < 1000; seed++) {
        Graph graph = random_graph(seed, (GraphShape){.resources = 2 + (int)(seed % 4)});
        int left = (int)(seed % 7);
        Control control = {.interrupted = count_down, .user = &left};
        Relaxation root;
        assert_true(relax(&graph, &control, &graph.arena, &root));
        assert_true(root.bound <= oracle_optimum(&graph));
        assert_true(root.bound == INFINITE_COST || is_spanning_tree(&graph, root.tree));
        stopped += control.stop != STOP_NONE;
        graph_free(&graph);
    }
    assert_true(stopped > 100);
}

static void the_roots_tree_is_near_its_bound_where_many_edges_tie(void **state) {
    (void)state;
    for (int64_t resources = 2; resources <= 3; resources++) {
        Graph graph;
        Failure failure;
        GeneratorSettings settings = {"uniform", 4000, 16000, 2, resources, 2, 1};
        assert_true(generate_graph(&settings, &graph, &failure));
        Relaxation root;
        assert_true(relax(&graph, &(Control){0}, &graph.arena, &root));
        assert_true(root.feasible && is_spanning_tree(&graph, root.feasible));
        Totals totals = graph_totals(&graph, root.feasible, graph.n - 1);
        assert_true(graph_within_budgets(&graph, &totals));
        assert_in_range(totals.cost, root.bound, root.bound + root.bound / 200);
        graph_free(&graph);
    }
}

static void a_core_holds_the_optimum_below_any_cutoff(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 1500; seed++) {
        Graph graph = random_graph(seed, (GraphShape){.resources = 1 + (int)(seed % 3)});
        int64_t optimum = oracle_optimum(&graph);
        Cores cores;
        unsigned techniques = seed % 2 ? TECHNIQUE_ALL : TECHNIQUE_DOMINANCE;
        assert_true(cores_create(&cores, &graph, techniques, &(Control){0}));
        for (int i = 0; i < 2 && optimum != INFINITE_COST; i++) {
            Minor core;
            assert_true(cores_cut(&cores, i ? INFINITE_COST : optimum + 1, &core));
            assert_int_equal(minor_lift_cost(&core, oracle_optimum(&core.graph)), optimum);
            minor_free(&core);
        }
        cores_free(&cores);
        graph_free(&graph);
    }
}

/* No edge dominates another. Edge 2 is too heavy for any tree, and only edge 3 could replace edge
 * 0, at a weight of 11. */
static void edges_are_fixed_by_weight_alone(void **state) {
    (void)state;
    static const int64_t rows[][4] = {
        {0, 1, 9, 1}, {1, 2, 8, 2}, {1, 2, 1, 20}, {0, 1, 3, 9}, {1, 2, 5, 4}};
    for (int64_t budget = 10; budget <= 11; budget++) {
        Graph graph = graph_of_rows(3, 5, rows, budget);
        Cores cores;
        Minor core;
        assert_true(cores_create(&cores, &graph, TECHNIQUE_DOMINANCE, &(Control){0}));
        assert_true(cores_cut(&cores, INFINITE_COST, &core));
        assert_int_equal(core.forced_count, budget == 10);
        assert_int_equal(core.graph.m, budget == 10 ? 2 : 4);
        minor_free(&core);
        cores_free(&cores);
        graph_free(&graph);
    }
}

/* From the root's tree. Returns the cost of the tree found, or INFINITE_COST. */
static int64_t exchange_from_root(Graph *graph, int64_t cutoff, int64_t work, Relaxation *root) {
    assert_true(relax(graph, &(Control){0}, &graph->arena, root));
    if (root->bound == INFINITE_COST || graph->n == 1)
        return root->bound;
    PrimalGoal goal = primal_goal(graph, root, &graph->arena);
    goal.cutoff = cutoff;
    goal.work = work;
    Primal *primal = primal_create(graph, &graph->arena);
    const int32_t *tree = primal_search(primal, graph, root->tree, goal, NULL);
    if (!tree)
        return INFINITE_COST;
    Totals totals = graph_totals(graph, tree, graph->n - 1);
    assert_true(is_spanning_tree(graph, tree) && graph_within_budgets(graph, &totals));
    assert_true(totals.cost < cutoff);
    return totals.cost;
}

static void exchanges_repair_and_improve_trees(void **state) {
    (void)state;
    int broken = 0;
    int repaired = 0;
    int feasible = 0;
    int optimal = 0;
    for (uint64_t seed = 0; seed < 1200; seed++) {
        Graph graph = random_graph(seed, (GraphShape){.resources = 1 + (int)(seed % 3)});
        int64_t optimum = oracle_optimum(&graph);
        Relaxation root;
        int64_t cost = exchange_from_root(&graph, INFINITE_COST, 5000, &root);
        assert_true(cost >= optimum);
        if (optimum != INFINITE_COST && graph.n > 1) {
            Totals start = graph_totals(&graph, root.tree, graph.n - 1);
            broken += !graph_within_budgets(&graph, &start);
            repaired += !graph_within_budgets(&graph, &start) && cost != INFINITE_COST;
            feasible++;
            optimal += cost == optimum;
            assert_int_equal(exchange_from_root(&graph, optimum, 500, &root), INFINITE_COST);
        }
        graph_free(&graph);
    }
    assert_true(broken > 100);
    assert_in_range(repaired, broken * 95 / 100, broken);
    assert_in_range(optimal, feasible * 95 / 100, feasible);
}

/* Where cost + weight is constant, only a tree that fills the budget meets the bound. */
static void exchanges_fill_a_budget_exactly(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 10; seed++) {
        Graph graph =
            sparse_graph(seed, (SparseShape){LAYOUT_GRID, 12, 8, VALUES_SUBSET, 100000, 1});
        Relaxation root;
        int64_t cost = exchange_from_root(&graph, INFINITE_COST, 1000000, &root);
        assert_int_equal(cost, root.bound);
        graph_free(&graph);
    }
}

/* Whenever it stops, its tree is minimal under its multiplier, so that cores may rest on it. */
static void a_large_root_with_one_budget_stops_between_trees(void **state) {
    (void)state;
    Graph graph;
    Failure failure;
    assert_true(generate_graph(&(GeneratorSettings){"high", 20000, WATCHED_EDGES, 1000, 1, 2, 1},
                               &graph, &failure));
    Relaxation whole;
    assert_true(relax(&graph, &(Control){0}, &graph.arena, &whole));
    int32_t *minimal = ARENA_NEW(&graph.arena, int32_t, graph.n);
    int weaker = 0;
    for (int polls = 0; polls < 16; polls++) {
        int left = polls;
        Relaxation root;
        assert_true(relax(&graph, &(Control){.interrupted = count_down, .user = &left},
                          &graph.arena, &root));
        assert_true(root.bound <= whole.bound);
        weaker += root.bound < whole.bound;
        assert_int_equal(minimum_spanning_forest(&graph, &root.weighting, NULL, graph.m, minimal),
                         graph.n - 1);
        Totals least = graph_totals(&graph, minimal, graph.n - 1);
        Totals totals = graph_totals(&graph, root.tree, graph.n - 1);
        assert_true(weighted_excess(&graph, &root.weighting, &totals) ==
                    weighted_excess(&graph, &root.weighting, &least));
        if (root.feasible)
            assert_true(graph_totals(&graph, root.feasible, graph.n - 1).weight[0] <=
                        graph.budget[0]);
    }
    assert_in_range(weaker, 2, 16);
    graph_free(&graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_budgets_reach_the_linear_programs_bound),
        cmocka_unit_test(a_root_stopped_at_any_tree_has_a_valid_bound),
        cmocka_unit_test(a_large_root_with_one_budget_stops_between_trees),
        cmocka_unit_test(the_roots_tree_is_near_its_bound_where_many_edges_tie),
        cmocka_unit_test(a_core_holds_the_optimum_below_any_cutoff),
        cmocka_unit_test(edges_are_fixed_by_weight_alone),
        cmocka_unit_test(exchanges_repair_and_improve_trees),
        cmocka_unit_test(exchanges_fill_a_budget_exactly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
