/* rank and front from end to end. */
#include <string.h>

#include "tests/support/calls.h"
#include "tests/support/test.h"

#define MANY_TREES                                                                                 \
    "rank", "--generate", "uniform", "-n", "30", "-k", "1000000000000", "--ignore-budget"

/* One member of each object of a list, with a space after each. */
static void assert_column(JsonValue list, const char *key, const char *expected) {
    char text[256] = "";
    for (JsonValue item = {0}; json_next(list, &item);) {
        size_t used = strlen(text);
        (void)snprintf(text + used, sizeof text - used, "%s ", member_text(item, key));
    }
    assert_string_equal(text, expected);
}

static void rank_keeps_to_the_budget_unless_told_otherwise(void **state) {
    (void)state;
    const char *file = example_path();
    JsonValue result = result_of(ARGS("rank", file, "-k", "20", "--json"));
    assert_column(json_member(result, "trees"), "weights", "[12] [10] [11] ");
    assert_member(result, "status", "optimal");
    assert_contains(result.start, "{\"cost\": 7, \"weights\": [12], \"edges\": [3, 4, 5]}");
    result = result_of(ARGS("rank", file, "-k", "6", "--ignore-budget", "--json"));
    assert_column(json_member(result, "trees"), "cost", "5 7 7 8 8 9 ");
    assert_member(result, "budgets", "[]");
    result = result_of(ARGS("rank", file, "-k", "2", "--maximize", "--json"));
    assert_column(json_member(result, "trees"), "cost", "10 8 ");
    result = result_of(ARGS("rank", file, "-k", "2", "--budget", "1", "--json"));
    assert_member(result, "trees", "[]");
    assert_member(result, "status", "infeasible");
    const char *text = output_of(ARGS("rank", file, "-k", "20"));
    assert_contains(text, "       1              7             12  3 4 5\n");
    assert_contains(text, "there are no more");
}

static void rank_saves_its_list(void **state) {
    (void)state;
    const char *path = scratch_path("trees.csv");
    output_of(ARGS("rank", example_path(), "-k", "2", "-o", path));
    assert_string_equal(file_text(path), "cost,weight,edges\n7,12,3 4 5\n8,10,1 4 5\n");
    path = scratch_path("trees.json");
    const char *printed = output_of(ARGS("rank", example_path(), "-k", "2", "-o", path, "--json"));
    assert_string_equal(file_text(path), printed);
    assert_fails(2, "extension", ARGS("rank", example_path(), "-k", "2", "-o", scratch_path("x")));
}

static void a_stopped_ranking_is_still_one_object(void **state) {
    (void)state;
    JsonValue result = result_of(ARGS(MANY_TREES, "--time-limit", "0.05", "--json"));
    assert_member(result, "stopped_by", "time");
    assert_int_equal(json_length(json_member(result, "trees")), member_number(result, "count"));
}

static void rank_streams_and_ends_when_its_reader_does(void **state) {
    (void)state;
    Process process = process_run((Launch){.argv = ARGS("sh", "-c", "\"$@\" | head -n 3", "sh",
                                                        wcmst_program(), MANY_TREES, "--json")});
    assert_string_equal(process.err, "");
    assert_int_equal(count_of(take_output(&process), "\"edges\""), 2);
}

static void front_ignores_the_budget_and_gives_trees_on_request(void **state) {
    (void)state;
    JsonValue result = result_of(ARGS("front", example_path(), "--budget", "11", "--json"));
    assert_member(result, "status", "optimal");
    assert_column(json_member(result, "points"), "cost", "5 7 8 ");
    assert_column(json_member(result, "points"), "weights", "[17] [12] [10] ");
    assert_column(json_member(result, "points"), "proven", "true true true ");
    assert_int_equal(count_of(result.start, "\"edges\""), 0);
    const char *table = scratch_path("front.csv");
    const char *plot = scratch_path("front.svg");
    result =
        result_of(ARGS("front", example_path(), "--trees", "--json", "-o", table, "--plot", plot));
    assert_column(json_member(result, "points"), "edges", "[1, 3, 5] [3, 4, 5] [1, 4, 5] ");
    assert_int_equal(count_of(file_text(table), "\n"), 4);
    assert_contains(file_text(plot), "</svg>");
    assert_contains(output_of(ARGS("front", example_path())), "the whole front");
}

static void front_samples_evenly_spaced_budgets(void **state) {
    (void)state;
    JsonValue result = result_of(ARGS("front", example_path(), "--points", "2", "--json"));
    assert_member(result, "status", "optimal");
    assert_member(result, "budgets_sampled", "2");
    assert_column(json_member(result, "points"), "cost", "5 8 ");
    const char *text = output_of(ARGS("front", example_path(), "--points", "9"));
    assert_contains(text, "3 points in");
    assert_contains(text, "the optima of 9 evenly spaced budgets");
}

static void an_incomplete_front_says_so(void **state) {
    (void)state;
    JsonValue result = result_of(
        ARGS("front", "--generate", "high", "-n", "200", "--time-limit", "0.05", "--json"));
    assert_member(result, "stopped_by", "time");
    assert_string_not_equal(member_text(result, "status"), "optimal");
    const char *text =
        output_of(ARGS("front", "--generate", "uniform", "-n", "8", "--method", "hull"));
    assert_contains(text, "yes      no\n");
    assert_int_equal(count_of(text, "the whole front"), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rank_keeps_to_the_budget_unless_told_otherwise),
        cmocka_unit_test(rank_saves_its_list),
        cmocka_unit_test(a_stopped_ranking_is_still_one_object),
        cmocka_unit_test(rank_streams_and_ends_when_its_reader_does),
        cmocka_unit_test(front_ignores_the_budget_and_gives_trees_on_request),
        cmocka_unit_test(front_samples_evenly_spaced_budgets),
        cmocka_unit_test(an_incomplete_front_says_so),
    };
    return cmocka_run_group_tests(tests, calls_setup, calls_teardown);
}
