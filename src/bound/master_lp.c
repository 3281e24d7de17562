/* A primal simplex method with a dense inverse. Each row has two artificial columns, priced at the
 * sides of the box, so any one tree gives a feasible basis, and moving the box only changes costs.
 */
#include "bound/master_lp.h"

#include <math.h>
#include <string.h>

enum { REFRESH_PIVOTS = 400, MOST_WIDENINGS = 40 };

static const double epsilon = 1e-10;
static const double widest = 1e18;

static int upper_side(int row) {
    return -1 - 2 * row;
}

static int lower_side(int row) {
    return -2 - 2 * row;
}

static int row_of_side(int side) {
    return (-1 - side) / 2;
}

static double larger(double a, double b) {
    return a > b ? a : b;
}

void master_start(MasterLp *lp, int rows, double cost_unit, const double *row_unit,
                  const double *multiplier, double spread) {
    lp->rows = rows;
    lp->columns = 0;
    lp->pivots = -1;
    lp->best = -INFINITY;
    lp->value = INFINITY;
    lp->mix_feasible = false;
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

static int free_slot(MasterLp *lp) {
    if (lp->columns < MASTER_COLUMNS)
        return lp->columns++;
    for (int i = 0; lp->pivots >= 0 && i <= lp->rows; i++)
        if (lp->basis[i] >= 0)
            lp->reduced[lp->basis[i]] = -INFINITY;
    int worst = 0;
    for (int slot = 1; slot < MASTER_COLUMNS; slot++)
        if (lp->reduced[slot] > lp->reduced[worst])
            worst = slot;
    return worst;
}

/* A step that pays and reaches a side of the box widens it. */
static void move_center(MasterLp *lp, double value) {
    for (int r = 0; r < lp->rows; r++) {
        if (fabs(lp->multiplier[r] - lp->center[r]) > 0.999 * lp->width[r] && lp->width[r] < widest)
            lp->width[r] *= 2;
        lp->center[r] = lp->multiplier[r];
    }
    lp->best = value;
}

int master_add(MasterLp *lp, double cost, const double *excess, bool minimal) {
    if (lp->columns == 0)
        lp->cost_origin = cost;
    int slot = free_slot(lp);
    double value = cost;
    for (int r = 0; r < lp->rows; r++) {
        lp->column[slot][r] = excess[r] * lp->row_scale[r];
        value += lp->multiplier[r] * excess[r];
    }
    lp->cost[slot] = (cost - lp->cost_origin) * lp->cost_scale;
    lp->reduced[slot] = 0;
    if (minimal && value > lp->best)
        move_center(lp, value);
    return slot;
}

static void set_up_basis(MasterLp *lp) {
    int rows = lp->rows;
    const double *column = lp->column[0];
    for (int r = 0; r <= rows; r++) {
        double sign = r < rows && column[r] > 0 ? -1 : 1;
        for (int k = 0; k <= rows; k++)
            lp->inverse[r][k] = 0;
        lp->inverse[r][r] = sign;
        lp->basis[r] = r == rows ? 0 : sign < 0 ? upper_side(r) : lower_side(r);
        if (r < rows)
            lp->inverse[r][rows] = -sign * column[r];
    }
    lp->pivots = 0;
}

/* The costs of the box's sides, by -1 - side, and the duals of the current basis. */
typedef struct Prices {
    double side[2 * MASTER_ROWS];
    double dual[MASTER_ROWS + 1];
} Prices;

static void set_prices(const MasterLp *lp, Prices *prices) {
    for (int r = 0; r < lp->rows; r++) {
        double scale = lp->cost_scale / lp->row_scale[r];
        prices->side[-1 - upper_side(r)] = (lp->center[r] + lp->width[r]) * scale;
        prices->side[-1 - lower_side(r)] = -larger(lp->center[r] - lp->width[r], 0) * scale;
    }
    memset(prices->dual, 0, sizeof prices->dual);
    for (int i = 0; i <= lp->rows; i++) {
        double cost = lp->basis[i] >= 0 ? lp->cost[lp->basis[i]] : prices->side[-1 - lp->basis[i]];
        for (int k = 0; k <= lp->rows; k++)
            prices->dual[k] += cost * lp->inverse[i][k];
    }
}

/* The most negative reduced cost, with its column in *entering; 0 if the basis is optimal. */
static double choose_entering(MasterLp *lp, const Prices *prices, int *entering) {
    const double *dual = prices->dual;
    double least = 0;
    double size = 1 + fabs(dual[lp->rows]);
    for (int slot = 0; slot < lp->columns; slot++) {
        double reduced = lp->cost[slot] - dual[lp->rows];
        for (int r = 0; r < lp->rows; r++)
            reduced -= dual[r] * lp->column[slot][r];
        lp->reduced[slot] = reduced;
        *entering = reduced < least ? slot : *entering;
        least = reduced < least ? reduced : least;
    }
    for (int k = 0; k < 2 * lp->rows; k++) {
        double reduced = prices->side[k] + (k % 2 ? -dual[k / 2] : dual[k / 2]);
        *entering = reduced < least ? -1 - k : *entering;
        least = reduced < least ? reduced : least;
        size += fabs(dual[k / 2]);
    }
    return least < -epsilon * size ? least : 0;
}

static void express(const MasterLp *lp, int entering, double *direction) {
    for (int i = 0; i <= lp->rows; i++) {
        const double *inverse = lp->inverse[i];
        if (entering < 0) {
            int row = row_of_side(entering);
            direction[i] = entering == upper_side(row) ? -inverse[row] : inverse[row];
            continue;
        }
        direction[i] = inverse[lp->rows];
        for (int r = 0; r < lp->rows; r++)
            direction[i] += inverse[r] * lp->column[entering][r];
    }
}

/* The basic values are the inverse's last column. False if no pivot is large enough to trust. */
static bool pivot(MasterLp *lp, int entering, double reduced, Prices *prices) {
    int rows = lp->rows;
    double direction[MASTER_ROWS + 1];
    express(lp, entering, direction);
    int leaving = -1;
    double step = INFINITY;
    for (int i = 0; i <= rows; i++) {
        double ratio = (larger(lp->inverse[i][rows], 0) + 1e-13) / larger(direction[i], 1e-300);
        bool better = direction[i] > 1e-9 && ratio < step;
        leaving = better ? i : leaving;
        step = better ? ratio : step;
    }
    if (leaving < 0)
        return false;
    double row[MASTER_ROWS + 1];
    double scale = 1 / direction[leaving];
    for (int k = 0; k <= rows; k++) {
        row[k] = lp->inverse[leaving][k] * scale;
        prices->dual[k] += reduced * row[k];
    }
    for (int i = 0; i <= rows; i++)
        for (int k = 0; k <= rows; k++)
            lp->inverse[i][k] -= direction[i] * row[k];
    memcpy(lp->inverse[leaving], row, (size_t)(rows + 1) * sizeof *row);
    lp->basis[leaving] = entering;
    lp->pivots++;
    return true;
}

static void solve_in_box(MasterLp *lp) {
    if (lp->pivots < 0 || lp->pivots > REFRESH_PIVOTS)
        set_up_basis(lp);
    Prices prices;
    set_prices(lp, &prices);
    for (int left = 20 * (lp->rows + 1); left > 0; left--) {
        int entering = 0;
        double reduced = choose_entering(lp, &prices, &entering);
        if (reduced == 0 || !pivot(lp, entering, reduced, &prices))
            break;
    }
    lp->value = prices.dual[lp->rows] / lp->cost_scale + lp->cost_origin;
    for (int r = 0; r < lp->rows; r++) {
        double multiplier = -prices.dual[r] * lp->row_scale[r] / lp->cost_scale;
        double top = lp->center[r] + lp->width[r];
        lp->multiplier[r] = multiplier > top ? top : larger(multiplier, 0);
    }
}

/* Whether basic variable i is a side of the box that holds the multipliers back. */
static bool holds_back(const MasterLp *lp, int i) {
    int side = lp->basis[i];
    if (side >= 0 || lp->inverse[i][lp->rows] < 1e-9)
        return false;
    int row = row_of_side(side);
    return side == upper_side(row) || lp->center[row] > lp->width[row];
}

bool master_next(MasterLp *lp, double tolerance) {
    for (int widening = 0; widening < MOST_WIDENINGS; widening++) {
        solve_in_box(lp);
        lp->mix_feasible = true;
        for (int i = 0; i <= lp->rows; i++)
            lp->mix_feasible = lp->mix_feasible && !holds_back(lp, i);
        if (lp->value - lp->best > tolerance + 1e-12 * fabs(lp->best))
            return true;
        if (lp->mix_feasible)
            return false;
        for (int i = 0; i <= lp->rows; i++)
            if (holds_back(lp, i) && lp->width[row_of_side(lp->basis[i])] < widest)
                lp->width[row_of_side(lp->basis[i])] *= 4;
    }
    return false;
}

int master_mix(const MasterLp *lp, int slot[MASTER_ROWS + 1], double share[MASTER_ROWS + 1]) {
    int count = 0;
    for (int i = 0; lp->pivots >= 0 && i <= lp->rows; i++)
        if (lp->basis[i] >= 0 && lp->inverse[i][lp->rows] > 1e-9) {
            slot[count] = lp->basis[i];
            share[count++] = lp->inverse[i][lp->rows];
        }
    return count;
}
