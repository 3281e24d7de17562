/* Column generation for a Lagrangian dual with several rows: a small linear program that mixes the
 * trees met so far, and suggests the next multipliers within a box around the best ones (Marsten,
 * Hogan and Blankenship's boxstep method, 1975). It only suggests: its numbers prove nothing.
 *
 *     master_start(...);
 *     do
 *         master_add(a minimal tree under lp->multiplier, true);
 *     while (master_next(lp, tolerance));
 */
#ifndef WCMST_BOUND_MASTER_LP_H
#define WCMST_BOUND_MASTER_LP_H

#include <stdbool.h>

#include "bound/simplex.h"

typedef struct MasterLp {
    double multiplier[MASTER_ROWS]; /* where to find the next tree */
    double center[MASTER_ROWS];     /* the best multipliers so far */
    double best;                    /* their Lagrangian value */
    double value;                   /* of the best mix, after master_next */

    double width[MASTER_ROWS]; /* of the box, to each side */
    double row_scale[MASTER_ROWS], cost_scale, cost_origin;
    Simplex simplex;
} MasterLp;

/* The units are the typical size of one edge's cost and of its entry in each row. The first box
 * reaches `spread` times a typical multiplier to each side of `multiplier`. */
void master_start(MasterLp *lp, int rows, double cost_unit, const double *row_unit,
                  const double *multiplier, double spread);

/* Adds a tree by its cost and its excess over each row's limit, and returns its slot, which may be
 * that of a tree no longer in use. `minimal` says that it is minimal under lp->multiplier. */
int master_add(MasterLp *lp, double cost, const double *excess, bool minimal);

/* Sets the next multipliers. False once the best are within `tolerance` of the dual's optimum. */
bool master_next(MasterLp *lp, double tolerance);

/* The trees in the last mix: writes their slots and shares, and returns their number. */
int master_mix(const MasterLp *lp, int slot[MASTER_ROWS + 1], double share[MASTER_ROWS + 1]);

#endif
