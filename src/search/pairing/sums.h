/* One side of a join: all sets of some items, held as the product of two short lists (Schroeppel
 * and Shamir, 1981). */
#ifndef WCMST_SEARCH_PAIRING_SUMS_H
#define WCMST_SEARCH_PAIRING_SUMS_H

#include "base/control.h"
#include "search/pairing/space.h"

/* A loop may read this many entries past the end of a list. */
enum { LOSS_CLASSES = 32, OVERSHOOT = 8, MOST_SETS = 1 << 24 };

/* At most, while a list is being built. */
static inline size_t set_bytes(const Space *space) {
    return 48 + sizeof(uint32_t) * (size_t)space->graph->resources;
}

/* A set is its last item and the set before it. */
typedef struct SetLink {
    int32_t before, item;
} SetLink;

/* Sets without a conflict, in classes by loss, and by rising cost within a class. */
typedef struct Sums {
    int32_t start[LOSS_CLASSES + 1];
    int32_t class_width;
    int64_t *cost;
    int32_t *loss;
    uint32_t *lane[MAX_RESOURCES];
    int32_t *set; /* among the links */
    SetLink *links;
} Sums;

/* The sums of one set from each half whose loss is from `low` to `high`. */
typedef struct Side {
    Sums half[2];
    int32_t low, high;
} Side;

/* A sum of a side, by its place in each half. */
typedef struct Pair {
    int32_t at[2];
} Pair;

/* The number of sets of the given items that lose at most `limit`, up to `most`. */
int32_t sums_count(const Space *space, const uint64_t *items, int32_t limit, int32_t most);

/* Lists those sets, if `lossless` as though they lost nothing. False without memory, or once the
 * control has stopped. */
bool sums_list(Sums *sums, const Space *space, const uint64_t *items, int32_t limit, bool lossless,
               Control *control, Arena *arena);

/* Gives a list the lanes of a projected space. False without memory. */
bool sums_project(Sums *sums, const Space *space, Arena *arena);

/* Splits the items from `first` to before `end` into parts that have about as many sets of this
 * loss each, and whose conflicts lie mostly inside them. `parts` holds empty sets. False without
 * memory. */
bool split_items(const Space *space, int32_t first, int32_t end, int32_t loss, int count,
                 uint64_t seed, uint64_t (*parts)[ITEM_WORDS]);

/* The sets that side_list would list, up to about `most`. */
int32_t side_count(const Space *space, int32_t first, int32_t end, int32_t high, int32_t most);

/* Lists both halves of a side whose losses are set. False without memory. */
bool side_list(Side *side, const Space *space, int32_t first, int32_t end, Control *control,
               Arena *arena);

/* Whether two classes of the halves can have a sum in the side. */
static inline bool side_has_classes(const Side *side, int a, int b) {
    int32_t width = side->half[0].class_width;
    return (a + b) * width <= side->high && (a + b + 2) * width - 2 >= side->low;
}

static inline int32_t class_size(const Sums *sums, int class) {
    return sums->start[class + 1] - sums->start[class];
}

static inline int64_t side_sets(const Side *side) {
    return side->half[0].start[LOSS_CLASSES] + side->half[1].start[LOSS_CLASSES];
}

/* About the number of the side's sums. */
double side_size(const Side *side);

/* Writes the costs of `count` sums drawn evenly from the side, in rising order. */
void side_sample_costs(const Side *side, int32_t count, int64_t *costs);

/* Appends the sum's items to `items`, and returns their number. */
int32_t side_items(const Side *side, Pair pair, int32_t *items);

static inline int64_t side_cost(const Side *side, Pair pair) {
    return side->half[0].cost[pair.at[0]] + side->half[1].cost[pair.at[1]];
}

#endif
