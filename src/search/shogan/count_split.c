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
static void find_widest(const Mix *mix, int resource, int64_t *weights, Stretch *best) {
    Residual *residual = mix->residual;
    const int64_t *weight = residual->core->weight[resource];
    int32_t *order = residual->order;
    int32_t count = 0;
    for (int32_t i = 0; i < mix->count; i++)
        if (mix->edges[i].share < 1 - 1e-6) {
            weights[i] = weight[mix->edges[i].edge];
            order[count++] = i;
        }
    sort_by_key_using(weights, order, count, residual->scratch);
    Stretch stretch = {0};
    double number = 0;
    double floor_of_stretch = NAN;
    while (count-- > 1) {
        int64_t high = weights[order[count]];
        int64_t low = weights[order[count - 1]] + 1;
        number += mix->edges[order[count]].share;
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
        stretch.score += (double)(high - low + 1) / mix->unit[resource] * sqrt(distance);
        if (stretch.score > best->score)
            *best = stretch;
    }
}

static Split split_on(const Mix *mix, Classes classes) {
    const Residual *residual = mix->residual;
    double sum = 0;
    for (int32_t i = 0; i < mix->count; i++)
        sum += class_of(&classes, residual->core, mix->edges[i].edge) * mix->edges[i].share;
    for (int32_t i = 0; i < residual->forced_count; i++)
        sum += class_of(&classes, residual->core, residual->forced[i]);
    CountRow row = {classes, (int32_t)sum, 0};
    return (Split){.edge = -1, .row = row, .share = sum - row.count};
}

int class_splits(const Mix *mix, const Subproblem *node, const PriceClasses *prices,
                 Split splits[MAX_PRICE_CLASSES]) {
    int found = 0;
    for (int i = 0; i < prices->count; i++) {
        splits[found] = split_on(mix, prices->classes[i]);
        found += fabs(splits[found].share - 0.5) < 0.5 - 1e-4 && split_fits(&splits[found], node);
    }
    return found;
}

int count_splits(const Mix *mix, const Subproblem *node, int64_t *scratch,
                 Split splits[MAX_COUNT_SPLITS]) {
    Stretch best = {0};
    for (int r = 0; r < mix->residual->core->resources; r++)
        find_widest(mix, r, scratch, &best);
    int64_t thresholds[MAX_COUNT_SPLITS] = {best.low + (best.high - best.low) / 2, best.low,
                                            best.high};
    int found = 0;
    for (int i = 0; best.score > 0 && i < MAX_COUNT_SPLITS; i++) {
        splits[found] = split_on(mix, two_classes(best.resource, thresholds[i]));
        found += (i == 0 || thresholds[i] != thresholds[0]) && split_fits(&splits[found], node);
    }
    return found;
}
