/* The proximal bundle method (Lemarechal 1978; Kiwiel 1990), which maximises a concave function of
 * many multipliers that are at least zero. The caller evaluates it at `trial`, again and again:
 *
 *     Cut *cut = bundle_new_cut(bundle);  fill it;  bundle_add(bundle, value); bundle_step(bundle);
 */
#ifndef WCMST_BOUND_DEGREES_BUNDLE_H
#define WCMST_BOUND_DEGREES_BUNDLE_H

#include <stdint.h>

#include "base/arena.h"
#include "bound/degrees/quadratic.h"

#define LARGEST_MULTIPLIER 1e30 /* so that a float holds it */

/* A plane above the function, from a solution of the relaxation or a mix of them. */
typedef struct Cut {
    double *slope; /* by row: the solution's excess */
    float *share;  /* by column: the solution itself */
    double error;  /* how far above the function it lies at the center */
    double pinned; /* what it loses when the clamped multipliers go to zero */
    int idle;      /* steps since it last had weight */
} Cut;

typedef struct Bundle {
    int32_t rows, columns;
    int capacity;
    double *center, value; /* the best point, near which the next trial is sought */
    double *trial;
    double reach;     /* the trial lies this many times the mix's slope from the center */
    double rise;      /* of the model, from the center to the trial */
    double violation; /* the squared length of the mix's slope, as far as a step can follow it */

    Cut cut[MOST_CUTS];
    int newest;
    int streak;        /* of trials that became the center, or minus that of those that did not */
    double *direction; /* the mix's slope */
    double *free;      /* by row: 1, or 0 for a multiplier that the step clamps at zero */
    Quadratic program;
} Bundle;

/* With room for this many rows and columns; test arena->failed. */
Bundle *bundle_create(int32_t rows, int32_t columns, Arena *arena);

/* Forgets all cuts. The first trial is the center, which the caller has filled. */
void bundle_start(Bundle *bundle, int32_t rows, int32_t columns, double reach);

Cut *bundle_new_cut(Bundle *bundle);

/* Takes in the new cut and the value at the trial, which becomes the center if it gains enough. */
void bundle_add(Bundle *bundle, double value);

/* Finds the next trial, with its rise and violation. */
void bundle_step(Bundle *bundle);

/* The mix of solutions behind the last step, by column. It tends to the optimum of the primal. */
void bundle_mix(const Bundle *bundle, float *share);

#endif
