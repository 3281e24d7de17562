/* check accepts what the commands print, and names each false claim. */
#include "tests/support/calls.h"
#include "tests/support/test.h"

#define BEST "\"cost\": 7, \"weights\": [12], \"edges\": [3, 4, 5]"
#define LIGHTEST "\"cost\": 8, \"weights\": [10], \"edges\": [1, 4, 5]"
#define CHEAPEST "\"cost\": 5, \"weights\": [17], \"edges\": [1, 3, 5]"

static void assert_valid(const char *file, const char *result) {
    Process process = run_wcmst(ARGS("check", file, "-", "--json"), result);
    assert_member(take_result(&process), "valid", "true");
}

static void a_stored_result_still_opens(void **state) {
    (void)state;
    assert_contains(output_of(ARGS("check", example_path(), "tests/fixtures/result-1.0.json")),
                    "valid: 1 spanning tree with the stated totals and status, for a limit of 11");
}

static void what_the_commands_print_is_valid(void **state) {
    (void)state;
    const char *file = example_path();
    assert_valid(file, output_of(ARGS("solve", file, "--json")));
    assert_valid(file, output_of(ARGS("solve", file, "--json", "--budget", "20")));
    assert_valid(file, output_of(ARGS("solve", file, "--json", "--budget", "3")));
    assert_valid(file, output_of(ARGS("solve", file, "--json", "--maximize")));
    assert_valid(file, output_of(ARGS("solve", file, "--json", "--root", "1", "--budget", "30")));
    assert_valid(file, output_of(ARGS("approx", file, "--json", "--method", "goemans-ravi")));
    assert_valid(file, output_of(ARGS("bound", file, "--json", "--method", "subgradient")));
    assert_valid(file, output_of(ARGS("rank", file, "--json", "-k", "9", "--ignore-budget")));
    assert_valid(file, output_of(ARGS("front", file, "--json", "--trees")));
    file = scratch_write("links.csv", "a;b;eur;up\nx;y;0,1;0,9\ny;z;0,2;0,9\nx;z;0,05;0,5\n");
    assert_valid(file,
                 output_of(ARGS("solve", file, "--json", "--source", "a", "--target", "b", "--cost",
                                "eur", "--reliability", "up", "--min-reliability", "0.81")));
}

static void results_of_other_programs_may_spell_numbers_their_way(void **state) {
    (void)state;
    assert_valid(example_path(), "{\"edges\": [5, 3.0, 4],\n\"cost\": 7.0, \"weights\": [1.2e1]}");
    assert_valid(example_path(), "{\"status\": \"over-budget\", " CHEAPEST "}");
    assert_valid(scratch_write("tenths.wcmst", "p wcmst 2 1 1\nb 1\ne 1 2 0.1 1\n"),
                 "{\"edges\": [1], \"cost\": 0.10000000000000001, \"weights\": [1]}");
}

static void each_false_claim_is_named(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"{\"edges\": [3, 4]}", "it has 2 edges, and needs 3"},
        {"{\"status\": \"optimal\"}", "it has 0 edges"},
        {"{\"edges\": [3, 4, 6]}", "there is no edge 6"},
        {"{\"edges\": [3, 4, 0]}", "there is no edge 0"},
        {"{\"edges\": [3, 4, \"x\"]}", "there is no edge x"},
        {"{\"edges\": [3, 4, 4]}", "edge 4 closes a cycle or stands twice"},
        {"{\"edges\": [1, 3, 4]}", "edge 4 closes a cycle"},
        {"{\"edges\": [3, 4, 5]}", "the cost is missing"},
        {"{" BEST ", \"cost\": 6}", "the cost is 6 in the result, but the tree's is 7"},
        {"{" BEST ", \"weights\": [11]}", "weight 1 is 11 in the result, but the tree's is 12"},
        {"{" BEST ", \"weights\": [12, 1]}", "the instance has 1 resource"},
        {"{" CHEAPEST "}", "over budget: its weight is 17, and the limit 13"},
        {"{" CHEAPEST ", \"budgets\": [20]}", "a budget of 20, but the instance's is 13"},
        {"{" BEST ", \"status\": \"over-budget\"}", "the tree is within the budgets"},
        {"{" BEST ", \"status\": \"optimal\", \"bound\": 6}", "optimal, but the bound is 6"},
        {"{" BEST ", \"status\": \"optimal\", \"gap\": 0.1}", "optimal, but the gap is 0.1"},
        {"{" BEST ", \"status\": \"feasible\", \"bound\": 8}", "the bound 8 is not valid"},
        {"{" BEST ", \"bound\": 6, \"read_with\": {\"--maximize\": true}}", "bound 6 is not valid"},
        {"{" BEST ", \"status\": \"unknown\"}", "but there is a tree"},
        {"{" BEST ", \"status\": \"best\"}", "there is no status 'best'"},
        {"{\"status\": \"infeasible\"}", "the lightest tree is feasible"},
        {"{" BEST ", \"read_with\": {\"--root\": \"1\"}}", "edge 4 is a second arc into '4'"},
        {"{" BEST ", \"read_with\": {\"--root\": \"4\"}}", "edge 3 points to the root '4'"},
        {"{\"trees\": [{" LIGHTEST "}, {" BEST "}]}", "tree 2: it is better than the one before"},
        {"{\"trees\": [{" BEST "}, {" BEST "}]}", "trees 1 and 2 are the same"},
        {"{\"trees\": [{" CHEAPEST "}]}", "tree 1: the tree is over budget"},
        {"{\"points\": [{" BEST "}, {" BEST "}]}", "point 2: it dominates"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_fails(1, cases[i][1],
                     ARGS("check", example_path(), scratch_write("result.json", cases[i][0])));
}

static void the_calls_budget_overrides_the_results(void **state) {
    (void)state;
    Process process = run_wcmst(ARGS("check", example_path(), "-", "--budget", "13", "--json"),
                                "{" CHEAPEST ", \"read_with\": {\"--budget\": \"20\"}}");
    assert_int_equal(process.status, 1);
    assert_member(parse_json(process.out), "valid", "false");
    assert_contains(member_text(parse_json(process.out), "reason"), "over budget");
    process_free(&process);
}

static void large_totals_are_compared_to_the_last_digit(void **state) {
    (void)state;
    const char *file =
        scratch_write("large.wcmst", "p wcmst 2 1 1\nb 1\ne 1 2 100000000000000001 1\n");
    const char *result = scratch_write(
        "large.json", "{\"edges\": [1], \"cost\": 100000000000000000, \"weights\": [1]}");
    assert_fails(1, "the tree's is 100000000000000001", ARGS("check", file, result));
}

static void what_is_no_result_is_unusable_input(void **state) {
    (void)state;
    const char *file = example_path();
    assert_fails(2, "cut.json:2: the JSON ends too early",
                 ARGS("check", file, scratch_write("cut.json", "{\n\"edges\": [3")));
    assert_fails(2, "is not a result",
                 ARGS("check", file, scratch_write("list.json", "[3, 4, 5]")));
    assert_fails(2, "No such file", ARGS("check", file, scratch_path("absent.json")));
    assert_fails(2, "zero byte", ARGS("check", file, "/dev/zero"));
    assert_fails(2, "only one", ARGS("check", "-", "-"));
    const char *front = scratch_write("front.json", output_of(ARGS("front", file, "--json")));
    assert_fails(2, "--trees", ARGS("check", file, front));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stored_result_still_opens),
        cmocka_unit_test(what_the_commands_print_is_valid),
        cmocka_unit_test(results_of_other_programs_may_spell_numbers_their_way),
        cmocka_unit_test(each_false_claim_is_named),
        cmocka_unit_test(the_calls_budget_overrides_the_results),
        cmocka_unit_test(large_totals_are_compared_to_the_last_digit),
        cmocka_unit_test(what_is_no_result_is_unusable_input),
    };
    return cmocka_run_group_tests(tests, calls_setup, calls_teardown);
}
