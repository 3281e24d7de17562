/* Degree limits against enumeration: in minors, in the search, and in what refuses them. */
#include <unistd.h>

#include "base/rng.h"
#include "bound/blame.h"
#include "graph/generate.h"
#include "graph/minor.h"
#include "jobs/job.h"
#include "jobs/rank.h"
#include "jobs/solve.h"
#include "tests/support/oracle.h"
#include "tests/support/process.h"
#include "tests/support/search_runs.h"
#include "tests/support/test.h"

enum { MOST_VERTICES = 40 };

/* The limits as the user gave them, so that the truth does not rest on the graph's sites. */
typedef struct Limited {
    Graph graph;
    int32_t limit[MOST_VERTICES];
    int64_t optimum, trees;
    int32_t least_degree[MOST_VERTICES]; /* over all spanning trees */
} Limited;

static void visit_tree(void *user, const int32_t *tree, const Totals *totals) {
    Limited *made = user;
    const Graph *graph = &made->graph;
    int32_t degree[MOST_VERTICES] = {0};
    for (int32_t i = 0; i < graph->n - 1; i++) {
        degree[graph->u[tree[i]]]++;
        degree[graph->v[tree[i]]]++;
    }
    bool within = true;
    for (int32_t x = 0; x < graph->n; x++) {
        within = within && degree[x] <= made->limit[x];
        made->least_degree[x] = (int32_t)min64(made->least_degree[x], degree[x]);
    }
    assert_int_equal(graph_within_limits(graph, tree), within);
    if (within && graph_within_budgets(graph, totals)) {
        made->optimum = min64(made->optimum, totals->cost);
        made->trees++;
    }
}

static Limited draw_limits(uint64_t seed, int32_t vertices, int32_t edges) {
    static const int resources[] = {0, 0, 0, 1, 1, 1, 2, 3, 0, 1, MAX_RESOURCES};
    int count = resources[seed % 11];
    Limited made = {.graph = random_graph(seed, (GraphShape){vertices, edges, count, false, false}),
                    .optimum = INFINITE_COST};
    made.graph.resources = count;
    limit_at_random(&made.graph, seed, made.limit);
    return made;
}

static Limited enumerated(uint64_t seed) {
    Limited made = draw_limits(seed, 8, 17);
    for (int32_t x = 0; x < made.graph.n; x++)
        made.least_degree[x] = INT32_MAX;
    enumerate_trees(&made.graph, visit_tree, &made);
    return made;
}

static void the_search_matches_enumeration(void **state) {
    (void)state;
    int infeasible = 0;
    int binding = 0;
    for (uint64_t seed = 0; seed < 2500; seed++) {
        Limited made = enumerated(seed);
        Graph *graph = &made.graph;
        assert_proves(graph, (SolveOptions){0}, made.optimum, seed);
        SolveOptions options = {.algorithm = seed % 2 ? "held-karp" : "auto",
                                .without = random_techniques(seed)};
        assert_proves(graph, options, made.optimum, seed);
        options.plain = true;
        assert_proves(graph, options, made.optimum, seed);
        infeasible += made.optimum == INFINITE_COST;
        graph->degrees.sites = 0;
        binding += made.optimum != INFINITE_COST && oracle_optimum(graph) != made.optimum;
        graph_free(graph);
    }
    assert_in_range(infeasible, 200, 1300);
    assert_true(binding > 400);
}

static void the_search_goes_on_around_refused_trees(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 800; seed++) {
        Graph graph = draw_limits(seed, 7, 15).graph;
        graph.check = (TreeCheck){.accepts = accepts_one_in_three, .data = &graph};
        int64_t optimum = oracle_optimum(&graph);
        assert_proves(&graph, (SolveOptions){0}, optimum, seed);
        assert_proves(&graph, (SolveOptions){.without = random_techniques(seed)}, optimum, seed);
        graph_free(&graph);
    }
}

/* Plain, the scheme has no root, no cores, no fixing and no repair. */
static void larger_graphs_match_the_plain_scheme(void **state) {
    (void)state;
    int compared = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Graph graph = draw_limits(seed, 24, 120).graph;
        Outcome plain =
            run_search(&graph, &(SolveOptions){.plain = true, .node_limit = 200}, (Control){0});
        Outcome aided = run_search(&graph, &(SolveOptions){.node_limit = 200}, (Control){0});
        assert_true(aided.bound <= plain.totals.cost && plain.bound <= aided.totals.cost);
        assert_outcome(&graph, &aided, min64(plain.totals.cost, aided.totals.cost), false, seed);
        compared += !plain.stopped_by && !aided.stopped_by;
        outcome_free(&plain);
        outcome_free(&aided);
        graph_free(&graph);
    }
    assert_true(compared > 120);
}

static Graph generated(GeneratorSettings settings, int32_t most) {
    Graph graph;
    int32_t limit[100];
    assert_true(generate_graph(&settings, &graph, &(Failure){0}));
    for (int32_t x = 0; x < graph.n; x++)
        limit[x] = most;
    assert_true(graph_limit_degrees(&graph, graph.n, limit, graph.u, graph.v));
    return graph;
}

/* With the technique there is a proof, for which twice the nodes are too few without it. */
static void assert_pays(Technique technique, GeneratorSettings settings, int32_t most) {
    Graph graph = generated(settings, most);
    Outcome with = run_search(&graph, &(SolveOptions){.node_limit = 3000}, (Control){0});
    assert_int_equal(with.status, STATUS_OPTIMAL);
    SolveOptions options = {.without = technique, .node_limit = 2 * with.nodes};
    Outcome without = run_search(&graph, &options, (Control){0});
    assert_int_equal(without.stopped_by, STOP_NODES);
    assert_true(without.bound <= with.totals.cost && with.totals.cost <= without.totals.cost);
    outcome_free(&with);
    outcome_free(&without);
    graph_free(&graph);
}

static void pairing_and_counts_pay_under_limits(void **state) {
    (void)state;
    assert_pays(TECHNIQUE_PAIRING, (GeneratorSettings){"outliers", 60, 600, 1000, 4, 2, 2}, 5);
    assert_pays(TECHNIQUE_COUNT_BRANCHING, (GeneratorSettings){"bimodal", 14, 40, 1000, 1, 2, 2},
                2);
}

static void limits_that_do_not_bind_leave_the_search_as_it_was(void **state) {
    (void)state;
    for (int64_t budgets = 1; budgets <= 3; budgets++) {
        Graph graph = generated((GeneratorSettings){"outliers", 60, 900, 1000, budgets, 2, 1}, 12);
        assert_true(graph_has_limits(&graph));
        Outcome limited = run_search(&graph, &(SolveOptions){0}, (Control){0});
        graph.degrees.sites = 0;
        assert_int_equal(assert_proves(&graph, (SolveOptions){0}, limited.totals.cost, 1),
                         limited.nodes);
        outcome_free(&limited);
        graph_free(&graph);
    }
}

static void a_complete_graph_has_a_path_before_any_branching(void **state) {
    (void)state;
    Graph graph = generated((GeneratorSettings){"uniform", 100, 4950, 1000, 1, 2, 1}, 2);
    Outcome outcome = run_search(&graph, &(SolveOptions){.node_limit = 1}, (Control){0});
    assert_true(outcome_has_tree(&outcome) && graph_accepts(&graph, outcome.tree, &outcome.totals));
    assert_true(relative_gap(outcome.totals.cost, outcome.bound) < 0.2);
    outcome_free(&outcome);
    graph_free(&graph);
}

static void a_search_resumes_after_every_node(void **state) {
    (void)state;
    int resumed = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        Limited made = enumerated(seed);
        SolveOptions options = {.without = random_techniques(seed) | TECHNIQUE_PRIMAL,
                                .node_limit = 2,
                                .checkpoint = scratch_path("degrees")};
        for (bool stopped = true; stopped; resumed += stopped) {
            Outcome outcome = run_search(&made.graph, &options, (Control){0});
            stopped = outcome.stopped_by != STOP_NONE;
            assert_outcome(&made.graph, &outcome, made.optimum, !stopped, seed);
            outcome_free(&outcome);
        }
        assert_int_equal(unlink(options.checkpoint), 0);
        graph_free(&made.graph);
    }
    assert_true(resumed > 40);
}

static void an_interrupted_search_is_truthful(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 600; seed++) {
        Limited made = enumerated(seed);
        int left = (int)(seed % 7);
        Outcome outcome = run_search(&made.graph, &(SolveOptions){0},
                                     (Control){.interrupted = count_down, .user = &left});
        assert_outcome(&made.graph, &outcome, made.optimum, !outcome.stopped_by, seed);
        outcome_free(&outcome);
        graph_free(&made.graph);
    }
}

static void agree_with_parent(void *user, const int32_t *tree, const Totals *totals) {
    (void)totals;
    const void **pair = user;
    const Minor *minor = pair[0];
    int32_t whole[MOST_VERTICES];
    minor_lift(minor, tree, whole);
    assert_int_equal(graph_within_limits(&minor->graph, tree), graph_within_limits(pair[1], whole));
    assert_int_equal(graph_within_limits(pair[2], tree), graph_within_limits(pair[1], whole));
}

/* The first edges of a random graph are a tree, unless it is one of the few without any. */
static void limits_survive_contraction_and_encoding(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 500; seed++) {
        Graph graph = draw_limits(seed, 8, 17).graph;
        int32_t first[MOST_VERTICES];
        for (int32_t e = 0; e < graph.n; e++)
            first[e] = e;
        Minor minor = {0};
        if (is_spanning_tree(&graph, first)) {
            assert_true(
                minor_create(&minor, &graph, first, (int32_t)(seed % graph.n), NULL, graph.m));
            minor_normalize(&minor);
            Bytes bytes = {0};
            graph_encode(&minor.graph, &bytes);
            ByteReader reader = bytes_reader(&bytes);
            Graph copy;
            assert_true(graph_decode(&reader, &copy));
            enumerate_trees(&minor.graph, agree_with_parent,
                            (const void *[]){&minor, &graph, &copy});
            graph_free(&copy);
            bytes_free(&bytes);
        }
        minor_free(&minor);
        graph_free(&graph);
    }
}

static void blame_falls_on_the_vertex_that_is_shortest_of_ports(void **state) {
    (void)state;
    int blamed = 0;
    for (uint64_t seed = 0; seed < 1500; seed++) {
        Limited made = enumerated(seed);
        Blame blame = degrees_blame(&made.graph);
        int64_t shortfall = 0;
        for (int32_t x = 0; x < made.graph.n; x++)
            shortfall = max64(shortfall, (int64_t)made.least_degree[x] - made.limit[x]);
        if (made.least_degree[0] != INT32_MAX) {
            assert_int_equal(blame.shortfall, shortfall);
            assert_int_equal(blame.vertex == NO_VERTEX, shortfall == 0);
            assert_true(shortfall == 0 ||
                        made.least_degree[blame.vertex] - made.limit[blame.vertex] == shortfall);
            blamed += shortfall > 0;
        }
        graph_free(&made.graph);
    }
    assert_true(blamed > 30);
}

static bool count_ranked(void *user, const int32_t *tree, const Totals *totals) {
    Limited *made = user;
    assert_true(graph_accepts(&made->graph, tree, totals) && totals->cost >= made->optimum);
    made->optimum = totals->cost;
    made->trees--;
    return true;
}

static void a_ranking_lists_the_trees_within_the_limits(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 300; seed++) {
        Limited made = enumerated(seed);
        RankRequest request = {made.trees + 1, made.graph.resources > 0, count_ranked, &made, 0};
        assert_true(rank_trees(&made.graph, &request, &(Control){0}, &(Failure){0}));
        assert_int_equal(made.trees, 0);
        graph_free(&made.graph);
    }
}

static void assert_refuses(const Graph *graph, SolveOptions options) {
    Outcome outcome;
    Failure failure;
    assert_true(outcome_create(&outcome, graph));
    const Job *job = job_find(options.algorithm);
    assert_false(job ? job_run(job, graph, &(JobOptions){0}, &(Control){0}, &outcome, &failure)
                     : solve(graph, &options, &(Control){0}, &outcome, &failure));
    assert_contains(failure.message, "degree limits");
    outcome_free(&outcome);
}

static void what_cannot_keep_the_limits_refuses(void **state) {
    (void)state;
    static const char *const schemes[] = {"ruzika-henn", "shogan", "aggarwal", "yamada"};
    Graph graph = random_graph(3, (GraphShape){0});
    assert_true(graph_limit_degrees(&graph, graph.n, (int32_t[8]){0}, graph.u, graph.v));
    assert_true(graph_has_limits(&graph));
    for (int i = 0; i < 4; i++)
        assert_refuses(&graph, (SolveOptions){.algorithm = schemes[i]});
    for (int i = 0; job_at(i); i++) {
        assert_refuses(&graph, (SolveOptions){.algorithm = job_at(i)->name});
        assert_refuses(&graph, (SolveOptions){.jobs = job_at(i)->name});
    }
    graph.root = 0;
    assert_refuses(&graph, (SolveOptions){0});
    graph_free(&graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_search_matches_enumeration),
        cmocka_unit_test(the_search_goes_on_around_refused_trees),
        cmocka_unit_test(larger_graphs_match_the_plain_scheme),
        cmocka_unit_test(pairing_and_counts_pay_under_limits),
        cmocka_unit_test(limits_that_do_not_bind_leave_the_search_as_it_was),
        cmocka_unit_test(a_complete_graph_has_a_path_before_any_branching),
        cmocka_unit_test_setup_teardown(a_search_resumes_after_every_node, scratch_create,
                                        scratch_remove),
        cmocka_unit_test(an_interrupted_search_is_truthful),
        cmocka_unit_test(limits_survive_contraction_and_encoding),
        cmocka_unit_test(blame_falls_on_the_vertex_that_is_shortest_of_ports),
        cmocka_unit_test(a_ranking_lists_the_trees_within_the_limits),
        cmocka_unit_test(what_cannot_keep_the_limits_refuses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
