/* Awkward numbers and marked links through the program itself: check, export, the reasons for
 * infeasibility, and the checkpoints of release 1.0. */
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/calls.h"
#include "tests/support/exact_case.h"
#include "tests/support/glpk.h"
#include "tests/support/test.h"

enum { MOST_WORDS = 32 };

static const char *output_for(const ExactCase *c, const char *const *command) {
    const ReadOptions *read = &c->options;
    const char *const options[][2] = {
        {"--cost", read->cost},         {"--weight", read->weight},
        {"--budget", read->budget},     {"--root", read->root},
        {"--require", read->require},   {"--forbid", read->forbid},
        {"--existing", read->existing}, {"--max-degree", read->max_degree}};
    const char *words[MOST_WORDS] = {0}, **word = words;
    while (*command)
        *word++ = *command++;
    *word++ = c->path;
    *word++ = "--json";
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        if (options[i][1]) {
            *word++ = options[i][0];
            *word++ = options[i][1];
        }
    if (read->maximize)
        *word++ = "--maximize";
    *word = read->forest ? "--forest" : NULL;
    return output_of(words);
}

static void check_accepts_what_each_command_prints(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 90; seed++) {
        ExactCase c;
        bool is_front = seed % 3 == 2;
        case_draw(&c, seed,
                  (CaseShape){1, true, .marks = seed % 2, .degrees = !is_front && seed % 5 == 1,
                              .directed = !is_front && seed % 5 == 0, .no_budget = is_front});
        const char *result = output_for(&c, is_front   ? ARGS("front", "--trees")
                                            : seed % 3 ? ARGS("rank", "-k", "7")
                                                       : ARGS("solve"));
        Process check = run_wcmst(ARGS("check", c.path, "-"), result);
        if (check.status != 0)
            fail_msg("seed %d: %s", (int)seed, check.err);
        process_free(&check);
        case_free(&c);
    }
}

static void exported_programs_know_the_marks_and_the_limits(void **state) {
    (void)state;
    int feasible = 0;
    for (uint64_t seed = 0; seed < 90; seed++) {
        ExactCase c;
        Instance instance;
        case_draw(&c, seed,
                  (CaseShape){(int)(seed % 3), .marks = true, .degrees = seed % 4 == 0,
                              .directed = seed % 5 < 2, .two_way = seed % 5 == 0});
        case_load(&c, FOR_EXPORT, &instance);
        double optimum = c.best ? mpq_get_d(c.best->total[0]) : NAN;
        assert_programs_give(&instance, c.options.maximize ? -optimum : optimum, seed);
        feasible += c.best != NULL;
        instance_free(&instance);
        case_free(&c);
    }
    assert_true(feasible > 40);
}

#define SQUARE                                                                                     \
    "from,to,cost,weight,mark\na,b,100,5,x\nb,c,200,4,x\nc,d,300,3,\nd,a,400,2,\na,c,900,1,x\n"

static JsonValue result_for(const char *table, const char *const *call) {
    Process process = run_wcmst(call, table);
    return take_result(&process);
}

static void a_stand_in_does_not_round_the_rest_away(void **state) {
    (void)state;
    const char *table = SQUARE "b,d,1e30,0,\n";
    JsonValue result = result_for(table, ARGS("solve", "-", "--json", "--budget", "12"));
    assert_member(result, "cost", "600");
    assert_member(result, "bound", "600");
    assert_member(result, "rounded", "[]");
    result = result_for(table, ARGS("solve", "-", "--json", "--budget", "5"));
    assert_member(result, "cost", "1.0000000000000000000000000007e30");
    result = result_for(SQUARE "b,d,inf,0,\n", ARGS("solve", "-", "--json", "--budget", "12"));
    assert_contains(member_text(result, "notes"), "1 edge has an infinite cost or weight");
}

static void a_certificate_is_about_the_stand_in_itself(void **state) {
    (void)state;
    const char *file = scratch_write("vast.csv", SQUARE "b,d,1e15,0,\n"),
               *proof = scratch_path("vast.proof");
    const char *result =
        output_of(ARGS("solve", file, "--json", "--budget", "5", "--certificate", proof));
    assert_member(parse_json(result), "cost", "1000000000000700");
    Process check = run_wcmst(ARGS("check", file, "-", "--certificate", proof), result);
    assert_contains(take_output(&check), "valid");
}

/* Too many edges for the last digits to be looked at unasked. */
static void a_rounded_optimum_keeps_its_valid_bound(void **state) {
    (void)state;
    enum { EDGES = 3000, ROW = 48 };
    char *table = malloc((size_t)EDGES * ROW);
    for (int e = 0, used = 0; e < EDGES; e++)
        used += snprintf(table + used, ROW, "a b 1.000000000000000000000%04d\n",
                         (e * 7 + 5) % EDGES + 1);
    JsonValue result = result_for(table, ARGS("solve", "-", "--json"));
    assert_member(result, "status", "optimal");
    assert_member(result, "bound", "1");
    assert_true(member_number(result, "gap") > 0 && member_number(result, "gap") < 1e-21);
    result = result_for(table, ARGS("solve", "-", "--json", "--gap", "0"));
    assert_member(result, "cost", "1.0000000000000000000000001");
    assert_member(result, "gap", "0");
    free(table);
}

static void assert_reason(const char *table, const char *const *call, const char *reason) {
    JsonValue result = result_for(table, call);
    assert_member(result, "status", "infeasible");
    assert_contains(member_text(result, "reason"), reason);
}

static void infeasibility_names_what_to_mend(void **state) {
    (void)state;
    assert_reason(SQUARE, ARGS("solve", "-", "--json", "--budget", "6.9"),
                  "the least that would do is 7");
    assert_reason(
        SQUARE, ARGS("rank", "-", "--json", "-k", "2", "--budget", "99", "--require", "mark"),
        "edge 5 is required, and closes a ring of required or existing links through a, b and c");
    assert_reason(SQUARE "e,f,1,1,\n", ARGS("front", "-", "--json"),
                  "2 components, and e and f cannot be reached from the largest; --forest");
    assert_reason(SQUARE,
                  ARGS("solve", "-", "--json", "--budget", "99", "--forbid", "mark", "--root", "d"),
                  "b and c cannot be reached from the root");
    assert_reason(
        SQUARE,
        ARGS("solve", "-", "--json", "--budget", "99", "--existing", "mark", "--max-degree", "1"),
        "vertex a needs at least 2 links, and its degree limit is 1");
    assert_reason("a b 1 0.10000000000000000001\na b 2 0.1000000000000000000001\n",
                  ARGS("solve", "-", "--json", "--budget", "0.1"),
                  "would do is 0.1000000000000000000001");
    assert_reason("a b 1 0.9\nb c 1 0.9\n",
                  ARGS("solve", "-", "--json", "--reliability", "4", "--min-reliability", "0.9"),
                  "reaches only 0.81");
    assert_reason("a b 1 1 8\n", ARGS("solve", "-", "--json", "--budget", "1,7"),
                  "budget 2 (weight2), which must be at least 8");
    assert_fails(2, "--forest needs an undirected graph",
                 ARGS("solve", example_path(), "--forest", "--root", "1"));
}

/* The old run stopped after 30 nodes. A second run opens what the first has written. */
static void assert_resumes(const char *checkpoint, const char *const *call, const char *optimum) {
    Process copy = process_run((Launch){.argv = ARGS("cp", checkpoint, scratch_path("resumed"))});
    assert_int_equal(copy.status, 0);
    process_free(&copy);
    for (int run = 0; run < 2; run++) {
        JsonValue result = result_of(call);
        assert_member(result, "status", "optimal");
        assert_member(result, "cost", optimum);
        assert_true(run > 0 || member_number(result, "nodes") >= 30);
    }
}

static void a_checkpoint_at_the_old_scale_resumes(void **state) {
    (void)state;
    assert_resumes("tests/fixtures/checkpoint-1-stand-in.checkpoint",
                   ARGS("solve", "tests/fixtures/checkpoint-1-stand-in.csv", "--budget", "9000",
                        "--json", "--checkpoint", scratch_path("resumed")),
                   "10151");
}

static void a_checkpoint_with_the_old_logarithms_resumes(void **state) {
    (void)state;
    if (LDBL_MANT_DIG != 64) /* it was written on x86, and never opened elsewhere */
        skip();
    assert_resumes("tests/fixtures/checkpoint-1-reliability.checkpoint",
                   ARGS("solve", "tests/fixtures/checkpoint-1-reliability.csv", "--reliability",
                        "uptime", "--min-reliability", "0.4", "--json", "--checkpoint",
                        scratch_path("resumed")),
                   "10206");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(check_accepts_what_each_command_prints),
        cmocka_unit_test(exported_programs_know_the_marks_and_the_limits),
        cmocka_unit_test(a_stand_in_does_not_round_the_rest_away),
        cmocka_unit_test(a_certificate_is_about_the_stand_in_itself),
        cmocka_unit_test(a_rounded_optimum_keeps_its_valid_bound),
        cmocka_unit_test(infeasibility_names_what_to_mend),
        cmocka_unit_test(a_checkpoint_at_the_old_scale_resumes),
        cmocka_unit_test(a_checkpoint_with_the_old_logarithms_resumes),
    };
    return cmocka_run_group_tests(tests, calls_setup, calls_teardown);
}
