#include <stdlib.h>
#include <string.h>

#include "jobs/solve.h"
#include "tests/ranks/ranks.h"
#include "tests/support/oracle.h"
#include "tests/support/test.h"

static void force_stealing(bool force) {
    assert_int_equal(setenv("WCMST_EAGER_STEALING", force ? "1" : "0", 1), 0);
}

/* Unaided, no machine finishes a bimodal graph of 50 vertices. */
static const SolveOptions unaided = {.algorithm = "shogan", .plain = true};

static void assert_stops(SolveOptions options, Control *control, StopReason reason) {
    Graph graph = generated_graph("bimodal", 50, 600, 1, 1);
    Outcome best = solve_on_ranks(&graph, &(SolveOptions){0}, &(Control){0}, NULL);
    Outcome outcome = solve_on_ranks(&graph, &options, control, NULL);
    assert_int_equal(outcome.stopped_by, reason);
    assert_outcome(&graph, &outcome, best.totals.cost, false, 0);
    if (reason == STOP_NODES)
        assert_int_equal(outcome.nodes, options.node_limit);
    outcome_free(&outcome);
    outcome_free(&best);
    graph_free(&graph);
}

static void agrees_under_forced_stealing(void **state) {
    (void)state;
    int ranks = cluster_size(cluster);
    RankStatistics total[MAX_TEST_RANKS] = {0};
    force_stealing(true);
    for (uint64_t i = 0; i < 120; i++) {
        uint64_t seed = 1000 * (uint64_t)ranks + i;
        Case made = make_case(seed, i % 3 == 0);
        RankStatistics statistics[MAX_TEST_RANKS];
        Outcome outcome = solve_on_ranks(&made.graph, &made.options, &(Control){0}, statistics);
        assert_outcome(&made.graph, &outcome, made.optimum, true, seed);
        for (int rank = 0; rank < ranks; rank++) {
            assert_in_range(statistics[rank].nodes, 0, outcome.nodes);
            total[rank].nodes += statistics[rank].nodes;
            total[rank].steals += statistics[rank].steals;
        }
        outcome_free(&outcome);
        graph_free(&made.graph);
    }
    for (int rank = 1; rank < ranks; rank++)
        assert_true(total[rank].nodes > 0 && total[rank].steals > 0);
}

static void agrees_at_its_own_pace(void **state) {
    (void)state;
    force_stealing(false);
    for (uint64_t seed = 0; seed < 40; seed++) {
        Case made = make_case(seed + 100 * (uint64_t)cluster_size(cluster), true);
        Outcome outcome = solve_on_ranks(&made.graph, &made.options, &(Control){0}, NULL);
        assert_outcome(&made.graph, &outcome, made.optimum, true, seed);
        outcome_free(&outcome);
        graph_free(&made.graph);
    }
}

/* Some of these jobs refuse some graphs, and a ranking may run until it is cancelled. */
static void agrees_with_jobs_beside_the_search(void **state) {
    (void)state;
    force_stealing(true);
    for (uint64_t seed = 0; seed < 40; seed++) {
        Case made = make_case(seed, seed % 2);
        if (made.graph.resources == 1 && made.graph.root == UNDIRECTED &&
            made.graph.degrees.sites == 0) {
            made.options.jobs = "lagrange,local-search,goemans-ravi,cost-ranking,ranking";
            Outcome outcome = solve_on_ranks(&made.graph, &made.options, &(Control){0}, NULL);
            assert_outcome(&made.graph, &outcome, made.optimum, true, seed);
            outcome_free(&outcome);
        }
        graph_free(&made.graph);
    }
}

/* A check that passes only trees with the totals of the first that it saw. */
static Totals first_seen;

static bool accepts_the_first(const void *graph, const int32_t *tree) {
    Totals totals = graph_totals(graph, tree, ((const Graph *)graph)->n - 1);
    if (first_seen.cost == 0)
        first_seen = totals;
    return memcmp(&totals, &first_seen, sizeof totals) == 0;
}

static void note_tree(void *user, const Progress *progress) {
    *(bool *)user = progress->cost != INFINITE_COST;
}

static bool is_set(void *user) {
    return *(const bool *)user;
}

/* In one process the job runs first, so its tree becomes the only feasible one. On the ranks, the
 * run stops once that tree arrives, and must then cancel a ranking that would never end. */
static void takes_a_tree_from_a_job_and_cancels_another(void **state) {
    (void)state;
    Graph graph = generated_graph("bimodal", 50, 600, 1, 1);
    graph.check = (TreeCheck){.accepts = accepts_the_first, .data = &graph};
    bool found = false;
    SolveOptions options = unaided;
    options.jobs = "local-search";
    options.progress = note_tree;
    options.user = &found;
    Outcome outcome;
    Failure failure;
    assert_true(outcome_create(&outcome, &graph));
    assert_true(solve(&graph, &options, &(Control){.interrupted = is_set, .user = &found}, &outcome,
                      &failure));
    outcome_free(&outcome);

    found = false;
    options.jobs = "local-search,cost-ranking";
    outcome =
        solve_on_ranks(&graph, &options, &(Control){.interrupted = is_set, .user = &found}, NULL);
    assert_int_equal(outcome.stopped_by, STOP_SIGNAL);
    assert_string_equal(outcome.source, "local-search");
    outcome_free(&outcome);
    graph_free(&graph);
}

static void stops_exactly_at_the_node_limit(void **state) {
    (void)state;
    static const int64_t limits[] = {1, 7, 200, 3000};
    for (int i = 0; i < 4; i++) {
        SolveOptions options = unaided;
        options.node_limit = limits[i];
        force_stealing(i < 3);
        assert_stops(options, &(Control){0}, STOP_NODES);
    }
}

static void stops_at_the_time_limit(void **state) {
    (void)state;
    assert_stops(unaided, &(Control){.deadline = clock_seconds() + 0.2}, STOP_TIME);
}

static bool load_ballast(ByteReader shared, ByteReader task, Control *control, Bytes *result,
                         Failure *failure) {
    (void)task;
    (void)control;
    static Arena ballast;
    Control limit = {.memory_limit = bytes_get_word(&shared)};
    while (cluster_rank(cluster) == 1 && control_memory_left(&limit) > 0) {
        char *block = ARENA_NEW(&ballast, char, 1 << 20);
        if (!block)
            return FAIL_MEMORY(failure);
        memset(block, 1, 1 << 20);
    }
    bytes_put_int(result, cluster_rank(cluster));
    return true;
}

const TaskType ballast_task = {"ballast", load_ballast};

static bool until_loaded(void *user, Bytes *task) {
    (void)task;
    return !*(bool *)user;
}

static bool note_loaded(void *user, ByteReader result, Failure *failure) {
    (void)failure;
    *(bool *)user |= bytes_get_int(&result) == 1;
    return true;
}

/* Rank 1 alone is filled up to the limit. */
static void stops_when_a_worker_lacks_memory(void **state) {
    (void)state;
    Control control = {.memory_limit = SIZE_MAX};
    control.memory_limit = SIZE_MAX - control_memory_left(&control) + ((size_t)64 << 20);
    Bytes shared = {0};
    bytes_put_word(&shared, control.memory_limit);
    bool loaded = false;
    Farm farm = cluster_farm(cluster);
    TaskList tasks = {&ballast_task, &shared, until_loaded, note_loaded, &loaded};
    Failure failure;
    assert_true(farm.run(farm.self, &tasks, &(Control){0}, &failure));
    bytes_free(&shared);
    assert_stops(unaided, &control, STOP_MEMORY);
}

int run_search_tests(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stops_when_a_worker_lacks_memory),
        cmocka_unit_test(stops_exactly_at_the_node_limit),
        cmocka_unit_test(stops_at_the_time_limit),
        cmocka_unit_test(agrees_under_forced_stealing),
        cmocka_unit_test(agrees_at_its_own_pace),
        cmocka_unit_test(agrees_with_jobs_beside_the_search),
        cmocka_unit_test(takes_a_tree_from_a_job_and_cancels_another),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
