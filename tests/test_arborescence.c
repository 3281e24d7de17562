/* Minimum arborescences, their minors, exchanges and relaxation, against enumeration. */
#include "base/bitset.h"
#include "base/rng.h"
#include "graph/arborescence.h"
#include "graph/arborescence_exchange.h"
#include "graph/arborescence_minor.h"
#include "tests/support/test.h"
#include "tests/support/tree_list.h"

enum { N = 8, M = 22 };
static const GraphShape shape = {.max_vertices = N, .max_edges = M, .directed = true};

static TreeList list_trees(const Graph *graph, Weighting weighting, bool all) {
    TreeList list = {graph, weighting, .all = all};
    enumerate_trees(graph, tree_list_add, &list);
    return list;
}

static const ListedTree *tree_at(const TreeList *list, int64_t i) {
    return (const ListedTree *)list->trees.data + i;
}

static void unpack(const ListedTree *listed, int32_t *tree) {
    bitset_list(&listed->edges, 1, tree);
}

/* By complementary slackness, a tree's reduced costs sum to no more than its rise. */
static void the_oracle_is_minimal_and_its_reduced_costs_are_valid(void **state) {
    (void)state;
    const Weighting weightings[] = {{1, {0}}, {3, {7}}, {(int64_t)1 << 55, {(int64_t)3 << 54}}};
    for (uint64_t seed = 0; seed < 3000; seed++) {
        Graph graph = random_graph(seed, shape);
        TreeList all = list_trees(&graph, weightings[seed % 3], true);
        Arborescence *oracle = arborescence_create(&graph.arena, graph.n, graph.m);
        int32_t tree[N];
        assert_int_equal(arborescence_solve(oracle, &graph, &all.weighting, tree), all.count > 0);
        if (all.count > 0) {
            assert_true(is_spanning_tree(&graph, tree));
            Totals totals = graph_totals(&graph, tree, graph.n - 1);
            Wide least = weighted_excess(&graph, &all.weighting, &totals);
            for (int64_t i = 0; i < all.count; i++) {
                Wide slack = tree_at(&all, i)->value - least;
                unpack(tree_at(&all, i), tree);
                for (int32_t j = 0; j < graph.n - 1; j++) {
                    Wide cost = arborescence_reduced_cost(oracle, &graph, &all.weighting, tree[j]);
                    assert_true(cost >= 0);
                    slack -= cost;
                }
                assert_true(slack >= 0);
            }
        }
        bytes_free(&all.trees);
        graph_free(&graph);
    }
}

/* Every cycle closes around the one before it. */
static void deeply_nested_cycles_need_no_stack(void **state) {
    (void)state;
    enum { LENGTH = 200000 };
    Graph graph;
    assert_true(graph_create(&graph, LENGTH + 1, 2 * LENGTH, 0));
    graph.root = LENGTH;
    for (int32_t x = 0; x < LENGTH; x++) {
        graph.u[x] = graph.v[LENGTH + x] = x + 1;
        graph.v[x] = graph.u[LENGTH + x] = x;
        graph.cost[x] = 1;
        graph.cost[LENGTH + x] = 0;
    }
    Arborescence *oracle = arborescence_create(&graph.arena, graph.n, graph.m);
    int32_t *tree = ARENA_NEW(&graph.arena, int32_t, LENGTH);
    assert_true(arborescence_solve(oracle, &graph, &(Weighting){.cost = 1}, tree));
    assert_int_equal(graph_totals(&graph, tree, LENGTH).cost, LENGTH);
    graph_free(&graph);
}

static void a_minor_holds_the_trees_that_obey_the_states(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 2000; seed++) {
        Graph graph = random_graph(seed, shape);
        DirectedMinor directed = directed_minor_create(&graph.arena, &graph);
        Rng rng = {seed};
        uint64_t sets[3] = {0};
        for (int32_t e = 0; e < graph.m; e++) {
            int32_t draw = rng_below(&rng, 12);
            directed.state[e] = draw == 0 ? ARC_FORCED : draw < 3 ? ARC_FORBIDDEN : ARC_FREE;
            bitset_add(&sets[directed.state[e]], e);
        }
        TreeList all = list_trees(&graph, (Weighting){.cost = 1}, false);
        int64_t left = 0;
        for (int64_t i = 0; i < all.count; i++) {
            uint64_t edges = tree_at(&all, i)->edges;
            left += !(sets[ARC_FORCED] & ~edges) && !(sets[ARC_FORBIDDEN] & edges);
        }
        TreeList held = {0};
        if (directed_minor_build(&directed, &graph))
            held = list_trees(&directed.minor.graph, all.weighting, false);
        assert_int_equal(held.count, left);
        bytes_free(&held.trees);
        bytes_free(&all.trees);
        graph_free(&graph);
    }
}

static int64_t feasible_cost(const Graph *graph, const int32_t *tree) {
    Totals totals = graph_totals(graph, tree, graph->n - 1);
    assert_true(is_spanning_tree(graph, tree));
    return graph_within_budgets(graph, &totals) ? totals.cost : INFINITE_COST;
}

static void exchanges_keep_a_tree_feasible_and_mostly_reach_the_optimum(void **state) {
    (void)state;
    int runs = 0;
    int optimal = 0;
    for (uint64_t seed = 0; seed < 2000; seed++) {
        GraphShape varied = shape;
        varied.resources = 1 + (seed % 4 == 0);
        Graph graph = random_graph(seed, varied);
        TreeList all = list_trees(&graph, (Weighting){.cost = 1}, true);
        ArcExchanger *exchanger = arc_exchanger_create(&graph.arena, graph.n, graph.m);
        if (all.count > 0) {
            int32_t tree[N];
            int32_t goal[N];
            unpack(tree_at(&all, 0), tree);
            unpack(tree_at(&all, all.count - 1), goal);
            bool feasible = feasible_cost(&graph, tree) != INFINITE_COST;
            arc_exchanger_approach(exchanger, &graph, tree, goal);
            int64_t cost = feasible_cost(&graph, tree);
            assert_true(!feasible || cost != INFINITE_COST);
            for (; arc_exchanger_improve(exchanger, &graph, tree);
                 cost = feasible_cost(&graph, tree))
                assert_true(feasible_cost(&graph, tree) < cost);
            runs++;
            optimal += cost == oracle_optimum(&graph);
        }
        bytes_free(&all.trees);
        graph_free(&graph);
    }
    assert_true(10 * optimal > 8 * runs);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_oracle_is_minimal_and_its_reduced_costs_are_valid),
        cmocka_unit_test(deeply_nested_cycles_need_no_stack),
        cmocka_unit_test(a_minor_holds_the_trees_that_obey_the_states),
        cmocka_unit_test(exchanges_keep_a_tree_feasible_and_mostly_reach_the_optimum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
