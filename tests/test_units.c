/* Exact decimals, rounding and reliability, against 128-bit arithmetic on every tree. */
#include "base/rng.h"
#include "io/decimal.h"
#include "problem/problem.h"
#include "tests/support/instances.h"
#include "tests/support/oracle.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static Decimal parse(const char *text) {
    Decimal number;
    assert_null(decimal_parse(text, strlen(text), &number));
    return number;
}

static void decimals_are_parsed_scaled_and_printed(void **state) {
    (void)state;
    static const struct {
        const char *given, *printed;
        int64_t hundredths;
    } cases[] = {
        {"-0.0e7", "0", 0},
        {"+001.2300", "1.23", 123},
        {"-.005", "-0.005", -1},
        {"12.e2", "1200", 120000},
        {"1.239", "1.239", 123},
        {"25E-31", "2.5e-30", 0},
        {"1.00000000000000000000000000000000000000000000000000000000000007", "1", 100},
        {"1e399", "1e399", INT64_MAX},
        {"-92233720368547758.09", "-92233720368547758.09", -INT64_MAX},
    };
    char text[DECIMAL_TEXT];
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Decimal number = parse(cases[i].given);
        assert_string_equal(decimal_text(&number, text), cases[i].printed);
        assert_int_equal(decimal_floor(&number, 2), cases[i].hundredths);
    }
    const char *const wrong[] = {
        "", ".", "-", "1e", "e1", "1.2.3", "0x10", "inf", "1 ", "1e400", "1e-99999999999"};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++)
        assert_non_null(decimal_parse(wrong[i], strlen(wrong[i]), &(Decimal){0}));
}

static void dropped_digits_continue_the_floor(void **state) {
    (void)state;
    Rng rng = {1};
    for (int i = 0; i < 2000; i++) {
        Decimal number;
        decimal_from_integer(rng_between(&rng, -20000, 20000), -rng_below(&rng, 12), &number);
        assert_int_equal(decimal_dropped(&number, 2, 3),
                         decimal_floor(&number, 5) - 1000 * decimal_floor(&number, 2));
    }
}

static void short_decimals_need_no_check(void **state) {
    (void)state;
    Instance instance;
    char text[NUMBER_TEXT];
    read_instance("a b 1e30 0.1\nb c 25e29 0.2\n",
                  (ReadOptions){.budget = "0.39", .maximize = true}, &instance);
    const Graph *graph = &instance.graph;
    assert_true(!instance.cost.rounded && !instance.weight[0].rounded);
    assert_int_equal(graph->budget[0], 3);
    assert_int_equal(graph->weight[0][0] + graph->weight[0][1], 3);
    assert_true(graph->cost[1] < graph->cost[0]);
    assert_string_equal(instance_value_text(&instance, COST_COLUMN, graph->cost[1], text),
                        "2.5e30");
    assert_string_equal(instance_total_text(&instance, 0, (int32_t[]){0, 1}, 2, text), "0.3");
    assert_string_equal(instance_budget_text(&instance, 0, text), "0.39");
    instance_free(&instance);
}

static void budgets_come_from_the_file_or_the_call(void **state) {
    (void)state;
    static const char file[] = "p wcmst 2 1 2\nb 5 -1e40\ne 1 2 3 4 5\n";
    Instance instance;
    char text[NUMBER_TEXT];
    read_instance(file, (ReadOptions){0}, &instance);
    assert_true(instance.has_budgets && instance.graph.budget[1] == -MAX_TOTAL);
    instance_free(&instance);
    read_instance(file, (ReadOptions){.budget = "-0.5, 99999999999999999999"}, &instance);
    assert_true(instance.graph.budget[0] == -1 && instance.graph.budget[1] == MAX_TOTAL);
    assert_string_equal(instance_budget_text(&instance, 1, text), "99999999999999999999");
    instance_free(&instance);
    read_instance(file, (ReadOptions){.ignore_budget = true}, &instance);
    assert_true(!instance.has_budgets && instance.graph.budget[0] == MAX_TOTAL);
    instance_free(&instance);
}

static void twelve_digits_are_kept_or_the_file_is_refused(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {"p wcmst 1000000 1 0\ne 1 2 0.99999999999999999\n", "1-2 0.99999999999999999", {0}},
        {"p wcmst 100000000 1 0\ne 1 2 0.99999999999999999\n", "!even at 12 digits", {0}},
    };
    ASSERT_READS(cases);
}

static void a_graph_becomes_an_instance(void **state) {
    (void)state;
    Graph graph = random_graph(3, (GraphShape){0}), same = random_graph(3, (GraphShape){0});
    Instance instance;
    Failure failure;
    assert_true(instance_from_graph(&graph, &(ReadOptions){.maximize = true, .root = "1"},
                                    &instance, &failure));
    assert_true(instance.has_budgets && instance.graph.root == 0 && same.m > 0);
    assert_int_equal(instance.graph.budget[0], same.budget[0]);
    for (int32_t e = 0; e < same.m; e++)
        assert_int_equal(instance.graph.cost[e], -same.cost[e]);
    instance_free(&instance);
    graph_free(&same);
}

/* Complete graphs on five vertices. A weight is in units of 10^-30 and a probability of 10^-9. */
enum { VERTICES = 5, EDGES = 10 };

typedef struct Truth {
    const Instance *instance;
    const Problem *problem;
    Wide cost[EDGES], weight[EDGES], probability[EDGES], budget, least;
    int64_t feasible, saved_by_the_check;
} Truth;

static const char *wide_text(Wide value, int places, char text[NUMBER_TEXT]) {
    const Wide chunk = 1000000000000000000;
    Wide size = value < 0 ? -value : value;
    snprintf(text, NUMBER_TEXT, "%s%" PRId64 "%018" PRId64 "e-%d", value < 0 ? "-" : "",
             (int64_t)(size / chunk), (int64_t)(size % chunk), places);
    return text;
}

static int compare_with_wide(const char *text, Wide value, int places) {
    char exact[NUMBER_TEXT];
    Decimal a = parse(text), b = parse(wide_text(value, places, exact));
    return decimal_compare(&a, &b);
}

static void judge_tree(void *user, const int32_t *tree, const Totals *totals) {
    Truth *truth = user;
    const Graph *graph = &truth->problem->minor.graph;
    const Instance *instance = truth->instance;
    Wide cost = 0, weight = 0, product = 1;
    char text[NUMBER_TEXT];
    for (int i = 0; i < VERTICES - 1; i++) {
        cost += truth->cost[tree[i]];
        weight += truth->weight[tree[i]];
        product *= truth->probability[tree[i]];
    }
    bool feasible = weight <= truth->budget && product >= truth->least;
    assert_int_equal(graph_accepts(graph, tree, totals), feasible);
    truth->feasible += feasible;
    truth->saved_by_the_check += !feasible && graph_within_budgets(graph, totals);
    assert_int_equal(
        compare_with_wide(instance_total_text(instance, 0, tree, VERTICES - 1, text), weight, 30),
        0);
    assert_true(compare_with_wide(instance_total_text(instance, 1, tree, VERTICES - 1, text),
                                  product, 36) <= 0);
    Decimal seen;
    scale_lift(problem_scale(truth->problem, COST_COLUMN), totals->cost, &seen);
    int order = compare_with_wide(originals_cost_text(instance, &seen, text), cost, 30);
    assert_true(instance->cost.negated ? order >= 0 : order <= 0);
}

/* Values tie in all but their last digits. */
static Wide draw_value(Rng *rng) {
    return (Wide)rng_between(rng, -1, 2) * 333333333333333333 * 1000000000001 +
           rng_between(rng, -2, 2);
}

/* The limits lie on, or one last digit off, the totals of the star around vertex 0. */
static char *draw_table(Rng *rng, Truth *truth) {
    static const int64_t chances[] = {1000000000, 900000000, 900000000, 999999999,
                                      500000000,  800000000, 123456789, 0};
    char *table = NULL, text[3][NUMBER_TEXT];
    size_t size = 0;
    FILE *out = open_memstream(&table, &size);
    truth->budget = rng_between(rng, -1, 1);
    truth->least = 1;
    for (int u = 0, e = 0; u < VERTICES; u++)
        for (int v = u + 1; v < VERTICES; v++, e++) {
            truth->cost[e] = draw_value(rng);
            truth->weight[e] = draw_value(rng);
            truth->probability[e] = chances[rng_below(rng, 8)];
            truth->budget += u == 0 ? truth->weight[e] : 0;
            truth->least *= u == 0 ? truth->probability[e] : 1;
            fprintf(out, "%d %d %s %s %s\n", u, v, wide_text(truth->cost[e], 30, text[0]),
                    wide_text(truth->weight[e], 30, text[1]),
                    wide_text(truth->probability[e], 9, text[2]));
        }
    truth->least += truth->probability[0] < chances[0] ? rng_below(rng, 2) : 0;
    assert_int_equal(fclose(out), 0);
    return table;
}

static void rounding_never_decides_feasibility(void **state) {
    (void)state;
    Instance instance;
    Truth truth = {.instance = &instance};
    for (uint64_t seed = 0; seed < 150; seed++) {
        Rng rng = {seed};
        char *table = draw_table(&rng, &truth), budget[NUMBER_TEXT], least[NUMBER_TEXT];
        read_instance(table,
                      (ReadOptions){.budget = wide_text(truth.budget, 30, budget),
                                    .reliability = "5",
                                    .min_reliability = wide_text(truth.least, 36, least),
                                    .maximize = seed % 2},
                      &instance);
        Problem *problem = problem_pose(&instance, &(Posing){.whole = true}, &(Failure){0});
        truth.problem = problem;
        enumerate_trees(&problem->minor.graph, judge_tree, &truth);
        problem_free(problem);
        instance_free(&instance);
        free(table);
    }
    assert_true(truth.feasible > 1000 && truth.saved_by_the_check > 100);
}

/* (0.5 * 0.2)^100 is 10^-100, through partial products of 70 digits. */
static void long_products_are_exact(void **state) {
    (void)state;
    enum { LENGTH = 200 };
    char table[LENGTH * 20], text[NUMBER_TEXT];
    int32_t path[LENGTH];
    for (int e = 0, used = 0; e < LENGTH; e++) {
        used += snprintf(table + used, 20, "%d %d 1 0.%d\n", e, e + 1, e < LENGTH / 2 ? 5 : 2);
        path[e] = e;
    }
    const char *const limits[] = {"1e-100", "1.00000000000000000000000000001e-100"};
    for (int i = 0; i < 2; i++) {
        Instance instance;
        read_instance(table, (ReadOptions){.reliability = "4", .min_reliability = limits[i]},
                      &instance);
        assert_true(graph_totals(&instance.graph, path, LENGTH).weight[0] <=
                    instance.graph.budget[0]);
        assert_int_equal(instance_keeps_budget(&instance, 0, path, LENGTH), i == 0);
        assert_string_equal(instance_total_text(&instance, 0, path, LENGTH, text), "1e-100");
        assert_string_equal(instance_value_text(&instance, 0, instance.graph.weight[0][0], text),
                            "0.5");
        instance_free(&instance);
    }
}

/* A checkpoint's key covers these weights, so they must be the same on every machine. */
static void logarithms_do_not_depend_on_the_machine(void **state) {
    (void)state;
    const int64_t floors[] = {105360515657826,  693147180559945,  10000050000,
                              2091864070678393, 9210340371976182, 0};
    Instance instance;
    read_instance("a b 1 0.9\na b 1 0.5\na b 1 0.99999\na b 1 0.123456789012345678901\na b 1 "
                  "0.0001\na b 1 1\n",
                  (ReadOptions){.reliability = "4", .min_reliability = "0.9"}, &instance);
    assert_memory_equal(instance.graph.weight[0], floors, sizeof floors);
    assert_int_equal(instance.graph.budget[0], floors[0]);
    instance_free(&instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(decimals_are_parsed_scaled_and_printed),
        cmocka_unit_test(dropped_digits_continue_the_floor),
        cmocka_unit_test(short_decimals_need_no_check),
        cmocka_unit_test(budgets_come_from_the_file_or_the_call),
        cmocka_unit_test(twelve_digits_are_kept_or_the_file_is_refused),
        cmocka_unit_test(a_graph_becomes_an_instance),
        cmocka_unit_test(rounding_never_decides_feasibility),
        cmocka_unit_test(long_products_are_exact),
        cmocka_unit_test(logarithms_do_not_depend_on_the_machine),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
