/* The subgradient method for the Lagrangian dual, with one multiplier for each budget (Henn,
 * 11.1.2). Floating point only moves the multipliers: each is rounded to a fraction, and the bound
 * at that fraction is exact. */
#include "bound/relax.h"
#include "graph/multipliers.h"
#include "jobs/bounds/ascent.h"
#include "jobs/bounds/bounds.h"
#include "jobs/bounds/probe.h"

enum { STEPS_PER_BUDGET = 600, PATIENCE_PER_BUDGET = 5 };

static const double PRECISION = 1e-7;
static const double DEFLECTION = 0.8;

typedef struct Multipliers {
    double value[MAX_RESOURCES];
    double spread[MAX_RESOURCES]; /* of each weight: steps are taken in these units */
    double direction[MAX_RESOURCES];
} Multipliers;

/* Turns the direction to the tree's excess, without most of the part that would undo the last step
 * (Camerini, Fratta and Maffioli, 1975). Returns its squared length. */
static double turn(Multipliers *multipliers, const Graph *graph, const Totals *totals) {
    double *direction = multipliers->direction;
    double slope[MAX_RESOURCES];
    double product = 0;
    double length = 0;
    for (int r = 0; r < graph->resources; r++) {
        slope[r] = (double)(totals->weight[r] - graph->budget[r]) / multipliers->spread[r];
        if (multipliers->value[r] == 0) {
            slope[r] = fmax(slope[r], 0);
            direction[r] = fmax(direction[r], 0);
        }
        product += slope[r] * direction[r];
        length += direction[r] * direction[r];
    }
    double deflection = product < 0 ? -DEFLECTION * product / length : 0;
    length = 0;
    for (int r = 0; r < graph->resources; r++) {
        direction[r] = slope[r] + deflection * direction[r];
        length += direction[r] * direction[r];
    }
    return length;
}

/* Steps as far as should gain `shortfall`. False at the maximum. */
static bool move(Multipliers *multipliers, const Graph *graph, const Totals *totals,
                 double shortfall) {
    double length = turn(multipliers, graph, totals);
    for (int r = 0; length > 0 && r < graph->resources; r++) {
        double change = shortfall / length * multipliers->direction[r] / multipliers->spread[r];
        multipliers->value[r] = fmax(0, multipliers->value[r] + change);
    }
    return length > 0;
}

static bool ascend(const Probe *probe, Control *control) {
    const Graph *graph = probe->graph;
    Outcome *outcome = probe->outcome;
    Multipliers multipliers = {0};
    for (int r = 0; r < graph->resources; r++)
        multipliers.spread[r] = graph_spread(graph, graph->weight[r]);
    double spread = graph_spread(graph, graph->cost);
    int64_t ceiling = cost_ceiling(graph);
    Ascent ascent = {.reach = spread * (graph->n - 1),
                     .least_reach = fmax(PRECISION * spread, 1e-3),
                     .patience = PATIENCE_PER_BUDGET * graph->resources,
                     .steps_left = STEPS_PER_BUDGET * graph->resources,
                     .best = -INFINITY};
    do {
        Weighting weighting = round_multipliers(multipliers.value, graph->resources);
        Totals totals;
        if (!probe_at(probe, &weighting, &totals))
            return false;
        if (outcome->bound >= ceiling)
            outcome_raise_bound(outcome, INFINITE_COST);
        if (outcome->bound >= outcome->totals.cost)
            break;
        long double value =
            (long double)weighted_excess(graph, &weighting, &totals) / weighting.cost;
        if (!move(&multipliers, graph, &totals, ascent_shortfall(&ascent, value)))
            break;
    } while (!ascent_done(&ascent) && !control_should_stop(control));
    return true;
}

bool bound_subgradient(const Graph *graph, const JobOptions *options, Control *control,
                       Outcome *outcome, Failure *failure) {
    (void)options;
    Arena arena = {0};
    Probe probe = {graph, outcome, "subgradient", ARENA_NEW(&arena, int32_t, graph->n)};
    bool ok = !arena.failed;
    /* The lightest trees may show at once that a budget cannot be met. */
    for (int r = 0; ok && r < graph->resources && !control_should_stop(control); r++) {
        Weighting lightest = {0};
        Totals totals;
        lightest.weight[r] = 1;
        ok = probe_at(&probe, &lightest, &totals);
    }
    ok = ok && ascend(&probe, control);
    arena_release(&arena);
    return ok || FAIL_MEMORY(failure);
}
