/* The linear program behind master_lp.h: shares of trees that sum to 1 and leave no excess in any
 * row, at least cost. Each row also has two artificial columns, priced at the sides of a box for
 * its multiplier, so any one tree gives a feasible basis, and moving the box only changes costs. */
#ifndef WCMST_BOUND_SIMPLEX_H
#define WCMST_BOUND_SIMPLEX_H

#include "base/vector.h"

enum { MASTER_ROWS = 24, MASTER_COLUMNS = 96, PADDED_ROWS = MASTER_ROWS + LANES };

/* Row `rows` is the one that sums the shares. Entries should be of about unit size. */
typedef struct Simplex {
    int rows, columns;
    double cost[MASTER_COLUMNS], entry[MASTER_ROWS][MASTER_COLUMNS];
    double low[MASTER_ROWS], high[MASTER_ROWS]; /* the box */

    double reduced[MASTER_COLUMNS];
    double dual[PADDED_ROWS]; /* minus the multipliers, and then the optimal value */
    double inverse[MASTER_ROWS + 1][PADDED_ROWS]; /* by columns; the last holds the basic values */
    int basis[MASTER_ROWS + 1];                   /* a column, or below 0 a side of the box */
    int pivots;                                   /* since the basis was set up; -1 before */
} Simplex;

static inline int upper_side(int row) {
    return -1 - 2 * row;
}

static inline int row_of_side(int side) {
    return (-1 - side) / 2;
}

/* Returns a column for the caller to fill: a new one, or the worst that is not basic. */
int simplex_take_column(Simplex *simplex);

/* The primal simplex method with a dense inverse, from the last basis. */
void simplex_solve(Simplex *simplex);

#endif
