#include <string.h>

#include "base/rng.h"
#include "graph/generate.h"
#include "jobs/solve.h"
#include "tests/ranks/ranks.h"
#include "tests/support/oracle.h"
#include "tests/support/test.h"
#include "tests/support/tied.h"

static const struct {
    const char *algorithm;
    int resources;
    bool directed;
} kinds[] = {
    {"auto", 1, false},   {"auto", 3, false},     {"ruzika-henn", 1, false}, {"shogan", 1, false},
    {"shogan", 2, false}, {"aggarwal", 1, false}, {"yamada", 1, false},      {"auto", 1, true},
};

enum { KINDS = sizeof kinds / sizeof *kinds };

/* Refuses a third of the trees, as if rounding had hidden that they are too heavy. */
static bool accepts_most(const void *edge_count, const int32_t *tree) {
    uint64_t sum = 0;
    for (int32_t i = 0; i < *(const int32_t *)edge_count; i++)
        sum += mix64((uint64_t)tree[i] + 1);
    return sum % 3 != 0;
}

Graph generated_graph(const char *family, int vertices, int edges, int resources, uint64_t seed) {
    GeneratorSettings settings = {family, vertices, edges, 1000, resources, 2, (int64_t)seed};
    Graph graph;
    Failure failure;
    assert_true(generate_graph(&settings, &graph, &failure));
    return graph;
}

static int64_t optimum_in_one_process(const Graph *graph) {
    Outcome outcome;
    Failure failure;
    assert_true(outcome_create(&outcome, graph));
    assert_true(solve(graph, &(SolveOptions){0}, &(Control){0}, &outcome, &failure));
    outcome_free(&outcome);
    return outcome.totals.cost;
}

Case make_case(uint64_t seed, bool large) {
    Rng rng = {seed};
    int kind = rng_below(&rng, KINDS);
    GraphShape shape = {.max_vertices = 9,
                        .max_edges = 18,
                        .resources = kinds[kind].resources,
                        .directed = kinds[kind].directed};
    large = large && !shape.directed;
    Case made = {.graph = large ? generated_graph("outliers", 12, 30, shape.resources, seed)
                                : random_graph(seed, shape),
                 .options = {.algorithm = kinds[kind].algorithm}};
    int aid = rng_below(&rng, 4);
    made.options.plain = aid < 2;
    if (aid == 2)
        made.options.without = TECHNIQUE_DYNAMIC_PROGRAM | TECHNIQUE_PRIMAL | TECHNIQUE_REGIONS;
    if (rng_below(&rng, 4) == 0) {
        int32_t *edge_count = ARENA_NEW(&made.graph.arena, int32_t, 1);
        assert_non_null(edge_count);
        *edge_count = made.graph.n - 1;
        made.graph.check = (TreeCheck){.accepts = accepts_most, .data = edge_count};
    }
    if (strcmp(made.options.algorithm, "auto") == 0 && !shape.directed && seed % 2)
        limit_at_random(&made.graph, seed, (int32_t[12]){0});
    if (!large && rng_below(&rng, 4) == 0)
        tie_at_budgets(&made.graph, seed);
    made.optimum = large ? optimum_in_one_process(&made.graph) : oracle_optimum(&made.graph);
    return made;
}

Outcome solve_on_ranks(const Graph *graph, const SolveOptions *options, Control *control,
                       RankStatistics *statistics) {
    RankStatistics unwanted[MAX_TEST_RANKS];
    Outcome outcome;
    Failure failure;
    assert_true(outcome_create(&outcome, graph));
    if (!cluster_solve(cluster, graph, options, control, &outcome,
                       statistics ? statistics : unwanted, &failure))
        fail_msg("%s", failure.message);
    return outcome;
}
