/* The epsilon-constraint method (Haimes, Lasdon and Wismer, 1971). The cheapest tree that is
 * lighter than a point of the front is the next point, or ties with it in cost. The exact search
 * branches on the number of heavy edges, so it copes with fronts that lie far above the hull. */
#include "jobs/front/gaps.h"

#include <string.h>

#include "bound/reduced_cost.h"
#include "jobs/front/stretch.h"
#include "search/search.h"

enum {
    /* The other aids cost more than they save in searches this short. */
    USEFUL_TECHNIQUES = TECHNIQUE_REDUCTION | TECHNIQUE_COUNT_BRANCHING,
    /* The work of a node, more for each edge, and the nodes that starting a search is worth. */
    NODE_WORK = 1000,
    EDGE_WORK = 20,
    START_NODES = 8,
    GAP_SHARE = 8, /* the rations that one gap may take */
};

typedef struct Gaps {
    TriangleSearch *search;
    Minor core;     /* holds the staircase's trees and all that could join them */
    int32_t *place; /* in the core, for each edge of the graph; -1 if it has none */
    int32_t *tree;  /* of the core */
    int64_t forced_weight;
    Packer packer;
} Gaps;

/* Above every label and every local nadir. */
static Wide greatest_height(const TriangleSearch *search) {
    const Staircase *staircase = &search->staircase;
    Wide greatest = 0;
    for (int32_t i = 0; i + 1 < staircase_size(staircase); i++) {
        CostWeight outer = {staircase_at(staircase, i + 1)->point.cost,
                            staircase_at(staircase, i)->point.weight};
        Wide height = triangle_height(search, outer);
        greatest = height > greatest ? height : greatest;
    }
    return greatest;
}

static bool cut_core(Gaps *gaps) {
    const TriangleSearch *search = gaps->search;
    const Graph *graph = search->graph;
    Weighting weighting = price_weighting(search->price);
    Wide height = greatest_height(search);
    ReducedCosts reduced;
    bool ok = reduced_costs_compute(&reduced, graph, &weighting, search->tree[CHEAPER], height) &&
              reduced_costs_cut(&reduced, graph, height, &gaps->core);
    arena_release(&reduced.arena);
    if (!ok)
        return false;
    Graph *core = &gaps->core.graph;
    gaps->place = ARENA_NEW(&core->arena, int32_t, graph->m);
    gaps->tree = ARENA_NEW(&core->arena, int32_t, core->n);
    gaps->packer = packer_create(&core->arena, graph, true);
    if (core->arena.failed)
        return false;
    memset(gaps->place, -1, (size_t)graph->m * sizeof *gaps->place);
    for (int32_t e = 0; e < core->m; e++)
        gaps->place[gaps->core.origin[e]] = e;
    gaps->forced_weight = edges_point(graph, gaps->core.forced, gaps->core.forced_count).weight;
    return true;
}

static void seed_outcome(Gaps *gaps, Outcome *outcome, const Label *label) {
    const TriangleSearch *search = gaps->search;
    const int32_t *tree = packer_tree(&gaps->packer, &search->staircase.trail, label->chain);
    for (int32_t i = 0, count = 0; i < search->graph->n - 1; i++)
        if (gaps->place[tree[i]] >= 0)
            gaps->tree[count++] = gaps->place[tree[i]];
    outcome_set_tree(outcome, &gaps->core.graph, gaps->tree, "front");
}

/* True if the outcome is optimal. The node limit stops a copy of the control, and not the run. */
static bool solve_core(Gaps *gaps, Outcome *outcome) {
    Work *work = gaps->search->work;
    const Graph *core = &gaps->core.graph;
    int64_t node_work = NODE_WORK + EDGE_WORK * (int64_t)core->m;
    SolveOptions options = {.without = TECHNIQUE_ALL & ~USEFUL_TECHNIQUES,
                            .node_limit = 1 + GAP_SHARE * gaps->search->ration / node_work};
    Control control = *work->control;
    Failure failure;
    Search *search = search_create(core, &options, &control, outcome, &failure);
    if (search)
        search_run(search);
    work_check(work, search && search_finish(search, &failure));
    if (control.stop != STOP_NODES)
        control_stop(work->control, control.stop);
    work->nodes += outcome->nodes;
    work->spent += (START_NODES + outcome->nodes) * node_work;
    return outcome->status == STATUS_OPTIMAL;
}

static void offer_tree(Gaps *gaps, const int32_t *core_tree) {
    TriangleSearch *search = gaps->search;
    Staircase *staircase = &search->staircase;
    int32_t *tree = gaps->packer.tree;
    int32_t size = search->graph->n - 1;
    minor_lift(&gaps->core, core_tree, tree);
    CostWeight point = edges_point(search->graph, tree, size);
    if (staircase_admits(staircase, point, 0))
        staircase_insert(
            staircase, search->work, point,
            trail_toggle_all(&staircase->trail, search->work, EMPTY_CHAIN, tree, size));
}

/* A tree that ties with the gap's cheaper label replaces it, and the gap is then tried again. */
static bool close_gap(Gaps *gaps, int32_t gap) {
    TriangleSearch *search = gaps->search;
    const Staircase *staircase = &search->staircase;
    Graph *core = &gaps->core.graph;
    core->budget[0] = staircase_at(staircase, gap)->point.weight - 1 - gaps->forced_weight;
    Outcome outcome;
    bool closed = false;
    if (work_check(search->work, outcome_create(&outcome, core))) {
        seed_outcome(gaps, &outcome, staircase_at(staircase, gap + 1));
        bool optimal = solve_core(gaps, &outcome);
        offer_tree(gaps, outcome.tree);
        closed = optimal && !search->work->halted;
        if (closed)
            search->settled = minor_lift_cost(&gaps->core, outcome.totals.cost);
    }
    outcome_free(&outcome);
    return closed;
}

bool gaps_close(TriangleSearch *search) {
    int64_t end = search->triangle.corner[LIGHTER].cost;
    Gaps gaps = {.search = search};
    bool has_core = cut_core(&gaps);
    work_check(search->work, has_core);
    while (has_core && search->settled < end && work_spend(search->work, 16)) {
        int32_t gap = staircase_find(&search->staircase, search->settled, 0);
        if (triangle_height(search, triangle_nadir(search, gap)) <= search->closed)
            search->settled = staircase_at(&search->staircase, gap + 1)->point.cost;
        else if (!work_poll(search->work) || !close_gap(&gaps, gap))
            break;
    }
    minor_free(&gaps.core);
    return search->settled == end;
}
