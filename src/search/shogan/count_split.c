#include "search/shogan/count_split.h"

#include <math.h>

#include "graph/sort.h"

/* Thresholds, both ends included, over which the count stays between the same two integers. */
typedef struct Stretch {
    int resource;
    int64_t low, high;
    double score; /* the integral of the count's distance from them */
} Stretch;

/* Lowers the threshold past one fractional edge after another. */
static void find_widest(NodeDual *dual, int resource, Stretch *best) {
    Residual *residual = &dual->pricing.residual;
    const int64_t *weight = residual->core->weight[resource];
    int32_t *order = residual->order;
    int32_t count = 0;
    for (int32_t i = 0; i < dual->mix_count; i++)
        if (dual->mix[i].share < 1 - 1e-6) {
            dual->pricing.bits[i] = weight[dual->mix[i].edge];
            order[count++] = i;
        }
    sort_by_key_using(dual->pricing.bits, order, count, residual->scratch);
    Stretch stretch = {0};
    double number = 0;
    double floor_of_stretch = NAN;
    while (count-- > 1) {
        int64_t high = dual->pricing.bits[order[count]];
        int64_t low = dual->pricing.bits[order[count - 1]] + 1;
        number += dual->mix[order[count]].share;
        if (low > high)
            continue;
        double distance = fabs(number - round(number));
        if (distance < 1e-4) {
            floor_of_stretch = NAN;
            continue;
        }
        if (floor(number) != floor_of_stretch)
            stretch = (Stretch){resource, low, high, 0};
        floor_of_stretch = floor(number);
        stretch.low = low;
        stretch.score += (double)(high - low + 1) / dual->row_unit[resource] * sqrt(distance);
        if (stretch.score > best->score)
            *best = stretch;
    }
}

static Split split_on(const NodeDual *dual, Classes classes) {
    const Residual *residual = &dual->pricing.residual;
    double sum = 0;
    for (int32_t i = 0; i < dual->mix_count; i++)
        sum += class_of(&classes, residual->core, dual->mix[i].edge) * dual->mix[i].share;
    for (int32_t i = 0; i < residual->forced_count; i++)
        sum += class_of(&classes, residual->core, residual->forced[i]);
    CountRow row = {classes, (int32_t)sum, 0};
    return (Split){.edge = -1, .row = row, .share = sum - row.count};
}

int class_splits(const NodeDual *dual, const Subproblem *node, const PriceClasses *prices,
                 Split splits[MAX_PRICE_CLASSES]) {
    int found = 0;
    for (int i = 0; i < prices->count; i++) {
        splits[found] = split_on(dual, prices->classes[i]);
        found += fabs(splits[found].share - 0.5) < 0.5 - 1e-4 && split_fits(&splits[found], node);
    }
    return found;
}

int count_splits(NodeDual *dual, const Subproblem *node, Split splits[MAX_COUNT_SPLITS]) {
    Stretch best = {0};
    for (int r = 0; r < dual->pricing.residual.core->resources; r++)
        find_widest(dual, r, &best);
    int64_t thresholds[MAX_COUNT_SPLITS] = {best.low + (best.high - best.low) / 2, best.low,
                                            best.high};
    int found = 0;
    for (int i = 0; best.score > 0 && i < MAX_COUNT_SPLITS; i++) {
        splits[found] = split_on(dual, two_classes(best.resource, thresholds[i]));
        found += (i == 0 || thresholds[i] != thresholds[0]) && split_fits(&splits[found], node);
    }
    return found;
}
