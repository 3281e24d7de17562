/* The epsilon-constraint method (Haimes, Lasdon and Wismer, 1971). The cheapest tree that is
 * lighter than a point of the front is the next point, or ties with it in cost. The exact search
 * branches on the number of heavy edges, so it copes with fronts that lie far above the hull. */
#include "jobs/front/gaps.h"

#include "jobs/front/counts.h"
#include "search/search.h"

enum {
    /* The other techniques cost more than they save in searches this short. */
    USEFUL_TECHNIQUES = TECHNIQUE_REDUCTION | TECHNIQUE_COUNT_BRANCHING,
    /* The work of a node, more for each edge, and the nodes that starting a search is worth. */
    NODE_WORK = 1000,
    EDGE_WORK = 20,
    START_NODES = 8,
    GAP_SHARE = 8, /* the rations that one gap may take */
};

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

/* True if the outcome is optimal. The node limit stops a copy of the control, and not the run. */
static bool solve_core(TriangleSearch *search, Outcome *outcome) {
    Work *work = search->work;
    const Graph *core = &search->core.minor.graph;
    int64_t node_work = NODE_WORK + EDGE_WORK * (int64_t)core->m;
    SolveOptions options = {.without = TECHNIQUE_ALL & ~USEFUL_TECHNIQUES,
                            .node_limit = 1 + GAP_SHARE * search->ration / node_work};
    Control control = *work->control;
    Failure failure;
    Search *exact = search_create(core, &options, &control, outcome, &failure);
    if (exact)
        search_run(exact);
    work_check(work, exact && search_finish(exact, &failure));
    if (control.stop != STOP_NODES)
        control_stop(work->control, control.stop);
    work->nodes += outcome->nodes;
    work->spent += (START_NODES + outcome->nodes) * node_work;
    return outcome->status == STATUS_OPTIMAL;
}

/* A tree that ties with the gap's cheaper label replaces it, and the gap is then tried again. */
static bool close_gap(TriangleSearch *search, int64_t forced_weight) {
    const Staircase *staircase = &search->staircase;
    int32_t gap = staircase_find(staircase, search->settled, 0);
    Graph *core = &search->core.minor.graph;
    core->budget[0] = staircase_at(staircase, gap)->point.weight - 1 - forced_weight;
    Outcome outcome;
    bool closed = false;
    if (work_check(search->work, outcome_create(&outcome, core))) {
        core_restrict(&search->core, search->graph,
                      staircase_tree(staircase, staircase_at(staircase, gap + 1)->tree),
                      search->core_tree);
        outcome_set_tree(&outcome, core, search->core_tree, "front");
        bool optimal = solve_core(search, &outcome);
        triangle_offer_tree(search, outcome.tree);
        closed = optimal && !search->work->halted;
        if (closed)
            search->settled = minor_lift_cost(&search->core.minor, outcome.totals.cost);
    }
    outcome_free(&outcome);
    return closed;
}

bool gaps_close(TriangleSearch *search) {
    int64_t end = search->triangle.corner[LIGHTER].cost;
    const Minor *minor = &search->core.minor;
    if (!triangle_cut(search, greatest_height(search)))
        return false;
    int64_t forced_weight = edges_point(search->graph, minor->forced, minor->forced_count).weight;
    Counts *counts = search->clustered ? counts_create(search) : NULL;
    while (search->settled < end && work_spend(search->work, 16)) {
        int32_t gap = staircase_find(&search->staircase, search->settled, 0);
        if (triangle_height(search, triangle_nadir(search, gap)) <= search->closed)
            search->settled = staircase_at(&search->staircase, gap + 1)->point.cost;
        else if (counts && counts_close_gap(counts, GAP_SHARE * search->ration))
            continue;
        else if (!work_poll(search->work) || !close_gap(search, forced_weight))
            break;
    }
    counts_free(counts);
    return search->settled == end;
}
