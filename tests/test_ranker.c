/* The ranking of all spanning trees, against enumeration. */
#include "jobs/ranking/ranker.h"
#include "tests/support/test.h"
#include "tests/support/tree_list.h"

static const Weighting weightings[] = {
    {1, {0}}, {0, {1}}, {3, {7}}, {(int64_t)1 << 55, {((int64_t)1 << 55) + 1}}};
enum { WEIGHTINGS = sizeof weightings / sizeof *weightings };

static void rank_all(Ranker *ranker, TreeList *list) {
    for (RankedTree tree; ranker_next(ranker, &tree);)
        tree_list_add(list, tree.edges, &tree.totals);
}

static void every_tree_comes_once_and_in_order(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 1200; seed++) {
        Graph graph = random_graph(seed, (GraphShape){0});
        TreeList truth = {&graph, weightings[seed % WEIGHTINGS], .all = true};
        TreeList ranked = truth;
        enumerate_trees(&graph, tree_list_add, &truth);
        Control control = {0};
        Ranker *ranker = ranker_create(&graph, &truth.weighting, &control);
        rank_all(ranker, &ranked);
        assert_int_equal(control.stop, STOP_NONE);
        assert_ranking(&ranked, &truth, INT64_MAX, seed);
        ranker_free(ranker);
        graph_free(&graph);
    }
}

static void a_ceiling_cuts_off_the_trees_above_it_alone(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 400; seed++) {
        Graph graph = random_graph(seed, (GraphShape){0});
        TreeList truth = {&graph, weightings[seed % WEIGHTINGS], .all = true};
        TreeList ranked = truth;
        enumerate_trees(&graph, tree_list_add, &truth);
        const ListedTree *trees = (const ListedTree *)truth.trees.data;
        Wide ceiling = truth.count > 0 ? trees[seed % truth.count].value - (Wide)(seed % 3) : 0;
        int64_t below = 0;
        for (int64_t i = 0; i < truth.count; i++)
            below += trees[i].value <= ceiling;
        Control control = {0};
        Ranker *ranker = ranker_create(&graph, &truth.weighting, &control);
        ranker_lower_ceiling(ranker, ceiling);
        rank_all(ranker, &ranked);
        assert_ranking(&ranked, &truth, below, seed);
        ranker_free(ranker);
        graph_free(&graph);
    }
}

static bool at_third_poll(void *polls) {
    return ++*(int *)polls == 3;
}

static void an_endless_ranking_stops_at_each_limit(void **state) {
    (void)state;
    Graph graph = random_graph(1, (GraphShape){.max_vertices = 60, .max_edges = 600});
    int polls = 0;
    Control controls[] = {
        {.deadline = clock_seconds()},
        {.memory_limit = 1},
        {.interrupted = at_third_poll, .user = &polls},
    };
    const StopReason reasons[] = {STOP_TIME, STOP_MEMORY, STOP_SIGNAL};
    for (int i = 0; i < 3; i++) {
        Ranker *ranker = ranker_create(&graph, weightings, &controls[i]);
        for (RankedTree tree; ranker_next(ranker, &tree);)
            assert_true(is_spanning_tree(&graph, tree.edges));
        assert_int_equal(controls[i].stop, reasons[i]);
        ranker_free(ranker);
    }
    graph_free(&graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_tree_comes_once_and_in_order),
        cmocka_unit_test(a_ceiling_cuts_off_the_trees_above_it_alone),
        cmocka_unit_test(an_endless_ranking_stops_at_each_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
