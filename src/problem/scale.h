/* How a column's exact values become the graph's integers, and how totals come back.
 *
 * Ordinary values are multiplied by a power of ten, and rounded down if need be. Far above them
 * may lie tiers: stand-ins such as 1e30, whose unit outweighs any difference that the values below
 * can make to a tree. Trees then compare tier by tier, as numbers do digit by digit, and still do
 * when the unit shrinks to a step that just outweighs that difference. */
#ifndef WCMST_PROBLEM_SCALE_H
#define WCMST_PROBLEM_SCALE_H

#include "io/values.h"

enum { MAX_TIERS = 4 };

typedef struct Tier {
    Decimal unit;        /* every value of the tier is a multiple of it */
    int64_t most;        /* the largest multiple, in size */
    int64_t step;        /* the unit in the graph */
    int least_order;     /* of its values */
    int32_t edges_below; /* a tree has at most this many values below the tier, zeros aside */
} Tier;

typedef struct Scale {
    int decimals;
    bool rounded;
    int tier_count;
    Tier tiers[MAX_TIERS]; /* by falling size */
    int64_t reach;         /* no tree's total in the graph is larger in size */
    Decimal offset;        /* the total of the edges that every tree has outside the graph */
} Scale;

/* The values of a graph's edges. */
typedef struct Selection {
    Values values; /* borrowed; each is the true one times 10^decimals */
    int decimals;
    const int32_t *edges;
    int32_t count;
    int32_t n; /* the graph's vertices */
    bool negate;
} Selection;

/* Each writes the integers to `scaled`, and leaves the offset alone. The second takes tiers if
 * those make the ordinary values finer or the vast ones smaller, and needs the first's scale; false
 * without memory. */
void scale_plainly(Scale *scale, const Selection *selection, int64_t *scaled);
bool scale_in_tiers(Scale *scale, const Selection *selection, int64_t *scaled);

/* Whether rounding has left many values with few digits. */
bool scale_is_coarse(const Selection *selection, const int64_t *scaled);

/* Whether the sizes of some integers leave a gap so wide that the search, which steers by floating
 * point, would lose sight of the small ones. */
bool scale_has_vast_gap(const int64_t *scaled, int32_t count);

/* Whether `a` is worth solving again for, after `b`. */
bool scale_is_finer(const Scale *a, const Scale *b);

/* No tree whose total in the graph is at least `total` has an exact total below this, and where
 * nothing is rounded it is the exact total of a tree with that one. */
void scale_lift(const Scale *scale, int64_t total, Decimal *exact);

/* No tree whose exact total is at most `exact` has a total in the graph above this. */
int64_t scale_lower(const Scale *scale, const Decimal *exact);

#endif
