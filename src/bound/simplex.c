#include "bound/simplex.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

enum { REFRESH_PIVOTS = 400, PIVOTS_PER_ROW = 20, TAG_BITS = 8 };

static const double epsilon = 1e-10;
static const double far = 1e300;

int simplex_take_column(Simplex *simplex) {
    int slot = simplex->columns;
    if (slot == MASTER_COLUMNS) {
        for (int i = 0; simplex->pivots >= 0 && i <= simplex->rows; i++)
            if (simplex->basis[i] >= 0)
                simplex->reduced[simplex->basis[i]] = -far;
        slot = 0;
        for (int other = 1; other < MASTER_COLUMNS; other++)
            slot = simplex->reduced[other] > simplex->reduced[slot] ? other : slot;
    } else if (simplex->columns++ % LANES == 0) {
        /* Pricing reads whole lanes. */
        *lanes(simplex->cost + slot) = (Lanes){0} + far;
        for (int r = 0; r < simplex->rows; r++)
            *lanes(simplex->entry[r] + slot) = (Lanes){0};
    }
    simplex->reduced[slot] = 0;
    return slot;
}

/* Column 0, and in each row the side that takes up its excess. */
static void set_up_basis(Simplex *simplex) {
    int rows = simplex->rows;
    for (int k = 0; k <= rows; k++)
        for (int i = 0; i <= rows; i += LANES)
            *lanes(simplex->inverse[k] + i) = (Lanes){0};
    for (int r = 0; r < rows; r++) {
        bool over = simplex->entry[r][0] > 0;
        simplex->inverse[r][r] = over ? -1 : 1;
        simplex->inverse[rows][r] = fabs(simplex->entry[r][0]);
        simplex->basis[r] = upper_side(r) - !over;
    }
    simplex->inverse[rows][rows] = 1;
    simplex->basis[rows] = 0;
    simplex->pivots = 0;
}

/* A number with a tag in its last bits, so that a minimum also tells where it is, unbranched. */
ALWAYS_INLINE double least_tagged(double least, double value, int tag) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    bits = bits >> TAG_BITS << TAG_BITS | (uint64_t)tag;
    memcpy(&value, &bits, sizeof bits);
    return value < least ? value : least;
}

ALWAYS_INLINE int tag_of(double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return (int)(bits & ((1U << TAG_BITS) - 1));
}

ALWAYS_INLINE void compute_duals(Simplex *simplex, int rows) {
    double cost[MASTER_ROWS + 1];
    for (int i = 0; i <= rows; i++) {
        int column = simplex->basis[i];
        cost[i] = column >= 0  ? simplex->cost[column]
                  : column & 1 ? simplex->high[row_of_side(column)]
                               : -simplex->low[row_of_side(column)];
    }
    for (int k = 0; k <= rows; k++) {
        double sum = 0;
        for (int i = 0; i <= rows; i++)
            sum += cost[i] * simplex->inverse[k][i];
        simplex->dual[k] = sum;
    }
}

/* The most negative reduced cost, with its column in *entering; 0 if the basis is optimal. */
ALWAYS_INLINE double choose_entering(Simplex *simplex, int rows, int *entering) {
    const double *dual = simplex->dual;
    double least = 1;
    for (int slot = 0; slot < simplex->columns; slot += LANES) {
        Lanes reduced = *lanes(simplex->cost + slot) - dual[rows];
        for (int r = 0; r < rows; r++)
            reduced -= dual[r] * *lanes(simplex->entry[r] + slot);
        *lanes(simplex->reduced + slot) = reduced;
        for (int lane = 0; lane < LANES; lane++)
            least = least_tagged(least, reduced[lane], 2 * MASTER_ROWS + slot + lane);
    }
    double side = 1;
    double size = 1 + fabs(dual[rows]);
    for (int r = 0; r < rows; r++) {
        side = least_tagged(side, simplex->high[r] + dual[r], 2 * MASTER_ROWS + upper_side(r));
        side = least_tagged(side, -simplex->low[r] - dual[r], 2 * MASTER_ROWS + upper_side(r) - 1);
        size += fabs(dual[r]);
    }
    least = side < least ? side : least;
    *entering = tag_of(least) - 2 * MASTER_ROWS;
    return least < -epsilon * size ? least : 0;
}

ALWAYS_INLINE void express(Simplex *simplex, int rows, int entering, double *direction) {
    for (int i = 0; i <= rows; i += LANES) {
        if (entering < 0) {
            double sign = entering & 1 ? -1 : 1;
            *lanes(direction + i) = sign * *lanes(simplex->inverse[row_of_side(entering)] + i);
            continue;
        }
        Lanes sum = *lanes(simplex->inverse[rows] + i);
        for (int r = 0; r < rows; r++)
            sum += simplex->entry[r][entering] * *lanes(simplex->inverse[r] + i);
        *lanes(direction + i) = sum;
    }
}

/* The basic variable that reaches zero first; -1 if no pivot is large enough to trust. */
ALWAYS_INLINE int choose_leaving(Simplex *simplex, int rows, double *direction) {
    double least = 0;
    for (int i = 0; i <= rows; i += LANES) {
        Lanes value = *lanes(simplex->inverse[rows] + i);
        Lanes speed = *lanes(direction + i);
        value = (Lanes)((LaneBits)value & (value > 0)) + 1e-13;
        Lanes urgency = -(Lanes)((LaneBits)speed & (speed > 1e-9)) / value;
        for (int lane = 0; lane < LANES; lane++)
            least = least_tagged(least, urgency[lane] + 1e-100, i + lane);
    }
    return least < 0 ? tag_of(least) : -1;
}

ALWAYS_INLINE void solve_with(Simplex *simplex, int rows) {
    compute_duals(simplex, rows);
    for (int left = PIVOTS_PER_ROW * (rows + 1); left > 0; left--) {
        int entering = 0;
        double reduced = choose_entering(simplex, rows, &entering);
        if (reduced == 0)
            return;
        double direction[PADDED_ROWS];
        express(simplex, rows, entering, direction);
        int leaving = choose_leaving(simplex, rows, direction);
        if (leaving < 0)
            return;
        double scale = 1 / direction[leaving];
        for (int k = 0; k <= rows; k++) {
            double *column = simplex->inverse[k];
            double step = column[leaving] * scale;
            simplex->dual[k] += reduced * step;
            for (int i = 0; i <= rows; i += LANES) {
                LaneBits here = (LaneBits){0, 1, 2, 3} + i == leaving;
                Lanes rest = *lanes(column + i) - step * *lanes(direction + i);
                *lanes(column + i) =
                    (Lanes)(((LaneBits)rest & ~here) | ((LaneBits)((Lanes){0} + step) & here));
            }
        }
        simplex->basis[leaving] = entering;
        simplex->pivots++;
    }
}

/* With the number of rows known, the compiler unrolls every inner loop. */
WIDEST_VECTORS static void solve_unrolled(Simplex *simplex) {
    switch (simplex->rows) {
    case 2:
        solve_with(simplex, 2);
        break;
    case 3:
        solve_with(simplex, 3);
        break;
    case 4:
        solve_with(simplex, 4);
        break;
    case 5:
        solve_with(simplex, 5);
        break;
    default:
        solve_with(simplex, simplex->rows);
    }
}

void simplex_solve(Simplex *simplex) {
    if (simplex->pivots < 0 || simplex->pivots > REFRESH_PIVOTS)
        set_up_basis(simplex);
    solve_unrolled(simplex);
}
