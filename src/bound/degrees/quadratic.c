/* An active-set method, after Wolfe's nearest point in a polytope (1976). The Cholesky factor is
 * that of G + 1, which has the same minimum and is singular only for affinely dependent entries.
 * A ridge turns those into a long step, which ends where one of them loses its weight. */
#include "bound/degrees/quadratic.h"

#include <math.h>

#include "base/vector.h"

static const double ridge = 1e-12;

ALWAYS_INLINE double dot(const double *a, const double *b, int count) {
    Lanes sum = {0};
    double rest = 0;
    int i = 0;
    for (; i + LANES <= count; i += LANES)
        sum += *(const Lanes *)(a + i) * *(const Lanes *)(b + i);
    for (; i < count; i++)
        rest += a[i] * b[i];
    return (sum[0] + sum[1]) + (sum[2] + sum[3]) + rest;
}

/* The factor's diagonal holds reciprocals. */
WIDEST_VECTORS static void extend_factor(Quadratic *program) {
    for (; program->factored < program->supported; program->factored++) {
        int i = program->factored;
        const double *gram = program->gram[program->support[i]];
        double *row = program->factor[i];
        for (int j = 0; j < i; j++)
            row[j] = (gram[program->support[j]] + 1 - dot(row, program->factor[j], j)) *
                     program->factor[j][j];
        double diagonal = gram[program->support[i]] + 1;
        row[i] = 1 / sqrt(fmax(diagonal - dot(row, row, i), 0) + ridge * diagonal);
    }
}

/* The rows below move up, and Givens rotations make the factor triangular again. */
void quadratic_drop(Quadratic *program, int place) {
    double cosine[MOST_CUTS];
    double sine[MOST_CUTS];
    program->weight[program->support[place]] = 0;
    program->supported--;
    program->factored -= place < program->factored;
    for (int i = place; i < program->supported; i++)
        program->support[i] = program->support[i + 1];
    for (int i = place; i < program->factored; i++) {
        const double *from = program->factor[i + 1];
        double *to = program->factor[i];
        for (int j = 0; j < place; j++)
            to[j] = from[j];
        double carried = from[place];
        for (int j = place; j < i; j++) {
            to[j] = cosine[j] * carried + sine[j] * from[j + 1];
            carried = cosine[j] * from[j + 1] - sine[j] * carried;
        }
        double last = 1 / from[i + 1];
        to[i] = 1 / sqrt(carried * carried + last * last);
        cosine[i] = carried * to[i];
        sine[i] = last * to[i];
    }
}

/* The best weights on the support that add up to 1, whatever their signs. */
WIDEST_VECTORS static void solve_on_support(Quadratic *program, double *best) {
    int count = program->supported;
    double ones[MOST_CUTS];
    double offset = program->linear[program->support[0]];
    extend_factor(program);
    for (int i = 0; i < count; i++) {
        const double *row = program->factor[i];
        ones[i] = (1 - dot(row, ones, i)) * row[i];
        best[i] = (program->linear[program->support[i]] - offset - dot(row, best, i)) * row[i];
    }
    double level = (1 + dot(ones, best, count)) / dot(ones, ones, count);
    for (int i = 0; i < count; i++)
        best[i] = level * ones[i] - best[i];
    for (int i = count - 1; i >= 0; i--) {
        const double *row = program->factor[i];
        double value = best[i] *= row[i];
        for (int j = 0; j < i; j++)
            best[j] -= value * row[j];
    }
}

/* Moves toward `best` until a weight reaches zero, and returns its place; -1 if none does. */
static int move_weights(Quadratic *program, const double *best) {
    int blocked = -1;
    double length = 1;
    for (int i = 0; i < program->supported; i++) {
        double weight = program->weight[program->support[i]];
        if (best[i] <= 0 && weight <= length * (weight - best[i])) {
            length = weight > 0 ? weight / (weight - best[i]) : 0;
            blocked = i;
        }
    }
    for (int i = 0; i < program->supported; i++) {
        double *weight = &program->weight[program->support[i]];
        double moved = *weight + length * (best[i] - *weight);
        *weight = moved > 0x1p-60 ? moved : 0x1p-60;
    }
    return blocked;
}

/* The entry outside the support that would lower the value fastest, or -1. */
WIDEST_VECTORS static int find_entering(const Quadratic *program) {
    int member = program->support[0];
    double least =
        program->linear[member] + dot(program->gram[member], program->weight, program->size);
    least -= 1e-11 * (1 + fabs(least));
    int entering = -1;
    for (int i = 0; i < program->size; i++) {
        if (program->weight[i] > 0)
            continue;
        double slope = program->linear[i] + dot(program->gram[i], program->weight, program->size);
        entering = slope < least ? i : entering;
        least = slope < least ? slope : least;
    }
    return entering;
}

void quadratic_solve(Quadratic *program) {
    double best[MOST_CUTS] = {0};
    for (int step = 0, entered = -1; step < MOST_CUTS; step++) {
        solve_on_support(program, best);
        int blocked = move_weights(program, best);
        if (blocked >= 0 && program->supported > 1) {
            int left = program->support[blocked];
            quadratic_drop(program, blocked);
            if (left == entered)
                return;
            entered = -1;
            continue;
        }
        entered = find_entering(program);
        if (entered < 0)
            return;
        program->support[program->supported++] = entered;
    }
}
