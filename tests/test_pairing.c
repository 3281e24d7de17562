/* Pairing against enumeration and against branching. A missed pair would be a wrong optimum, so a
 * sink that refuses every tree must be offered exactly the trees that enumeration finds. */
#include <stdlib.h>

#include "base/rng.h"
#include "bound/relax.h"
#include "graph/generate.h"
#include "search/pairing/pairing.h"
#include "tests/support/oracle.h"
#include "tests/support/process.h"
#include "tests/support/search_runs.h"
#include "tests/support/sparse.h"
#include "tests/support/test.h"

/* A scheme that pairs its root, on stairs and cells of random shapes. */
typedef struct Pairer {
    Pairing pairing;
    Rng rng;
} Pairer;

static void *create(const Graph *core, unsigned seed, Arena *arena) {
    Pairer *pairer = ARENA_NEW(arena, Pairer, 1);
    pairing_create(&pairer->pairing, core, arena);
    pairer->rng = (Rng){seed};
    pairer->pairing.join.portable = seed % 2;
    pairer->pairing.piece_sums = 1 << rng_below(&pairer->rng, core->n < 12 ? 6 : 14);
    pairer->pairing.piece_sums += core->n < 12 ? 0 : 64;
    return pairer;
}

static void release(void *pairer) {
    pairing_release(&((Pairer *)pairer)->pairing);
}

static void reshape(Staircase *plan, const Space *space, Rng *rng) {
    int32_t reach = plan->band[plan->bands - 1].high;
    int32_t most = (int32_t)min64(space->count, plan->band[plan->bands - 1].stored_end + 12);
    int32_t cell = plan->band[0].cell;
    int32_t cuts[MOST_BANDS];
    plan->bands = 1 + rng_below(rng, (int32_t)min64(reach + 1, MOST_BANDS));
    for (int band = 0; band < plan->bands; band++) {
        int32_t least = band > 0 ? cuts[band - 1] : (int32_t)max64(0, plan->band[0].stored_end - 4);
        cuts[band] = (int32_t)min64(most, least + rng_below(rng, 2 + 16 / plan->bands));
        plan->band[band] = staircase_band(space, reach, plan->bands, cuts, band);
        plan->band[band].cell = 1 + rng_below(rng, 2 * cell);
        plan->band_work[band] = rng_below(rng, 2) * 1e9;
        if (space->lanes > 5)
            plan->band[band].cell = (int32_t)max64(plan->band[band].cell, reach / 2);
    }
}

static int divided_plans; /* that became more slices than they have bands */

static void expand(void *workspace, Explorer *explorer, Subproblem *node) {
    Pairer *pairer = workspace;
    if (subproblem_is_slice(node)) {
        pairing_expand(&pairer->pairing, explorer, node);
        return;
    }
    Staircase plan;
    assert_true(pairing_plan(&pairer->pairing, explorer, node, &plan));
    if (plan.bands > 0 && rng_below(&pairer->rng, 4) > 0)
        reshape(&plan, &pairer->pairing.space, &pairer->rng);
    pairing_branch(&pairer->pairing, explorer, node, &plan);
    divided_plans += explorer_children(explorer) > plan.bands;
}

static const Scheme pairer_scheme = {.create = create, .expand = expand, .release = release};

/* Every piece passes through its encoding, so no slice can lean on the one before. */
static void pair_root(const Graph *core, const Subproblem *root, int64_t cutoff, TreeSink sink,
                      uint64_t seed) {
    Control control = {0};
    Round round = {core, &pairer_scheme, (unsigned)seed + 1, .cutoff = cutoff,
                   .outlook.helpers = seed % 5 < 2 ? 0 : 1000};
    Explorer *explorer = explorer_create(&round, sink, &control);
    Pool *pool = explorer_pool(explorer);
    assert_non_null(pool_push(pool, root));
    Bytes bytes = {0};
    for (int step = 0; explorer_run(explorer, 1, 1) > 0; step++) {
        if (step % 16 != (int)(seed % 16))
            continue;
        bytes.size = 0;
        pool_encode(pool, &bytes);
        pool_clear(pool);
        ByteReader reader = bytes_reader(&bytes);
        assert_true(pool_decode(pool, &reader));
    }
    assert_int_equal(control.stop, STOP_NONE);
    bytes_free(&bytes);
    explorer_free(explorer);
}

static Minor make_core(Graph graph) {
    Minor core;
    assert_true(minor_create(&core, &graph, NULL, 0, NULL, graph.m));
    minor_normalize(&core);
    graph_free(&graph);
    return core;
}

/* Under the dual's multipliers; NULL if the dual finds the core infeasible. */
static Subproblem *make_root(Graph *core) {
    Relaxation relaxation;
    assert_true(relax(core, &(Control){0}, &core->arena, &relaxation));
    if (relaxation.bound == INFINITE_COST || core->n < 2)
        return NULL;
    Subproblem *root = arena_allocate(&core->arena, 1, subproblem_size(core));
    subproblem_init(root, core, 0);
    for (int r = 0; r < core->resources; r++)
        root->multiplier[r] =
            (float)((double)relaxation.weighting.weight[r] / (double)relaxation.weighting.cost);
    return root;
}

/* Any multipliers are valid, with any edges fixed and any rows. */
static void vary(Subproblem *node, const Graph *core, Rng *rng) {
    for (int r = 0; r < core->resources; r++) {
        int kind = rng_below(rng, 8);
        node->multiplier[r] *= kind == 0 ? 0 : kind == 1 ? 3 : kind == 2 ? 0.9F : 1;
        node->multiplier[r] += kind == 3 ? 0.25F : 0;
    }
    for (int fixed = rng_below(rng, 3); fixed > 0; fixed--)
        bitset_add(fixed % 2 ? subproblem_forbidden(node) : subproblem_forced(node),
                   rng_below(rng, core->m));
    for (int32_t i = 0; i < core->degrees.sites; i++)
        subproblem_prices(node)[i] =
            (float)(rng_below(rng, 3) * graph_spread(core, core->cost) / 4);
    node->rows = (int32_t)max64(0, rng_below(rng, 5) - 2);
    for (int i = 0; i < node->rows; i++) {
        int column = rng_below(rng, core->resources);
        node->row[i] =
            (CountRow){two_classes(column, core->weight[column][rng_below(rng, core->m)]),
                       rng_below(rng, core->n), rng_below(rng, 2)};
        node->multiplier[core->resources + i] =
            (float)(rng_below(rng, 3) * graph_spread(core, core->cost) / 4);
    }
}

typedef struct Trees {
    const Graph *core;
    Subproblem *node;
    int64_t cutoff;
    Bytes sets, costs;
} Trees;

static void add_tree(void *user, const int32_t *tree, const Totals *totals) {
    Trees *trees = user;
    const Graph *core = trees->core;
    uint64_t edges = 0;
    for (int32_t i = 0; i < core->n - 1; i++)
        bitset_add(&edges, tree[i]);
    bool counts = graph_accepts(core, tree, totals) && subproblem_allows(trees->node, &edges) &&
                  totals->cost >= trees->node->bound && totals->cost < trees->cutoff;
    for (int k = 0; k < trees->node->rows; k++) {
        int64_t left = row_limit(&trees->node->row[k], core);
        for (int32_t i = 0; i < core->n - 1; i++)
            left -= row_coefficient(&trees->node->row[k], core, tree[i]);
        counts = counts && left >= 0;
    }
    if (counts) {
        bytes_put(&trees->sets, &edges, sizeof edges);
        bytes_put(&trees->costs, &totals->cost, sizeof totals->cost);
    }
}

static Verdict refuse(void *user, const int32_t *tree, int64_t cost, const char *source) {
    (void)cost, (void)source;
    const Graph *core = ((Trees *)user)->core;
    Totals totals = graph_totals(core, tree, core->n - 1);
    assert_true(is_spanning_tree(core, tree));
    add_tree(user, tree, &totals);
    return REFUSED_ALONE;
}

static int rising(const void *a, const void *b) {
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

/* Sorts the words, drops repeated ones, and returns how many are left. */
static int32_t distinct(Bytes *bytes) {
    int64_t *words = (int64_t *)bytes->data;
    int32_t count = 0;
    if (bytes->size > 0)
        qsort(words, bytes->size / sizeof *words, sizeof *words, rising);
    for (size_t i = 0; i < bytes->size / sizeof *words; i++)
        if (count == 0 || words[i] != words[count - 1])
            words[count++] = words[i];
    return count;
}

/* Returns the number of trees. The cutoff is one of the cheapest costs, so that the gap is tiny
 * beside the values and the lanes wrap, or any cost. */
static int32_t assert_offers_every_tree(Graph *core, uint64_t seed) {
    Subproblem *node = make_root(core);
    if (!node)
        return 0;
    Rng rng = {seed};
    if (seed % 3 != 0)
        vary(node, core, &rng);
    Trees truth = {core, node, .cutoff = INFINITE_COST};
    enumerate_trees(core, add_tree, &truth);
    int32_t count = distinct(&truth.costs);
    const int64_t *costs = (int64_t *)truth.costs.data;
    int32_t last = rng_below(&rng, (int32_t)min64(count, seed % 4 ? 8 : 200));
    truth.cutoff = count > 0 ? costs[last] + 1 : cost_ceiling(core);
    node->bound = count > 0 && seed % 5 == 0 ? costs[rng_below(&rng, last + 1)] : 0;
    truth.sets.size = 0;
    enumerate_trees(core, add_tree, &truth);
    Trees found = {core, node, .cutoff = truth.cutoff};
    pair_root(core, node, truth.cutoff, (TreeSink){refuse, &found}, seed);
    count = distinct(&truth.sets);
    if (distinct(&found.sets) != count)
        fail_msg("seed %d: %d trees of %d", (int)seed, distinct(&found.sets), count);
    bytes_free(&truth.sets), bytes_free(&truth.costs);
    bytes_free(&found.sets), bytes_free(&found.costs);
    return count;
}

static void offers_every_tree_below_the_cutoff(void **state) {
    (void)state;
    static const int budgets[] = {1, 1, 2, 2, 3, 4, 5, 8, 9, 15, 16};
    int64_t trees = 0;
    for (uint64_t seed = 0; seed < 3000; seed++) {
        bool directed = seed % 7 < 2;
        GraphShape shape = {8, directed ? 30 : 16, budgets[seed % 11], .directed = directed};
        Minor core = make_core(random_graph(seed, shape));
        trees += assert_offers_every_tree(&core.graph, seed);
        minor_free(&core);
    }
    assert_true(trees > 20000);
    assert_in_range(divided_plans, 100, 3000);
}

static void offers_every_tree_within_degree_limits(void **state) {
    (void)state;
    static const int budgets[] = {1, 2, 3, 5, 15, 16, 1};
    int64_t trees = 0;
    for (uint64_t seed = 0; seed < 1500; seed++) {
        Graph graph = random_graph(seed, (GraphShape){8, 16, budgets[seed % 7], false, false});
        limit_at_random(&graph, seed, (int32_t[8]){0});
        Minor core = make_core(graph);
        trees += assert_offers_every_tree(&core.graph, seed);
        minor_free(&core);
    }
    assert_true(trees > 3000);
}

/* Knapsacks have sets of many exchanges, and subset sums have only ties. */
static void offers_every_tree_of_a_knapsack(void **state) {
    (void)state;
    int64_t trees = 0;
    for (uint64_t seed = 0; seed < 240; seed++) {
        static const int64_t ranges[] = {9, 1000, 1000000000, 10000000000000000};
        SparseShape shape = {LAYOUT_PATH,
                             12,
                             2,
                             (Values)(seed % VALUES_COUNT),
                             ranges[seed / 6 % 4],
                             1 + (int)(seed / 24 % 5)};
        Minor core = make_core(sparse_graph(seed, shape));
        trees += assert_offers_every_tree(&core.graph, seed);
        minor_free(&core);
    }
    assert_true(trees > 2000);
}

static Graph generated(const char *family, int64_t vertices, int64_t budgets, uint64_t seed) {
    Graph graph;
    GeneratorSettings settings = {family,  vertices, 5 * vertices, seed % 3 ? 1000 : 1000000000000,
                                  budgets, 2,        (int64_t)seed};
    assert_true(generate_graph(&settings, &graph, &(Failure){0}));
    return graph;
}

static Verdict keep_cost(void *best, const int32_t *tree, int64_t cost, const char *source) {
    (void)tree, (void)source;
    *(int64_t *)best = cost;
    return ACCEPTED;
}

static void agrees_with_branching(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 40; seed++) {
        int budgets = 2 + (int)(seed % 5);
        Minor core = make_core(generated(seed % 2 ? "uniform" : "outliers",
                                         14 + 90 / budgets / budgets, budgets, seed));
        Graph *graph = &core.graph;
        Outcome branched =
            run_search(graph, &(SolveOptions){.without = TECHNIQUE_PAIRING}, (Control){0});
        int64_t optimum = branched.totals.cost;
        assert_proves(graph, (SolveOptions){0}, optimum, seed);
        assert_proves(graph, (SolveOptions){.without = TECHNIQUE_PRIMAL | TECHNIQUE_REGIONS},
                      optimum, seed);
        for (uint64_t run = 0; run < 2 && optimum != INFINITE_COST; run++) {
            int64_t best = INFINITE_COST;
            pair_root(graph, make_root(graph), optimum + 1 + (int64_t)run * 5,
                      (TreeSink){keep_cost, &best}, 2 * seed + run);
            assert_int_equal(best, optimum);
        }
        outcome_free(&branched);
        minor_free(&core);
    }
}

/* It takes pairing some tens of milliseconds, and branching seconds. */
static Graph five_budgets(void) {
    Graph graph;
    GeneratorSettings settings = {"outliers", 100, 2475, 1000, 5, 2, 10};
    assert_true(generate_graph(&settings, &graph, &(Failure){0}));
    return graph;
}

static const int64_t five_budgets_optimum = 45356; /* by branching alone */

static void resumes_wherever_it_is_interrupted(void **state) {
    (void)state;
    Graph graph = five_budgets();
    SolveOptions options = {.checkpoint = scratch_path("saved"),
                            .without = TECHNIQUE_PRIMAL | TECHNIQUE_REGIONS};
    Outcome outcome = {0};
    int runs = 0;
    for (; outcome.status != STATUS_OPTIMAL; runs++) {
        int left = 20 + runs;
        outcome_free(&outcome);
        outcome = run_search(&graph, &options, (Control){.interrupted = count_down, .user = &left});
        assert_true(outcome.bound <= five_budgets_optimum);
    }
    assert_true(runs > 3);
    assert_int_equal(outcome.totals.cost, five_budgets_optimum);
    assert_string_equal(outcome.source, "pairing");
    outcome_free(&outcome);
    graph_free(&graph);
}

/* It was saved before any tree near the optimum was found, with only slices open. */
static void resumes_format_version_2(void **state) {
    (void)state;
    const char *copy = scratch_path("copy");
    Process run =
        process_run((Launch){.argv = ARGS("cp", "tests/fixtures/checkpoint-2.checkpoint", copy)});
    assert_int_equal(run.status, 0);
    process_free(&run);
    Graph graph = five_budgets();
    SolveOptions options = {.checkpoint = copy,
                            .without = TECHNIQUE_PRIMAL | TECHNIQUE_REGIONS | TECHNIQUE_PAIRING};
    Outcome outcome = run_search(&graph, &options, (Control){0});
    assert_outcome(&graph, &outcome, five_budgets_optimum, true, 0);
    assert_string_equal(outcome.source, "pairing");
    outcome_free(&outcome);
    graph_free(&graph);
}

static void branches_where_the_lists_would_not_fit(void **state) {
    (void)state;
    Graph graph = five_budgets();
    Control control = {.memory_limit = SIZE_MAX / 2};
    control.memory_limit -= control_memory_left(&control) - (3 << 20);
    Outcome outcome = run_search(&graph, &(SolveOptions){0}, control);
    assert_outcome(&graph, &outcome, five_budgets_optimum, outcome.stopped_by != STOP_MEMORY, 0);
    outcome_free(&outcome);
    graph_free(&graph);
}

/* The number of helpers changes where it pairs, and into which slices. */
static void proves_the_same_when_it_expects_helpers(void **state) {
    (void)state;
    Graph graph = five_budgets();
    SolveOptions options = {.without = TECHNIQUE_PRIMAL | TECHNIQUE_REGIONS};
    for (int helpers = 1; helpers <= 1024; helpers *= 32) {
        Outcome outcome;
        Control control = {0};
        Failure failure;
        assert_true(outcome_create(&outcome, &graph));
        Search *search = search_create(&graph, &options, &control, &outcome, &failure);
        assert_non_null(search);
        search_share(search, helpers);
        search_run(search);
        assert_true(search_finish(search, &failure));
        assert_outcome(&graph, &outcome, five_budgets_optimum, true, (uint64_t)helpers);
        outcome_free(&outcome);
    }
    graph_free(&graph);
}

static void pairs_arborescences(void **state) {
    (void)state;
    int paired = 0;
    for (uint64_t seed = 0; seed < 12; seed++) {
        Graph graph = generated("uniform", 60, 3 + (int)(seed % 2), seed);
        graph.root = 0;
        for (int32_t e = 0; e < graph.m; e++)
            graph.v[e] = 1 + e % (graph.n - 1);
        for (int r = 0; r < graph.resources; r++)
            graph.budget[r] = graph.n * (seed % 3 ? 400 : 400000000000);
        Outcome branched =
            run_search(&graph, &(SolveOptions){.without = TECHNIQUE_PAIRING}, (Control){0});
        Outcome outcome = run_search(&graph, &(SolveOptions){0}, (Control){0});
        assert_outcome(&graph, &outcome, branched.totals.cost, true, seed);
        paired += strcmp(outcome.source, "pairing") == 0;
        outcome_free(&outcome);
        outcome_free(&branched);
        graph_free(&graph);
    }
    assert_true(paired > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(offers_every_tree_below_the_cutoff),
        cmocka_unit_test(offers_every_tree_within_degree_limits),
        cmocka_unit_test(offers_every_tree_of_a_knapsack),
        cmocka_unit_test(agrees_with_branching),
        cmocka_unit_test(proves_the_same_when_it_expects_helpers),
        cmocka_unit_test(pairs_arborescences),
        cmocka_unit_test(branches_where_the_lists_would_not_fit),
        cmocka_unit_test_setup_teardown(resumes_format_version_2, scratch_create, scratch_remove),
        cmocka_unit_test_setup_teardown(resumes_wherever_it_is_interrupted, scratch_create,
                                        scratch_remove),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
