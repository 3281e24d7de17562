#include "tests/support/sparse.h"

#include "base/rng.h"
#include "graph/union_find.h"
#include "tests/support/test.h"

static void add_edge(Graph *graph, int32_t u, int32_t v) {
    graph->u[graph->m] = u;
    graph->v[graph->m++] = v;
    graph->n = (int32_t)max64(graph->n, max64(u, v) + 1);
}

static void add_cycle(Graph *graph, int32_t anchor, int32_t new_vertices) {
    int32_t last = anchor;
    for (int32_t k = 0; k < new_vertices; k++) {
        add_edge(graph, last, graph->n);
        last = graph->n - 1;
    }
    add_edge(graph, last, anchor);
}

static void add_column(Graph *graph, int32_t column, int32_t rows) {
    for (int32_t x = column * rows; x < (column + 1) * rows; x++) {
        if (x > column * rows)
            add_edge(graph, x - 1, x);
        if (column > 0)
            add_edge(graph, x - rows, x);
    }
}

static void add_piece(Graph *graph, const SparseShape *shape, int32_t i, Rng *rng) {
    switch (shape->layout) {
    case LAYOUT_PATH:
        for (int32_t k = 0; k < shape->breadth; k++)
            add_edge(graph, i, i + 1);
        break;
    case LAYOUT_CACTUS:
        add_cycle(graph, rng_below(rng, graph->n), shape->breadth);
        break;
    case LAYOUT_GRID:
        add_column(graph, i, shape->breadth);
        break;
    case LAYOUT_BAND:
        for (int32_t k = 1 + rng_below(rng, 3); k > 0 && i > 0; k--)
            add_edge(graph, i, i - 1 - rng_below(rng, (int32_t)min64(i, shape->breadth)));
        break;
    }
}

static void draw_values(Graph *graph, const SparseShape *shape, int32_t e, Rng *rng) {
    int64_t range = shape->range;
    int64_t bonus = range / 10 + 1;
    int64_t weight = rng_between(rng, 1, range);
    int64_t cost = range - weight;
    if (shape->values == VALUES_UNIFORM) {
        cost = rng_between(rng, 0, range);
    } else if (shape->values == VALUES_STRONG) {
        cost += rng_between(rng, 0, bonus);
    } else if (shape->values == VALUES_FEW) {
        weight = weight % 4 * bonus;
        cost = 3 * bonus - weight + rng_below(rng, 2);
    } else if (shape->values != VALUES_SUBSET && e % 2) {
        weight = 0;
        cost = range + bonus;
    } else if (shape->values == VALUES_PENALTY) {
        weight += bonus;
        cost += bonus;
    }
    graph->cost[e] = cost;
    graph->weight[0][e] = weight;
    for (int r = 1; r < graph->resources; r++)
        graph->weight[r][e] = rng_between(rng, 0, range);
}

static void set_budgets(Graph *graph, Rng *rng) {
    int32_t *sets = ARENA_NEW(&graph->arena, int32_t, graph->n);
    assert_non_null(sets);
    sets_reset(sets, graph->n);
    memset(graph->budget, 0, sizeof graph->budget);
    for (int32_t size = 0; size < graph->n - 1;) {
        int32_t e = rng_below(rng, graph->m);
        if (!sets_join(sets, graph->u[e], graph->v[e]))
            continue;
        size++;
        for (int r = 0; r < graph->resources; r++)
            graph->budget[r] += graph->weight[r][e];
    }
    graph->budget[0] += rng_below(rng, 3);
}

Graph sparse_graph(uint64_t seed, SparseShape shape) {
    Rng rng = {seed};
    Graph graph;
    int32_t room = shape.length * (2 * shape.breadth + 1);
    assert_true(graph_create(&graph, 1, room, shape.resources ? shape.resources : 1));
    graph.m = 0;
    for (int32_t i = 0; i < shape.length; i++)
        add_piece(&graph, &shape, i, &rng);
    for (int32_t e = 0; e < graph.m; e++)
        draw_values(&graph, &shape, e, &rng);
    set_budgets(&graph, &rng);
    return graph;
}
