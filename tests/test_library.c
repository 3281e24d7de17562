/* The functions of libwcmst 1.0. This also builds with that release's header, so it uses no others.
 */
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "base/rng.h"
#include "tests/support/oracle.h"
#include "tests/support/process.h"
#include "tests/support/test.h"
#include "wcmst.h"

/* Henn's Example 11.2. */
static const int32_t example_source[] = {0, 0, 0, 1, 2}, example_target[] = {1, 2, 3, 3, 3};
static const int64_t example_cost[] = {2, 4, 1, 4, 2}, example_weight[] = {6, 7, 8, 1, 3};

static wcmst_graph example(const int64_t *budget) {
    return (wcmst_graph){.size = sizeof(wcmst_graph),
                         .vertex_count = 4,
                         .edge_count = 5,
                         .resource_count = 1,
                         .source = example_source,
                         .target = example_target,
                         .cost = example_cost,
                         .weight = example_weight,
                         .budget = budget};
}

/* The result outlives the instance. */
static wcmst_result *solve_graph(wcmst_graph graph) {
    wcmst_error error = {.code = WCMST_ERROR_RUN};
    wcmst_instance *instance = wcmst_instance_create(&graph, &error);
    assert_int_equal(error.code, WCMST_OK);
    wcmst_result *result = wcmst_solve(instance, NULL, NULL);
    assert_non_null(result);
    wcmst_instance_free(instance);
    return result;
}

static void a_graph_in_arrays_is_solved(void **state) {
    (void)state;
    wcmst_result *result = solve_graph(example((int64_t[]){13}));
    assert_string_equal(wcmst_status_name(result->status), "optimal");
    assert_int_equal(result->stopped_by, WCMST_STOP_NONE);
    assert_int_equal(result->edge_count, 3);
    assert_memory_equal(result->edges, ((int32_t[]){2, 3, 4}), 3 * sizeof(int32_t));
    assert_true(result->cost.value == 7 && result->bound.value == 7 && result->gap == 0);
    assert_string_equal(result->weights[0].text, "12");
    wcmst_result_free(result);

    wcmst_graph dearest = example((int64_t[]){13});
    dearest.maximize = true;
    result = solve_graph(dearest);
    assert_true(result->cost.value == 10 && result->bound.value == 10);
    wcmst_result_free(result);

    wcmst_graph huge = example((int64_t[]){INT64_MAX});
    huge.cost = (int64_t[]){1, 9, -(INT64_C(1) << 58), 9, 2};
    result = solve_graph(huge);
    assert_false(result->rounded);
    assert_string_equal(result->cost.text, "-288230376151711741");
    wcmst_result_free(result);

    result = solve_graph(example((int64_t[]){INT64_MIN}));
    assert_int_equal(result->status, WCMST_INFEASIBLE);
    assert_true(!result->edges && !result->cost.text && isnan(result->weights[0].value));
    assert_true(strlen(result->reason) > 0);
    wcmst_result_free(result);
}

static void a_table_keeps_its_names_and_decimals(void **state) {
    (void)state;
    const char *path = scratch_write(
        "links.csv", "a;b;km;euros\nAyr;Oban;1,5;0,1\nOban;Wick;2,25;0,2\nAyr;Wick;0,5;0,3\n");
    wcmst_read_options options = {.size = sizeof options, .source = "a", .target = "b"};
    options.cost = "km";
    options.weight = "euros";
    wcmst_error error;
    assert_null(wcmst_instance_read(path, &options, &error));
    assert_contains(error.message, "budget");
    options.budget = "0.3";
    wcmst_instance *instance = wcmst_instance_read(path, &options, &error);
    assert_non_null(instance);
    assert_int_equal(wcmst_vertex_count(instance), 3);
    assert_int_equal(wcmst_edge_count(instance), 3);
    assert_int_equal(wcmst_resource_count(instance), 1);
    char name[WCMST_NAME_BUFFER];
    assert_string_equal(wcmst_vertex_name(instance, wcmst_edge_source(instance, 1), name), "Oban");
    assert_string_equal(wcmst_vertex_name(instance, wcmst_edge_target(instance, 1), name), "Wick");
    assert_true(wcmst_edge_cost(instance, 1) == 2.25 && wcmst_edge_weight(instance, 1, 0) == 0.2);
    assert_null(wcmst_vertex_name(instance, wcmst_edge_source(instance, 3), name));
    assert_true(isnan(wcmst_edge_cost(instance, -1)) && isnan(wcmst_edge_weight(instance, 0, 1)));
    wcmst_result *result = wcmst_solve(instance, NULL, &error);
    assert_string_equal(result->cost.text, "3.75");
    assert_true(result->weights[0].value == 0.3);
    wcmst_result_free(result);
    wcmst_instance_free(instance);
}

static void assert_input_error(const void *made, const wcmst_error *error, const char *cause) {
    assert_null(made);
    assert_int_equal(error->code, WCMST_ERROR_INPUT);
    assert_contains(error->message, cause);
}

static void assert_graph_refused(wcmst_graph graph, const char *cause) {
    wcmst_error error;
    assert_input_error(wcmst_instance_create(&graph, &error), &error, cause);
}

static void a_wrong_call_gets_its_cause(void **state) {
    (void)state;
    wcmst_graph good = example((int64_t[]){13});
    wcmst_graph bad[8] = {good, good, good, good, good, good, good, good};
    bad[0].size = 0;
    assert_graph_refused(bad[0], "sizeof(wcmst_graph)");
    bad[1].size += 8;
    assert_graph_refused(bad[1], "newer release");
    bad[2].vertex_count = 3;
    assert_graph_refused(bad[2], "edge 2 joins 0 and 3");
    bad[3].resource_count = 17;
    assert_graph_refused(bad[3], "resource_count is 17");
    bad[4].weight = NULL;
    assert_graph_refused(bad[4], "NULL");
    bad[5].source = (int32_t[]){0, -1, 0, 1, 2};
    assert_graph_refused(bad[5], "edge 1 joins -1 and 2");
    bad[6].directed = true;
    bad[6].root = 4;
    assert_graph_refused(bad[6], "root is 4");
    bad[7].cost = (int64_t[]){1, INT64_MIN, 1, 1, 1};
    assert_graph_refused(bad[7], "could overflow");

    wcmst_error error;
    assert_input_error(wcmst_instance_read("missing.csv", NULL, &error), &error, "missing.csv");
    assert_input_error(wcmst_solve(NULL, NULL, &error), &error, "NULL");
    wcmst_instance *instance = wcmst_instance_create(&good, NULL);
    wcmst_options options = {.size = sizeof options, .algorithm = "simplex"};
    assert_input_error(wcmst_solve(instance, &options, &error), &error, "simplex");
    options = (wcmst_options){.size = sizeof options, .time_limit = NAN};
    assert_input_error(wcmst_solve(instance, &options, &error), &error, "time_limit");
    options.size = offsetof(wcmst_options, time_limit); /* as from a release without that field */
    wcmst_result *result = wcmst_solve(instance, &options, &error);
    assert_int_equal(result->status, WCMST_OPTIMAL);
    wcmst_result_free(result);
    wcmst_instance_free(instance);
}

static wcmst_instance *instance_of(const Graph *graph) {
    int64_t *weight = calloc((size_t)graph->m * graph->resources + 1, sizeof *weight);
    for (int32_t e = 0; e < graph->m; e++)
        for (int r = 0; r < graph->resources; r++)
            weight[e * graph->resources + r] = graph->weight[r][e];
    wcmst_graph given = {.size = sizeof given,
                         .vertex_count = graph->n,
                         .edge_count = graph->m,
                         .resource_count = graph->resources,
                         .root = graph->root,
                         .directed = graph->root != UNDIRECTED,
                         .source = graph->u,
                         .target = graph->v,
                         .cost = graph->cost,
                         .weight = weight,
                         .budget = graph->budget};
    wcmst_instance *instance = wcmst_instance_create(&given, NULL);
    free(weight);
    assert_non_null(instance);
    return instance;
}

/* A complete graph with uniform values, which takes a real search. */
static wcmst_instance *complete_instance(int32_t n, int resources) {
    Graph graph;
    Rng rng = {(uint64_t)n};
    assert_true(graph_create(&graph, n, n * (n - 1) / 2, resources));
    for (int32_t u = 0, e = 0; u < n; u++)
        for (int32_t v = 0; v < u; v++, e++) {
            graph.u[e] = u;
            graph.v[e] = v;
            graph.cost[e] = rng_between(&rng, 1, 100000);
            for (int r = 0; r < resources; r++)
                graph.weight[r][e] = rng_between(&rng, 1, 100000);
        }
    for (int r = 0; r < resources; r++)
        graph.budget[r] = 30000 * (int64_t)n;
    wcmst_instance *instance = instance_of(&graph);
    graph_free(&graph);
    return instance;
}

enum { SHARED_INSTANCES = 150, SEARCHED_INSTANCES = 6 };

typedef struct Worker {
    wcmst_instance *const *instances;
    int64_t optimum[SHARED_INSTANCES];
} Worker;

static void *solve_all(void *argument) {
    Worker *worker = argument;
    for (int i = 0; i < SHARED_INSTANCES; i++) {
        wcmst_result *result = wcmst_solve(worker->instances[i], NULL, NULL);
        worker->optimum[i] = NO_BOUND;
        if (result && result->status == WCMST_OPTIMAL)
            worker->optimum[i] = strtoll(result->cost.text, NULL, 10);
        else if (result && result->status == WCMST_INFEASIBLE)
            worker->optimum[i] = INFINITE_COST;
        wcmst_result_free(result);
    }
    return NULL;
}

static void two_threads_solve_the_same_instances_at_once(void **state) {
    (void)state;
    wcmst_instance *instances[SHARED_INSTANCES];
    Worker alone = {.instances = instances};
    int64_t enumerated[SHARED_INSTANCES];
    for (int i = 0; i < SEARCHED_INSTANCES; i++)
        instances[i] = complete_instance(20 + i, 1 + i % 2);
    for (int i = SEARCHED_INSTANCES; i < SHARED_INSTANCES; i++) {
        Graph graph = random_graph(i, (GraphShape){.resources = 1 + i % 3, .directed = i % 5 == 0});
        instances[i] = instance_of(&graph);
        enumerated[i] = oracle_optimum(&graph);
        graph_free(&graph);
    }
    solve_all(&alone);
    Worker workers[2] = {{.instances = instances}, {.instances = instances}};
    pthread_t threads[2];
    for (int t = 0; t < 2; t++)
        assert_int_equal(pthread_create(&threads[t], NULL, solve_all, &workers[t]), 0);
    for (int t = 0; t < 2; t++)
        assert_int_equal(pthread_join(threads[t], NULL), 0);
    for (int i = 0; i < SHARED_INSTANCES; i++) {
        assert_true(i < SEARCHED_INSTANCES ? alone.optimum[i] > 0
                                           : alone.optimum[i] == enumerated[i]);
        assert_int_equal(workers[0].optimum[i], alone.optimum[i]);
        assert_int_equal(workers[1].optimum[i], alone.optimum[i]);
        wcmst_instance_free(instances[i]);
    }
}

static void remember_progress(void *user, const wcmst_progress *progress) {
    *(wcmst_progress *)user = *progress;
}

static bool has_seen_a_tree(void *user) {
    return !isnan(((const wcmst_progress *)user)->cost);
}

static void callbacks_and_limits_end_a_solve_early(void **state) {
    (void)state;
    wcmst_instance *instance = complete_instance(100, 5);
    wcmst_progress last = {.cost = NAN};
    wcmst_options options = {.size = sizeof options,
                             .progress = remember_progress,
                             .interrupt = has_seen_a_tree,
                             .user = &last};
    wcmst_result *result = wcmst_solve(instance, &options, NULL);
    assert_int_equal(result->status, WCMST_FEASIBLE);
    assert_int_equal(result->stopped_by, WCMST_STOP_INTERRUPT);
    assert_true(result->cost.value == last.cost && result->gap > 0);
    wcmst_result_free(result);

    const wcmst_options limits[] = {{.size = sizeof options, .time_limit = 1e-6},
                                    {.size = sizeof options, .node_limit = 3},
                                    {.size = sizeof options, .gap = 0.5}};
    const wcmst_stop reasons[] = {WCMST_STOP_TIME, WCMST_STOP_NODES, WCMST_STOP_GAP};
    for (int i = 0; i < 3; i++) {
        result = wcmst_solve(instance, &limits[i], NULL);
        assert_int_equal(result->stopped_by, reasons[i]);
        wcmst_result_free(result);
    }
    wcmst_instance_free(instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_graph_in_arrays_is_solved),
        cmocka_unit_test(a_table_keeps_its_names_and_decimals),
        cmocka_unit_test(a_wrong_call_gets_its_cause),
        cmocka_unit_test(two_threads_solve_the_same_instances_at_once),
        cmocka_unit_test(callbacks_and_limits_end_a_solve_early),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
