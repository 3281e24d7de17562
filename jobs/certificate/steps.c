#include "jobs/certificate/steps.h"

#include <inttypes.h>
#include <string.h>

#include "bound/reduced_cost.h"
#include "graph/degrees.h"
#include "graph/spanning.h"
#include "jobs/certificate/ranges.h"

enum { STAYS_FREE, GOES_IN, GOES_OUT };
enum { LOW_BITS = 62 };

static const Weighting by_key = {.cost = 1, .weight = {(int64_t)1 << LOW_BITS}};

void steps_prepare(Steps *steps, Arena *arena) {
    const Graph *graph = steps->graph;
    steps->residual = residual_create(graph, arena);
    steps->keyed = (Graph){.resources = 1, .root = UNDIRECTED};
    steps->keyed.u = ARENA_NEW(arena, int32_t, graph->m);
    steps->keyed.v = ARENA_NEW(arena, int32_t, graph->m);
    steps->keyed.cost = ARENA_NEW(arena, int64_t, graph->m);
    steps->keyed.weight[0] = ARENA_NEW(arena, int64_t, graph->m);
    steps->tree = ARENA_NEW(arena, int32_t, graph->n);
    steps->ports = ARENA_ZEROED(arena, int64_t, graph->degrees.sites + 1);
    steps->prices = ARENA_ZEROED(arena, int64_t, graph->degrees.sites + 1);
    steps->verdict = ARENA_NEW(arena, uint8_t, graph->m);
}

static int64_t coefficient(const Steps *steps, int row, int32_t edge) {
    const Graph *graph = steps->graph;
    if (row > graph->resources)
        return row_coefficient(&steps->node->row[row - 1 - graph->resources], graph, edge);
    return (row == COST_ROW ? graph->cost : graph->weight[row - 1])[edge];
}

static int64_t room_in(const Steps *steps, const CountRow *row) {
    int64_t room = row_limit(row, steps->graph);
    for (int32_t i = 0; i < steps->residual.forced_count; i++)
        room -= row_coefficient(row, steps->graph, steps->residual.forced[i]);
    return room;
}

void steps_load(Steps *steps, Subproblem *node) {
    const Graph *graph = steps->graph;
    const Degrees *degrees = &graph->degrees;
    const Residual *residual = &steps->residual;
    steps->node = node;
    residual_load(&steps->residual, node);
    steps->rows = 1 + graph->resources + node->rows;
    steps->room[COST_ROW] = saturate((Wide)steps->cutoff - 1 - residual->fixed.cost);
    for (int r = 0; r < graph->resources; r++)
        steps->room[1 + r] = graph->budget[r] - residual->fixed.weight[r];
    for (int i = 0; i < node->rows; i++)
        steps->room[1 + graph->resources + i] = room_in(steps, &node->row[i]);
    for (int32_t site = 1; site <= degrees->sites; site++)
        steps->ports[site] = degrees->limit[site];
    for (int32_t i = 0; graph_has_limits(graph) && i < residual->forced_count; i++) {
        steps->ports[degrees->u[residual->forced[i]]]--;
        steps->ports[degrees->v[residual->forced[i]]]--;
    }
}

/* Adds up the rows into the keys of the free edges, and returns the room in that sum. */
static Wide add_up_rows(Steps *steps, const Multipliers *y) {
    const Graph *graph = steps->graph;
    const Residual *residual = &steps->residual;
    Graph *keyed = &steps->keyed;
    keyed->n = residual->n;
    keyed->m = residual->m;
    for (int32_t i = 0; i < residual->m; i++) {
        int32_t e = residual->edge[i];
        Wide key = y->site ? (Wide)y->site[graph->degrees.u[e]] + y->site[graph->degrees.v[e]] : 0;
        for (int r = 0; r < steps->rows; r++)
            key += y->row[r] ? (Wide)y->row[r] * coefficient(steps, r, e) : 0;
        keyed->u[i] = residual->label[graph->u[e]];
        keyed->v[i] = residual->label[graph->v[e]];
        keyed->cost[i] = (int64_t)(key & (by_key.weight[0] - 1));
        keyed->weight[0][i] = (int64_t)(key >> LOW_BITS);
    }
    Wide room = 0;
    for (int r = 0; r < steps->rows; r++)
        room += (Wide)y->row[r] * steps->room[r];
    for (int32_t site = 1; y->site && site <= graph->degrees.sites; site++)
        room += (Wide)y->site[site] * steps->ports[site];
    return room;
}

static void write_multiplier(FILE *out, int row, int split, int64_t multiplier) {
    if (split > 0)
        fprintf(out, " s%d:%" PRId64, split, multiplier);
    else if (row > COST_ROW)
        fprintf(out, " w%d:%" PRId64, row, multiplier);
    else
        fprintf(out, " c:%" PRId64, multiplier);
}

static void write_step(const Steps *steps, const char *name, const Multipliers *y) {
    const Degrees *degrees = &steps->graph->degrees;
    fputs(name, steps->out);
    for (int r = 0; r < steps->rows; r++)
        if (y->row[r] > 0)
            write_multiplier(steps->out, r, steps->split[r], y->row[r]);
    for (int32_t site = 1; y->site && site <= degrees->sites; site++)
        if (y->site[site] > 0)
            fprintf(steps->out, " v%d:%" PRId64, degrees->vertex[site] + 1, y->site[site]);
}

/* Gives each free edge its verdict, and says whether any is fixed. */
static StepResult judge_edges(Steps *steps, Wide slack) {
    const Graph *keyed = &steps->keyed;
    ReducedCosts reduced;
    StepResult result = STEP_NO_MEMORY;
    if (reduced_costs_compute(&reduced, keyed, &by_key, steps->tree, slack)) {
        result = reduced.count + keyed->n - 1 < keyed->m ? STEP_FIXED : STEP_NONE;
        memset(steps->verdict, GOES_OUT, (size_t)keyed->m);
        for (int32_t i = 0; i < reduced.count; i++)
            steps->verdict[reduced.edge[i]] = STAYS_FREE;
        for (int32_t i = 0; i < keyed->n - 1; i++) {
            bool in = reduced.tree_cost[i] > slack;
            steps->verdict[reduced.tree[i]] = in ? GOES_IN : STAYS_FREE;
            result = in ? STEP_FIXED : result;
        }
    }
    arena_release(&reduced.arena);
    return result;
}

static void fix_edges(const Steps *steps, int verdict, const char *heading, uint64_t *set) {
    Ranges list = {.out = steps->out, .heading = heading};
    for (int32_t i = 0; i < steps->residual.m; i++)
        if (steps->verdict[i] == verdict) {
            bitset_add(set, steps->residual.edge[i]);
            ranges_add(&list, steps_input_edge(steps, steps->residual.edge[i]));
        }
    ranges_end(&list);
}

/* Without a cutoff a dual takes the dearest tree's cost for one. No tree breaks that row, so the
 * other rows prove as much without it. */
static Multipliers in_force(const Steps *steps, Multipliers y) {
    for (int r = 0; r < steps->rows; r++)
        y.row[r] = steps_have_row(steps, r) ? y.row[r] : 0;
    return y;
}

/* Finds a minimal tree, and the room that it leaves in the sum of rows: -NO_LIMIT if there is no
 * tree. False without memory. */
static bool find_slack(Steps *steps, const Multipliers *y, Wide *slack) {
    const Graph *keyed = &steps->keyed;
    *slack = add_up_rows(steps, y);
    int32_t size = minimum_spanning_forest(keyed, &by_key, NULL, keyed->m, steps->tree);
    for (int32_t i = 0; i < size; i++)
        *slack -= weighted_edge(keyed, &by_key, steps->tree[i]);
    *slack = size < keyed->n - 1 ? -NO_LIMIT : *slack;
    return size >= 0;
}

bool steps_bound(Steps *steps, const Multipliers *multipliers, int64_t *bound) {
    Multipliers y = in_force(steps, *multipliers);
    Wide slack = 0;
    if (!find_slack(steps, &y, &slack))
        return false;
    *bound = y.row[COST_ROW] > 0
                 ? saturate(steps->cutoff + floor_divide(-1 - slack, y.row[COST_ROW]))
             : slack < 0 ? INFINITE_COST
                         : -2 * MAX_TOTAL;
    return true;
}

StepResult steps_take(Steps *steps, const Multipliers *multipliers) {
    Multipliers y = in_force(steps, *multipliers);
    Wide slack = 0;
    if (!find_slack(steps, &y, &slack))
        return STEP_NO_MEMORY;
    if (slack < 0) {
        write_step(steps, "close", &y);
        fputc('\n', steps->out);
        return STEP_CLOSED;
    }
    StepResult result = judge_edges(steps, slack);
    if (result == STEP_FIXED) {
        write_step(steps, "fix", &y);
        fix_edges(steps, GOES_IN, " in", subproblem_forced(steps->node));
        fix_edges(steps, GOES_OUT, " out", subproblem_forbidden(steps->node));
        fputc('\n', steps->out);
        steps_load(steps, steps->node);
    }
    return result;
}

/* Prices at 1 each site that is overdrawn, or else full with a free edge. False if none is. */
static bool price_full_sites(Steps *steps) {
    const Degrees *degrees = &steps->graph->degrees;
    int64_t *price = steps->prices;
    bool any = false;
    for (int32_t site = 1; site <= degrees->sites; site++) {
        price[site] = steps->ports[site] < 0;
        any = any || price[site];
    }
    if (any || !graph_has_limits(steps->graph))
        return any;
    for (int32_t i = 0; i < 2 * steps->residual.m; i++) {
        int32_t site = (i % 2 ? degrees->u : degrees->v)[steps->residual.edge[i / 2]];
        price[site] = site != FREE_SITE && steps->ports[site] == 0;
        any = any || price[site];
    }
    return any;
}

StepResult steps_propagate(Steps *steps) {
    StepResult result = STEP_FIXED;
    while (result == STEP_FIXED && price_full_sites(steps))
        result = steps_take(steps, &(Multipliers){.site = steps->prices});
    for (int r = 0; r < steps->rows && is_open(result); r++)
        if (steps->room[r] < 0 && steps_have_row(steps, r)) {
            Multipliers alone = {0};
            alone.row[r] = 1;
            result = steps_take(steps, &alone);
        }
    return result;
}

void steps_write_branch(const Steps *steps, int32_t edge) {
    fprintf(steps->out, "branch %d\n", steps_input_edge(steps, edge) + 1);
}

static void write_coefficient(const Steps *steps, int32_t edge, int64_t value) {
    if (value != 0)
        fprintf(steps->out, " %d:%" PRId64, steps_input_edge(steps, edge) + 1, value);
}

void steps_write_split(const Steps *steps, const CountRow *row) {
    const Residual *residual = &steps->residual;
    fprintf(steps->out, "split %" PRId64, room_in(steps, row));
    for (int32_t i = 0; i < residual->m; i++)
        write_coefficient(steps, residual->edge[i],
                          row_coefficient(row, steps->graph, residual->edge[i]));
    fputc('\n', steps->out);
}

void steps_write_row(const Steps *steps, int row) {
    const Residual *residual = &steps->residual;
    fprintf(steps->out, "split %" PRId64, steps->room[row]);
    for (int32_t i = 0; i < residual->m; i++)
        write_coefficient(steps, residual->edge[i], coefficient(steps, row, residual->edge[i]));
    fputc('\n', steps->out);
}

void steps_write_rounding(const Steps *steps, int row, int64_t scale) {
    fputs("close", steps->out);
    write_multiplier(steps->out, row, 0, 1);
    write_multiplier(steps->out, row, steps->split[row], scale);
    fputc('\n', steps->out);
}
