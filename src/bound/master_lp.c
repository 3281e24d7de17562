#include "bound/master_lp.h"

#include <math.h>

enum { MOST_WIDENINGS = 40 };

static const double widest = 1e18;

static double larger(double a, double b) {
    return a > b ? a : b;
}

void master_start(MasterLp *lp, int rows, double cost_unit, const double *row_unit,
                  const double *multiplier, double spread) {
    lp->simplex.rows = rows;
    lp->simplex.columns = 0;
    lp->simplex.pivots = -1;
    lp->best = -INFINITY;
    lp->value = INFINITY;
    lp->cost_scale = 1 / cost_unit;
    double typical = 0;
    for (int r = 0; r < rows; r++)
        typical += multiplier[r] * row_unit[r];
    typical = typical > 0 ? typical / rows : cost_unit;
    for (int r = 0; r < rows; r++) {
        lp->multiplier[r] = lp->center[r] = multiplier[r];
        lp->row_scale[r] = 1 / row_unit[r];
        lp->width[r] = spread * typical * lp->row_scale[r];
    }
}

/* A step that pays and reaches a side of the box widens it. */
static void move_center(MasterLp *lp, double value) {
    for (int r = 0; r < lp->simplex.rows; r++) {
        if (fabs(lp->multiplier[r] - lp->center[r]) > 0.999 * lp->width[r] && lp->width[r] < widest)
            lp->width[r] *= 2;
        lp->center[r] = lp->multiplier[r];
    }
    lp->best = value;
}

int master_add(MasterLp *lp, double cost, const double *excess, bool minimal) {
    if (lp->simplex.columns == 0)
        lp->cost_origin = cost;
    int slot = simplex_take_column(&lp->simplex);
    double value = cost;
    for (int r = 0; r < lp->simplex.rows; r++) {
        lp->simplex.entry[r][slot] = excess[r] * lp->row_scale[r];
        value += lp->multiplier[r] * excess[r];
    }
    lp->simplex.cost[slot] = (cost - lp->cost_origin) * lp->cost_scale;
    if (minimal && value > lp->best)
        move_center(lp, value);
    return slot;
}

static void solve_in_box(MasterLp *lp) {
    Simplex *simplex = &lp->simplex;
    double scale[MASTER_ROWS];
    int rows = simplex->rows;
    for (int r = 0; r < rows; r++) {
        scale[r] = lp->cost_scale / lp->row_scale[r];
        simplex->high[r] = (lp->center[r] + lp->width[r]) * scale[r];
        simplex->low[r] = larger(lp->center[r] - lp->width[r], 0) * scale[r];
    }
    simplex_solve(simplex);
    lp->value = simplex->dual[rows] / lp->cost_scale + lp->cost_origin;
    for (int r = 0; r < rows; r++) {
        double multiplier = -simplex->dual[r] / scale[r];
        double top = lp->center[r] + lp->width[r];
        lp->multiplier[r] = multiplier > top ? top : larger(multiplier, 0);
    }
}

static double basic_value(const MasterLp *lp, int i) {
    return lp->simplex.inverse[lp->simplex.rows][i];
}

/* Whether basic variable i is a side of the box that holds the multipliers back. */
static bool holds_back(const MasterLp *lp, int i) {
    int side = lp->simplex.basis[i];
    if (side >= 0 || basic_value(lp, i) < 1e-9)
        return false;
    int row = row_of_side(side);
    return side == upper_side(row) || lp->center[row] > lp->width[row];
}

bool master_next(MasterLp *lp, double tolerance) {
    for (int widening = 0; widening < MOST_WIDENINGS; widening++) {
        solve_in_box(lp);
        bool mix_feasible = true;
        for (int i = 0; i <= lp->simplex.rows; i++)
            mix_feasible = mix_feasible && !holds_back(lp, i);
        if (lp->value - lp->best > tolerance + 1e-12 * fabs(lp->best))
            return true;
        if (mix_feasible)
            return false;
        for (int i = 0; i <= lp->simplex.rows; i++)
            if (holds_back(lp, i) && lp->width[row_of_side(lp->simplex.basis[i])] < widest)
                lp->width[row_of_side(lp->simplex.basis[i])] *= 4;
    }
    return false;
}

int master_mix(const MasterLp *lp, int slot[MASTER_ROWS + 1], double share[MASTER_ROWS + 1]) {
    int count = 0;
    for (int i = 0; lp->simplex.pivots >= 0 && i <= lp->simplex.rows; i++)
        if (lp->simplex.basis[i] >= 0 && basic_value(lp, i) > 1e-9) {
            slot[count] = lp->simplex.basis[i];
            share[count++] = basic_value(lp, i);
        }
    return count;
}
