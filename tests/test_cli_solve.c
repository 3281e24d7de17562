/* solve, approx and bound from end to end: results, files, limits and signals. */
#include <pty.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/calls.h"
#include "tests/support/test.h"

static const char towns[] = "from,to,price,km\n"
                            "K\xc3\xb6ln,\"Bonn \"\"S\"\"\",1.5,0.1\n"
                            "\"Bonn \"\"S\"\"\",Ulm,2.25,0.2\n"
                            "K\xc3\xb6ln,Ulm,1,0.4\n";
#define TOWN_COLUMNS "--cost", "price", "--weight", "km"

static void the_result_has_the_promised_keys(void **state) {
    (void)state;
    Process process = run_wcmst(ARGS("solve", "-", "--json"), EXAMPLE);
    assert_string_equal(process.err, "");
    JsonValue result = take_result(&process);
    assert_contains(
        result.start,
        "{\"status\": \"optimal\", \"stopped_by\": null, \"cost\": 7, \"weights\": [12], "
        "\"budgets\": [13], \"bound\": 7, \"gap\": 0, \"edges\": [3, 4, 5], \"nodes\": ");
    assert_member(result, "ranks", "1");
    assert_true(member_number(result, "seconds") > 0);
    assert_int_equal(json_length(json_member(result, "rank_statistics")), 1);
}

static void the_summary_shows_the_tree_and_shortens_a_huge_one(void **state) {
    (void)state;
    const char *summary = output_of(ARGS("solve", example_path()));
    assert_contains(summary, "  edge  from  to  cost  weight\n     3  1     4      1       8\n");
    assert_contains(summary, "status      optimal\ncost        7\nweight      12 (budget 13)\n");
    summary = output_of(ARGS("solve", "--generate", "uniform", "-n", "1000", "-m", "1500"));
    assert_contains(summary, "... and 979 more edges");
}

static void a_terminal_gets_the_first_rows_of_a_long_tree(void **state) {
    (void)state;
    const char *const *call = ARGS(wcmst_program(), "solve", "--generate", "uniform", "-n", "60");
    assert_int_equal(count_of(output_of(call + 1), "\n"), 1 + 59 + 6);
    int screen = 0;
    int terminal = 0;
    assert_int_equal(openpty(&screen, &terminal, NULL, NULL, NULL), 0);
    Process process = process_run((Launch){.argv = call, .output = terminal});
    process_free(&process);
    close(terminal);
    char text[4096] = "";
    for (ssize_t used = 0, count = 1; count > 0; used += count)
        count = read(screen, text + used, sizeof text - 1 - (size_t)used);
    close(screen);
    assert_contains(text, "... and 39 more edges; -o tree.csv or --json");
}

static void the_summary_shows_text_columns(void **state) {
    (void)state;
    const char *path =
        scratch_write("kinds.csv", "from,to,kind,cost,note\na,b,trench,1,\n"
                                   "b,c,aerial,2,ééééééééééééééééééééééééé\na,c,duct,9,\n");
    assert_contains(output_of(ARGS("solve", path)),
                    "  edge  from  to  cost  kind    note\n"
                    "     1  a     b      1  trench\n"
                    "     2  b     c      2  aerial  éééééééééééééééééé...\n");
}

static void a_long_search_says_once_which_gap_would_end_it(void **state) {
    (void)state;
    const char *const search[] = {
        "--generate",  "strong",
        "-n",          "200",
        "--range",     "1000000",
        "--algorithm", "ruzika-henn",
        "--without",   "dynamic-program,pairing,regions,shooting,reduction"};
    const char *words[16] = {wcmst_program(), "solve"};
    memcpy(words + 2, search, sizeof search);
    Process process = process_start((Launch){.argv = words});
    process_await_message(&process, "would end the search");
    usleep(1300000); /* for the next row of the table */
    kill(process.pid, SIGINT);
    process_wait(&process);
    assert_int_equal(count_of(process.err, "would end the search"), 1);
    char gap[32];
    assert_int_equal(sscanf(strstr(process.err, "--gap "), "--gap %31s", gap), 1);
    process_free(&process);
    words[12] = "--gap";
    words[13] = gap;
    assert_contains(output_of(words + 1), "stopped by the gap limit");
}

static void a_limit_ends_a_long_read(void **state) {
    (void)state;
    const char *path = scratch_path("large.wcmst");
    output_of(ARGS("generate", "uniform", "-n", "1500", "-o", path));
    JsonValue result = result_of(ARGS("solve", path, "--time-limit", "0", "--json"));
    assert_member(result, "status", "unknown");
    assert_member(result, "stopped_by", "time");
    assert_member(result, "edges", "[]");
    assert_contains(member_text(result, "notes"), "before the input was read");
    assert_member(result_of(ARGS("front", path, "--time-limit", "0", "--json")), "points", "[]");
    assert_contains(output_of(ARGS("rank", path, "-k2", "--time-limit", "0")), "the time limit");
}

static void no_input_is_written_over(void **state) {
    (void)state;
    const char *file = example_path();
    const char *nodes = scratch_write("nodes.csv", "name\n1\n");
    const char *tree = scratch_path("tree.csv");
    assert_fails(2, "is the input", ARGS("solve", file, "--nodes", nodes, "-o", nodes));
    assert_fails(2, "is the input", ARGS("export", file, "--weight-file", nodes, "-o", nodes));
    assert_fails(2, "is the input", ARGS("solve", file, "--certificate", file));
    assert_fails(2, "both the certificate and the result",
                 ARGS("solve", file, "--certificate", tree, "-o", tree));
    assert_fails(2, "none/proof", ARGS("solve", file, "--certificate", scratch_path("none/proof")));
    assert_string_equal(file_text(nodes), "name\n1\n");
}

static void results_are_in_the_users_names_and_units(void **state) {
    (void)state;
    const char *path = scratch_write("towns.csv", towns);
    JsonValue result = result_of(ARGS("solve", path, TOWN_COLUMNS, "--budget", "0.3", "--json"));
    assert_member(result, "cost", "3.75");
    assert_member(result, "weights", "[0.3]");
    assert_member(result, "tree",
                  "[[\"K\xc3\xb6ln\", \"Bonn \\\"S\\\"\"], [\"Bonn \\\"S\\\"\", \"Ulm\"]]");
    assert_fails(2, "--budget", ARGS("solve", path, TOWN_COLUMNS, "--quiet"));
    path = scratch_write("long.csv", "u,v,cost,weight\na,b,1000000.1234567890123456789,1\n");
    result = result_of(ARGS("solve", path, "--budget", "1", "--json"));
    assert_member(result, "rounded", "[\"cost\"]");
    assert_member(result, "bound", "1000000.1234567890123456789");
    assert_contains(output_of(ARGS("solve", path, "--budget", "1")), "were rounded");
}

static void infeasibility_comes_with_its_reason(void **state) {
    (void)state;
    JsonValue result = result_of(ARGS("solve", example_path(), "--budget", "9", "--json"));
    assert_member(result, "status", "infeasible");
    assert_member(result, "cost", "null");
    assert_member(result, "edges", "[]");
    assert_contains(member_text(result, "reason"), "budget");
    const char *islands = scratch_write("islands.wcmst", "p wcmst 3 1 1\nb 5\ne 1 2 1 1\n");
    assert_contains(output_of(ARGS("solve", islands)), "connected");
}

static void approx_states_its_guarantee_and_bound_its_side(void **state) {
    (void)state;
    const char *file = example_path();
    JsonValue result =
        result_of(ARGS("approx", file, "--method", "hassin-levin", "--epsilon", "0.125", "--json"));
    assert_member(result, "cost", "7");
    assert_member(result, "within_budgets", "true");
    assert_contains(member_text(result, "guarantee"), "1.125");
    assert_member(result_of(ARGS("bound", file, "--method", "lagrange", "--json")), "bound", "7");
    result = result_of(
        ARGS("bound", file, "--method", "lagrange", "--maximize", "--budget", "10", "--json"));
    assert_member(result, "bound", "8");
    assert_contains(output_of(ARGS("bound", file, "--method", "xue", "--maximize")), "upper bound");
}

static void files_are_tested_before_the_search_and_written_after_it(void **state) {
    (void)state;
    assert_fails(2, "tree.xlsx", ARGS(ENDLESS, "-o", scratch_path("tree.xlsx")));
    assert_fails(2, "absent", ARGS(ENDLESS, "--plot", scratch_path("absent/tree.svg")));
    const char *saved = scratch_path("tree.json");
    assert_fails(2, "checkpoint", ARGS(ENDLESS, "-o", saved, "--checkpoint", saved));
    const char *input = scratch_write("input.csv", towns);
    assert_fails(2, "input", ARGS("solve", input, TOWN_COLUMNS, "--budget", "1", "-o", input));
    assert_string_equal(file_text(input), towns);
    const char *plot = scratch_path("tree.svg");
    const char *printed =
        output_of(ARGS("solve", example_path(), "--json", "-o", saved, "--plot", plot));
    assert_string_equal(file_text(saved), printed);
    assert_contains(file_text(plot), "</svg>");
}

static void assert_stopped(JsonValue result, const char *reason) {
    assert_member(result, "stopped_by", reason);
    assert_member(result, "status", "feasible");
    assert_true(member_number(result, "bound") < member_number(result, "cost"));
    assert_true(member_number(result, "gap") > 0);
    assert_int_equal(json_length(json_member(result, "edges")), 99);
}

static void each_limit_ends_with_a_tree_and_a_bound(void **state) {
    (void)state;
    JsonValue result = result_of(ARGS(ENDLESS, "--json", "--time-limit", "0.3"));
    assert_stopped(result, "time");
    assert_true(member_number(result, "seconds") >= 0.3);
    result = result_of(ARGS(ENDLESS, "--json", "--node-limit", "50"));
    assert_stopped(result, "nodes");
    assert_member(result, "nodes", "50");
    assert_stopped(result_of(ARGS(ENDLESS, "--json", "--node-limit", "0")), "nodes");
    assert_stopped(result_of(ARGS(ENDLESS, "--json", "--gap", "0.5")), "gap");
    assert_member(result_of(ARGS(ENDLESS, "--json", "--time-limit", "0")), "stopped_by", "time");
    assert_member(result_of(ARGS(ENDLESS, "--json", "--memory-limit", "1")), "stopped_by",
                  "memory");
    result = result_of(ARGS(ENDLESS, "--json", "--maximize", "--node-limit", "1"));
    assert_true(member_number(result, "bound") >= member_number(result, "cost"));
}

/* The progress table shows that the search is under way. */
static void a_signal_ends_the_search_with_its_result(void **state) {
    (void)state;
    static const int signals[] = {SIGINT, SIGTERM, SIGUSR1};
    Process runs[3];
    for (int i = 0; i < 3; i++)
        runs[i] = process_start((Launch){.argv = ARGS(wcmst_program(), ENDLESS, "--json")});
    Process quiet = process_start((Launch){.argv = ARGS(wcmst_program(), ENDLESS, "--quiet")});
    for (int i = 0; i < 3; i++) {
        process_await_message(&runs[i], "gap  source\n");
        kill(runs[i].pid, signals[i]);
        kill(runs[i].pid, SIGTERM);
        process_wait(&runs[i]);
        assert_stopped(take_result(&runs[i]), "signal");
    }
    kill(quiet.pid, SIGINT);
    process_wait(&quiet);
    assert_string_equal(quiet.err, "");
    assert_contains(take_output(&quiet), "stopped by a signal");
}

static void a_file_that_cannot_be_written_does_not_lose_the_tree(void **state) {
    (void)state;
    const char *path = scratch_path("full.csv");
    assert_int_equal(symlink("/dev/full", path), 0);
    Process process = run_wcmst(
        ARGS("solve", "--generate", "uniform", "-n", "1000", "-m", "1500", "-o", path), NULL);
    assert_int_equal(process.status, 1);
    assert_contains(process.err, "No space left");
    assert_true(count_of(process.out, "\n") > 999);
    process_free(&process);
}

static void a_second_interrupt_ends_a_run_that_cannot_stop(void **state) {
    (void)state;
    int ends[2];
    char byte = 0;
    assert_int_equal(pipe(ends), 0);
    Process process =
        process_start((Launch){.argv = ARGS(wcmst_program(), "solve", "--generate", "uniform", "-n",
                                            "30000", "-m", "29999", "--json"),
                               .output = ends[1]});
    close(ends[1]);
    assert_int_equal(read(ends[0], &byte, 1), 1);
    for (int i = 0; i < 4; i++) {
        kill(process.pid, SIGINT);
        usleep(110000);
    }
    process_wait(&process);
    assert_int_equal(process.status, 128 + SIGINT);
    close(ends[0]);
    process_free(&process);
}

static void one_signal_ends_a_wait_for_input(void **state) {
    (void)state;
    const char *path = scratch_path("pipe");
    assert_int_equal(mkfifo(path, 0600), 0);
    Process process = process_start((Launch){.argv = ARGS(wcmst_program(), "solve", path)});
    FILE *writer = fopen(path, "w");
    kill(process.pid, SIGTERM);
    process_wait(&process);
    assert_int_equal(process.status, 128 + SIGTERM);
    (void)fclose(writer);
    process_free(&process);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_result_has_the_promised_keys),
        cmocka_unit_test(the_summary_shows_the_tree_and_shortens_a_huge_one),
        cmocka_unit_test(a_terminal_gets_the_first_rows_of_a_long_tree),
        cmocka_unit_test(the_summary_shows_text_columns),
        cmocka_unit_test(a_long_search_says_once_which_gap_would_end_it),
        cmocka_unit_test(a_limit_ends_a_long_read),
        cmocka_unit_test(no_input_is_written_over),
        cmocka_unit_test(results_are_in_the_users_names_and_units),
        cmocka_unit_test(infeasibility_comes_with_its_reason),
        cmocka_unit_test(approx_states_its_guarantee_and_bound_its_side),
        cmocka_unit_test(files_are_tested_before_the_search_and_written_after_it),
        cmocka_unit_test(each_limit_ends_with_a_tree_and_a_bound),
        cmocka_unit_test(a_signal_ends_the_search_with_its_result),
        cmocka_unit_test(a_file_that_cannot_be_written_does_not_lose_the_tree),
        cmocka_unit_test(a_second_interrupt_ends_a_run_that_cannot_stop),
        cmocka_unit_test(one_signal_ends_a_wait_for_input),
    };
    return cmocka_run_group_tests(tests, calls_setup, calls_teardown);
}
