#include "search/shogan/count_split.h"

#include <math.h>

enum { MOST_FRACTIONS = 64 };

/* Between two weights of the mix's fractional edges, the count has one fractional part. */
typedef struct Stretch {
    int resource;
    int64_t low, high; /* thresholds, both included */
    double score;
} Stretch;

static double count_from(const int64_t *weight, const EdgeShare *edges, int32_t count,
                         int64_t threshold) {
    double sum = 0;
    for (int32_t i = 0; i < count; i++)
        sum += weight[edges[i].edge] >= threshold ? edges[i].share : 0;
    return sum;
}

static void find_widest(const NodeDual *dual, int resource, const EdgeShare *fractions,
                        int32_t count, Stretch *best) {
    const int64_t *weight = dual->pricing.residual.core->weight[resource];
    for (int32_t i = 0; i < count; i++) {
        int64_t high = weight[fractions[i].edge];
        int64_t below = -1;
        for (int32_t k = 0; k < count; k++)
            if (weight[fractions[k].edge] < high)
                below = max64(below, weight[fractions[k].edge]);
        double number = count_from(weight, fractions, count, high);
        double fraction = fabs(number - round(number));
        double score = (double)(high - below) / dual->row_unit[resource] * sqrt(fraction);
        if (below >= 0 && fraction > 1e-4 && score > best->score)
            *best = (Stretch){resource, below + 1, high, score};
    }
}

static Split split_at(const NodeDual *dual, int resource, int64_t threshold) {
    const Residual *residual = &dual->pricing.residual;
    const int64_t *weight = residual->core->weight[resource];
    double number = count_from(weight, dual->mix, dual->mix_count, threshold);
    for (int32_t i = 0; i < residual->forced_count; i++)
        number += weight[residual->forced[i]] >= threshold;
    CountRow row = {threshold, (int32_t)number, (int16_t)resource, 0};
    return (Split){.edge = -1, .row = row, .share = number - row.count};
}

int count_splits(const NodeDual *dual, const Subproblem *node, Split splits[MAX_COUNT_SPLITS]) {
    EdgeShare fractions[MOST_FRACTIONS];
    int32_t count = 0;
    for (int32_t i = 0; i < dual->mix_count && count < MOST_FRACTIONS; i++)
        if (dual->mix[i].share < 1 - 1e-6)
            fractions[count++] = dual->mix[i];
    Stretch best = {0};
    for (int r = 0; r < dual->pricing.residual.core->resources; r++)
        find_widest(dual, r, fractions, count, &best);
    int64_t thresholds[MAX_COUNT_SPLITS] = {best.low + (best.high - best.low) / 2, best.low,
                                            best.high};
    int found = 0;
    for (int i = 0; best.score > 0 && i < MAX_COUNT_SPLITS; i++) {
        splits[found] = split_at(dual, best.resource, thresholds[i]);
        found += (i == 0 || thresholds[i] != thresholds[0]) && split_fits(&splits[found], node);
    }
    return found;
}
