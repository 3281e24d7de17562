/* The tree polynomial gives the optimum. The tree follows by deleting edges while the polynomial
 * keeps a term of that cost, and contracting an edge whose deletion would lose it. */
#include "jobs/matrix_tree/matrix_tree.h"

#include "graph/sort.h"
#include "jobs/facet.h"
#include "jobs/matrix_tree/polynomial.h"

/* The first round's cutoff is this part of the way from the bound to the incumbent. */
enum { FIRST_ROUND_DIVISOR = 32 };

static const char NAME[] = "matrix-tree";

typedef struct Solver {
    const Graph *graph;
    const JobOptions *options;
    Outcome *outcome;
    Dual facet;
    Effort effort;
    double worst_case; /* the steps of the widest round */
    double *refused;
} Solver;

/* Normalizes `minor`; `wanted` is in its parent's units. */
static bool plan_for(Minor *minor, Span wanted, Interpolation *plan) {
    minor_normalize(minor);
    Span own = {minor_lower_cost(minor, wanted.low), minor_lower_cost(minor, wanted.high + 1) - 1};
    return interpolation_plan(plan, &minor->graph, own);
}

/* The edges still in question come first in `edges`, the likeliest first. */
typedef struct Reconstruction {
    const Graph *graph;
    int64_t optimum;
    int32_t *edges, *tree;
    int32_t count, size;
} Reconstruction;

static bool has_optimum_without(const Reconstruction *state, int32_t last, Effort *effort,
                                bool *has) {
    Minor rest;
    Interpolation plan;
    int64_t cost = INFINITE_COST;
    bool ok = minor_create(&rest, state->graph, state->tree, state->size, state->edges,
                           state->count - last) &&
              plan_for(&rest, (Span){state->optimum, state->optimum}, &plan) &&
              interpolation_least_cost(&plan, effort, &cost);
    minor_free(&rest);
    *has = cost != INFINITE_COST;
    return ok;
}

/* Edges go in blocks, which halve on failure: the first tests are then on sparse graphs, whose
 * polynomials have low degrees. */
static bool delete_and_contract(Reconstruction *state, Effort *effort) {
    int32_t size = state->graph->n - 1;
    int32_t block = (int32_t)max64(1, state->count - 2 * (int64_t)size);
    while (state->size < size && effort_spend(effort, 0)) {
        bool deletable = false;
        if (!has_optimum_without(state, block, effort, &deletable))
            return false;
        if (deletable) {
            state->count -= block;
            int32_t spare = state->count - (size - state->size);
            block = (int32_t)max64(1, min64(2 * (int64_t)block, spare / 2));
        } else if (block > 1) {
            block /= 2;
        } else {
            state->tree[state->size++] = state->edges[--state->count];
        }
    }
    return true;
}

/* Stores a tree of the normalized core that has the cost `optimum`, unless it is stopped. */
static bool reconstruct(Solver *solver, Minor *core, int64_t optimum) {
    Graph *graph = &core->graph;
    Reconstruction state = {graph, optimum, .count = graph->m};
    state.edges = ARENA_NEW(&graph->arena, int32_t, graph->m);
    state.tree = ARENA_NEW(&graph->arena, int32_t, graph->n);
    int32_t *lifted = ARENA_NEW(&graph->arena, int32_t, solver->graph->n);
    if (graph->arena.failed)
        return false;
    for (int32_t e = 0; e < graph->m; e++)
        state.edges[e] = e;
    Dual dual;
    Effort effort = effort_for(solver->effort.control, 0);
    if (!dual_solve(graph, NULL, &graph->arena, &dual) ||
        !sort_edges(graph, &dual.weighting, state.edges, graph->m) ||
        !delete_and_contract(&state, &effort))
        return false;
    if (effort_spend(&effort, 0)) {
        minor_lift(core, state.tree, lifted);
        outcome_offer(solver->outcome, solver->graph, lifted, NAME);
    }
    return true;
}

/* The core and the plan for the costs from the bound up to, but not including, `cutoff`. */
static bool plan_round(const Solver *solver, int64_t cutoff, Minor *core, Interpolation *plan) {
    *core = (Minor){0};
    return facet_core(&solver->facet, solver->graph, cutoff, solver->options->plain, core) &&
           plan_for(core, (Span){solver->outcome->bound, cutoff - 1}, plan);
}

/* Finds the optimum if it is below `cutoff`, and raises the bound to the cutoff otherwise. */
static bool run_round(Solver *solver, int64_t cutoff) {
    Minor core;
    Interpolation plan;
    int64_t cost = INFINITE_COST;
    Effort *effort = &solver->effort;
    bool ok = plan_round(solver, cutoff, &core, &plan);
    if (ok && effort->spent + plan.steps > effort->limit) {
        *solver->refused = fmax(plan.steps, solver->worst_case);
        ok = false;
    }
    ok = ok && interpolation_least_cost(&plan, effort, &cost);
    if (ok && effort->control->stop == STOP_NONE) {
        solver->outcome->nodes++;
        outcome_raise_bound(solver->outcome, min64(cutoff, minor_lift_cost(&core, cost)));
        ok = cost == INFINITE_COST || reconstruct(solver, &core, cost);
    }
    minor_free(&core);
    return ok;
}

static bool should_stop(const Solver *solver) {
    const Outcome *outcome = solver->outcome;
    Control *control = solver->effort.control;
    if (relative_gap(outcome->totals.cost, outcome->bound) <= solver->options->gap)
        control_stop(control, STOP_GAP);
    if (solver->options->node_limit > 0 && outcome->nodes >= solver->options->node_limit)
        control_stop(control, STOP_NODES);
    return control_should_stop(control);
}

/* Shooting (Henn, 11.1.4): a cutoff just above the bound leaves a small core, and low degrees. */
static bool shoot(Solver *solver) {
    Outcome *outcome = solver->outcome;
    Minor core;
    Interpolation last;
    bool ok = plan_round(solver, outcome->totals.cost, &core, &last);
    minor_free(&core);
    if (!ok)
        return false;
    solver->worst_case = last.steps;
    solver->effort = effort_for(solver->effort.control, last.steps);
    int64_t width = (outcome->totals.cost - outcome->bound) / FIRST_ROUND_DIVISOR + 1;
    for (; ok && outcome->bound < outcome->totals.cost && !should_stop(solver); width *= 2)
        ok = run_round(solver, min64(outcome->totals.cost, outcome->bound + width));
    return ok;
}

bool matrix_tree_solve(const Graph *graph, const JobOptions *options, Control *control,
                       Outcome *outcome, double *refused) {
    *refused = 0;
    Solver solver = {graph, options, outcome, .refused = refused};
    solver.effort = (Effort){.control = control, .limit = AFFORDABLE_STEPS};
    if (options->plain)
        return run_round(&solver, INFINITE_COST);
    Arena arena = {0};
    bool ok = facet_find(graph, &arena, &solver.facet);
    if (ok)
        facet_report(&solver.facet, graph, outcome, NAME);
    ok = ok && (outcome->bound == outcome->totals.cost || shoot(&solver));
    arena_release(&arena);
    return ok;
}

bool matrix_tree(const Graph *graph, const JobOptions *options, Control *control, Outcome *outcome,
                 Failure *failure) {
    Graph unchecked = *graph;
    unchecked.check = (TreeCheck){0};
    double refused = 0;
    if (!matrix_tree_solve(&unchecked, options, control, outcome, &refused))
        return refused == 0
                   ? FAIL_MEMORY(failure)
                   : FAIL(failure, FAILURE_INPUT,
                          "matrix-tree may need %.1e steps of modular arithmetic here, and "
                          "stops at %.0e; round the values to fewer digits, %sor choose another "
                          "--algorithm",
                          refused, AFFORDABLE_STEPS, options->plain ? "drop --plain, " : "");
    if (outcome_has_tree(outcome) && !graph_accepts(graph, outcome->tree, &outcome->totals))
        return FAIL(failure, FAILURE_INPUT,
                    "matrix-tree needs exact weights, and here their rounding decides; "
                    "choose another --algorithm");
    return true;
}
