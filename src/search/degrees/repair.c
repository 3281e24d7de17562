/* A descent under the dual's keys plus a penalty for each row that is over its limit, or under it
 * although it has a price. After each pass the penalties of those rows rise (Morris's breakout,
 * 1993), so a surplus edge wanders along cheap exchanges until it meets a free port. Once no row
 * complains, the penalties fall and the tree loosens again. */
#include "search/degrees/repair.h"

#include <math.h>
#include <string.h>

#include "base/rng.h"
#include "bound/degrees/ascent.h"
#include "graph/rooted_tree.h"

enum { PASSES_PER_FULL_PASS = 16, EDGES_BETWEEN_CLOCKS = 1 << 10 };

static const double penalty_growth = 1.5, penalty_decay = 0.1, heat_growth = 1.01;

typedef struct Row {
    int64_t excess;
    double over, under; /* penalties for each unit; `under` is at most the row's multiplier */
    double step;        /* by which they rise at least */
} Row;

typedef struct Repair {
    const Graph *graph;
    const double *multiplier;
    RepairGoal goal;
    RootedTree tree; /* only `parent` and `edge` follow the exchanges */
    int64_t cost;
    int32_t broken; /* rows over their limit */
    Row *row, *site;
    double *key;
    double heat; /* multiplies the steps, and rises for as long as rows complain */
    bool *in_tree, *in_focus;
    int64_t *visit, stamp;
    int32_t *best;
    bool found;
    Rng rng;
} Repair;

/* Removes the edge above `below`, which lies between `end` and the top of the new edge's cycle. */
typedef struct Exchange {
    double change;
    int32_t below, end;
} Exchange;

static double penalty(const Row *row, int64_t excess) {
    return (double)excess * (excess > 0 ? row->over : -row->under);
}

static double freeing_port(const Row *site) {
    return site->excess > 0 ? -site->over : site->under;
}

static double taking_port(const Row *site) {
    return site->excess >= 0 ? site->over : -site->under;
}

static void shift_row(Repair *repair, Row *row, int64_t by) {
    repair->broken += (row->excess + by > 0) - (row->excess > 0);
    row->excess += by;
}

/* `sign` is 1 for an edge that enters the tree, and -1 for one that leaves. */
static void count_edge(Repair *repair, int32_t e, int64_t sign) {
    const Graph *graph = repair->graph;
    repair->in_tree[e] = sign > 0;
    repair->cost += sign * graph->cost[e];
    shift_row(repair, &repair->site[graph->degrees.u[e]], sign);
    shift_row(repair, &repair->site[graph->degrees.v[e]], sign);
    for (int r = 0; r < graph->resources; r++)
        shift_row(repair, &repair->row[r], sign * graph->weight[r][e]);
}

static void keep_if_best(Repair *repair) {
    if (repair->broken > 0 || repair->cost >= repair->goal.cutoff)
        return;
    for (int32_t x = 0, size = 0; x < repair->graph->n; x++)
        if (repair->tree.parent[x] >= 0)
            repair->best[size++] = repair->tree.edge[x];
    repair->goal.cutoff = repair->cost;
    repair->found = true;
}

/* Climbs from both vertices by turns, until one meets the other's track. */
static int32_t top_of_cycle(Repair *repair, int32_t a, int32_t b) {
    for (int64_t stamp = ++repair->stamp;;) {
        if (a >= 0) {
            if (repair->visit[a] == stamp)
                return a;
            repair->visit[a] = stamp;
            a = repair->tree.parent[a];
        }
        int32_t other = a;
        a = b;
        b = other;
    }
}

/* With the new edge counted in, the edge of its cycle whose removal lowers the total most. */
static Exchange best_removal(Repair *repair, int32_t entering) {
    const Graph *graph = repair->graph;
    int32_t ends[2] = {graph->u[entering], graph->v[entering]};
    int32_t top = top_of_cycle(repair, ends[0], ends[1]);
    Exchange best = {.change = INFINITY};
    for (int side = 0; side < 2; side++)
        for (int32_t x = ends[side]; x != top; x = repair->tree.parent[x]) {
            int32_t e = repair->tree.edge[x];
            double change = freeing_port(&repair->site[graph->degrees.u[e]]) +
                            freeing_port(&repair->site[graph->degrees.v[e]]) - repair->key[e];
            for (int r = 0; r < graph->resources; r++)
                change += penalty(&repair->row[r], repair->row[r].excess - graph->weight[r][e]);
            if (change < best.change)
                best = (Exchange){change, x, ends[side]};
            repair->goal.work--;
        }
    return best;
}

/* The path from the new edge's end up to the removed edge turns round. */
static void rehang(RootedTree *tree, Exchange exchange, int32_t edge, int32_t parent) {
    for (int32_t x = exchange.end; parent != exchange.below;) {
        int32_t old_parent = tree->parent[x];
        int32_t old_edge = tree->edge[x];
        tree->parent[x] = parent;
        tree->edge[x] = edge;
        parent = x;
        edge = old_edge;
        x = old_parent;
    }
}

/* Exchanges that change next to nothing are taken by chance, to cross plateaus of ties. */
static void try_edge(Repair *repair, int32_t e) {
    const Graph *graph = repair->graph;
    double change = repair->key[e] + taking_port(&repair->site[graph->degrees.u[e]]) +
                    taking_port(&repair->site[graph->degrees.v[e]]);
    for (int r = 0; r < graph->resources; r++)
        change -= penalty(&repair->row[r], repair->row[r].excess);
    count_edge(repair, e, 1);
    Exchange exchange = best_removal(repair, e);
    change += exchange.change;
    double noise = repair->site[FREE_SITE].step * 0x1p-63 * (double)(int64_t)rng_next(&repair->rng);
    if (change >= noise) {
        count_edge(repair, e, -1);
        return;
    }
    count_edge(repair, repair->tree.edge[exchange.below], -1);
    rehang(&repair->tree, exchange, e, graph_other_end(graph, e, exchange.end));
    keep_if_best(repair);
}

static void set_penalty(Repair *repair, int32_t index, double value) {
    Row *row = &repair->row[index];
    row->over = value < LARGEST_MULTIPLIER ? value : LARGEST_MULTIPLIER;
    row->under = value < repair->multiplier[index] ? value : repair->multiplier[index];
}

static bool complains(const Repair *repair, int32_t index) {
    const Row *row = &repair->row[index];
    return row->excess > 0 || (row->excess < 0 && row->under < repair->multiplier[index]);
}

/* Raises the penalties of the rows from `first` to `end` that complain; false if none does. */
static bool raise_penalties(Repair *repair, int32_t first, int32_t end) {
    bool raised = false;
    for (int32_t i = first; i < end; i++)
        if (complains(repair, i)) {
            set_penalty(repair, i,
                        penalty_growth * repair->row[i].over + repair->heat * repair->row[i].step);
            raised = true;
        }
    return raised;
}

/* Marks the vertices at which a new edge is likely to settle a complaint of a site. */
static void find_focus(Repair *repair) {
    const Graph *graph = repair->graph;
    memset(repair->in_focus, 0, (size_t)graph->n * sizeof *repair->in_focus);
    for (int32_t x = 0; x < graph->n; x++) {
        int32_t e = repair->tree.edge[x];
        if (e < 0)
            continue;
        int32_t a = graph->degrees.u[e];
        int32_t b = graph->degrees.v[e];
        repair->in_focus[graph->u[e]] |=
            complains(repair, graph->resources + a) || repair->site[b].excess > 0;
        repair->in_focus[graph->v[e]] |=
            complains(repair, graph->resources + b) || repair->site[a].excess > 0;
    }
}

static bool goes_on(const Repair *repair) {
    return repair->goal.cutoff > repair->goal.bound && repair->goal.work > 0;
}

/* Most passes attend to the sites that complain, and only to the edges near them. */
static void run_pass(Repair *repair, int64_t number, Control *control) {
    const Graph *graph = repair->graph;
    int32_t rows = degree_rows(graph);
    bool sites = raise_penalties(repair, graph->resources, rows);
    bool focused = sites && number % PASSES_PER_FULL_PASS != 0;
    repair->heat = fmin(repair->heat * heat_growth, LARGEST_MULTIPLIER);
    if (focused) {
        find_focus(repair);
    } else if (!raise_penalties(repair, 0, graph->resources) && !sites) {
        for (int32_t i = 0; i < rows; i++)
            set_penalty(repair, i, penalty_decay * repair->row[i].over);
        repair->heat = 1;
    }
    repair->goal.work -= graph->m;
    for (int32_t e = 0; e < graph->m && goes_on(repair); e++) {
        if (!repair->in_tree[e] &&
            (!focused || repair->in_focus[graph->u[e]] || repair->in_focus[graph->v[e]]))
            try_edge(repair, e);
        if (e % EDGES_BETWEEN_CLOCKS == 0 && control_should_stop(control))
            repair->goal.work = 0;
    }
}

/* A small part of the typical difference between two keys: the lower quartile of a sample. */
static double first_penalty(Repair *repair) {
    enum { SAMPLES = 16 };
    double gap[SAMPLES];
    int count = 0;
    for (int i = 0; i < SAMPLES; i++) {
        double first = repair->key[rng_below(&repair->rng, repair->graph->m)];
        double next = fabs(first - repair->key[rng_below(&repair->rng, repair->graph->m)]);
        int place = count++;
        for (; place > 0 && gap[place - 1] > next; place--)
            gap[place] = gap[place - 1];
        gap[place] = next;
    }
    return 0.01 * fmax(gap[SAMPLES / 4], 1);
}

static bool allocate(Repair *repair, Arena *arena) {
    const Graph *graph = repair->graph;
    repair->tree = rooted_tree_create(arena, graph->n);
    repair->row = ARENA_NEW(arena, Row, degree_rows(graph));
    repair->key = ARENA_NEW(arena, double, graph->m);
    repair->in_tree = ARENA_ZEROED(arena, bool, graph->m);
    repair->in_focus = ARENA_NEW(arena, bool, graph->n);
    repair->visit = ARENA_ZEROED(arena, int64_t, graph->n);
    repair->best = ARENA_NEW(arena, int32_t, graph->n);
    return !arena->failed;
}

/* Starts from a minimal tree; false if there is none. */
static bool start(Repair *repair, Arena *arena) {
    const Graph *graph = repair->graph;
    Boruvka boruvka = boruvka_create(graph->n, graph->m, arena);
    if (!allocate(repair, arena))
        return false;
    degree_keys(graph, repair->multiplier, repair->key);
    if (boruvka_forest(&boruvka, graph, repair->key, repair->best) < graph->n - 1)
        return false;
    double step = first_penalty(repair);
    repair->site = repair->row + graph->resources;
    for (int32_t i = 0; i < degree_rows(graph); i++) {
        bool budget = i < graph->resources;
        repair->row[i] =
            (Row){.step = budget ? step / graph_spread(graph, graph->weight[i]) : step};
        shift_row(repair, &repair->row[i],
                  budget ? -graph->budget[i] : -graph->degrees.limit[i - graph->resources]);
    }
    for (int32_t i = 0; i < graph->n - 1; i++)
        count_edge(repair, repair->best[i], 1);
    rooted_tree_build(&repair->tree, graph, repair->best);
    keep_if_best(repair);
    return true;
}

const int32_t *repair_search(const Graph *graph, const double *multiplier, RepairGoal goal,
                             Control *control, Arena *arena) {
    Repair repair = {graph, multiplier, goal, .heat = 1, .rng = {goal.seed}};
    if (!start(&repair, arena))
        return NULL;
    for (int64_t pass = 1; goes_on(&repair); pass++)
        run_pass(&repair, pass, control);
    return repair.found ? repair.best : NULL;
}
