/* wcmst-verify on certificates made here: each rule against enumeration, and bad input. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/rng.h"
#include "tests/support/calls.h"
#include "tests/support/checker.h"
#include "tests/support/oracle.h"
#include "tests/support/test.h"

#define SEEDS "tests/fuzz/seeds/certificate/"

typedef struct Forgery {
    const char *file, *old, *new;
    int status;
    const char *message;
} Forgery;

static void assert_forgeries(const Forgery *forgeries, size_t count) {
    for (const Forgery *forgery = forgeries; forgery < forgeries + count; forgery++) {
        char text[1024];
        snprintf(text, sizeof text, SEEDS "%s", forgery->file);
        const char *original = file_text(text);
        const char *place = strstr(original, forgery->old);
        assert_non_null(place);
        snprintf(text, sizeof text, "%.*s%s%s", (int)(place - original), original, forgery->new,
                 place + strlen(forgery->old));
        Ruling ruling = run_checker(text, strlen(text));
        assert_contains(ruling.message, forgery->message);
        assert_int_equal(ruling.status, forgery->status);
    }
}

#define ASSERT_FORGERIES(list) assert_forgeries(list, sizeof(list) / sizeof *(list))

static void format_1_is_accepted(void **state) {
    (void)state;
    static const Forgery harmless[] = {
        {"manual", "", "", 0, "proven: optimal 17\n"},
        {"manual", "close c:1\n", "\r\n \tclose\tc:7  \r\n\n", 0, "proven: optimal 17\n"},
        {"manual", "tree 17 1-2 6\nclaim optimal", "claim bound", 0, "proven: lower bound 17\n"},
        {"split", "", "", 0, "proven: optimal 21e20\n"},
        {"conditions", "", "", 0, "proven: upper bound 7; a feasible tree costs 7\n"},
    };
    ASSERT_FORGERIES(harmless);
    assert_contains(file_text("docs/certificates.md"), file_text(SEEDS "manual"));
}

static void a_false_step_is_named(void **state) {
    (void)state;
    static const Forgery forgeries[] = {
        {"manual", "close c:1", "close c:1 w1:9", 1, ":14: false step: a minimal tree obeys"},
        {"manual", "close w1:1", "close w1:-1", 1, ":15: false step: the multiplier 'w1:-1'"},
        {"manual", "close w1:1", "close w1:1 w1:1", 1, "named twice"},
        {"manual", "close w1:1", "close s1:1", 1, "not in force"},
        {"manual", "close w1:1", "close v1:1", 1, "not in force"},
        {"manual", "b 16\n", "", 1, "not in force"},
        {"manual", "claim optimal 17", "claim infeasible", 1, "not in force"},
        {"manual", "close w1:1\n", "", 1, "ends while a case is open"},
        {"manual", "branch 4\n", "", 1, ":13: false step"},
        {"manual", "end", "close\nend", 1, "the proof goes on"},
        {"manual", "branch 4", "branch 5", 1, "edge 5 is not free"},
        {"manual", "out 5", "out 3 5", 1, "edge 3 can enter"},
        {"manual", "out 5", "out 5-6", 1, "edge 6 is said to be out"},
        {"manual", "in 1", "in 1 6", 1, "edge 3 can replace"},
        {"manual", "in 1", "in 1 3", 1, "edge 3 is said to be in"},
        {"manual", "e 1 4 8 5", "e 1 4 5 5", 1, "false step"},
        {"manual", "b 16", "b 18", 1, "false step"},
        {"manual", "b 16", "b 13", 1, "over budget 1"},
        {"manual", "tree 17", "tree 16", 1, "cost is not the one stated"},
        {"manual", "optimal 17", "optimal 16", 1, "no tree of the claimed cost"},
        {"manual", "tree 17 1-2 6\n", "", 1, "no tree of the claimed cost"},
        {"manual", "optimal 17", "bound 18", 1, "false step"},
        {"manual", "1-2 6", "1-2", 1, "no spanning tree"},
        {"manual", "1-2 6", "1-2 4 6", 1, "no spanning tree"},
        {"manual", "1-2 6", "1-2 6 6", 1, "no spanning tree"},
        {"split", "split 8", "split 7", 1, ":17: false step"},
        {"split", "5:4", "5:4 6:1", 1, "edge 6 is not free"},
        {"split", "close c:1 s1:2\n", "", 1, "ends while a case is open"},
        {"conditions", "maximize\n", "", 1, "false step"},
        {"conditions", "forest\n", "", 1, "no spanning tree"},
        {"conditions", "1:2", "1:3", 1, ":18: false step"},
        {"conditions", "1:2", "1:1", 1, "exceeds a degree limit"},
        {"conditions", "forbid 5\n", "", 1, ":17: false step"},
        {"conditions", "forbid 5", "forbid 4-5", 1, "no spanning tree"},
        {"conditions", "forbid 5", "forbid 1 5", 1, "edge 1 is not free"},
        {"conditions", "require 6", "require 3 6", 1, "no spanning tree"},
    };
    ASSERT_FORGERIES(forgeries);
}

static void bad_input_gets_its_line_and_cause(void **state) {
    (void)state;
    static const Forgery faults[] = {
        {"manual", "p wcmst", "from,to", 2, ":1: expected 'p wcmst' to begin a certificate"},
        {"manual", "4 6 1", "4 7 1", 2, ":9: expected an edge, not 'certificate'"},
        {"manual", "4 6 1", "4 5 1", 2, ":8: expected 'certificate' after the edges"},
        {"manual", "e 1 2 4 4", "e 1 5 4 4", 2, ":3: expected a vertex, not '5'"},
        {"manual", "e 1 2 4 4", "e 1 2 4", 2, ":3: expected a number, but the line ends"},
        {"manual", "e 1 2 4 4", "e 1 2 4 4 4", 2, ":3: '4' is one word too many"},
        {"manual", "e 1 2 4 4", "e 1 2 4 4.0", 2, ":3: expected the column's decimal places"},
        {"manual", "e 1 2 4 4", "e 1 2 4 \xc3\xa9", 2, "not ASCII"},
        {"manual", "e 1 2 4 4", "e 1 2 4 9223372036854775808", 2, "does not fit in 64 bits"},
        {"manual", "e 1 2 4 4", "e 1 2 9223372036854775807 4", 2, "does not fit in 64 bits"},
        {"manual", "certificate 1", "certificate 2", 2, ":9: expected format 1, not '2'"},
        {"manual", "optimal 17", "optimal 1.7e1 x", 2, "'x' is one word too many"},
        {"manual", "optimal 17", "bound 17.5", 2, "decimal places"},
        {"manual", "out 5", "out 5-4", 2, "expected an edge or a range"},
        {"manual", "w1:1 in", "w2:1 in", 2, "expected a multiplier"},
        {"manual", "branch 4", "bough 4", 2, ":13: expected a step, not 'bough'"},
        {"manual", "end", "end\nend", 2, "expected nothing after 'end'"},
        {"conditions", "6:2", "1:9", 2, "one limit for a vertex"},
        {"split", "5:4\nbranch 3\nclose s1:3500",
         "5:9223372036854775807\nbranch 3\nclose c:9223372036854775807 s1:9223372036854775807", 2,
         "does not fit in 127 bits"},
    };
    ASSERT_FORGERIES(faults);
}

static void a_cut_off_file_proves_nothing(void **state) {
    (void)state;
    const char *text = file_text(SEEDS "split");
    for (size_t size = 1; size + 1 < strlen(text); size++)
        assert_int_equal(run_checker(text, size).status, 2);
}

/* A random case, a sum of its rows, and what enumeration says of the trees that obey that sum. */
typedef struct Trial {
    Graph graph;
    int64_t claim, limit;
    int64_t y[4]; /* for the cost, the budget, the split and vertex 1 */
    int64_t coefficient[16];
    int32_t branch;
    bool second; /* the case is the second of the branch and of the split */
    int trees, uses[16];
} Trial;

static void count_tree(void *user, const int32_t *tree, const Totals *totals) {
    Trial *trial = user;
    const Graph *graph = &trial->graph;
    int64_t sum = 0;
    int64_t degree = 0;
    bool has_branch = false;
    for (int32_t i = 0; i < graph->n - 1; i++) {
        sum += trial->coefficient[tree[i]];
        degree += (graph->u[tree[i]] == 0) + (graph->v[tree[i]] == 0);
        has_branch = has_branch || tree[i] == trial->branch;
    }
    Wide excess =
        (Wide)trial->y[0] * (totals->cost - (trial->claim - 1)) +
        (Wide)trial->y[1] * (totals->weight[0] - graph->budget[0]) +
        (Wide)trial->y[2] * (trial->second ? trial->limit + 1 - sum : sum - trial->limit) +
        (Wide)trial->y[3] * (degree - 1);
    if (excess > 0 || has_branch != trial->second)
        return;
    trial->trees++;
    for (int32_t i = 0; i < graph->n - 1; i++)
        trial->uses[tree[i]]++;
}

/* The certificate up to the step under test, which is given its multipliers. A first case is
 * closed by an outer split that nothing obeys, and which gets no multiplier in that step. */
static void write_trial(FILE *out, const Trial *trial, const char *step) {
    const Graph *graph = &trial->graph;
    fprintf(out, "p wcmst %d %d 1\nb %" PRId64 "\n", graph->n, graph->m, graph->budget[0]);
    for (int32_t e = 0; e < graph->m; e++)
        fprintf(out, "e %d %d %" PRId64 " %" PRId64 "\n", graph->u[e] + 1, graph->v[e] + 1,
                graph->cost[e], graph->weight[0][e]);
    fprintf(out, "certificate 1\ndegree 1:1\nclaim bound %" PRId64 "\nsplit -1\nsplit %" PRId64,
            trial->claim, trial->limit);
    for (int32_t e = 0; e < graph->m; e++)
        if (graph->u[e] != graph->v[e])
            fprintf(out, " %d:%" PRId64, e + 1, trial->coefficient[e]);
    const char *skip = trial->second ? "close s1:1\n" : "";
    fprintf(out, "\n%sbranch %d\n%s%s", skip, trial->branch + 1, skip, step);
    static const char *const rows[] = {"c", "w1", "s2", "v1"};
    for (int r = 0; r < 4; r++)
        if (trial->y[r] > 0)
            fprintf(out, " %s:%" PRId64, rows[r], trial->y[r]);
}

/* A step was accepted if the checker goes on to miss the next. */
static bool accepts(const Trial *trial, const char *step, const char *side, int32_t edge) {
    char text[4096];
    FILE *out = fmemopen(text, sizeof text, "w");
    write_trial(out, trial, step);
    if (side)
        fprintf(out, " %s %d", side, edge + 1);
    fputc('\n', out);
    fclose(out);
    Ruling ruling = run_checker(text, strlen(text));
    assert_contains(ruling.message, ruling.status == 1 ? "false step" : "a step, but the file");
    return ruling.status == 2;
}

static bool is_free(const Trial *trial, int32_t e) {
    const Graph *graph = &trial->graph;
    int32_t b = trial->branch;
    bool parallel = (graph->u[e] == graph->u[b] && graph->v[e] == graph->v[b]) ||
                    (graph->u[e] == graph->v[b] && graph->v[e] == graph->u[b]);
    return e != b && graph->u[e] != graph->v[e] && !(parallel && trial->second);
}

static void a_step_is_accepted_exactly_if_it_is_true(void **state) {
    (void)state;
    int closed = 0, in = 0, out = 0, neither = 0;
    for (uint64_t seed = 0; seed < 800; seed++) {
        Rng rng = {seed};
        Trial trial = {.graph =
                           random_graph(seed, (GraphShape){.max_vertices = 6, .max_edges = 10})};
        const Graph *graph = &trial.graph;
        int64_t optimum = oracle_optimum(graph);
        trial.claim = (optimum == INFINITE_COST ? 0 : optimum) + rng_between(&rng, 0, 9);
        trial.limit = rng_between(&rng, -2, 6);
        trial.second = rng_below(&rng, 2);
        trial.branch = rng_below(&rng, graph->m);
        for (int r = 0; r < 4; r++)
            trial.y[r] = rng_between(&rng, 0, 3);
        for (int32_t e = 0; e < graph->m; e++)
            trial.coefficient[e] = rng_between(&rng, -2, 3);
        if (graph->m > 0 && graph->u[trial.branch] != graph->v[trial.branch]) {
            enumerate_trees(graph, count_tree, &trial);
            assert_int_equal(accepts(&trial, "close", NULL, 0), trial.trees == 0);
            closed += trial.trees == 0;
        }
        for (int32_t e = 0; trial.trees > 0 && e < graph->m; e++) {
            bool always = is_free(&trial, e) && trial.uses[e] == trial.trees;
            bool never = is_free(&trial, e) && trial.uses[e] == 0;
            assert_int_equal(accepts(&trial, "fix", "in", e), always);
            assert_int_equal(accepts(&trial, "fix", "out", e), never);
            in += always, out += never, neither += !always && !never;
        }
        graph_free(&trial.graph);
    }
    assert_true(closed > 100 && in > 100 && out > 100 && neither > 100);
}

static void the_program_reads_files_and_standard_input(void **state) {
    (void)state;
    char program[4096];
    snprintf(program, sizeof program, "%s-verify", wcmst_program());
    Process run = process_run((Launch){.argv = ARGS(program, SEEDS "manual")});
    assert_string_equal(take_output(&run), "proven: optimal 17\n");
    run = process_run((Launch){.argv = ARGS(program, "-"), .input = file_text(SEEDS "split")});
    assert_string_equal(take_output(&run), "proven: optimal 21e20\n");
    const char *const faults[][2] = {{"no-such-file", "No such file"},
                                     {"tests", "Is a directory"},
                                     {example_path(), "but the file ends"},
                                     {NULL, "usage:"}};
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        run = process_run((Launch){.argv = ARGS(program, faults[i][0])});
        assert_int_equal(run.status, 2);
        assert_string_equal(run.out, "");
        assert_contains(run.err, faults[i][1]);
        process_free(&run);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(format_1_is_accepted),
        cmocka_unit_test(a_false_step_is_named),
        cmocka_unit_test(bad_input_gets_its_line_and_cause),
        cmocka_unit_test(a_cut_off_file_proves_nothing),
        cmocka_unit_test(a_step_is_accepted_exactly_if_it_is_true),
        cmocka_unit_test(the_program_reads_files_and_standard_input),
    };
    return cmocka_run_group_tests(tests, calls_setup, calls_teardown);
}
