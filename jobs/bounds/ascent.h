/* Polyak's step for a subgradient ascent. It aims at a level above the best value so far; the
 * distance to that level halves when the ascent stalls, and doubles once it has been gained. */
#ifndef WCMST_JOBS_BOUNDS_ASCENT_H
#define WCMST_JOBS_BOUNDS_ASCENT_H

#include <math.h>
#include <stdbool.h>

typedef struct Ascent {
    double reach;       /* from the best value to the level */
    double least_reach; /* it ends below this */
    int patience, steps_left;
    long double best; /* -INFINITY at first */
    double gained;    /* since the reach last changed */
    int stalls;
} Ascent;

/* Records the value at the current point, and returns how far the level lies above it. */
static inline double ascent_shortfall(Ascent *ascent, long double value) {
    long double gain = value - ascent->best;
    ascent->best = fmaxl(ascent->best, value);
    ascent->steps_left--;
    if (isfinite(gain) && gain > 0)
        ascent->gained += (double)gain;
    if (ascent->gained > ascent->reach) {
        ascent->reach *= 2;
        ascent->gained = 0;
    }
    ascent->stalls = gain > ascent->reach / 100 ? 0 : ascent->stalls + 1;
    if (ascent->stalls == ascent->patience) {
        ascent->reach /= 2;
        ascent->gained = 0;
        ascent->stalls = 0;
    }
    return (double)(ascent->best - value) + ascent->reach;
}

static inline bool ascent_done(const Ascent *ascent) {
    return ascent->steps_left <= 0 || ascent->reach < ascent->least_reach;
}

#endif
