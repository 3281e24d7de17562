#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "base/wide.h"
#include "tests/support/job_runs.h"
#include "tests/support/oracle.h"
#include "tests/support/test.h"

/* Tolerances are multiples of 1 / UNIT, so that the checks are exact. */
enum { UNIT = 1024, SEEDS = 1500 };

typedef struct Promise {
    const char *method;
    JobOptions options;
    double cost_ratio, weight_ratio;
} Promise;

static bool within_ratio(int64_t value, double ratio, int64_t limit) {
    return isinf(ratio) || (Wide)value * UNIT <= (Wide)limit * (int64_t)(ratio * UNIT);
}

/* Returns whether the tree is other than an optimal one. */
static bool check_promise(const Promise *promise, const Graph *graph, uint64_t seed) {
    int64_t optimum = oracle_optimum(graph);
    Outcome outcome = run_job(promise->method, graph, promise->options);
    assert_outcome(graph, &outcome, optimum, optimum == INFINITE_COST, seed);
    const Totals *totals = &outcome.totals;
    bool inexact = false;
    if (optimum != INFINITE_COST) {
        bool fits = totals->weight[0] <= graph->budget[0];
        if (!outcome_has_tree(&outcome) ||
            !within_ratio(totals->cost, promise->cost_ratio, optimum) ||
            !within_ratio(totals->weight[0], promise->weight_ratio, graph->budget[0]))
            fail_msg("seed %" PRIu64 ": %s gave (%" PRId64 ", %" PRId64 ") for (%" PRId64
                     ", %" PRId64 ")",
                     seed, promise->method, totals->cost, totals->weight[0], optimum,
                     graph->budget[0]);
        if (strcmp(promise->method, "decomposition") == 0)
            assert_true(fits || totals->cost <= optimum);
        assert_non_null(strstr(outcome.guarantee, "cost"));
        assert_null(strstr(outcome.guarantee, "none"));
        inexact = !fits || totals->cost != optimum;
    }
    outcome_free(&outcome);
    return inexact;
}

static int count_inexact(Promise promise, uint64_t seeds) {
    int inexact = 0;
    for (uint64_t seed = 0; seed < seeds; seed++) {
        Graph graph = random_graph(seed, (GraphShape){.non_negative = true});
        inexact += check_promise(&promise, &graph, seed);
        graph_free(&graph);
    }
    return inexact;
}

static void goemans_ravi_never_costs_more_than_the_optimum(void **state) {
    (void)state;
    for (int shift = 0; shift <= 9; shift += 3) {
        double epsilon = ldexp(1, -shift);
        JobOptions options = {.epsilon = epsilon, .plain = shift % 2};
        assert_true(count_inexact((Promise){"goemans-ravi", options, 1, 1 + epsilon}, SEEDS) > 0);
    }
}

static void goemans_ravi_feasible_is_within_twice_the_optimum(void **state) {
    (void)state;
    Promise promise = {"goemans-ravi-feasible", {.epsilon = 1.0 / 64}, 2 + 1.0 / 32, 1};
    assert_true(count_inexact(promise, SEEDS) > 0);
    promise.options.plain = true;
    assert_true(count_inexact(promise, SEEDS) > 0);
}

static void hassin_levin_is_within_epsilon(void **state) {
    (void)state;
    for (int shift = 1; shift <= 7; shift += 2) {
        double epsilon = ldexp(1, -shift);
        Promise promise = {"hassin-levin", {.epsilon = epsilon}, 1 + epsilon, 1};
        int inexact = count_inexact(promise, SEEDS);
        promise.options.plain = true;
        assert_true(inexact + count_inexact(promise, SEEDS) > 0);
    }
}

static void fptas_is_within_epsilon_and_delta(void **state) {
    (void)state;
    Promise fine = {"fptas", {.epsilon = 1.0 / 32, .delta = 1.0 / 16}, 1 + 1.0 / 32, 1 + 1.0 / 16};
    assert_true(count_inexact(fine, SEEDS) > 0);
    Promise plain = {"fptas", {.epsilon = 0.25, .delta = 0.5, .plain = true}, 1.25, 1.5};
    assert_true(count_inexact(plain, SEEDS / 2) > 0);
}

static void decomposition_meets_one_limit_and_nears_the_other(void **state) {
    (void)state;
    for (int shift = -4; shift <= 4; shift += 4) {
        double gamma = ldexp(1, shift);
        Promise promise = {"decomposition", {.gamma = gamma}, 1 + 1 / gamma, 1 + gamma};
        assert_true(count_inexact(promise, SEEDS) > 0);
    }
}

/* Larger graphs, on which guesses nest and exchanges chain through several classes. */
static void schemes_become_exact_at_a_tiny_epsilon(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 150; seed++) {
        Graph graph = seed % 2 ? opposed_complete_graph(7, 12 + (int64_t)seed, 2, seed)
                               : random_graph(seed, (GraphShape){9, 18, .non_negative = true});
        JobOptions options = {.epsilon = 1e-300, .plain = seed % 4 < 2};
        assert_false(check_promise(&(Promise){"goemans-ravi", options, 1, 1}, &graph, seed));
        assert_false(check_promise(&(Promise){"hassin-levin", options, 1, 1}, &graph, seed));
        graph_free(&graph);
    }
}

static void assert_no_exchange_saves(const Graph *graph, Outcome *outcome) {
    for (int32_t i = 0; i < graph->n - 1; i++) {
        int32_t leaving = outcome->tree[i];
        for (int32_t f = 0; f < graph->m; f++) {
            outcome->tree[i] = f;
            Totals totals = graph_totals(graph, outcome->tree, graph->n - 1);
            assert_false(totals.cost < outcome->totals.cost &&
                         graph_within_budgets(graph, &totals) &&
                         is_spanning_tree(graph, outcome->tree));
        }
        outcome->tree[i] = leaving;
    }
}

static void local_search_ends_at_a_local_optimum(void **state) {
    (void)state;
    assert_true(count_inexact((Promise){"local-search", {.plain = false}, INFINITY, 1}, SEEDS) > 0);
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        Graph graph = random_graph(seed, (GraphShape){.max_vertices = 12, .max_edges = 30});
        Outcome outcome = run_job("local-search", &graph, (JobOptions){.plain = seed % 2});
        if (outcome_has_tree(&outcome))
            assert_no_exchange_saves(&graph, &outcome);
        outcome_free(&outcome);
        graph_free(&graph);
    }
}

/* The dual's tree costs 100 and has no better neighbour; the optimum is 2. */
static void only_the_schemes_escape_a_bad_facet(void **state) {
    (void)state;
    static const int64_t rows[][4] = {{0, 1, 100, 0}, {0, 1, 0, 100}, {1, 2, 2, 0}, {1, 2, 0, 1}};
    Graph graph = graph_of_rows(3, 4, rows, 100);
    const char *methods[] = {"local-search", "goemans-ravi-feasible", "hassin-levin"};
    for (int i = 0; i < 3; i++) {
        Outcome outcome = run_job(methods[i], &graph, (JobOptions){0});
        assert_int_equal(outcome.totals.cost, i == 0 ? 100 : 2);
        outcome_free(&outcome);
    }
    graph_free(&graph);
}

static void plain_runs_the_method_where_the_dual_would_do(void **state) {
    (void)state;
    const char *methods[] = {"goemans-ravi-feasible", "hassin-levin"};
    for (uint64_t seed = 0; seed < 40; seed++) {
        Graph graph = opposed_complete_graph(12, 100, 2, seed / 2);
        for (int plain = 0; plain < 2; plain++) {
            Outcome outcome =
                run_job(methods[seed % 2], &graph, (JobOptions){.epsilon = 0.5, .plain = plain});
            assert_string_equal(outcome.source, plain ? methods[seed % 2] : "dual");
            outcome_free(&outcome);
        }
        graph_free(&graph);
    }
}

static void negative_values_keep_results_truthful(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        Graph graph = random_graph(seed, (GraphShape){0});
        int64_t optimum = oracle_optimum(&graph);
        for (int i = 0; job_at(i); i++) {
            if (job_at(i)->kind != JOB_APPROXIMATION)
                continue;
            JobOptions options = {.plain = seed % 2 && strcmp(job_at(i)->name, "fptas") != 0};
            Outcome outcome = run_job(job_at(i)->name, &graph, options);
            assert_outcome(&graph, &outcome, optimum, optimum == INFINITE_COST, seed);
            assert_true(outcome_has_tree(&outcome) == (optimum != INFINITE_COST));
            if (strncmp(outcome.guarantee, "cost <= OPT", strlen("cost <= OPT")) == 0)
                assert_true(outcome.totals.cost <= optimum);
            outcome_free(&outcome);
        }
        graph_free(&graph);
    }
}

static void assert_guarantee(const char *method, const Graph *graph, const char *words) {
    Outcome outcome = run_job(method, graph, (JobOptions){.epsilon = 0.5});
    if (strncmp(outcome.guarantee, words, strlen(words)) != 0)
        fail_msg("%s promises '%s'", method, outcome.guarantee);
    outcome_free(&outcome);
}

static void a_ratio_says_when_negative_values_void_it(void **state) {
    (void)state;
    static const int64_t rows[][4] = {{0, 1, -5, 9}, {0, 1, 3, 2}, {1, 1, 0, -7}};
    Graph graph = graph_of_rows(2, 3, rows, 5);
    assert_guarantee("goemans-ravi", &graph, "cost <= OPT, weight <= 1.5 W");
    assert_guarantee("hassin-levin", &graph, "none as given, since it needs non-negative costs to");
    graph.weight[0][1] = -2;
    assert_guarantee("goemans-ravi", &graph, "none as given, since it needs non-negative weights");
    assert_guarantee("fptas", &graph, "none as given, since it needs non-negative costs and w");
    graph.cost[0] = 0;
    assert_guarantee("hassin-levin", &graph, "cost <= 1.5 OPT, weight <= W");
    graph_free(&graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(goemans_ravi_never_costs_more_than_the_optimum),
        cmocka_unit_test(goemans_ravi_feasible_is_within_twice_the_optimum),
        cmocka_unit_test(hassin_levin_is_within_epsilon),
        cmocka_unit_test(fptas_is_within_epsilon_and_delta),
        cmocka_unit_test(decomposition_meets_one_limit_and_nears_the_other),
        cmocka_unit_test(schemes_become_exact_at_a_tiny_epsilon),
        cmocka_unit_test(local_search_ends_at_a_local_optimum),
        cmocka_unit_test(only_the_schemes_escape_a_bad_facet),
        cmocka_unit_test(plain_runs_the_method_where_the_dual_would_do),
        cmocka_unit_test(negative_values_keep_results_truthful),
        cmocka_unit_test(a_ratio_says_when_negative_values_void_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
