#include "search/pairing/spread.h"

#include <math.h>

enum { NEWTON_STEPS = 12 };

/* The mean loss is convex in the rate, so Newton's steps rise to it from below. */
double item_chances(const Space *space, int32_t first, int32_t end, int32_t loss, double *chance) {
    double wanted = loss + 1;
    double rate = 1 / wanted;
    for (int step = 0;; step++) {
        double mean = 0;
        double variance = 0;
        for (int32_t i = first; i < end; i++) {
            double own = space->items[i].loss;
            chance[i] = 1 / (1 + exp(fmin(rate * own, 50)));
            mean += own * chance[i];
            variance += own * own * chance[i] * (1 - chance[i]);
        }
        if (mean < 1.1 * wanted || step == NEWTON_STEPS)
            break;
        rate += (mean - wanted) / variance;
    }
    double none = 1;
    for (int32_t i = first; i < end; i++)
        none *= 1 - chance[i];
    return rate * wanted - log(fmax(none, 1e-300));
}

double item_discount(const Space *space, int32_t item, const double *chance) {
    const uint64_t *conflicts = space_conflicts(space, item);
    double odds = 1;
    for (int32_t word = 0; word <= item / 64; word++)
        for (uint64_t bits = conflicts[word]; bits; bits &= bits - 1) {
            int32_t other = word * 64 + __builtin_ctzll(bits);
            odds += other < item ? chance[other] / (1 - chance[other]) : 0;
        }
    return 1 / odds;
}

/* Gaussian elimination on the covariance leaves each lane's variance given those before it. */
Spread spread_measure(const Space *space, const double *chance, double least) {
    int budgets = space->graph->resources;
    double step[MAX_RESOURCES];
    double covariance[MAX_RESOURCES][MAX_RESOURCES] = {{0}};
    for (int r = 0; r < budgets; r++)
        step[r] = (double)space->weighting.weight[r] / (double)space->unit;
    for (int32_t i = 0; i < space->count; i++) {
        double change[MAX_RESOURCES];
        double variance = chance[i] * (1 - chance[i]) * item_discount(space, i, chance);
        for (int r = 0; r < budgets; r++) {
            change[r] = step[r] * (double)item_weight(space, &space->items[i], r);
            for (int s = 0; s <= r; s++)
                covariance[r][s] += variance * change[r] * change[s];
        }
    }
    Spread spread = {0};
    for (int k = 0; k < budgets; k++) {
        double width = sqrt(2 * M_PI * fmax(covariance[k][k], 0));
        if (width <= least)
            continue;
        spread.budget[spread.lanes] = k;
        spread.step[spread.lanes] = step[k];
        spread.width[spread.lanes++] = width;
        for (int r = k + 1; r < budgets; r++)
            for (int s = k + 1; s <= r; s++)
                covariance[r][s] -= covariance[r][k] * covariance[s][k] / covariance[k][k];
    }
    return spread;
}

double spread_chance(const Spread *spread, double side) {
    double chance = 1;
    for (int k = 0; k < spread->lanes; k++)
        chance *= fmin(1, fmax(side, spread->step[k]) / spread->width[k]);
    /* Lanes wrap, and a cell's hash has 32 bits. */
    return chance + fmax(pow(side * 0x1p-32, spread->lanes), 0x1p-32);
}
