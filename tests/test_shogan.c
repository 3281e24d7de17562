/* Shogan's scheme node by node: no expansion loses a tree, with count rows least of all. */
#include "base/rng.h"
#include "graph/minor.h"
#include "search/explorer.h"
#include "search/options.h"
#include "tests/support/oracle.h"
#include "tests/support/test.h"

enum { MOST_TREES = 1 << 14 };

/* The feasible trees of a core with fewer than 64 edges. */
typedef struct Trees {
    const Graph *core;
    int count;
    uint64_t edges[MOST_TREES];
    int64_t cost[MOST_TREES];
} Trees;

static void keep_feasible(void *user, const int32_t *tree, const Totals *totals) {
    Trees *trees = user;
    if (!graph_within_budgets(trees->core, totals))
        return;
    assert_true(trees->count < MOST_TREES);
    trees->edges[trees->count] = 0;
    for (int32_t i = 0; i < trees->core->n - 1; i++)
        bitset_add(&trees->edges[trees->count], tree[i]);
    trees->cost[trees->count++] = totals->cost;
}

static bool holds(Subproblem *node, const Graph *core, uint64_t edges) {
    if ((*subproblem_forced(node) & ~edges) || (*subproblem_forbidden(node) & edges))
        return false;
    for (int32_t i = 0; i < node->rows; i++) {
        CountRow row = node->row[i];
        int32_t count = 0;
        for (int32_t e = 0; e < core->m; e++)
            count += bitset_has(&edges, e) ? class_of(&row.classes, core, e) : 0;
        if (row.at_least ? count < row.count : count > row.count)
            return false;
    }
    return true;
}

/* Each tree of the node below the cutoff is in exactly one child, at or above its bound. */
static void assert_partition(const Trees *trees, Subproblem *node, Subproblem *const *children,
                             int count, int64_t cutoff) {
    for (int t = 0; t < trees->count; t++) {
        if (trees->cost[t] >= cutoff || !holds(node, trees->core, trees->edges[t]))
            continue;
        int holders = 0;
        for (int i = 0; i < count; i++)
            holders += holds(children[i], trees->core, trees->edges[t]) &&
                       children[i]->bound <= trees->cost[t];
        assert_int_equal(holders, 1);
    }
}

static Verdict accept_any(void *user, const int32_t *tree, int64_t cost, const char *source) {
    (void)cost;
    (void)source;
    assert_true(is_spanning_tree(user, tree));
    return ACCEPTED;
}

typedef struct Tally {
    int at_most, at_least, several, with_unit; /* nodes with such count rows */
} Tally;

/* Expands one node at a time, with the others set aside. Returns the least cost found. */
static int64_t explore(Graph *core, const Trees *trees, unsigned techniques, Tally *tally) {
    Round round = {core, &shogan_scheme, techniques, .cutoff = INFINITE_COST};
    Control control = {0};
    Explorer *explorer = explorer_create(&round, (TreeSink){accept_any, core}, &control);
    Pool *waiting = pool_create(core);
    Subproblem *nodes[3];
    for (int i = 0; i < 3; i++)
        nodes[i] = arena_allocate(&core->arena, 1, subproblem_size(core));
    Subproblem *node = nodes[2];
    subproblem_init(node, core, 0);
    do {
        tally->at_most += node->rows > 0 && !node->row[0].at_least;
        tally->at_least += node->rows > 0 && node->row[0].at_least;
        tally->with_unit += node->rows > 0 && node->row[0].classes.top > 1;
        tally->several += node->rows > 1;
        pool_push(explorer_pool(explorer), node);
        explorer_run(explorer, 1, 1);
        int count = 0;
        while (count < 2 && pool_pop(explorer_pool(explorer), nodes[count]))
            pool_push(waiting, nodes[count++]);
        assert_partition(trees, node, nodes, count, explorer_cutoff(explorer));
    } while (pool_pop(waiting, node));
    int64_t cost = explorer_cutoff(explorer);
    pool_free(waiting);
    explorer_free(explorer);
    return cost;
}

/* Cheap and heavy edges or dear and light ones, in each column, so that counts matter. */
static Graph clustered_graph(uint64_t seed, int resources) {
    Graph graph = random_graph(seed, (GraphShape){8, 19, resources, false, false});
    Rng rng = {seed};
    int64_t scale = seed % 4 ? 1 : MAX_TOTAL / 8 / 1024;
    for (int32_t e = 0; e < graph.m; e++) {
        graph.cost[e] = rng_between(&rng, 0, 5);
        for (int r = 0; r < resources; r++) {
            int64_t level = rng_between(&rng, 0, seed % 5 < 2 ? 2 + (int64_t)(seed % 5) : 1);
            graph.weight[r][e] = scale * (100 * level + rng_between(&rng, 0, 5));
            graph.cost[e] += 100 * (2 - level);
        }
    }
    for (int r = 0; r < resources; r++)
        graph.budget[r] = scale * (100 * (int64_t)(graph.n / 2) + rng_between(&rng, 0, 99));
    return graph;
}

static void every_expansion_keeps_every_better_tree(void **state) {
    (void)state;
    static Trees trees;
    Tally tally = {0};
    for (uint64_t seed = 0; seed < 800; seed++) {
        Graph graph = clustered_graph(seed, 1 + (int)(seed % 3));
        Minor core;
        assert_true(minor_create(&core, &graph, NULL, 0, NULL, graph.m));
        minor_normalize(&core);
        trees.core = &core.graph;
        trees.count = 0;
        enumerate_trees(&core.graph, keep_feasible, &trees);
        int64_t optimum = INFINITE_COST;
        for (int t = 0; t < trees.count; t++)
            optimum = min64(optimum, trees.cost[t]);
        unsigned fewer = (unsigned)mix64(seed) | TECHNIQUE_COUNT_BRANCHING;
        for (int i = 0; i < 2 && core.graph.n > 1; i++)
            assert_int_equal(explore(&core.graph, &trees, i ? fewer : TECHNIQUE_ALL, &tally),
                             optimum);
        minor_free(&core);
        graph_free(&graph);
    }
    assert_in_range(tally.at_most, 100, INT32_MAX);
    assert_in_range(tally.at_least, 100, INT32_MAX);
    assert_in_range(tally.with_unit, 20, INT32_MAX);
    assert_in_range(tally.several, 20, INT32_MAX);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_expansion_keeps_every_better_tree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
