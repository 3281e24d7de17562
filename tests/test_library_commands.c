/* Arrays of doubles, settings by name, and the commands of libwcmst beside solve. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/calls.h"
#include "tests/support/test.h"
#include "wcmst.h"

#define SETTINGS(...) ((const wcmst_setting[]){__VA_ARGS__, {NULL, NULL}})
#define READING(...)                                                                               \
    (&(wcmst_read_options){.size = sizeof(wcmst_read_options), .settings = SETTINGS(__VA_ARGS__)})
#define RUNNING(...)                                                                               \
    (&(wcmst_options){.size = sizeof(wcmst_options), .settings = SETTINGS(__VA_ARGS__)})

/* EXAMPLE, in tenths. */
static const int32_t source[] = {0, 0, 0, 1, 2}, target[] = {1, 2, 3, 3, 3};
static const double price[] = {0.2, 0.4, 0.1, 0.4, 0.2}, days[] = {0.6, 0.7, 0.8, 0.1, 0.3};
static const wcmst_column columns[] = {{"price", .real = price}, {"days", .real = days}};
static const wcmst_arrays tenths = {sizeof tenths, 4, 5, 1, source, target, .columns = columns};

static void assert_refused(const void *made, const wcmst_error *error, const char *cause) {
    assert_null(made);
    assert_int_equal(error->code, WCMST_ERROR_INPUT);
    assert_contains(error->message, cause);
}

static void assert_optimum(const wcmst_arrays *arrays, const wcmst_read_options *options,
                           const char *cost, int32_t edge_count) {
    wcmst_instance *instance = wcmst_instance_from_arrays(arrays, options, NULL);
    wcmst_result *result = wcmst_solve(instance, NULL, NULL);
    wcmst_instance_free(instance);
    assert_non_null(result);
    assert_int_equal(result->status, WCMST_OPTIMAL);
    assert_string_equal(result->cost.text, cost);
    assert_int_equal(result->edge_count, edge_count);
    wcmst_result_free(result);
}

static void arrays_take_doubles_marks_and_limits(void **state) {
    (void)state;
    assert_optimum(&tenths, READING({"budget", "1.2"}), "0.7", 3);
    assert_optimum(&tenths, READING({"budget", "1.3"}, {"max-degree", "2"}), "0.8", 3);
    wcmst_arrays arrays = tenths;
    arrays.vertex_count = 5;
    assert_optimum(&arrays, READING({"budget", "1.2"}, {"forest", NULL}), "0.7", 3);
    arrays = tenths;
    arrays.max_degree = (int32_t[]){1, INT32_MAX, INT32_MAX, INT32_MAX};
    assert_optimum(&arrays, READING({"budget", "9"}), "0.7", 3);
    arrays = tenths;
    arrays.marks = (uint8_t[]){WCMST_EXISTING, WCMST_REQUIRED, WCMST_FORBIDDEN, 0, 0};
    assert_optimum(&arrays, READING({"budget", "9"}), "0.6", 2);
}

static void assert_list(wcmst_list *list, const char *expected) {
    char text[200] = "";
    assert_non_null(list);
    assert_int_equal(list->status, WCMST_OPTIMAL);
    for (const wcmst_tree *tree = list->trees; tree < list->trees + list->count; tree++)
        (void)snprintf(text + strlen(text), sizeof text - strlen(text), "(%s %s %d)",
                       tree->cost.text, tree->weights[0].text, tree->edge_count);
    assert_string_equal(text, expected);
    wcmst_list_free(list);
}

static void one_instance_serves_every_command(void **state) {
    (void)state;
    wcmst_instance *instance =
        wcmst_instance_from_arrays(&tenths, READING({"budget", "1.1"}), NULL);
    wcmst_list *ranking = wcmst_rank(instance, 9, NULL, NULL);
    wcmst_list *front = wcmst_front(instance, NULL, NULL);
    wcmst_list *trees = wcmst_front(instance, RUNNING({"trees", NULL}), NULL);
    wcmst_result *good = wcmst_approx(instance, "goemans-ravi", RUNNING({"epsilon", "0.5"}), NULL);
    wcmst_result *bound = wcmst_bound(instance, "lagrange", NULL, NULL);
    wcmst_instance_free(instance);
    assert_memory_equal(trees->trees[1].edges, ((int32_t[]){2, 3, 4}), 3 * sizeof(int32_t));
    assert_list(ranking, "(0.8 1 3)(1 1.1 3)");
    assert_list(front, "(0.5 1.7 0)(0.7 1.2 0)(0.8 1 0)");
    assert_list(trees, "(0.5 1.7 3)(0.7 1.2 3)(0.8 1 3)");
    assert_true(good->cost.value <= 0.8 && good->weights[0].value <= 1.65 && *good->guarantee);
    assert_true(bound->bound.value > 0.7 && bound->bound.value <= 0.8);
    wcmst_result_free(good);
    wcmst_result_free(bound);
}

static void a_wrong_setting_gets_its_cause(void **state) {
    (void)state;
    wcmst_error error;
    assert_refused(wcmst_instance_from_arrays(&tenths, NULL, &error), &error, "no budget");
    assert_refused(wcmst_instance_from_arrays(&tenths, READING({"gap", "0"}), &error), &error,
                   "belongs in wcmst_options");
    assert_refused(wcmst_instance_from_arrays(&tenths, READING({"require", "x"}), &error), &error,
                   "only to a file");
    wcmst_arrays arrays = tenths;
    arrays.columns = (wcmst_column[]){columns[0], {.real = (double[]){1, 1, NAN, 1, 1}}};
    assert_refused(wcmst_instance_from_arrays(&arrays, NULL, &error), &error, "edge 2 is NaN");

    wcmst_read_options for_rank = {.size = sizeof for_rank, .command = "rank"};
    wcmst_instance *instance = wcmst_instance_from_arrays(&tenths, &for_rank, NULL);
    assert_list(wcmst_rank(instance, 1, NULL, NULL), "(0.5 1.7 3)");
    assert_refused(wcmst_solve(instance, NULL, &error), &error, "no budget");
    assert_refused(wcmst_rank(instance, 0, NULL, &error), &error, "at least 1");
    assert_refused(wcmst_approx(instance, "lagrange", NULL, &error), &error, "unknown --method");
    assert_refused(wcmst_bound(instance, NULL, NULL, &error), &error, "needs a value");
    assert_refused(wcmst_front(instance, RUNNING({"gap", "0"}), &error), &error, "no setting");
    assert_refused(wcmst_solve(instance, RUNNING({"mpi", NULL}), &error), &error, "no setting");
    assert_refused(wcmst_solve(instance, RUNNING({"forest", NULL}), &error), &error,
                   "belongs in wcmst_read_options");
    wcmst_instance_free(instance);
}

static void a_result_is_written_after_the_callers_texts_are_gone(void **state) {
    (void)state;
    char *path = strdup(example_path());
    char *budget = strdup("11");
    wcmst_instance *instance = wcmst_instance_read(path, READING({"budget", budget}), NULL);
    free(path);
    free(budget);
    wcmst_result *result = wcmst_solve(instance, NULL, NULL);
    assert_true(wcmst_result_write(result, scratch_path("result.json"), NULL));
    assert_contains(output_of(ARGS("check", example_path(), scratch_path("result.json"))),
                    "limit of 11");
    assert_false(wcmst_result_write(result, scratch_path("none/tree.csv"), NULL));
    char text[400];
    assert_int_equal(wcmst_result_summary(result, NULL, 0),
                     wcmst_result_summary(result, text, sizeof text));
    assert_contains(text, "10 (budget 11)");
    wcmst_result_free(result);

    wcmst_list *front = wcmst_front(instance, NULL, NULL);
    assert_true(wcmst_front_write(front, scratch_path("front.svg"), NULL));
    assert_contains(file_text(scratch_path("front.svg")), "<svg");
    wcmst_list_free(front);
    wcmst_instance_free(instance);
}

static void a_raised_flag_stops_a_search(void **state) {
    (void)state;
    wcmst_instance *instance = wcmst_instance_read(
        NULL, READING({"generate", "uniform"}, {"vertices", "100"}, {"resources", "5"}), NULL);
    wcmst_options options = {.size = sizeof options, .stop = &(int){1}};
    wcmst_result *result = wcmst_solve(instance, &options, NULL);
    assert_int_equal(result->stopped_by, WCMST_STOP_INTERRUPT);
    wcmst_result_free(result);
    wcmst_instance_free(instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arrays_take_doubles_marks_and_limits),
        cmocka_unit_test(one_instance_serves_every_command),
        cmocka_unit_test(a_wrong_setting_gets_its_cause),
        cmocka_unit_test(a_result_is_written_after_the_callers_texts_are_gone),
        cmocka_unit_test(a_raised_flag_stops_a_search),
    };
    return cmocka_run_group_tests(tests, calls_setup, calls_teardown);
}
