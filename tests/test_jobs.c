#include <math.h>
#include <string.h>

#include "base/rng.h"
#include "jobs/solve.h"
#include "tests/support/job_runs.h"
#include "tests/support/oracle.h"
#include "tests/support/test.h"

static const int64_t triangle[][4] = {{0, 1, 1, 5}, {1, 2, 2, 3}, {0, 2, 6, 1}};

static void lists_name_each_job_once(void **state) {
    (void)state;
    Graph graph = graph_of_rows(3, 3, triangle, 6);
    const Job *jobs[MAX_JOBS];
    Failure failure = {0};
    assert_int_equal(jobs_choose(NULL, &graph, jobs, &failure), 0);
    assert_int_equal(jobs_choose("none", &graph, jobs, &failure), 0);
    assert_int_equal(jobs_choose("xue,goemans-ravi,xue", &graph, jobs, &failure), 2);
    assert_ptr_equal(jobs[0], job_find("xue"));
    assert_ptr_equal(jobs[1], job_find("goemans-ravi"));
    const char *wrong[] = {"", "xue,", ",xue", "xu", "xue,goemans"};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        assert_int_equal(jobs_choose(wrong[i], &graph, jobs, &failure), -1);
        assert_non_null(strstr(failure.message, "hassin-levin"));
    }
    graph.root = 0;
    assert_int_equal(jobs_choose("xue", &graph, jobs, &failure), -1);
    graph_free(&graph);
}

static void jobs_refuse_what_they_cannot_take(void **state) {
    (void)state;
    Graph directed = random_graph(1, (GraphShape){.directed = true});
    Graph several = random_graph(1, (GraphShape){.resources = 2});
    for (int i = 0; job_at(i); i++) {
        assert_job_refuses(job_at(i)->name, &directed, (JobOptions){0}, "undirected");
        if (!job_at(i)->several_budgets)
            assert_job_refuses(job_at(i)->name, &several, (JobOptions){0}, "one budget");
    }
    assert_job_refuses("subgradient", &several, (JobOptions){.epsilon = -1}, "epsilon");
    assert_job_refuses("subgradient", &several, (JobOptions){.gamma = NAN}, "gamma");
    graph_free(&directed);
    graph_free(&several);
}

static void assert_every_job_proves(const Graph *graph, int64_t optimum) {
    for (int i = 0; job_at(i); i++) {
        Outcome outcome = run_job(job_at(i)->name, graph, (JobOptions){0});
        assert_outcome(graph, &outcome, optimum, true, (uint64_t)i);
        outcome_free(&outcome);
    }
}

static void trivial_graphs_are_settled(void **state) {
    (void)state;
    Graph graph = graph_of_rows(3, 3, triangle, 6);
    graph.resources = 0;
    assert_every_job_proves(&graph, 3);
    graph.resources = 1;
    graph.n = 4;
    assert_every_job_proves(&graph, INFINITE_COST);
    graph.n = 1;
    graph.m = 0;
    assert_every_job_proves(&graph, 0);
    graph.budget[0] = -1;
    assert_every_job_proves(&graph, INFINITE_COST);
    graph_free(&graph);
}

/* Each true weight is the graph's plus up to three quarters. */
static bool accepts_true_weights(const void *data, const int32_t *tree) {
    const Graph *graph = data;
    Wide quarters = 0;
    for (int32_t i = 0; i < graph->n - 1; i++)
        quarters += (Wide)4 * graph->weight[0][tree[i]] + (int)(mix64((uint64_t)tree[i]) % 4);
    return quarters <= (Wide)4 * graph->budget[0];
}

static void claims_stay_true_with_rounded_weights(void **state) {
    (void)state;
    int changed = 0;
    for (uint64_t seed = 0; seed < 150; seed++) {
        Graph graph = random_graph(seed, (GraphShape){.max_vertices = 5, .max_edges = 9});
        int64_t rounded = oracle_optimum(&graph);
        graph.check = (TreeCheck){.accepts = accepts_true_weights, .data = &graph};
        int64_t optimum = oracle_optimum(&graph);
        changed += optimum != rounded;
        for (int i = 0; job_at(i); i++) {
            const Job *job = job_at(i);
            Outcome outcome;
            Failure failure = {0};
            assert_true(outcome_create(&outcome, &graph));
            if (job_run(job, &graph, &(JobOptions){0}, &(Control){0}, &outcome, &failure))
                assert_outcome(&graph, &outcome, optimum, job->kind == JOB_EXACT, seed);
            else
                assert_string_equal(job->name, "matrix-tree");
            if (strstr(job->summary, "weight <= W"))
                assert_int_not_equal(outcome.status, STATUS_OVER_BUDGET);
            outcome_free(&outcome);
        }
        graph_free(&graph);
    }
    assert_true(changed > 10);
}

static bool count_down(void *user) {
    return (*(int *)user)-- <= 0;
}

/* Returns whether the signal came before the end. */
static bool interrupt(const Job *job, const Graph *graph, int polls, int64_t optimum) {
    Control control = {.interrupted = count_down, .user = &polls};
    JobOptions options = {.epsilon = 1e-9, .plain = true};
    Outcome outcome;
    Failure failure = {0};
    assert_true(outcome_create(&outcome, graph));
    assert_true(job_run(job, graph, &options, &control, &outcome, &failure));
    assert_outcome(graph, &outcome, optimum, false, (uint64_t)polls);
    bool stopped = outcome.stopped_by == STOP_SIGNAL;
    if (stopped && job->kind == JOB_APPROXIMATION)
        assert_string_equal(outcome.guarantee, "none: stopped early");
    outcome_free(&outcome);
    return stopped;
}

static void a_signal_leaves_a_truthful_result(void **state) {
    (void)state;
    const char *polling[] = {"matrix-tree",  "goemans-ravi", "hassin-levin", "fptas",
                             "local-search", "xue",          "subgradient",  "splitting"};
    for (size_t i = 0; i < sizeof polling / sizeof *polling; i++) {
        int stops = 0;
        for (uint64_t seed = 0; seed < 5; seed++) {
            Graph graph = opposed_complete_graph(6, 20, 5, seed);
            int64_t optimum = oracle_optimum(&graph);
            for (int polls = 0; interrupt(job_find(polling[i]), &graph, polls, optimum);
                 polls += 1 + polls / 2)
                stops++;
            graph_free(&graph);
        }
        assert_true(stops > 0);
    }
}

/* Every tree has the same Lagrangian cost, so no bound excludes a guess. */
static void hopeless_accuracy_is_refused_with_advice(void **state) {
    (void)state;
    Graph graph = opposed_complete_graph(40, 1000000000000, 0, 1);
    JobOptions options = {.epsilon = 1e-15};
    assert_job_refuses("goemans-ravi", &graph, options, "raise --epsilon");
    assert_job_refuses("hassin-levin", &graph, options, "raise --epsilon");
    assert_job_refuses("fptas", &graph, options, "raise --epsilon");
    graph_free(&graph);
}

static int count_jobs(void) {
    int count = 1;
    while (job_at(count))
        count++;
    return count;
}

static void solve_agrees_with_enumeration_beside_every_job(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 400; seed++) {
        Graph graph = random_graph(seed, (GraphShape){0});
        const Job *job = job_at((int)(seed % (uint64_t)count_jobs()));
        SolveOptions options = {.jobs = job->name, .without = TECHNIQUE_PRIMAL};
        Outcome outcome;
        Failure failure = {0};
        assert_true(outcome_create(&outcome, &graph));
        assert_true(solve(&graph, &options, &(Control){0}, &outcome, &failure));
        assert_outcome(&graph, &outcome, oracle_optimum(&graph), true, seed);
        outcome_free(&outcome);
        graph_free(&graph);
    }
}

static void count_reports(void *user, const Progress *progress) {
    *(int *)user += progress->source && strcmp(progress->source, "splitting") == 0;
}

static void progress_names_the_job_that_helped(void **state) {
    (void)state;
    int reports = 0;
    for (uint64_t seed = 0; seed < 5; seed++) {
        Graph graph = opposed_complete_graph(5, 100, 40, seed);
        SolveOptions options = {.jobs = "splitting", .progress = count_reports, .user = &reports};
        Outcome outcome;
        assert_true(outcome_create(&outcome, &graph));
        assert_true(solve(&graph, &options, &(Control){0}, &outcome, &(Failure){0}));
        outcome_free(&outcome);
        graph_free(&graph);
    }
    assert_true(reports > 0);
}

static void solve_refuses_options_that_a_job_cannot_honour(void **state) {
    (void)state;
    Graph graph = graph_of_rows(3, 3, triangle, 6);
    const SolveOptions wrong[] = {{.algorithm = "matrix-tree", .checkpoint = "unused"},
                                  {.algorithm = "matrix-tree", .jobs = "xue"},
                                  {.algorithm = "xue"},
                                  {.jobs = "simplex"}};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        Outcome outcome;
        Failure failure = {0};
        assert_true(outcome_create(&outcome, &graph));
        assert_false(solve(&graph, &wrong[i], &(Control){0}, &outcome, &failure));
        assert_int_equal(failure.kind, FAILURE_INPUT);
        outcome_free(&outcome);
    }
    graph_free(&graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_name_each_job_once),
        cmocka_unit_test(jobs_refuse_what_they_cannot_take),
        cmocka_unit_test(trivial_graphs_are_settled),
        cmocka_unit_test(claims_stay_true_with_rounded_weights),
        cmocka_unit_test(a_signal_leaves_a_truthful_result),
        cmocka_unit_test(hopeless_accuracy_is_refused_with_advice),
        cmocka_unit_test(solve_agrees_with_enumeration_beside_every_job),
        cmocka_unit_test(progress_names_the_job_that_helped),
        cmocka_unit_test(solve_refuses_options_that_a_job_cannot_honour),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
