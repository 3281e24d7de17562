#include "tests/support/job_runs.h"

#include <string.h>

#include "base/rng.h"
#include "tests/support/test.h"

Outcome run_job(const char *name, const Graph *graph, JobOptions options) {
    Outcome outcome;
    Failure failure = {0};
    assert_non_null(job_find(name));
    assert_true(outcome_create(&outcome, graph));
    if (!job_run(job_find(name), graph, &options, &(Control){0}, &outcome, &failure))
        fail_msg("%s: %s", name, failure.message);
    return outcome;
}

void assert_job_refuses(const char *name, const Graph *graph, JobOptions options,
                        const char *words) {
    Outcome outcome;
    Failure failure = {0};
    assert_true(outcome_create(&outcome, graph));
    assert_false(job_run(job_find(name), graph, &options, &(Control){0}, &outcome, &failure));
    assert_int_equal(failure.kind, FAILURE_INPUT);
    if (!strstr(failure.message, words))
        fail_msg("'%s' lacks '%s'", failure.message, words);
    outcome_free(&outcome);
}

Graph graph_of_rows(int32_t n, int32_t m, const int64_t rows[][4], int64_t budget) {
    Graph graph;
    assert_true(graph_create(&graph, n, m, 1));
    for (int32_t e = 0; e < m; e++) {
        graph.u[e] = (int32_t)rows[e][0];
        graph.v[e] = (int32_t)rows[e][1];
        graph.cost[e] = rows[e][2];
        graph.weight[0][e] = rows[e][3];
    }
    graph.budget[0] = budget;
    return graph;
}

Graph opposed_complete_graph(int32_t n, int64_t range, int64_t noise, uint64_t seed) {
    Graph graph;
    Rng rng = {mix64(seed)};
    assert_true(graph_create(&graph, n, n * (n - 1) / 2, 1));
    for (int32_t u = 0, e = 0; u < n; u++)
        for (int32_t v = 0; v < u; v++, e++) {
            graph.u[e] = u;
            graph.v[e] = v;
            graph.cost[e] = rng_between(&rng, 1, range);
            graph.weight[0][e] = range - graph.cost[e] + rng_between(&rng, 0, 2 * noise);
        }
    graph.budget[0] = (n - 1) * (range + noise) * 2 / 5;
    return graph;
}
