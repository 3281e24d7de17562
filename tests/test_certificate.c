/* Certificates as solve writes them: true ones are accepted, and forged ones only if still true. */
#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/rng.h"
#include "lib/solve.h"
#include "tests/support/calls.h"
#include "tests/support/checker.h"
#include "tests/support/mpirun.h"
#include "tests/support/oracle.h"
#include "tests/support/test.h"

enum { SMALL_TEXT = 1 << 16 };

static Ruling verify(const char *text) {
    return run_checker(text, strlen(text));
}

static void assert_proves(const char *text, const char *claim) {
    Ruling ruling = verify(text);
    char expected[256];
    snprintf(expected, sizeof expected, "proven: %s\n", claim);
    if (strcmp(ruling.message, expected) != 0)
        fail_msg("expected %sbut got %s%.3000s", expected, ruling.message, text);
}

/* The certificate is accepted, and claims what the result says. */
static void assert_proves_result(const char *text, const char *status, const char *cost,
                                 const char *bound, bool maximize) {
    char claim[256];
    if (strcmp(status, "optimal") == 0)
        snprintf(claim, sizeof claim, "optimal %s", cost);
    else if (strcmp(status, "infeasible") == 0)
        snprintf(claim, sizeof claim, "infeasible");
    else
        snprintf(claim, sizeof claim, "%s bound %s%s%s", maximize ? "upper" : "lower", bound,
                 cost ? "; a feasible tree costs " : "", cost ? cost : "");
    assert_proves(text, claim);
}

/* Solves a text in this process, and returns the status. The certificate goes through a pipe, which
 * needs no sync. */
static Status certify(const char *input, Options options, char text[SMALL_TEXT]) {
    int ends[2];
    char path[32];
    assert_int_equal(pipe(ends), 0);
    snprintf(path, sizeof path, "/dev/fd/%d", ends[1]);
    options.certificate = path;
    Request request = {FOR_SOLVE, "solve", scratch_write("instance", input), .options = options};
    Instance instance;
    Result result = {0};
    Failure failure = {0};
    if (!request_load(&request, &instance, &failure) ||
        !result_compute(&request, &result, &failure))
        fail_msg("%s\n%s", failure.message, input);
    text[max64(read(ends[0], text, SMALL_TEXT - 1), 0)] = '\0';
    close(ends[0]);
    close(ends[1]);
    Status status = result.outcome.status;
    assert_proves_result(text, status_name(status), result.has_tree ? result.tree.totals[0] : NULL,
                         result.bound, options.read.maximize);
    result_free(&result);
    instance_free(&instance);
    return status;
}

static const char *graph_text(const Graph *graph, char text[SMALL_TEXT]) {
    FILE *out = fmemopen(text, SMALL_TEXT, "w");
    fprintf(out, "p wcmst %d %d %d\nb", graph->n, graph->m, graph->resources);
    for (int r = 0; r < graph->resources; r++)
        fprintf(out, " %" PRId64, max64(-MAX_TOTAL, min64(graph->budget[r], MAX_TOTAL)));
    for (int32_t e = 0; e < graph->m; e++) {
        fprintf(out, "\ne %d %d %" PRId64, graph->u[e] + 1, graph->v[e] + 1, graph->cost[e]);
        for (int r = 0; r < graph->resources; r++)
            fprintf(out, " %" PRId64, graph->weight[r][e]);
    }
    fputc('\n', out);
    fclose(out);
    return text;
}

static Graph graph_for(uint64_t seed) {
    return random_graph(
        seed, (GraphShape){.max_vertices = 8, .max_edges = 16, .resources = 1 + (int)(seed % 3)});
}

static void every_optimum_is_certified(void **state) {
    (void)state;
    static char input[SMALL_TEXT], text[SMALL_TEXT];
    for (uint64_t seed = 0; seed < 600; seed++) {
        Graph graph = graph_for(seed);
        int64_t optimum = oracle_optimum(&graph);
        certify(graph_text(&graph, input), options_not_given(), text);
        char claim[64];
        snprintf(claim, sizeof claim, "optimal %" PRId64, optimum);
        assert_proves(text, optimum == INFINITE_COST ? "infeasible" : claim);
        assert_memory_equal(text, input, strlen(input));
        graph_free(&graph);
    }
}

static const char *table_text(const Graph *graph, Rng *rng, char text[SMALL_TEXT]) {
    FILE *out = fmemopen(text, SMALL_TEXT, "w");
    fprintf(out, "source,target,cost,weight,must,never,built\n");
    for (int32_t e = 0; e < graph->m; e++) {
        fprintf(out, "v%d,v%d,%" PRId64 ",", graph->u[e], graph->v[e], graph->cost[e] % 100000);
        int kind = rng_below(rng, 16);
        if (kind == 0)
            fputs("inf", out);
        else
            fprintf(out, "%" PRId64 "e-2", graph->weight[0][e] % 100000);
        fprintf(out, ",%d,%d,%d\n", kind == 1 || kind == 2, kind == 3, kind == 2 || kind == 4);
    }
    fclose(out);
    return text;
}

/* The checker applies these options by itself, so its consent tests the solver's use of them. */
static void the_planners_options_are_certified(void **state) {
    (void)state;
    static char input[SMALL_TEXT], text[SMALL_TEXT];
    int count[STATUS_OVER_BUDGET] = {0};
    for (uint64_t seed = 0; seed < 900; seed++) {
        Rng rng = {seed};
        Graph graph = random_graph(seed, (GraphShape){.max_vertices = 12, .max_edges = 30});
        char budget[32];
        snprintf(budget, sizeof budget, "%" PRId64 "5e-3", graph.budget[0] % 100000);
        bool weighted = rng_below(&rng, 6) > 0;
        Options options = options_not_given();
        options.node_limit = rng_below(&rng, 4) ? NOT_GIVEN : 2;
        options.read = (ReadOptions){.cost = "cost",
                                     .weight = weighted ? "weight" : "none",
                                     .budget = weighted ? budget : NULL};
        options.read.require = rng_below(&rng, 2) ? "must" : NULL;
        options.read.forbid = rng_below(&rng, 2) ? "never" : NULL;
        options.read.existing = rng_below(&rng, 2) ? "built" : NULL;
        options.read.max_degree = (const char *[]){"2", "3", NULL, NULL}[rng_below(&rng, 4)];
        options.read.maximize = rng_below(&rng, 2);
        options.read.forest = rng_below(&rng, 2);
        if (graph.m > 0)
            count[certify(table_text(&graph, &rng, input), options, text)]++;
        graph_free(&graph);
    }
    assert_true(count[STATUS_OPTIMAL] > 100 && count[STATUS_INFEASIBLE] > 50);
    assert_true(count[STATUS_FEASIBLE] > 5);
}

/* Drops or repeats a line, or changes or adds a number, somewhere in the steps. */
static void mutate(char *steps, Rng *rng) {
    char *place = steps + rng_below(rng, (int32_t)strlen(steps));
    char *line = place;
    while (line > steps && line[-1] != '\n')
        line--;
    char *next = place + strcspn(place, "\n");
    char *digit = strpbrk(place, "0123456789");
    int kind = rng_below(rng, 5);
    if (kind == 0 && *next) {
        memmove(line, next + 1, strlen(next + 1) + 1);
    } else if (kind == 1 && *next) {
        memmove(next + 1, line, strlen(line) + 1);
    } else if (kind == 2) {
        memmove(next + 2, next, strlen(next) + 1);
        next[0] = ' ';
        next[1] = (char)('1' + rng_below(rng, 9));
    } else if (digit) {
        *digit = (char)('0' + rng_below(rng, 10));
    }
}

/* The steps of a true certificate, altered or not, are given a cheaper or lighter edge, a wider
 * budget or a higher claim. */
static void a_false_claim_is_never_accepted(void **state) {
    (void)state;
    static char text[SMALL_TEXT], forged[SMALL_TEXT];
    int false_claims = 0, accepted = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Rng rng = {seed};
        Graph graph = graph_for(seed);
        int64_t bound = oracle_optimum(&graph);
        certify(graph_text(&graph, forged), options_not_given(), text);
        const char *steps = strchr(strstr(text, "\nclaim ") + 1, '\n') + 1;
        for (int attempt = 0; attempt < 6 && graph.m > 0; attempt++) {
            int32_t e = rng_below(&rng, graph.m);
            int64_t change =
                rng_between(&rng, 1, 1 + (int64_t)graph_spread(&graph, graph.cost) / 4);
            int64_t claim = bound + (bound != INFINITE_COST && attempt == 0);
            graph.cost[e] -= attempt % 3 == 1 ? change : 0;
            graph.weight[0][e] -= attempt == 2 ? change : 0;
            graph.budget[0] += attempt == 5 ? change : 0;
            bool is_false = oracle_optimum(&graph) < claim;
            char *rest = forged + strlen(graph_text(&graph, forged));
            rest += bound == INFINITE_COST
                        ? sprintf(rest, "certificate 1\nclaim infeasible\n")
                        : sprintf(rest, "certificate 1\nclaim bound %" PRId64 "\n", claim);
            for (int mutations = 0; mutations < 12; mutations++) {
                memcpy(rest, steps, strlen(steps) + 1);
                for (int i = 0; i < (mutations + 3) / 4 && *rest; i++)
                    mutate(rest, &rng);
                bool is_accepted = verify(forged).status == 0;
                if (is_accepted && is_false)
                    fail_msg("a false claim was accepted:\n%s", forged);
                false_claims += is_false;
                accepted += is_accepted;
            }
        }
        graph_free(&graph);
    }
    assert_true(false_claims > 3000 && accepted > 300);
}

/* Runs solve with --certificate, and verifies that. */
static JsonValue certified_result(const char *const *arguments, int ranks) {
    const char *path = scratch_path("proof");
    const char *command[32] = {wcmst_program(), "solve", "--json", "--certificate", path};
    for (int i = 0; arguments[i]; i++)
        command[5 + i] = arguments[i];
    Process run = ranks > 1 ? mpirun_run(ranks, command) : process_run((Launch){.argv = command});
    JsonValue result = take_result(&run);
    const char *cost = member_text(result, "cost");
    assert_proves_result(file_text(path), member_text(result, "status"),
                         strcmp(cost, "null") ? cost : NULL, member_text(result, "bound"), false);
    return result;
}

/* The solver gets each optimum by the techniques that leave no proof, wherever they apply. */
static void instances_beyond_enumeration_are_certified(void **state) {
    (void)state;
    static const char *const shapes[][6] = {
        /* family, n, m, range, resources, degree */
        {"outliers", "200", "5000", "1000", "1", "200"},
        {"high", "100", "1238", "1000", "1", "100"},
        {"strong", "60", "70", "10000", "1", "60"},
        {"bimodal", "60", "400", "1000", "1", "60"},
        {"uniform", "100", "2475", "1000", "2", "100"},
        {"outliers", "100", "1238", "1000", "3", "100"},
        {"uniform", "40", "300", "1000", "4", "40"},
        {"outliers", "25", "150", "1000", "6", "25"},
        {"outliers", "50", "307", "1000", "1", "3"},
        {"uniform", "20", "100", "1000", "2", "2"},
    };
    int paired = 0, programmed = 0;
    for (size_t i = 0; i < 3 * sizeof shapes / sizeof *shapes; i++) {
        const char *const *shape = shapes[i / 3];
        const char seed[] = {(char)('1' + i % 3), '\0'};
        JsonValue result = certified_result(
            ARGS("--generate", shape[0], "-n", shape[1], "-m", shape[2], "--range", shape[3],
                 "--resources", shape[4], "--max-degree", shape[5], "--seed", seed),
            1);
        assert_member(result, "status", "optimal");
        paired += strcmp(member_text(result, "found_by"), "pairing") == 0;
        programmed += strcmp(member_text(result, "found_by"), "dynamic-program") == 0;
    }
    assert_true(paired > 0 && programmed > 0);
}

#define HARD "--generate", "outliers", "-n", "200", "-m", "4975", "--resources", "7"

static void a_limit_leaves_a_proof_of_the_bound_reached(void **state) {
    (void)state;
    JsonValue few = certified_result(ARGS(HARD, "--without", "pairing", "--node-limit", "1"), 1);
    JsonValue more =
        certified_result(ARGS(HARD, "--without", "pairing", "--node-limit", "1000"), 1);
    assert_member(more, "stopped_by", "nodes");
    assert_true(member_number(more, "bound") > member_number(few, "bound"));
    assert_member(certified_result(ARGS(HARD, "--time-limit", "0.2"), 1), "stopped_by", "time");
    assert_member(certified_result(ARGS(HARD, "--time-limit", "1e-9"), 1), "stopped_by", "time");
    JsonValue near = certified_result(ARGS(HARD, "--gap", "0.05"), 1);
    assert_member(near, "stopped_by", "gap");
    assert_true(member_number(near, "gap") <= 0.05);
    near = certified_result(ARGS("--generate", "outliers", "-n", "100", "-m", "1238", "--resources",
                                 "3", "--gap", "0.0005"),
                            1);
    assert_member(near, "stopped_by", "gap");
    assert_true(member_number(near, "gap") <= 0.0005);
    assert_contains(file_text(scratch_path("proof")), "\nbranch ");
}

static void a_signal_leaves_a_proof_and_a_kill_the_old_file(void **state) {
    (void)state;
    const char *path = scratch_write("proof", "old");
    for (int killed = 1; killed >= 0; killed--) {
        Process run = process_start(
            (Launch){.argv = ARGS(wcmst_program(), "solve", HARD, "--certificate", path)});
        process_await_message(&run, "seconds");
        kill(run.pid, killed ? SIGKILL : SIGTERM);
        process_wait(&run);
        process_free(&run);
        assert_contains(killed ? file_text(path) : verify(file_text(path)).message,
                        killed ? "old" : "proven: lower bound");
    }
}

static void ranks_write_one_certificate(void **state) {
    (void)state;
    JsonValue result =
        certified_result(ARGS("--generate", "outliers", "-n", "60", "--resources", "3"), 3);
    assert_member(result, "status", "optimal");
    assert_member(result, "ranks", "3");
}

static void values_keep_their_units(void **state) {
    (void)state;
    const char *table = scratch_write(
        "units.csv", "u,v,cost,weight\na,b,-0.05,1e30\nb,c,1.5,3e30\na,c,2.25,1e30\n");
    const char *path = scratch_path("proof");
    output_of(ARGS("solve", table, "--budget", "3.9e30", "--certificate", path));
    assert_contains(file_text(path), "\ne 1 2 -0.05 ");
    assert_proves(file_text(path), "optimal 2.20");
}

static void what_cannot_be_certified_is_refused(void **state) {
    (void)state;
    const char *path = scratch_path("refused");
    const char *table =
        scratch_write("long.csv", "u,v,cost,weight,p\na,b,1e30,1,0.9\nb,c,0.5,3,0.8\n");
    assert_fails(2, "undirected",
                 ARGS("solve", example_path(), "--root", "1", "--certificate", path));
    assert_fails(
        2, "'cost' spans too many digits",
        ARGS("solve", table, "--weight", "weight", "--budget", "9", "--certificate", path));
    assert_fails(2, "logarithms",
                 ARGS("solve", table, "--cost", "weight", "--reliability", "p", "--min-reliability",
                      "0.5", "--certificate", path));
    assert_int_not_equal(access(path, F_OK), 0);
    assert_fails(2, "is the input", ARGS("solve", example_path(), "--certificate", example_path()));
    assert_fails(2, "No such file", ARGS(ENDLESS, "--certificate", scratch_path("no/folder")));
}

static void check_ties_a_certificate_to_its_file_and_result(void **state) {
    (void)state;
    const char *file = example_path();
    const char *path = scratch_path("proof");
    const char *result = scratch_path("result.json");
    const char *const budgets[] = {"9", "11", "13"};
    for (int i = 0; i < 3; i++) {
        output_of(ARGS("solve", file, "--budget", budgets[i], "--certificate", path, "-o", result));
        assert_contains(output_of(ARGS("check", file, result, "--certificate", path)),
                        "the certificate states");
    }
    static const char *const others[][2] = {
        {"p wcmst 4 5 1\nb 13\ne 1 2 2 6\ne 1 3 5 7\n",
         "other:4: this is a certificate for another instance"},
        {EXAMPLE "certificate 1\nforbid 2\ntree 7 3-5\nclaim optimal 7\n",
         "other:9: this is a certificate for another instance"},
        {EXAMPLE "certificate 1\ntree 8 1 4-5\nclaim optimal 8\n", "another status, cost or bound"},
        {EXAMPLE "certificate 1\ntree 7 3-5\nclaim bound 6\n", "another status, cost or bound"},
        {EXAMPLE "certificate 1\nclaim infeasible\n", "another status, cost or bound"},
        {EXAMPLE "certificate 1\ntree 7 3", "another status, cost or bound"},
    };
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        assert_fails(
            1, others[i][1],
            ARGS("check", file, result, "--certificate", scratch_write("other", others[i][0])));
    assert_fails(2, "No such file",
                 ARGS("check", file, result, "--certificate", scratch_path("none")));
    output_of(ARGS("rank", file, "-k", "2", "-o", result));
    assert_fails(2, "only a result of solve", ARGS("check", file, result, "--certificate", path));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_optimum_is_certified),
        cmocka_unit_test(the_planners_options_are_certified),
        cmocka_unit_test(a_false_claim_is_never_accepted),
        cmocka_unit_test(instances_beyond_enumeration_are_certified),
        cmocka_unit_test(a_limit_leaves_a_proof_of_the_bound_reached),
        cmocka_unit_test(a_signal_leaves_a_proof_and_a_kill_the_old_file),
        cmocka_unit_test(ranks_write_one_certificate),
        cmocka_unit_test(values_keep_their_units),
        cmocka_unit_test(what_cannot_be_certified_is_refused),
        cmocka_unit_test(check_ties_a_certificate_to_its_file_and_result),
    };
    return cmocka_run_group_tests(tests, calls_setup, calls_teardown);
}
