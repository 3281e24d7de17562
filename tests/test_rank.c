/* The K cheapest trees, and the exact algorithms that rank, against enumeration. */
#include "base/rng.h"
#include "jobs/job.h"
#include "jobs/rank.h"
#include "tests/support/test.h"
#include "tests/support/tree_list.h"

typedef struct Receiver {
    TreeList list;
    int64_t wanted;
} Receiver;

static bool receive(void *user, const int32_t *tree, const Totals *totals) {
    Receiver *receiver = user;
    tree_list_add(&receiver->list, tree, totals);
    return receiver->list.count < receiver->wanted;
}

/* Odd seeds ask for every tree and end the ranking from the receiver. */
static void assert_ranks(const Graph *graph, int64_t count, bool within, Control control,
                         uint64_t seed) {
    TreeList truth = {graph, {.cost = 1}, .all = !within};
    Receiver receiver = {{graph, {.cost = 1}, .all = true}, seed % 2 ? count : INT64_MAX};
    enumerate_trees(graph, tree_list_add, &truth);
    RankRequest request = {seed % 2 ? INT64_MAX : count, within, receive, &receiver, 0};
    Failure failure;
    assert_true(rank_trees(graph, &request, &control, &failure));
    assert_true(receiver.list.count <= count);
    assert_ranking(&receiver.list, &truth, control.stop ? receiver.list.count : count, seed);
}

static int64_t count_for(uint64_t seed) {
    static const int64_t counts[] = {1, 2, 7, 40, 300};
    return counts[seed % 5];
}

static void small_graphs_rank_with_and_without_budgets(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 600; seed++) {
        Graph graph = random_graph(seed, (GraphShape){.resources = 1 + (int)(seed % 3)});
        assert_ranks(&graph, count_for(seed), seed % 7 > 0, (Control){0}, seed);
        graph_free(&graph);
    }
}

static bool accepts_one_in(const Graph *graph, const int32_t *tree, uint64_t share) {
    uint64_t hash = 0;
    for (int32_t i = 0; i < graph->n - 1; i++)
        hash += mix64((uint64_t)tree[i] + 1);
    return hash % share == 0;
}

static bool accepts_half(const void *graph, const int32_t *tree) {
    return accepts_one_in(graph, tree, 2);
}

/* So rare that the ranking by cost emits a few, and hands over to the search. */
static bool accepts_few(const void *graph, const int32_t *tree) {
    return accepts_one_in(graph, tree, 400);
}

static void the_search_ranks_where_few_trees_are_feasible(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 120; seed++) {
        Graph graph = random_graph(seed, (GraphShape){9, 21, 1 + (seed % 3 == 0), false, false});
        if (seed % 7 < 2)
            graph.check =
                (TreeCheck){.accepts = seed % 7 ? accepts_half : accepts_few, .data = &graph};
        assert_ranks(&graph, count_for(seed), true, (Control){0}, seed);
        graph_free(&graph);
    }
}

static void arborescences_are_ranked_too(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 600; seed++) {
        Graph graph = random_graph(seed, (GraphShape){7, 20, 1 + (seed % 4 == 0), false, true});
        graph.resources *= seed % 11 > 0;
        assert_ranks(&graph, count_for(seed), seed % 3 > 0, (Control){0}, seed);
        graph_free(&graph);
    }
}

static bool count_down(void *left) {
    return --*(int *)left < 0;
}

static void an_interrupted_ranking_is_a_prefix(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Graph graph = random_graph(seed, (GraphShape){8, 20, 1, false, seed % 3 > 0});
        int left = (int)(seed % 31);
        assert_ranks(&graph, 300, true, (Control){.interrupted = count_down, .user = &left}, seed);
        graph_free(&graph);
    }
}

static StopReason run_job(const Graph *graph, JobOptions options, int64_t optimum, uint64_t seed) {
    Outcome outcome;
    Failure failure;
    Control control = {0};
    assert_true(outcome_create(&outcome, graph));
    const Job *job = job_find(seed % 2 ? "ranking" : "cost-ranking");
    assert_true(job_run(job, graph, &options, &control, &outcome, &failure));
    assert_outcome(graph, &outcome, optimum, outcome.stopped_by == STOP_NONE, seed);
    assert_true(options.node_limit == 0 || outcome.nodes <= options.node_limit);
    assert_true(outcome.stopped_by != STOP_GAP ||
                relative_gap(outcome.totals.cost, outcome.bound) <= options.gap);
    outcome_free(&outcome);
    return outcome.stopped_by;
}

static void both_rankings_prove_the_optimum_or_stop_truthfully(void **state) {
    (void)state;
    int stops[STOP_SIGNAL + 1] = {0};
    for (uint64_t seed = 0; seed < 1500; seed++) {
        Graph graph = random_graph(seed, (GraphShape){.resources = seed % 3 ? 1 : 3});
        if (seed % 7 == 0)
            graph.check = (TreeCheck){.accepts = accepts_half, .data = &graph};
        int64_t optimum = oracle_optimum(&graph);
        for (int plain = 0; plain < 2; plain++) {
            JobOptions options = {.plain = plain};
            assert_int_equal(run_job(&graph, options, optimum, seed), STOP_NONE);
            options.node_limit = (int64_t)(seed % 5);
            options.gap = seed % 5 ? 0 : 0.2;
            stops[run_job(&graph, options, optimum, seed)]++;
        }
        graph_free(&graph);
    }
    assert_true(stops[STOP_NODES] > 50 && stops[STOP_GAP] > 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_graphs_rank_with_and_without_budgets),
        cmocka_unit_test(the_search_ranks_where_few_trees_are_feasible),
        cmocka_unit_test(arborescences_are_ranked_too),
        cmocka_unit_test(an_interrupted_ranking_is_a_prefix),
        cmocka_unit_test(both_rankings_prove_the_optimum_or_stop_truthfully),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
