#include "search/degrees/node.h"

#include <math.h>
#include <string.h>

#include "bound/relax.h"
#include "graph/sort.h"
#include "graph/spanning.h"
#include "graph/union_find.h"

/* Both are shares of the gap between the bound and the cutoff. */
static const double first_reach = 0.3, gap_share = 0.01;

void degree_node_create(DegreeNode *work, const Graph *core, Arena *arena) {
    int32_t sites = core->degrees.sites + 1;
    *work = (DegreeNode){.residual = residual_create(core, arena), .ceiling = cost_ceiling(core)};
    Graph *graph = &work->graph;
    *graph = (Graph){.root = UNDIRECTED};
    int32_t **by_edge[] = {&graph->u, &graph->v, &graph->degrees.u, &graph->degrees.v};
    int32_t **by_site[] = {&graph->degrees.limit, &graph->degrees.vertex, &work->ports,
                           &work->site};
    for (int i = 0; i < 4; i++) {
        *by_edge[i] = ARENA_ZEROED(arena, int32_t, core->m);
        *by_site[i] = ARENA_NEW(arena, int32_t, sites);
    }
    graph->cost = ARENA_NEW(arena, int64_t, core->m);
    Graph largest = *core;
    largest.resources = (int)min64(core->resources + MAX_COUNT_ROWS, MAX_RESOURCES);
    for (int r = 0; r < largest.resources; r++)
        graph->weight[r] = ARENA_NEW(arena, int64_t, core->m);
    work->ascent = ascent_create(&largest, arena);
    work->prices = prices_create(core, arena);
    work->tree = ARENA_NEW(arena, int32_t, core->n);
    work->whole = ARENA_NEW(arena, int32_t, core->n);
    work->links = ARENA_NEW(arena, Link, core->n);
    work->rooted = rooted_tree_create(arena, core->n);
    if (!arena->failed)
        graph->degrees.limit[FREE_SITE] = INT32_MAX;
}

/* False if A exceeds a limit. */
static bool count_ports(DegreeNode *work) {
    const Residual *residual = &work->residual;
    const Degrees *degrees = &residual->core->degrees;
    memcpy(work->ports, degrees->limit, ((size_t)degrees->sites + 1) * sizeof *work->ports);
    for (int32_t i = 0; i < residual->forced_count; i++) {
        work->ports[degrees->u[residual->forced[i]]]--;
        work->ports[degrees->v[residual->forced[i]]]--;
    }
    for (int32_t site = 1; site <= degrees->sites; site++)
        if (work->ports[site] < 0)
            return false;
    return true;
}

/* Leaves in `site` the number of free edges at each. */
static void forbid_at_full_sites(DegreeNode *work, Subproblem *node) {
    Residual *residual = &work->residual;
    const Degrees *degrees = &residual->core->degrees;
    memset(work->site, 0, ((size_t)degrees->sites + 1) * sizeof *work->site);
    int32_t kept = 0;
    for (int32_t i = 0; i < residual->m; i++) {
        int32_t e = residual->edge[i];
        if (work->ports[degrees->u[e]] == 0 || work->ports[degrees->v[e]] == 0) {
            bitset_add(subproblem_forbidden(node), e);
            continue;
        }
        residual->edge[kept++] = e;
        work->site[degrees->u[e]]++;
        work->site[degrees->v[e]]++;
    }
    residual->m = kept;
}

/* Only a site with more free edges than ports keeps its row. */
static bool load_limits(DegreeNode *work, Subproblem *node) {
    const Residual *residual = &work->residual;
    const Degrees *all = &residual->core->degrees;
    Degrees *left = &work->graph.degrees;
    if (!count_ports(work))
        return false;
    forbid_at_full_sites(work, node);
    left->sites = work->site[FREE_SITE] = 0;
    for (int32_t site = 1; site <= all->sites; site++) {
        bool binds = work->site[site] > work->ports[site];
        work->site[site] = binds ? ++left->sites : FREE_SITE;
        if (binds) {
            left->limit[left->sites] = work->ports[site];
            left->vertex[left->sites] = site;
        }
    }
    for (int32_t i = 0; i < residual->m; i++) {
        left->u[i] = work->site[all->u[residual->edge[i]]];
        left->v[i] = work->site[all->v[residual->edge[i]]];
    }
    return true;
}

/* A count row is one more budget. Those beyond the most that a graph holds are left out, which only
 * weakens the bound. */
static bool load_budgets(DegreeNode *work, const Subproblem *node) {
    const Residual *residual = &work->residual;
    const Graph *core = residual->core;
    Graph *graph = &work->graph;
    graph->resources = (int)min64(core->resources + node->rows, MAX_RESOURCES);
    for (int r = 0; r < core->resources; r++) {
        graph->budget[r] = core->budget[r] - residual->fixed.weight[r];
        for (int32_t i = 0; i < graph->m; i++)
            graph->weight[r][i] = core->weight[r][residual->edge[i]];
    }
    for (int r = core->resources; r < graph->resources; r++) {
        const CountRow *row = &node->row[r - core->resources];
        graph->budget[r] = row_limit(row, core);
        for (int32_t i = 0; i < residual->forced_count; i++)
            graph->budget[r] -= row_coefficient(row, core, residual->forced[i]);
        for (int32_t i = 0; i < graph->m; i++)
            graph->weight[r][i] = row_coefficient(row, core, residual->edge[i]);
    }
    return graph_within_budgets(graph, &(Totals){0});
}

static bool load(DegreeNode *work, Subproblem *node) {
    Residual *residual = &work->residual;
    const Graph *core = residual->core;
    Graph *graph = &work->graph;
    if (!residual_load(residual, node) || (core->degrees.sites > 0 && !load_limits(work, node)))
        return false;
    graph->n = residual->n;
    graph->m = residual->m;
    for (int32_t i = 0; i < graph->m; i++) {
        graph->u[i] = residual->label[core->u[residual->edge[i]]];
        graph->v[i] = residual->label[core->v[residual->edge[i]]];
        graph->cost[i] = core->cost[residual->edge[i]];
    }
    return graph->m >= graph->n - 1 && load_budgets(work, node);
}

void degree_node_offer(DegreeNode *work, Explorer *explorer, const int32_t *part,
                       const char *source) {
    residual_whole_tree(&work->residual, part, work->whole);
    explorer_offer(explorer, work->whole, source);
}

/* Where the node keeps the multiplier of a row of `graph`. */
static float *stored_multiplier(const Graph *graph, Subproblem *node, int32_t row) {
    return row < graph->resources
               ? &node->multiplier[row]
               : &subproblem_prices(node)[graph->degrees.vertex[row - graph->resources] - 1];
}

static void start_ascent(DegreeNode *work, Explorer *explorer, Subproblem *node) {
    const Graph *graph = &work->graph;
    for (int32_t row = 0; row < degree_rows(graph); row++)
        work->ascent.multiplier[row] =
            row == graph->resources ? 0 : *stored_multiplier(graph, node, row);
    double gap = (double)degree_node_cutoff(work, explorer) - (double)node->bound;
    ascent_start(&work->ascent, graph, first_reach * gap);
}

static bool is_interrupted(void *explorer) {
    return explorer_interrupted(explorer);
}

bool degree_node_ascend(DegreeNode *work, Explorer *explorer, Subproblem *node, int64_t trees) {
    const Graph *graph = &work->graph;
    Ascent *ascent = &work->ascent;
    work->priced = false;
    if (!load(work, node))
        return false;
    if (graph->n == 1) {
        degree_node_offer(work, explorer, NULL, "dual");
        return false;
    }
    start_ascent(work, explorer, node);
    int64_t fixed = work->residual.fixed.cost;
    AscentGoal goal = {degree_node_cutoff(work, explorer) - fixed, gap_share, trees};
    ascent_run(ascent, goal, &(Control){.interrupted = is_interrupted, .user = explorer});
    if (isinf(ascent->value))
        return false;
    if (ascent->feasible_cost < goal.cutoff)
        degree_node_offer(work, explorer, ascent->feasible, "dual");
    work->value = (double)fixed + ascent->value;
    memset(subproblem_prices(node), 0, (size_t)work->residual.core->degrees.sites * sizeof(float));
    for (int32_t row = 0; row < degree_rows(graph); row++)
        if (row != graph->resources)
            *stored_multiplier(graph, node, row) = (float)ascent->multiplier[row];
    return true;
}

/* residual.order keeps the edges by rising key. */
bool degree_node_prove(DegreeNode *work, Explorer *explorer, Subproblem *node) {
    Residual *residual = &work->residual;
    Prices *prices = &work->prices;
    const Graph *graph = &work->graph;
    work->priced = true;
    prices_set(prices, graph, work->ascent.multiplier);
    for (int32_t e = 0; e < graph->m; e++)
        residual->order[e] = e;
    sort_edges_using(&prices->graph, &prices->weighting, residual->order, graph->m,
                     residual->scratch);
    sets_reset(residual->sets, graph->n);
    join_edges(graph, residual->order, graph->m, graph->n - 1, residual->sets, work->tree);
    work->proven = prices_value(prices, work->tree);
    Wide bound = residual->fixed.cost + ceil_divide(work->proven, prices->weighting.cost);
    node->bound = max64(node->bound, saturate(bound));
    return node->bound < degree_node_cutoff(work, explorer);
}

static Wide key_of(const DegreeNode *work, int32_t edge) {
    return weighted_edge(&work->prices.graph, &work->prices.weighting, edge);
}

void degree_node_fix(DegreeNode *work, Explorer *explorer, Subproblem *node) {
    Residual *residual = &work->residual;
    const Graph *graph = &work->graph;
    int64_t dearest = degree_node_cutoff(work, explorer) - 1 - residual->fixed.cost;
    Wide limit = (Wide)work->prices.weighting.cost * dearest - work->proven;
    link_tree(graph, work->tree, residual->sets, work->links);
    int32_t near = 0;
    for (int32_t i = 0; i < graph->m; i++) {
        int32_t e = residual->order[i];
        int32_t highest = work->tree[path_maximum(work->links, graph->u[e], graph->v[e])];
        if (key_of(work, e) - key_of(work, highest) > limit)
            bitset_add(subproblem_forbidden(node), residual->edge[e]);
        else if (e != highest)
            residual->order[near++] = e;
    }
    RootedTree *rooted = &work->rooted;
    rooted_tree_build(rooted, graph, work->tree);
    int32_t *replacement = rooted->degree;
    find_replacements(graph, rooted, residual->order, near, residual->sets, replacement);
    for (int32_t x = 1; x < graph->n; x++) {
        int32_t e = rooted->edge[x];
        if (replacement[x] < 0 || key_of(work, replacement[x]) - key_of(work, e) > limit)
            bitset_add(subproblem_forced(node), residual->edge[e]);
    }
}
