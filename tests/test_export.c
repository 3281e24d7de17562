/* The integer programs, solved by GLPK and compared with enumeration. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "problem/program.h"
#include "tests/support/glpk.h"
#include "tests/support/oracle.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

/* GLPK computes in doubles, with tolerances. */
static bool has_small_values(const Graph *graph) {
    for (int32_t e = 0; e < graph->m; e++)
        for (int r = 0; r < graph->resources; r++)
            if (llabs(graph->cost[e]) > 10000 || llabs(graph->weight[r][e]) > 10000)
                return false;
    return true;
}

static void every_formulation_has_the_enumerated_optimum(void **state) {
    (void)state;
    int feasible = 0;
    int infeasible = 0;
    for (uint64_t seed = 0; seed < 72; seed++) {
        GraphShape shape = {.resources = seed % 3 == 0 ? 3 : 1, .directed = seed % 4 == 1};
        Graph graph = random_graph(seed, shape);
        if (!has_small_values(&graph)) {
            graph_free(&graph);
            continue;
        }
        char root[16];
        snprintf(root, sizeof root, "%d", graph.root + 1);
        ReadOptions options = {.root = shape.directed ? root : NULL, .maximize = seed % 5 == 2};
        Instance instance;
        assert_true(instance_from_graph(&graph, &options, &instance, &(Failure){0}));
        int64_t optimum = oracle_optimum(&instance.graph);
        double expected = options.maximize ? -(double)optimum : (double)optimum;
        assert_programs_give(&instance, optimum == INFINITE_COST ? NAN : expected, seed);
        *(optimum == INFINITE_COST ? &infeasible : &feasible) += 1;
        instance_free(&instance);
    }
    assert_true(feasible >= 25 && infeasible >= 3);
}

static void assert_file_gives(const char *text, ReadOptions options, double expected) {
    Instance instance;
    assert_true(instance_read(scratch_write("input", text), &options, &instance, &(Failure){0}));
    assert_programs_give(&instance, expected, 0);
    instance_free(&instance);
}

static void programs_are_in_the_users_units(void **state) {
    (void)state;
    const char *table = "from,to,cost,weight,uptime\n"
                        "a,b,1.25,0.1,0.9\nb,c,-0.5,0.2,0.9\na,c,0.75,0.25,0.99\nb,b,-9,0,1\n";
    assert_file_gives(table, (ReadOptions){.weight = "weight", .budget = "0.3"}, 0.75);
    assert_file_gives(table, (ReadOptions){.weight = "weight", .budget = "0.45"}, 0.25);
    const char *links = "from,to,cost,uptime\na,b,1,0.9\nb,c,2,0.9\na,c,7,0.99\na,c,0,0\n";
    assert_file_gives(links, (ReadOptions){.reliability = "uptime", .min_reliability = "0.81"}, 3);
    assert_file_gives(links, (ReadOptions){.reliability = "uptime", .min_reliability = "0.85"}, 8);
    assert_file_gives(links, (ReadOptions){.reliability = "uptime", .min_reliability = "0"}, 1);
}

static void graphs_without_edges_give_valid_programs(void **state) {
    (void)state;
    assert_file_gives("p wcmst 1 0 1\nb 0\n", (ReadOptions){0}, 0);
    assert_file_gives("p wcmst 1 0 1\nb -1\n", (ReadOptions){0}, NAN);
    assert_file_gives("p wcmst 2 0 1\nb 5\n", (ReadOptions){0}, NAN);
}

static void assert_refused(int32_t n, const char *formulation, const char *cause) {
    Graph path;
    assert_true(graph_create(&path, n, n - 1, 1));
    for (int32_t e = 0; e < path.m; e++) {
        path.u[e] = e;
        path.v[e] = e + 1;
        path.cost[e] = path.weight[0][e] = 1;
    }
    Instance instance;
    Failure failure = {0};
    assert_true(instance_from_graph(&path, &(ReadOptions){0}, &instance, &failure));
    FILE *file = tmpfile();
    assert_false(program_write(file, &instance, formulation, &failure));
    assert_int_equal(ftell(file), 0);
    assert_int_equal(failure.kind, FAILURE_INPUT);
    assert_contains(failure.message, cause);
    fclose(file);
    instance_free(&instance);
}

static void an_unknown_or_huge_program_is_refused_before_any_output(void **state) {
    (void)state;
    assert_refused(3, "cuts", "use flow, multiflow or subtour");
    assert_refused(21, "subtour", "at most 20 vertices");
    assert_refused(5000, "multiflow", "million terms");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_formulation_has_the_enumerated_optimum),
        cmocka_unit_test(programs_are_in_the_users_units),
        cmocka_unit_test(graphs_without_edges_give_valid_programs),
        cmocka_unit_test(an_unknown_or_huge_program_is_refused_before_any_output),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
