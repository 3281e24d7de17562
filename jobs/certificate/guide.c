#include "jobs/certificate/guide.h"

#include <math.h>

#include "graph/degrees.h"
#include "search/degrees/held_karp.h"
#include "search/shogan/shogan.h"

/* Rounding a multiplier moves a bound by about one part in this many of the cost's unit. */
static const double PRECISION = 1000;

Multipliers multipliers_of(const Weighting *weighting, int resources) {
    Multipliers multipliers = {.row = {weighting->cost}};
    for (int r = 0; r < resources; r++)
        multipliers.row[1 + r] = weighting->weight[r];
    return multipliers;
}

static double largest_of(const double *values, int32_t count) {
    double largest = 1;
    for (int32_t i = 0; i < count; i++)
        largest = fmax(largest, values[i]);
    return largest;
}

/* The factor that makes multipliers whole with no more digits than the bound needs, since they are
 * most of a certificate. `unit` is the size of an entry in the widest row. */
static double scale_for(const double *multiplier, int32_t count, double unit) {
    double scale = fmin(PRECISION * unit, 0x1p56 / largest_of(multiplier, count));
    return scale >= 1 ? floor(scale) : scale;
}

static Multipliers scaled(const double *multiplier, int rows, double scale) {
    Multipliers whole = {.row = {(int64_t)fmax(scale, 1)}};
    for (int r = 0; r < rows; r++)
        whole.row[1 + r] = llround(multiplier[r] * scale);
    return whole;
}

Multipliers multipliers_with_prices(const Graph *graph, const double *multiplier, int64_t *site) {
    double unit = sqrt(graph->degrees.sites + 1);
    for (int r = 0; r < graph->resources; r++)
        unit = fmax(unit, graph_spread(graph, graph->weight[r]));
    double scale = scale_for(multiplier, degree_rows(graph), unit);
    Multipliers whole = scaled(multiplier, graph->resources, scale);
    for (int32_t s = 0; s <= graph->degrees.sites; s++)
        site[s] = llround(multiplier[graph->resources + s] * scale);
    whole.site = site;
    return whole;
}

/* A dual that closes its node stops at once, before its last multipliers become the best. */
static bool solve_by_shogan(Explorer *explorer, Steps *steps, Multipliers *multipliers) {
    bool open = shogan_solve(explorer_workspace(explorer), explorer, steps->node);
    const NodeDual *dual = shogan_dual(explorer_workspace(explorer));
    if (!dual->pricing.has_tree)
        return false;
    int rows = dual->pricing.rows;
    const double *best = dual->pricing.bound > dual->room ? dual->lp.multiplier : dual->lp.center;
    *multipliers = scaled(best, rows, scale_for(best, rows, largest_of(dual->row_unit, rows)));
    return open;
}

/* The dual numbers only the sites that may still bind, in the core's order. */
static bool solve_by_held_karp(Explorer *explorer, Steps *steps, Multipliers *multipliers) {
    bool open = held_karp_solve(explorer_workspace(explorer), explorer, steps->node);
    const DegreeNode *dual = held_karp_dual(explorer_workspace(explorer));
    if (!dual->priced)
        return false;
    int64_t *price = steps->prices;
    *multipliers = multipliers_with_prices(&dual->graph, dual->ascent.multiplier, price);
    for (int32_t site = steps->graph->degrees.sites; site > FREE_SITE; site--)
        price[site] = price[dual->site[site]];
    return open;
}

const Guide *guide_for(const Graph *core) {
    static const Guide shogan = {&shogan_scheme, solve_by_shogan, shogan_choose_split};
    static const Guide held_karp = {&held_karp_scheme, solve_by_held_karp, held_karp_choose_split};
    return graph_has_limits(core) ? &held_karp : &shogan;
}
