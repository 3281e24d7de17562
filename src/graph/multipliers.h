/* From floating-point multipliers to an exact Lagrangian cost near them. */
#ifndef WCMST_GRAPH_MULTIPLIERS_H
#define WCMST_GRAPH_MULTIPLIERS_H

#include <math.h>

#include "graph/weighting.h"

/* Multipliers of at most 56 bits keep a tree's value within 128. */
static inline Weighting round_multipliers(const double *multiplier, int resources) {
    double largest = 1;
    for (int r = 0; r < resources; r++)
        largest = fmax(largest, multiplier[r]);
    double scale = 0x1p56 / largest;
    Weighting weighting = {.cost = (int64_t)fmax(scale, 1)};
    for (int r = 0; r < resources; r++)
        weighting.weight[r] = (int64_t)(multiplier[r] * scale);
    return weighting;
}

#endif
