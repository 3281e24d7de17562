/* What every command shares: help, options, wrong calls, and output that cannot be written. */
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "tests/support/calls.h"
#include "tests/support/test.h"
#include "wcmst.h"

static const char *const commands[] = {"solve",    "approx", "bound",  "rank", "front",
                                       "generate", "check",  "export", "batch"};

static void help_and_version_go_to_standard_output(void **state) {
    (void)state;
    assert_string_equal(output_of(ARGS("--version")), "wcmst " WCMST_VERSION "\n");
    const char *overview = output_of(ARGS("--help"));
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        const char *help = output_of(ARGS(commands[i], "--wrong", "--help"));
        assert_contains(overview, commands[i]);
        assert_contains(help, "Example: wcmst");
        assert_string_equal(help, output_of(ARGS("help", commands[i])));
        assert_int_equal(count_of(help, "--checkpoint "), i == 0);
    }
}

/* So the manual cannot fall behind the table of options. */
static void every_option_is_in_the_manual(void **state) {
    (void)state;
    const char *manual = file_text("docs/commands.md");
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++)
        for (const char *help = output_of(ARGS(commands[i], "-h")); (help = strstr(help, " --"));) {
            char name[32];
            help++;
            (void)snprintf(name, sizeof name, "%.*s", (int)strcspn(help, " \n"), help);
            assert_contains(manual, name);
        }
}

static void an_option_can_be_spelled_in_several_ways(void **state) {
    (void)state;
    const char *expected = output_of(ARGS("generate", "weak", "-n", "12", "--seed", "5"));
    assert_string_equal(expected, output_of(ARGS("generate", "-n12", "--seed=5", "--", "weak")));
    assert_string_equal(expected, output_of(ARGS("generate", "--seed", "4", "weak", "--vertices",
                                                 "12", "--seed", "5", "--no-mpi", "-q")));
    assert_string_not_equal(expected, output_of(ARGS("generate", "weak", "-n", "12")));
    assert_fails(2, "--json: No such file", ARGS("solve", "--", "--json"));
}

static void a_wrong_call_names_its_fault(void **state) {
    (void)state;
    const char *file = example_path();
    assert_fails(2, "a command is missing", ARGS(NULL));
    assert_fails(2, "did you mean solve?", ARGS("slove", file));
    assert_fails(2, "a command must come before '--json'", ARGS("--json", "solve", file));
    assert_fails(2, "usage: wcmst solve FILE", ARGS("solve"));
    assert_fails(2, "usage: wcmst check FILE RESULT.json", ARGS("check", file));
    assert_fails(2, "unexpected argument 'more'", ARGS("solve", file, "more"));
    assert_fails(2, "did you mean --time-limit?", ARGS("solve", file, "--timelimit=3"));
    assert_fails(2, "did you mean --maximize?", ARGS("solve", file, "--maximise"));
    assert_fails(2, "did you mean --output?", ARGS("solve", file, "-output", "tree.csv"));
    assert_fails(2, "unknown option '--frobnicate'", ARGS("solve", file, "--frobnicate"));
    assert_fails(2, "--trees does not apply to solve", ARGS("solve", file, "--trees"));
    assert_fails(2, "--gap does not apply to front", ARGS("front", file, "--gap", "1"));
    assert_fails(2, "--checkpoint needs a value", ARGS("solve", file, "--checkpoint", "--json"));
    assert_fails(2, "--budget needs a value", ARGS("solve", file, "--budget"));
    assert_fails(2, "--json takes no value", ARGS("solve", file, "--json=yes"));
    assert_fails(2, "did you mean shogan?", ARGS("solve", file, "--algorithm", "shogun"));
    assert_fails(2, "'prim' (did you mean primal?)",
                 ARGS("solve", file, "--without", "regions,prim"));
    assert_fails(2, "approx needs --method M", ARGS("approx", file));
    assert_fails(2, "unknown --method 'hull'", ARGS("bound", file, "--method", "hull"));
    assert_fails(2, "rank needs -k K", ARGS("rank", file));
    assert_fails(2, "not both", ARGS("rank", file, "-k", "1", "--budget", "5", "--ignore-budget"));
    assert_fails(2, "--seed applies only with --generate", ARGS("solve", file, "--seed", "1"));
    assert_fails(2, "needs --checkpoint PATH", ARGS("solve", file, "--checkpoint-every", "1"));
}

static void numbers_are_read_strictly(void **state) {
    (void)state;
    static const char *const reals[] = {"-1",   "1s",    " 1",  "nan", "inf",
                                        "0x10", "1e999", "1,5", "."};
    for (size_t i = 0; i < sizeof reals / sizeof *reals; i++)
        assert_fails(2, "--time-limit needs a number",
                     ARGS("solve", example_path(), "--time-limit", reals[i]));
    static const char *const counts[] = {"0", "-3", "2.5", "3x", "99999999999999999999"};
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++)
        assert_fails(2, "-k needs a whole number", ARGS("rank", example_path(), "-k", counts[i]));
    assert_fails(2, "--epsilon needs a number above 0",
                 ARGS("approx", example_path(), "--epsilon", "0"));
}

static void a_message_cannot_steer_the_terminal(void **state) {
    (void)state;
    assert_fails(2, "'a\\x1b[2J\\x0ab\\xff'", ARGS("a\x1b[2J\nb\xff"));
}

static void generate_writes_what_it_is_asked_for(void **state) {
    (void)state;
    const char *text = output_of(ARGS("generate", "uniform", "-n", "50", "--density", "0.25",
                                      "--resources", "2", "--range", "1"));
    assert_contains(text, "p wcmst 50 306 2\nb 49 49\ne 1 2 1 1 1\n");
    assert_int_equal(count_of(text, "\ne "), 306);
    assert_string_equal(output_of(ARGS("generate", "outliers", "-n", "1")), "p wcmst 1 0 1\nb 0\n");
    const char *path = scratch_path("generated.wcmst");
    assert_string_equal(output_of(ARGS("generate", "weak", "-n", "3", "-o", path)), "");
    assert_string_equal(file_text(path),
                        "p wcmst 3 3 1\nb 165\ne 1 2 756 327\ne 1 3 804 1\ne 2 3 669 1\n");
    assert_fails(2, "did you mean outliers?", ARGS("generate", "outlier", "-n", "5"));
    assert_fails(2, "needs -n N", ARGS("generate", "weak"));
    assert_fails(2, "at most 1", ARGS("generate", "weak", "-n", "5", "--density", "25"));
    assert_fails(2, "ask for fewer with -m", ARGS("generate", "weak", "-n", "1000000"));
    assert_fails(2, "4 to 10 edges", ARGS("generate", "weak", "-n", "5", "-m", "2", "-o", path));
    assert_contains(file_text(path), "p wcmst 3 3 1");
}

static void export_writes_a_program_but_never_over_the_input(void **state) {
    (void)state;
    assert_contains(output_of(ARGS("export", example_path(), "--formulation", "subtour")), "<= 13");
    assert_contains(output_of(ARGS("export", example_path(), "--budget", "-77")), "<= -77");
    assert_fails(2, "is the input",
                 ARGS("export", example_path(), "-o", scratch_path("./example.wcmst")));
    assert_string_equal(file_text(example_path()), EXAMPLE);
}

static Process generate_into(int descriptor, const char *vertices) {
    assert_true(descriptor > 0);
    Process process =
        process_run((Launch){.argv = ARGS(wcmst_program(), "generate", "uniform", "-n", vertices),
                             .output = descriptor});
    close(descriptor);
    assert_int_equal(process.status, 1);
    return process;
}

static void a_full_disk_is_an_error_and_a_closed_pipe_a_quiet_one(void **state) {
    (void)state;
    static const char *const sizes[] = {"3", "300"};
    for (int i = 0; i < 2; i++) {
        Process process = generate_into(open("/dev/full", O_WRONLY), sizes[i]);
        assert_contains(process.err, "cannot write to standard output: No space left");
        process_free(&process);
        int ends[2];
        assert_int_equal(pipe(ends), 0);
        close(ends[0]);
        process = generate_into(ends[1], sizes[i]);
        assert_string_equal(process.err, "");
        process_free(&process);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(help_and_version_go_to_standard_output),
        cmocka_unit_test(every_option_is_in_the_manual),
        cmocka_unit_test(an_option_can_be_spelled_in_several_ways),
        cmocka_unit_test(a_wrong_call_names_its_fault),
        cmocka_unit_test(numbers_are_read_strictly),
        cmocka_unit_test(a_message_cannot_steer_the_terminal),
        cmocka_unit_test(generate_writes_what_it_is_asked_for),
        cmocka_unit_test(export_writes_a_program_but_never_over_the_input),
        cmocka_unit_test(a_full_disk_is_an_error_and_a_closed_pipe_a_quiet_one),
    };
    return cmocka_run_group_tests(tests, calls_setup, calls_teardown);
}
