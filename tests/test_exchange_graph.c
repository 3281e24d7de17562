/* The exchanges of a minimal tree and their components, against their definitions. */
#include "graph/exchanges.h"
#include "graph/spanning.h"
#include "graph/union_find.h"
#include "tests/support/oracle.h"
#include "tests/support/sparse.h"
#include "tests/support/test.h"

enum { MOST_VERTICES = 4096 };

/* The partner relation by its definition: each outside edge against each edge of its cycle. */
static void join_partners(const Graph *graph, const int32_t *tree, int64_t limit, int32_t *sets) {
    Arena arena = {0};
    RootedTree rooted = rooted_tree_create(&arena, graph->n);
    rooted_tree_build(&rooted, graph, tree);
    sets_reset(sets, graph->m);
    for (int32_t f = 0; f < graph->m; f++) {
        int32_t path[MOST_VERTICES];
        for (int32_t i = rooted_tree_path(&rooted, graph->u[f], graph->v[f], path); i-- > 0;)
            if (graph->cost[f] - graph->cost[path[i]] <= limit)
                sets_join(sets, f, path[i]);
    }
    arena_release(&arena);
}

static void blocks_are_the_components_of_the_partner_relation(void **state) {
    (void)state;
    const Weighting by_cost = {.cost = 1};
    for (uint64_t seed = 0; seed < 1000; seed++) {
        SparseShape shape = {LAYOUT_BAND, 60, 2 + (int32_t)(seed % 19), VALUES_UNIFORM, 50, 1};
        Graph graph = sparse_graph(seed, shape);
        int64_t limit = (int64_t)(seed % 51);
        int32_t tree[MOST_VERTICES];
        int32_t sets[MOST_VERTICES];
        Blocks blocks;
        minimum_spanning_forest(&graph, &by_cost, NULL, graph.m, tree);
        assert_true(blocks_find(&graph, tree, &by_cost, limit, &graph.arena, &blocks));
        join_partners(&graph, tree, limit, sets);
        int32_t components = 0;
        for (int32_t e = 0; e < graph.m; e++)
            components += sets[e] < -1;
        assert_int_equal(blocks.count, components);
        for (const Block *block = blocks.at; block < blocks.at + blocks.count; block++) {
            int32_t set = sets_find(sets, block->edges[0].edge);
            assert_int_equal(block->size, -sets[set]);
            for (int32_t i = 0; i < block->size; i++)
                assert_int_equal(sets_find(sets, block->edges[i].edge), set);
        }
        graph_free(&graph);
    }
}

/* Each tree one swap away and within the limit is listed, and nothing else is. */
static void assert_lists_each_swap(const Graph *graph, int32_t *tree, const Weighting *weighting,
                                   Wide limit, const Exchange *exchanges, int32_t count) {
    int32_t swaps = 0;
    for (int32_t i = 0; i < graph->n - 1; i++) {
        int32_t out = tree[i];
        for (int32_t in = 0; in < graph->m; in++) {
            Wide loss = weighted_edge(graph, weighting, in) - weighted_edge(graph, weighting, out);
            int listed = 0;
            for (const Exchange *at = exchanges; at < exchanges + count; at++)
                listed += at->out == out && at->in == in && at->loss == loss;
            tree[i] = in;
            assert_int_equal(listed, in != out && loss <= limit && is_spanning_tree(graph, tree));
            swaps += listed;
        }
        tree[i] = out;
    }
    assert_int_equal(swaps, count);
}

static void the_exchanges_are_the_swaps_within_the_limit(void **state) {
    (void)state;
    enum { VERTICES = 8, MOST = 256 };
    const Weighting weighting = {.cost = 3, .weight = {2, 1}};
    for (uint64_t seed = 0; seed < 1000; seed++) {
        Graph graph = random_graph(seed, (GraphShape){.resources = 2});
        RootedTree rooted = rooted_tree_create(&graph.arena, graph.n);
        int32_t tree[VERTICES];
        Wide keys[VERTICES];
        Exchange exchanges[MOST];
        Wide limit = ((Wide)1 << seed % 64) - 1;
        if (minimum_spanning_forest(&graph, &weighting, NULL, graph.m, tree) == graph.n - 1) {
            rooted_tree_build(&rooted, &graph, tree);
            int32_t count =
                exchanges_within(&graph, &rooted, &weighting, limit, keys, exchanges, MOST);
            assert_lists_each_swap(&graph, tree, &weighting, limit, exchanges, count);
            for (int32_t most = count; most >= 0 && most >= count - 1; most--)
                assert_int_equal(
                    exchanges_within(&graph, &rooted, &weighting, limit, keys, exchanges, most),
                    most == count ? count : -1);
        }
        graph_free(&graph);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_exchanges_are_the_swaps_within_the_limit),
        cmocka_unit_test(blocks_are_the_components_of_the_partner_relation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
