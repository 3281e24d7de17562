#include "search/pairing/quarters.h"

#include <math.h>

#include "search/pairing/spread.h"

/* About the loss up to which all quarters together have so many sets. */
static int32_t typical_loss(const Space *space, int32_t sets) {
    double chance[QUARTER_ITEMS];
    int32_t loss = 1;
    while (loss < LOSS_UNITS &&
           item_chances(space, 0, space->count, loss, chance) < QUARTERS * log(sets))
        loss *= 4;
    return loss;
}

/* First the limit on the loss is found. Where ties alone make too many sets, items are left out. */
static bool list_quarter(Sums *sums, const Space *space, const uint64_t *part, int32_t sets,
                         Control *control, Arena *arena) {
    int32_t low = -1;
    int32_t high = LOSS_UNITS / 2;
    while (high - low > 1 + high / 16) {
        int32_t middle = low < 0 ? high / 64 : (low + high) / 2;
        *(sums_count(space, part, middle, sets) < sets ? &low : &high) = middle;
    }
    int32_t items[QUARTER_ITEMS];
    int32_t count = bitset_list(part, space->words, items);
    uint64_t used[ITEM_WORDS] = {0};
    for (int32_t i = 0; i < count && sums_count(space, used, high, sets) < 0.7 * sets;)
        for (int32_t end = (int32_t)min64(count, i + 1 + i / 16); i < end; i++)
            bitset_add(used, items[i]);
    return sums_list(sums, space, used, high, true, control, arena);
}

/* An item is in the set that it ends, and in all that continue that set. */
static bool add_shares(const Sums *sums, double *share, Arena *arena) {
    int32_t count = sums->start[LOSS_CLASSES];
    int32_t *continued = ARENA_ZEROED(arena, int32_t, count);
    for (int32_t set = count - 1; continued && set > 0; set--) {
        continued[sums->links[set].before] += continued[set] + 1;
        share[sums->links[set].item] += (continued[set] + 1.0) / count;
    }
    return continued != NULL;
}

bool quarters_list(Join *join, int32_t sets, uint64_t seed, double *share, Control *control,
                   Arena *arena) {
    const Space *space = join->space;
    uint64_t parts[QUARTERS][ITEM_WORDS] = {{0}};
    memset(share, 0, (size_t)space->count * sizeof *share);
    bool ok = split_items(space, 0, space->count, typical_loss(space, sets), QUARTERS, seed, parts);
    for (int q = 0; ok && q < QUARTERS; q++)
        ok = list_quarter(quarter_of(join, q), space, parts[q], sets, control, arena) &&
             add_shares(quarter_of(join, q), share, arena);
    return ok;
}

SideCosts side_costs(const Side *side) {
    SideCosts costs = {.count = 1};
    for (int h = 0; h < 2; h++) {
        const int64_t *cost = side->half[h].cost;
        int32_t count = side->half[h].start[LOSS_CLASSES];
        double sum = 0;
        double squares = 0;
        for (int32_t i = 0; i < count; i++) {
            sum += (double)cost[i];
            squares += (double)cost[i] * (double)cost[i];
        }
        costs.mean += sum / count;
        costs.variance += fmax(squares / count - sum / count * sum / count, 0);
        costs.count *= count;
    }
    return costs;
}
