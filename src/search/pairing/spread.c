#include "search/pairing/spread.h"

#include <math.h>
#include <string.h>

enum { NEWTON_STEPS = 12 };

static const double least_chance = 1e-4; /* of an item that counts in the estimates */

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

typedef double Matrix[MAX_RESOURCES][MAX_RESOURCES];

/* Takes out of each column what column k tells of it. `rest` gives what is left, from weights. */
static void eliminate(Matrix covariance, Matrix rest, int size, int k) {
    double pivot[MAX_RESOURCES];
    memcpy(pivot, covariance[k], sizeof pivot);
    for (int r = 0; r < size; r++)
        for (int s = 0; s < size; s++) {
            double factor = pivot[r] / pivot[k];
            covariance[r][s] = r == k || s == k ? 0 : covariance[r][s] - factor * pivot[s];
            rest[r][s] -= r == k ? 0 : factor * rest[k][s];
        }
}

static bool change_alike(const Space *space, const Item *a, const Item *b) {
    bool alike = a->cost == b->cost;
    for (int r = 0; alike && r < space->graph->resources; r++)
        alike = item_weight(space, a, r) == item_weight(space, b, r);
    return alike;
}

/* The logarithm of the number of different sums. Equal items, which follow each other in the order
 * of loss or nearly so, tell only how many of them are taken. */
static double entropy_of_sums(const Space *space, const double *chance) {
    enum { RECENT = 8 };
    struct {
        const Item *item;
        double entropy, variance;
    } kinds[RECENT] = {{0}};
    double total = 0;
    for (int32_t i = 0, next = 0; i < space->count && chance[i] > least_chance; i++) {
        int k = 0;
        while (k < RECENT &&
               !(kinds[k].item && change_alike(space, kinds[k].item, &space->items[i])))
            k++;
        if (k == RECENT) {
            k = next++ % RECENT;
            kinds[k].item = &space->items[i];
            kinds[k].entropy = kinds[k].variance = 0;
        }
        double p = fmin(chance[i], 0.5);
        kinds[k].variance += p * (1 - p);
        double entropy = fmin(kinds[k].entropy - p * log(p) - (1 - p) * log1p(-p),
                              log(2 * M_PI * M_E * kinds[k].variance + 1) / 2);
        total += entropy - kinds[k].entropy;
        kinds[k].entropy = entropy;
    }
    return total;
}

Spread spread_measure(const Space *space, const double *chance, double least) {
    int budgets = space->graph->resources;
    double step[MAX_RESOURCES];
    Matrix covariance = {{0}};
    Matrix rest = {{0}};
    for (int r = 0; r < budgets; r++)
        rest[r][r] = step[r] = (double)space->weighting.weight[r] / (double)space->unit;
    double cost_variance = 0;
    for (int32_t i = 0; i < space->count; i++) {
        if (chance[i] < least_chance)
            continue;
        double change[MAX_RESOURCES];
        double variance = chance[i] * (1 - chance[i]) * item_discount(space, i, chance);
        cost_variance += variance * (double)space->items[i].cost * (double)space->items[i].cost;
        for (int r = 0; r < budgets; r++)
            change[r] = step[r] * (double)item_weight(space, &space->items[i], r);
        for (int r = 0; r < budgets; r++)
            for (int s = 0; s < budgets; s++)
                covariance[r][s] += variance * change[r] * change[s];
    }
    Spread spread = {.cost_width = sqrt(2 * M_PI * cost_variance),
                     .same_sum = exp(-entropy_of_sums(space, chance))};
    while (spread.lanes < budgets) {
        int k = 0;
        for (int r = 1; r < budgets; r++)
            k = covariance[r][r] > covariance[k][k] ? r : k;
        double width = sqrt(2 * M_PI * fmax(covariance[k][k], 0));
        if (width <= least)
            break;
        spread.budget[spread.lanes] = k;
        spread.step[spread.lanes] = step[k];
        for (int r = 0; r < budgets; r++)
            spread.across[spread.lanes][r] = rest[k][r] / width;
        spread.width[spread.lanes++] = width;
        eliminate(covariance, rest, budgets, k);
    }
    return spread;
}

int spread_lanes_above(const Spread *spread, double side) {
    int lanes = 0;
    while (lanes < spread->lanes && spread->width[lanes] > side)
        lanes++;
    return lanes;
}

double spread_chance(const Spread *spread, double side) {
    double chance = 1;
    int lanes = spread_lanes_above(spread, side);
    for (int k = 0; k < lanes; k++)
        chance *= fmin(1, fmax(side, spread->step[k]) / spread->width[k]);
    /* Lanes wrap, and a cell's hash has 32 bits. */
    return fmin(1, chance + spread->same_sum + fmax(pow(side * 0x1p-32, lanes), 0x1p-32));
}
