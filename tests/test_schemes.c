/* The schemes of Aggarwal and Yamada, and the arborescence search, against enumeration. */
#include "base/rng.h"
#include "bound/relax.h"
#include "jobs/solve.h"
#include "tests/support/oracle.h"
#include "tests/support/test.h"

/* Returns the nodes that it took. Without a limit the result must be proven. */
static int64_t assert_solves(const Graph *graph, SolveOptions options, Control control,
                             int64_t optimum, uint64_t seed) {
    Outcome outcome;
    Failure failure;
    assert_true(outcome_create(&outcome, graph));
    assert_true(solve(graph, &options, &control, &outcome, &failure));
    assert_outcome(graph, &outcome, optimum, control.stop == STOP_NONE, seed);
    assert_true(control.stop == STOP_NONE || control.interrupted || options.node_limit > 0);
    outcome_free(&outcome);
    return outcome.nodes;
}

static bool refuses_half(const void *data, const int32_t *tree) {
    uint64_t hash = 0;
    for (int32_t i = 1; i < ((const Graph *)data)->n; i++)
        hash ^= mix64((uint64_t)tree[i - 1] + 7);
    return hash & 1;
}

static bool interrupts_when_due(void *polls_left) {
    return (*(int *)polls_left)-- <= 0;
}

/* Aided, partly aided, plain, and stopped in two ways. Returns the nodes of the plain run. */
static int64_t assert_every_way(Graph graph, const char *algorithm, uint64_t seed) {
    if (seed % 8 == 0)
        graph.check = (TreeCheck){.accepts = refuses_half, .data = &graph};
    int64_t optimum = oracle_optimum(&graph);
    SolveOptions options = {.algorithm = algorithm};
    assert_solves(&graph, options, (Control){0}, optimum, seed);
    options.without = ((unsigned)mix64(seed) & TECHNIQUE_ALL) | TECHNIQUE_PRIMAL;
    assert_solves(&graph, options, (Control){0}, optimum, seed);
    int polls = (int)(seed % 23);
    assert_solves(&graph, options, (Control){.interrupted = interrupts_when_due, .user = &polls},
                  optimum, seed);
    options.plain = true;
    int64_t nodes = assert_solves(&graph, options, (Control){0}, optimum, seed);
    options.node_limit = 1 + nodes / 2;
    assert_solves(&graph, options, (Control){0}, optimum, seed);
    graph_free(&graph);
    return nodes;
}

static void aggarwal_and_yamada_match_enumeration(void **state) {
    (void)state;
    int64_t nodes = 0;
    for (uint64_t seed = 0; seed < 1500; seed++) {
        Graph graph = random_graph(seed, (GraphShape){.max_vertices = 8, .max_edges = 16});
        nodes += assert_every_way(graph, seed % 3 ? "yamada" : "aggarwal", seed);
    }
    assert_true(nodes > 10000);
}

static Graph random_arcs(uint64_t seed) {
    static const int resources[] = {1, 1, 1, 2, 3, 5, MAX_RESOURCES};
    Graph graph = random_graph(seed, (GraphShape){8, 26, resources[seed % 7], false, true});
    graph.resources *= seed % 50 > 0;
    return graph;
}

static void the_arborescence_search_matches_enumeration(void **state) {
    (void)state;
    int64_t nodes = 0;
    for (uint64_t seed = 0; seed < 2500; seed++)
        nodes += assert_every_way(random_arcs(seed), "auto", seed);
    assert_true(nodes > 10000);
}

static Graph both_ways(const Graph *graph) {
    Graph arcs;
    assert_true(graph_create(&arcs, graph->n, 2 * graph->m, graph->resources));
    arcs.root = graph->n / 2;
    for (int32_t arc = 0; arc < arcs.m; arc++) {
        int32_t e = arc / 2;
        arcs.u[arc] = arc % 2 ? graph->v[e] : graph->u[e];
        arcs.v[arc] = graph_other_end(graph, e, arcs.u[arc]);
        arcs.cost[arc] = graph->cost[e];
        for (int r = 0; r < graph->resources; r++) {
            arcs.weight[r][arc] = graph->weight[r][e];
            arcs.budget[r] = graph->budget[r];
        }
    }
    return arcs;
}

/* Beyond enumeration, where counts are split: every tree has one orientation away from the root. */
static void arcs_both_ways_give_the_undirected_optimum(void **state) {
    (void)state;
    int compared = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Graph graph = random_graph(seed, (GraphShape){20, 100, 1 + (seed % 4 == 0), false, false});
        Graph arcs = both_ways(&graph);
        SolveOptions options = {.node_limit = 300};
        Outcome undirected;
        Failure failure;
        assert_true(outcome_create(&undirected, &graph));
        assert_true(solve(&graph, &options, &(Control){0}, &undirected, &failure));
        if (undirected.stopped_by == STOP_NONE) {
            options.without = seed % 2 ? TECHNIQUE_PRIMAL : 0;
            compared += assert_solves(&arcs, options, (Control){0}, undirected.totals.cost, seed) <
                        options.node_limit;
        }
        outcome_free(&undirected);
        graph_free(&arcs);
        graph_free(&graph);
    }
    assert_true(compared > 150);
}

typedef struct Flips {
    const Graph *graph;
    Relaxation relaxation;
} Flips;

static void assert_bounds_hold(void *user, const int32_t *tree, const Totals *totals) {
    const Flips *flips = user;
    if (!graph_within_budgets(flips->graph, totals))
        return;
    assert_true(flips->relaxation.bound <= totals->cost);
    for (int32_t i = 0; i < flips->graph->n - 1; i++)
        assert_true(flips->relaxation.flip_bound[tree[i]] <= totals->cost);
}

static void the_directed_relaxation_bounds_every_arc(void **state) {
    (void)state;
    int tight = 0;
    for (uint64_t seed = 0; seed < 2000; seed++) {
        Graph graph = random_arcs(seed);
        Flips flips = {.graph = &graph};
        assert_true(relax(&graph, &(Control){0}, &graph.arena, &flips.relaxation));
        enumerate_trees(&graph, assert_bounds_hold, &flips);
        if (flips.relaxation.feasible) {
            Totals totals = graph_totals(&graph, flips.relaxation.feasible, graph.n - 1);
            assert_true(is_spanning_tree(&graph, flips.relaxation.feasible));
            assert_true(graph_within_budgets(&graph, &totals));
            tight += totals.cost == flips.relaxation.bound;
        }
        graph_free(&graph);
    }
    assert_true(tight > 300);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(aggarwal_and_yamada_match_enumeration),
        cmocka_unit_test(the_arborescence_search_matches_enumeration),
        cmocka_unit_test(arcs_both_ways_give_the_undirected_optimum),
        cmocka_unit_test(the_directed_relaxation_bounds_every_arc),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
