#include "tests/support/oracle.h"

#include <inttypes.h>

#include "base/rng.h"
#include "graph/degrees.h"
#include "graph/union_find.h"
#include "tests/support/test.h"

typedef enum ValueKind {
    TIES,
    SIGNED,
    SPREAD,
    OPPOSED,
    CLUSTERS,
    MULTIPLES,
    VAST,
    KINDS
} ValueKind;

/* Column 0 is the cost; `first` is its value, for the others. */
static int64_t draw_value(Rng *rng, ValueKind kind, int column, int64_t first, int32_t n) {
    switch (kind) {
    case TIES:
        return rng_between(rng, 0, 3);
    case SIGNED:
        return rng_between(rng, -20, 20);
    case OPPOSED:
        return column == 0 ? rng_between(rng, 0, 60) : 62 - first + rng_between(rng, -2, 2);
    case CLUSTERS:
        return rng_between(rng, 0, 6) + 100 * (column == 0 ? rng_between(rng, 0, 1) : first < 100);
    case MULTIPLES:
        return 7 + 6 * rng_between(rng, -3, 9);
    case VAST:
        return rng_between(rng, -3, 3) * (MAX_TOTAL / n / 4) + rng_between(rng, -9, 9);
    default:
        return rng_between(rng, 1, 1000);
    }
}

static void draw_edge(Graph *graph, int32_t e, Rng *rng, ValueKind kind, bool non_negative) {
    graph->u[e] = rng_below(rng, graph->n);
    graph->v[e] = rng_below(rng, graph->n);
    for (int column = 0; column <= graph->resources; column++) {
        int64_t value = draw_value(rng, kind, column, column ? graph->cost[e] : 0, graph->n);
        int64_t *values = column ? graph->weight[column - 1] : graph->cost;
        values[e] = non_negative && value < 0 ? -value : value;
    }
}

/* The weight of the first n - 1 edges, which usually are a tree, moved a little. */
static int64_t draw_budget(const Graph *graph, int r, Rng *rng) {
    int64_t total = 0;
    int64_t size = 0;
    for (int32_t e = 0; e < graph->n - 1 && e < graph->m; e++) {
        total += graph->weight[r][e];
        size = max64(size, max64(graph->weight[r][e], -graph->weight[r][e]));
    }
    int64_t move = rng_below(rng, 3) == 0 ? 0 : rng_between(rng, -size, size);
    return total + (graph->resources > 1 && move < 0 ? move / graph->resources : move);
}

Graph random_graph(uint64_t seed, GraphShape shape) {
    Rng rng = {mix64(seed + 1)};
    int32_t max_vertices = shape.max_vertices ? shape.max_vertices : 7;
    int32_t max_edges = shape.max_edges ? shape.max_edges : 14;
    bool tiny = rng_below(&rng, 8) == 0;
    int32_t n = (int32_t)rng_between(&rng, tiny ? 1 : (max_vertices + 1) / 2, max_vertices);
    int32_t m = (int32_t)rng_between(&rng, tiny ? n - 1 : (n + max_edges) / 2, max_edges);
    Graph graph;
    assert_true(graph_create(&graph, n, m, shape.resources ? shape.resources : 1));
    ValueKind kind = (ValueKind)rng_below(&rng, KINDS);
    bool connect = rng_below(&rng, 20) > 0;
    int32_t root = rng_below(&rng, n);
    for (int32_t e = 0; e < m; e++) {
        draw_edge(&graph, e, &rng, kind, shape.non_negative);
        if (connect && e < n - 1) {
            graph.u[e] = (root + rng_below(&rng, e + 1)) % n;
            graph.v[e] = (root + e + 1) % n;
        }
    }
    for (int r = 0; r < graph.resources; r++)
        graph.budget[r] = draw_budget(&graph, r, &rng);
    graph.root = shape.directed ? root : UNDIRECTED;
    return graph;
}

void limit_at_random(Graph *graph, uint64_t seed, int32_t *limit) {
    static const int32_t choices[][8] = {
        {2, 2, 2, 2, 2, 2, 2, 2},
        {3, 3, 3, 3, 3, 3, 3, 3},
        {1, 2, 2, 2, 2, 3, 3, INT32_MAX},
        {1, 1, 2, 3, 3, 4, INT32_MAX, INT32_MAX},
        {1, 2, 9, 9, 9, 9, INT32_MAX, INT32_MAX},
    };
    Rng rng = {mix64(seed)};
    const int32_t *choice = choices[rng_below(&rng, sizeof choices / sizeof *choices)];
    for (int32_t x = 0; x < graph->n; x++)
        limit[x] = rng_below(&rng, 500) == 0 ? 0 : choice[rng_below(&rng, 8)];
    assert_true(graph_limit_degrees(graph, graph->n, limit, graph->u, graph->v));
}

typedef struct Enumeration {
    const Graph *graph;
    TreeVisitor *visit;
    void *user;
    int32_t *tree;
    int32_t *parent; /* a union-find without compression, so that a link can be undone */
    bool *entered;
} Enumeration;

static int32_t top_of(const int32_t *parent, int32_t x) {
    while (parent[x] >= 0)
        x = parent[x];
    return x;
}

static void extend(Enumeration *state, int32_t first, int32_t size) {
    const Graph *graph = state->graph;
    if (size == graph->n - 1) {
        Totals totals = graph_totals(graph, state->tree, size);
        state->visit(state->user, state->tree, &totals);
        return;
    }
    for (int32_t e = first; e + (graph->n - 1 - size) <= graph->m; e++) {
        int32_t head = graph->v[e];
        int32_t a = top_of(state->parent, graph->u[e]);
        int32_t b = top_of(state->parent, head);
        if (a == b || (graph->root != UNDIRECTED && (head == graph->root || state->entered[head])))
            continue;
        state->parent[a] = b;
        state->entered[head] = true;
        state->tree[size] = e;
        extend(state, e + 1, size + 1);
        state->entered[head] = false;
        state->parent[a] = -1;
    }
}

void enumerate_trees(const Graph *graph, TreeVisitor *visit, void *user) {
    Arena arena = {0};
    Enumeration state = {.graph = graph, .visit = visit, .user = user};
    state.tree = ARENA_NEW(&arena, int32_t, graph->n);
    state.parent = ARENA_NEW(&arena, int32_t, graph->n);
    state.entered = ARENA_ZEROED(&arena, bool, graph->n);
    assert_false(arena.failed);
    sets_reset(state.parent, graph->n);
    extend(&state, 0, 0);
    arena_release(&arena);
}

typedef struct Best {
    const Graph *graph;
    int64_t cost;
} Best;

static void keep_best(void *user, const int32_t *tree, const Totals *totals) {
    Best *best = user;
    if (totals->cost < best->cost && graph_accepts(best->graph, tree, totals))
        best->cost = totals->cost;
}

int64_t oracle_optimum(const Graph *graph) {
    Best best = {graph, INFINITE_COST};
    enumerate_trees(graph, keep_best, &best);
    return best.cost;
}

bool is_spanning_tree(const Graph *graph, const int32_t *tree) {
    Arena arena = {0};
    int32_t *sets = ARENA_NEW(&arena, int32_t, graph->n);
    bool *entered = ARENA_ZEROED(&arena, bool, graph->n);
    assert_false(arena.failed);
    sets_reset(sets, graph->n);
    bool valid = true;
    for (int32_t i = 0; valid && i < graph->n - 1; i++) {
        int32_t e = tree[i];
        valid = e >= 0 && e < graph->m && sets_join(sets, graph->u[e], graph->v[e]);
        if (valid && graph->root != UNDIRECTED) {
            valid = graph->v[e] != graph->root && !entered[graph->v[e]];
            entered[graph->v[e]] = true;
        }
    }
    arena_release(&arena);
    return valid;
}

static const char *fault_of(const Graph *graph, const Outcome *outcome, int64_t optimum,
                            bool proven) {
    if (outcome->bound > optimum)
        return "the bound passes the optimum";
    if (outcome->status == STATUS_INFEASIBLE)
        return optimum == INFINITE_COST ? NULL : "called infeasible";
    if (proven && outcome->status != STATUS_OPTIMAL)
        return "not proven";
    if (outcome->status == STATUS_UNKNOWN)
        return outcome_has_tree(outcome) ? "unknown with a tree" : NULL;
    if (!is_spanning_tree(graph, outcome->tree))
        return "not a spanning tree";
    Totals totals = graph_totals(graph, outcome->tree, graph->n - 1);
    if (memcmp(&totals, &outcome->totals, sizeof totals) != 0)
        return "the totals are not the tree's";
    if (graph_accepts(graph, outcome->tree, &totals) == (outcome->status == STATUS_OVER_BUDGET))
        return "the status is wrong about the budgets";
    return outcome->status == STATUS_OPTIMAL && totals.cost != optimum ? "not optimal" : NULL;
}

void assert_outcome(const Graph *graph, const Outcome *outcome, int64_t optimum, bool proven,
                    uint64_t seed) {
    const char *fault = fault_of(graph, outcome, optimum, proven);
    if (fault)
        fail_msg("seed %" PRIu64 ": %s (cost %" PRId64 ", bound %" PRId64 ", optimum %" PRId64 ")",
                 seed, fault, outcome->totals.cost, outcome->bound, optimum);
}
