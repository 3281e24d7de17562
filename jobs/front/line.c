#include "jobs/front/line.h"

#include <math.h>
#include <string.h>

#include "graph/multipliers.h"
#include "graph/spanning.h"

static int64_t copy_shifted(const int64_t *values, int32_t count, int64_t *shifted) {
    int64_t least = values[0];
    for (int32_t e = 0; e < count; e++)
        least = min64(least, values[e]);
    for (int32_t e = 0; e < count; e++)
        shifted[e] = values[e] - least;
    return least;
}

void lines_create(Lines *lines, TriangleSearch *search) {
    const Minor *minor = &search->core.minor;
    const Graph *core = &minor->graph;
    *lines = (Lines){search, .lists = {.work = search->work, .most = search->lists.most}};
    Graph *graph = &lines->graph;
    if (!work_check(search->work, graph_create(graph, core->n, core->m, 1 + MAX_COUNT_ROWS)))
        return;
    graph->resources = 1;
    memcpy(graph->u, core->u, (size_t)core->m * sizeof *core->u);
    memcpy(graph->v, core->v, (size_t)core->m * sizeof *core->v);
    lines->offset = edges_point(search->graph, minor->forced, minor->forced_count);
    lines->offset.cost += (core->n - 1) * copy_shifted(core->cost, core->m, graph->cost);
    lines->offset.weight +=
        (core->n - 1) * copy_shifted(core->weight[0], core->m, graph->weight[0]);
}

void lines_free(Lines *lines) {
    graph_free(&lines->graph);
    core_free(&lines->core);
    lists_free(&lines->lists);
    network_free(&lines->network);
    sweep_free(&lines->sweep);
}

static Graph with_rows(const Lines *lines, const Subproblem *node) {
    Graph graph = lines->graph;
    for (const CountRow *row = node->row; row < node->row + node->rows; row++, graph.resources++) {
        graph.budget[graph.resources] = row_limit(row, &graph);
        for (int32_t e = 0; e < graph.m; e++)
            graph.weight[graph.resources][e] = row_coefficient(row, &graph, e);
    }
    graph.budget[0] = 0;
    return graph;
}

void line_draw(Lines *lines, const Subproblem *node, const double *multiplier, Line *line) {
    Graph graph = with_rows(lines, node);
    line->weighting = round_multipliers(multiplier, graph.resources);
    int32_t size = minimum_spanning_forest(&graph, &line->weighting, NULL, graph.m, line->tree);
    if (!work_check(lines->search->work, size == graph.n - 1))
        return;
    Totals totals = graph_totals(&graph, line->tree, size);
    line->base = weighted_excess(&graph, &line->weighting, &totals);
    line->closed = -1;
}

/* Finds the line's core, and returns the height that lets in the usual number of edges, or two
 * fifths more than the last lift did. */
static Wide quick_height(Lines *lines, const Graph *graph, const Line *line) {
    const TriangleSearch *search = lines->search;
    Core *core = &lines->core;
    double price = (double)line->weighting.cost + (double)line->weighting.weight[0];
    Wide limit = 2 * (line->closed + 1) + (Wide)fmin(1.5 * lines->usual_height * price, 0x1p120);
    while (core_find(core, graph, &line->weighting, line->tree, limit, search->work)) {
        int64_t edges =
            max64(search->tuning.line_edges, (int64_t)core_size(core, line->closed) * 7 / 5 + 1);
        if (core->edges.count >= edges) {
            Wide height = core_height(core, (int32_t)edges - 1);
            lines->usual_height = line->closed < 0 ? (double)height / price : lines->usual_height;
            return height;
        }
        if (core->edges.count == graph->m || limit >= NO_LIMIT / 4)
            break;
        limit = 4 * limit + (Wide)price;
    }
    return NO_LIMIT / 4;
}

/* A core with under half the usual edges would save little of the work of a lift. */
static Wide choose_height(Lines *lines, const Graph *graph, const Line *line, Wide needed) {
    Wide quick = quick_height(lines, graph, line);
    int32_t half = lines->search->tuning.line_edges / 2;
    Wide ample = needed + needed / 4;
    if (lines->core.edges.count > half && core_height(&lines->core, half) > ample)
        ample = core_height(&lines->core, half);
    return ample < quick ? ample : quick;
}

/* The blocks in a row, each sharing one vertex with the next. */
static Block chain_blocks(const Blocks *blocks) {
    Block chain = {blocks->at->edges, 0, 1};
    for (const Block *block = blocks->at; block < blocks->at + blocks->count; block++) {
        for (int32_t i = 0; i < block->size; i++) {
            block->edges[i].u += chain.vertices - 1;
            block->edges[i].v += chain.vertices - 1;
        }
        chain.size += block->size;
        chain.vertices += block->vertices - 1;
    }
    return chain;
}

/* What the rows add to each edge's price. */
static const Wide *find_penalties(Lists *lists, const Graph *core, Weighting weighting) {
    Wide *penalties = LISTS_NEW(lists, Wide, core->m);
    weighting.cost = weighting.weight[0] = 0;
    for (int32_t e = 0; penalties && e < core->m; e++)
        penalties[e] = weighted_edge(core, &weighting, e);
    return penalties;
}

/* Leaves the trees in the sweep's last layer; false if the work halted. */
static bool sweep_core(Lines *lines, const Line *line, Wide height) {
    const Graph *core = &lines->core.minor.graph;
    Lists *lists = &lines->lists;
    int32_t *tree = lines->search->core_tree;
    lists_clear(lists);
    lists->price = line_price(line);
    lists->penalties = find_penalties(lists, core, line->weighting);
    core_restrict(&lines->core, &lines->graph, line->tree, tree);
    Blocks blocks;
    if (!work_check(lists->work,
                    blocks_find(core, tree, &line->weighting, height, &lists->arena, &blocks)))
        return false;
    Plan plan = {0};
    if (blocks.count > 0) {
        network_load(&lines->network, lists, core, blocks.in_tree, chain_blocks(&blocks), height);
        plan = plan_sweep(lists, &lines->network, &lists->arena);
    }
    sweep_start(&lines->sweep, lists, plan, unchanged_list(), height);
    return sweep_next(&lines->sweep).count > 0;
}

void line_lift(Lines *lines, const Subproblem *node, Line *line, Wide needed) {
    Graph graph = with_rows(lines, node);
    Wide height = choose_height(lines, &graph, line, needed);
    TriangleSearch *search = lines->search;
    if (search->work->halted || !core_cut(&lines->core, &graph, line->tree, height, search->work) ||
        !sweep_core(lines, line, height))
        return;
    const Minor *whole = &search->core.minor;
    const Minor *minor = &lines->core.minor;
    for (int32_t e = 0; e < minor->graph.m; e++)
        minor->origin[e] = whole->origin[minor->origin[e]];
    Label reference = triangle_offer_tree(search, line->tree);
    triangle_offer_changes(search, reference, &lines->lists.flips, minor->origin,
                           points_list(&lines->sweep.layers.at->points));
    line->closed = search->work->halted ? line->closed : height;
}
