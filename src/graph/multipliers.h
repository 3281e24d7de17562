/* From floating-point multipliers to an exact Lagrangian cost near them. */
#ifndef WCMST_GRAPH_MULTIPLIERS_H
#define WCMST_GRAPH_MULTIPLIERS_H

#include <math.h>

#include "graph/weighting.h"

/* The scale is the cost's factor, so it is whole, or the ratios would change. It aims at 56 bits.
 * Costs of 17 digits may need more, and up to 59 keep a tree's value within 128. */
static inline Weighting round_multipliers(const double *multiplier, int resources) {
    double largest = 1;
    for (int r = 0; r < resources; r++)
        largest = fmax(largest, multiplier[r]);
    double scale = largest <= 0x1p56 ? floor(0x1p56 / largest) : fmin(1, 0x1p59 / largest);
    Weighting weighting = {.cost = (int64_t)fmax(scale, 1)};
    for (int r = 0; r < resources; r++)
        weighting.weight[r] = (int64_t)(multiplier[r] * scale);
    return weighting;
}

#endif
