/* Ties at a rounded budget: no tree is lost to a refused family, and no family is met one by one.
 */
#include "search/ties/sharpen.h"
#include "tests/support/oracle.h"
#include "tests/support/search_runs.h"
#include "tests/support/test.h"
#include "tests/support/tied.h"

static void small_graphs_match_enumeration(void **state) {
    (void)state;
    int changed = 0;
    for (uint64_t seed = 0; seed < 3000; seed++) {
        GraphShape shape = {seed % 2 ? 5 : 7, 22, 1 + (int)(seed % 3), .directed = seed % 5 == 0};
        Graph graph = random_graph(seed, shape);
        tie_at_budgets(&graph, seed);
        int64_t optimum = oracle_optimum(&graph);
        Graph rounded = graph;
        rounded.check = (TreeCheck){0};
        changed += oracle_optimum(&rounded) != optimum;
        assert_proves(&graph, (SolveOptions){0}, optimum, seed);
        assert_proves(&graph, (SolveOptions){.plain = true}, optimum, seed);
        if (graph.resources == 1 && !shape.directed)
            assert_proves(&graph, (SolveOptions){.algorithm = "aggarwal"}, optimum, seed);
        graph_free(&graph);
    }
    assert_in_range(changed, 200, INT32_MAX);
}

typedef struct Comparison {
    const Graph *graph;
    const Minor *core;
    bool exact;
} Comparison;

static void compare_verdicts(void *user, const int32_t *tree, const Totals *totals) {
    const Comparison *comparison = user;
    const Graph *graph = comparison->graph;
    int32_t lifted[16];
    minor_lift(comparison->core, tree, lifted);
    Totals whole = graph_totals(graph, lifted, graph->n - 1);
    bool feasible = graph_accepts(graph, lifted, &whole);
    if (feasible || comparison->exact)
        assert_int_equal(graph_within_budgets(&comparison->core->graph, totals), feasible);
}

static void sharpening_keeps_exactly_the_feasible_trees(void **state) {
    (void)state;
    int sharpened = 0;
    for (uint64_t seed = 0; seed < 2000; seed++) {
        Graph graph = random_graph(seed, (GraphShape){0});
        tie_at_budgets(&graph, seed);
        Minor core;
        int32_t forced = graph.m - 1;
        bool forcing = seed % 2 && graph.m > 0 && graph.u[forced] != graph.v[forced];
        assert_true(minor_create(&core, &graph, &forced, forcing, NULL, graph.m));
        minor_normalize(&core);
        if (core_sharpen(&core, &graph)) {
            sharpened++;
            Comparison comparison = {&graph, &core,
                                     !graph.check.accepts || graph.check.weights.dropped};
            enumerate_trees(&core.graph, compare_verdicts, &comparison);
        }
        minor_free(&core);
        graph_free(&graph);
    }
    assert_in_range(sharpened, 500, INT32_MAX);
}

enum { SPANS = 60 };
#define WEIGHT_PER_SAVING INT64_C(1000000000000)

/* A path whose spans each offer a weightless link, and one of each kind in each column. Kind k
 * weighs a hair more than value[k] and saves in proportion. The budget is that of `taken` links of
 * each kind, without the hairs. */
typedef struct Path {
    int most_budgets, kinds, taken;
    int64_t value[4];
    int tenths; /* of a unit: the hair */
} Path;

static Graph path_graph(const Path *path, int resources, bool directed) {
    Graph graph;
    int links = 1 + path->kinds * resources;
    assert_true(graph_create(&graph, SPANS + 1, SPANS * links, resources));
    graph.root = directed ? 0 : UNDIRECTED;
    Truth *truth = truth_create(&graph);
    for (int32_t e = 0; e < graph.m; e++) {
        graph.u[e] = e / links;
        graph.v[e] = e / links + 1;
        graph.cost[e] = 0;
        if (e % links == 0)
            continue;
        int r = (e % links - 1) / path->kinds;
        int64_t value = path->value[(e % links - 1) % path->kinds];
        truth->weight[r][e] = TRUE_UNIT * value + TRUE_UNIT / 10 * path->tenths;
        truth->weight[r][-1] += e < links ? TRUE_UNIT * value * path->taken : 0;
        graph.cost[e] = -(value / WEIGHT_PER_SAVING);
    }
    truth_impose(truth, false, &graph);
    return graph;
}

/* The most that links of the kinds from `kind` on can save within `room`, hairs apart. */
static int64_t best_savings(const Path *path, int kind, int64_t room) {
    if (kind == path->kinds)
        return 0;
    int64_t best = 0;
    for (int64_t count = 0; count * path->value[kind] <= room; count++)
        best = max64(best, count * (path->value[kind] / WEIGHT_PER_SAVING) +
                               best_savings(path, kind + 1, room - count * path->value[kind]));
    return best;
}

static void vast_families_take_few_nodes(void **state) {
    (void)state;
    static const Path paths[] = {
        {2, 1, 15, {100000000000000}, 1},
        {2, 3, 4, {100000000000000, 200000000000000, 400000000000000}, 1},
        {2, 3, 4, {100000000000000, 200000000000000, 400000000000000}, 10},
        {2, 1, 17, {105360515657826}, 3},
        {2, 2, 9, {105000515657826, 51000294387550}, 3},
        {2, 2, 9, {105000515657826, 51000294387550}, 10},
        {1, 3, 4, {105360515657826, 151293294387550, 223143551314209}, 3},
    };
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++)
        for (int variant = 0; variant < 2 * paths[i].most_budgets; variant++) {
            int resources = 1 + variant / 2;
            Graph graph = path_graph(&paths[i], resources, variant % 2);
            int64_t optimum = -resources * best_savings(&paths[i], 0, graph.budget[0] - 1);
            SolveOptions options = {.node_limit = 20000};
            Outcome outcome = run_search(&graph, &options, (Control){0});
            assert_outcome(&graph, &outcome, optimum, true, i);
            outcome_free(&outcome);
            graph_free(&graph);
        }
}

static void the_root_has_a_safe_tree(void **state) {
    (void)state;
    for (int directed = 0; directed < 2; directed++) {
        Graph graph = path_graph(&(Path){1, 1, 17, {105360515657826}, 3}, 1, directed);
        Outcome outcome = run_search(&graph, &(SolveOptions){.node_limit = 1}, (Control){0});
        assert_true(outcome_has_tree(&outcome));
        assert_outcome(&graph, &outcome, -16 * 105, false, 0);
        outcome_free(&outcome);
        graph_free(&graph);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_graphs_match_enumeration),
        cmocka_unit_test(sharpening_keeps_exactly_the_feasible_trees),
        cmocka_unit_test(vast_families_take_few_nodes),
        cmocka_unit_test(the_root_has_a_safe_tree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
