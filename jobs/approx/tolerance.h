/* An epsilon rounded down to a binary fraction, so that guarantees rest on integers alone. */
#ifndef WCMST_JOBS_APPROX_TOLERANCE_H
#define WCMST_JOBS_APPROX_TOLERANCE_H

#include <math.h>

#include "base/wide.h"

enum { TOLERANCE_BITS = 40, LARGEST_TOLERANCE = 1 << 20 };

static inline Wide tolerance_numerator(double epsilon) {
    return (int64_t)ldexp(fmin(epsilon, LARGEST_TOLERANCE), TOLERANCE_BITS);
}

/* At most epsilon * value, for a value that is not negative. */
static inline int64_t tolerated_excess(double epsilon, int64_t value) {
    return saturate(tolerance_numerator(epsilon) * value >> TOLERANCE_BITS);
}

/* The least bound that proves cost <= (1 + epsilon) OPT. */
static inline int64_t sufficient_bound(double epsilon, int64_t cost) {
    Wide one = (Wide)1 << TOLERANCE_BITS;
    return (int64_t)ceil_divide(one * cost, one + tolerance_numerator(epsilon));
}

/* A little above excess / value, so that it still suffices when printed with three digits. */
static inline double sufficient_tolerance(int64_t excess, int64_t value) {
    return 1.01 * (double)excess / (double)max64(value, 1) + ldexp(2, -TOLERANCE_BITS);
}

#endif
