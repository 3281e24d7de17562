/* Sorting, minimum spanning trees and rooted trees. */
#include <stdlib.h>

#include "base/rng.h"
#include "graph/rooted_tree.h"
#include "graph/select.h"
#include "graph/sort.h"
#include "graph/spanning.h"
#include "graph/union_find.h"
#include "tests/support/oracle.h"
#include "tests/support/test.h"

static const Weighting weightings[] = {
    {1, {0}}, {0, {1}}, {3, {7}}, {(int64_t)1 << 55, {((int64_t)1 << 55) + 1}}};
enum { WEIGHTINGS = sizeof weightings / sizeof *weightings };

static bool precedes(const Graph *graph, const Weighting *weighting, int32_t a, int32_t b) {
    Wide difference = weighted_edge(graph, weighting, a) - weighted_edge(graph, weighting, b);
    if (difference != 0)
        return difference < 0;
    if (graph->weight[0][a] != graph->weight[0][b])
        return graph->weight[0][a] < graph->weight[0][b];
    return graph->cost[a] != graph->cost[b] ? graph->cost[a] < graph->cost[b] : a < b;
}

static void filtering_gives_the_forest_of_a_full_exact_sort(void **state) {
    (void)state;
    enum { N = 120, M = 3000 };
    for (uint64_t seed = 0; seed < 200; seed++) {
        Graph graph = random_graph(seed, (GraphShape){.max_vertices = N, .max_edges = M});
        const Weighting *weighting = &weightings[seed % WEIGHTINGS];
        int32_t order[M];
        int32_t sets[N];
        int32_t forest[N];
        for (int32_t e = 0; e < graph.m; e++)
            order[e] = e;
        assert_true(sort_edges(&graph, weighting, order, graph.m));
        int32_t size = minimum_spanning_forest(&graph, weighting, NULL, graph.m, forest);
        int32_t taken = 0;
        sets_reset(sets, graph.n);
        for (int32_t i = 0; i < graph.m; i++) {
            assert_true(i == 0 || precedes(&graph, weighting, order[i - 1], order[i]));
            if (sets_join(sets, graph.u[order[i]], graph.v[order[i]]))
                assert_int_equal(forest[taken++], order[i]);
        }
        assert_int_equal(size, taken);
        graph_free(&graph);
    }
}

/* At the limits of the narrow path, with one value or multiplier just outside them. */
static void selects_exactly_the_edges_up_to_a_key(void **state) {
    (void)state;
    enum { M = 200 };
    static const int64_t narrow[] = {0, 1, 2, 1000, INT32_MAX - 1, INT32_MAX};
    static const int64_t wide[] = {INT64_C(1) << 31, INT64_C(1) << 32, INT64_C(1) << 55, -1};
    for (uint64_t seed = 0; seed < 3000; seed++) {
        Rng rng = {seed};
        int64_t values[2][M];
        for (int i = 0; i < 2 * M; i++)
            values[i % 2][i / 2] = narrow[rng_below(&rng, 6)];
        Graph graph = {
            .m = 1 + rng_below(&rng, M), .resources = 1, .cost = values[0], .weight = {values[1]}};
        Weighting weighting = {narrow[rng_below(&rng, 6)], {narrow[rng_below(&rng, 6)]}};
        if (seed % 4 == 1)
            values[seed / 4 % 2][rng_below(&rng, graph.m)] = wide[rng_below(&rng, 4)];
        if (seed % 4 == 2)
            weighting.weight[0] = wide[rng_below(&rng, 3)];
        Wide key = weighted_edge(&graph, &weighting, rng_below(&rng, graph.m)) - rng_below(&rng, 2);
        int32_t selected[M];
        int32_t count = select_edges_up_to(&graph, &weighting, NULL, graph.m, key, selected);
        int32_t taken = 0;
        for (int32_t e = 0; e < graph.m; e++)
            if (weighted_edge(&graph, &weighting, e) <= key)
                assert_int_equal(selected[taken++], e);
        assert_int_equal(count, taken);
    }
}

static void a_tree_path_joins_its_ends(void **state) {
    (void)state;
    enum { N = 30 };
    for (uint64_t seed = 0; seed < 200; seed++) {
        Graph graph = random_graph(seed, (GraphShape){.max_vertices = N, .max_edges = 60});
        int32_t tree[N];
        if (minimum_spanning_forest(&graph, weightings, NULL, graph.m, tree) == graph.n - 1) {
            RootedTree rooted = rooted_tree_create(&graph.arena, graph.n);
            rooted_tree_build(&rooted, &graph, tree);
            for (int32_t e = 0; e < graph.m; e++) {
                int32_t path[N];
                uint32_t odd = (1U << graph.u[e]) ^ (1U << graph.v[e]);
                for (int32_t i = rooted_tree_path(&rooted, graph.u[e], graph.v[e], path); i-- > 0;)
                    odd ^= (1U << graph.u[path[i]]) ^ (1U << graph.v[path[i]]);
                assert_int_equal(odd, 0);
            }
        }
        graph_free(&graph);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(filtering_gives_the_forest_of_a_full_exact_sort),
        cmocka_unit_test(selects_exactly_the_edges_up_to_a_key),
        cmocka_unit_test(a_tree_path_joins_its_ends),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
