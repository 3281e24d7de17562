/* Four lists of the sets that lose least, for a join that need not find every tree. */
#ifndef WCMST_SEARCH_PAIRING_QUARTERS_H
#define WCMST_SEARCH_PAIRING_QUARTERS_H

#include "search/pairing/join.h"

/* The gap is to be about LOSS_UNITS. */
enum { QUARTERS = 4, QUARTER_ITEMS = 256, LOSS_UNITS = 1 << 20 };

static inline Sums *quarter_of(Join *join, int quarter) {
    return &(quarter < 2 ? &join->stored : &join->streamed)->half[quarter % 2];
}

/* Gives each half of each side about `sets` sets, without lanes, and writes the share of its list
 * that each item is in. The space has up to QUARTER_ITEMS items. False without memory. */
bool quarters_list(Join *join, int32_t sets, uint64_t seed, double *share, Control *control,
                   Arena *arena);

/* The mean and the variance of a side's costs, and the number of its sums. */
typedef struct SideCosts {
    double mean, variance, count;
} SideCosts;

SideCosts side_costs(const Side *side);

#endif
