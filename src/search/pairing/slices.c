/* A plan becomes a slice for each band. Where ranks would be left without one, a band is divided by
 * its streamed costs. Each part builds the band's lists anew, but all at the same time. */
#include <math.h>

#include "search/pairing/pairing.h"

enum {
    LEAST_PART_WORK = 500000,
    MOST_PARTS = 8, /* beyond that, the lists take nearly all the time */
};

typedef struct Moments {
    double mean, variance;
} Moments;

/* Of the costs of the sets of some items that lose about `loss`. */
static Moments cost_moments(const Space *space, int32_t first, int32_t end, int32_t loss) {
    double chance[MOST_ITEMS] = {0};
    Moments moments = {0};
    (void)item_chances(space, first, end, loss, chance);
    for (int32_t i = first; i < end; i++) {
        double share = chance[i] * item_discount(space, i, chance);
        double cost = (double)space->items[i].cost;
        moments.mean += share * cost;
        moments.variance += share * (1 - share) * cost * cost;
    }
    return moments;
}

/* Where a band's work lies among the streamed costs. A stored sum counts at the streamed cost that
 * would bring it to the cutoff. */
static Moments work_moments(const Pairing *pairing, const Staircase *plan, const Band *band) {
    const Space *space = &pairing->space;
    int32_t reach = plan->band[plan->bands - 1].high;
    Moments streamed = cost_moments(space, band->streamed_first, space->count, band->high);
    Moments stored = cost_moments(space, 0, band->stored_end, reach - band->low);
    double both = (double)(minor_lower_cost(&pairing->minor, plan->cutoff) - space->totals.cost);
    double apart = (both - stored.mean - streamed.mean) / 2;
    return (Moments){streamed.mean + apart,
                     (streamed.variance + stored.variance) / 2 + apart * apart};
}

/* Each level of branching above the node is taken to have halved the ranks that it can count on. */
static int wanted_parts(const Explorer *explorer, const Subproblem *node, const Staircase *plan,
                        int band) {
    double ranks = ldexp(explorer_outlook(explorer).helpers + 1, -node->depth);
    double work = plan->band_work[band];
    double parts = fmin(round(ranks * work / plan->work), work / LEAST_PART_WORK);
    return (int)fmax(1, fmin(parts, MOST_PARTS));
}

/* The logistic curve stands in for the normal one. */
static int64_t quantile(Moments costs, double share) {
    double cost = costs.mean + 0.6 * sqrt(costs.variance) * log(share / (1 - share));
    return (int64_t)fmax(-MAX_TOTAL, fmin(cost, MAX_TOTAL));
}

/* No part is narrower than the range of the trees' costs, by which their stored sums overlap. */
static void branch_on_band(const Pairing *pairing, Explorer *explorer, const Subproblem *node,
                           const Staircase *plan, int band) {
    int parts = wanted_parts(explorer, node, plan, band);
    Moments costs = parts > 1 ? work_moments(pairing, plan, &plan->band[band]) : (Moments){0};
    double width = 3 * sqrt(costs.variance);
    parts = (int)fmax(1, fmin(parts, width / (double)(plan->cutoff - node->bound)));
    int64_t from = -FAR_COST;
    for (int part = 1; part <= parts; part++) {
        int64_t to = part < parts ? max64(from, quantile(costs, (double)part / parts)) : FAR_COST;
        Subproblem *child = explorer_branch(explorer, node);
        child->branch = -1;
        child->slice = (Slice){plan->cutoff, plan->band[band], from, to};
        from = to;
    }
}

/* Good trees are most often in the middle bands, so those come last, to be expanded first. */
void pairing_branch(const Pairing *pairing, Explorer *explorer, const Subproblem *node,
                    const Staircase *plan) {
    for (int i = 0; i < plan->bands; i++)
        branch_on_band(pairing, explorer, node, plan, i % 2 ? i / 2 : plan->bands - 1 - i / 2);
}
