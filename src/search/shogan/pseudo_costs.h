/* What branching on each edge has gained so far, for each unit by which its share had to move
 * (Benichou et al., 1971). */
#ifndef WCMST_SEARCH_SHOGAN_PSEUDO_COSTS_H
#define WCMST_SEARCH_SHOGAN_PSEUDO_COSTS_H

#include "search/shogan/split.h"

typedef struct PseudoCost {
    double gain[2], samples[2]; /* sums, for each side */
} PseudoCost;

/* `costs` has m + 1 entries; the last one sums all edges. */
static inline void pseudo_costs_record(PseudoCost *costs, int32_t m, int32_t edge, int side,
                                       double gain, double distance) {
    double rate = (gain > 0 ? gain : 0) / (distance > 0.05 ? distance : 0.05);
    costs[edge].gain[side] += rate;
    costs[edge].samples[side]++;
    costs[m].gain[side] += rate;
    costs[m].samples[side]++;
}

/* An edge without samples is taken for an average one. */
static inline Split pseudo_costs_estimate(const PseudoCost *costs, int32_t m, EdgeShare candidate) {
    Split split = {.edge = candidate.edge, .share = candidate.share};
    for (int side = 0; side < 2; side++) {
        const PseudoCost *cost = &costs[costs[split.edge].samples[side] > 0 ? split.edge : m];
        double rate = cost->samples[side] > 0 ? cost->gain[side] / cost->samples[side] : 1;
        split.gain[side] = rate * (side ? 1 - split.share : split.share);
    }
    return split;
}

#endif
