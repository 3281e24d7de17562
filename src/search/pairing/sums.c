#include "search/pairing/sums.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/rng.h"
#include "graph/sort.h"
#include "partition/partition.h"
#include "search/pairing/spread.h"

enum { WATCHED_SETS = 1 << 14 };

/* Below so many sets, by their logarithm, METIS takes longer than it saves. */
static const double least_entropy_to_partition = 14;

/* The sets in the order of a depth-first search. It only counts them while `links` is NULL. */
typedef struct Listing {
    const Space *space;
    int32_t limit, most, count;
    SetLink *links;
    int64_t *cost;
    int32_t *loss;
} Listing;

/* Adds every set that continues one with items from the first `words` of `open`. */
static void extend(Listing *listing, int32_t set, int32_t loss, const uint64_t *open,
                   int32_t words) {
    const Space *space = listing->space;
    uint64_t rest[ITEM_WORDS];
    for (int32_t word = 0; word < words; rest[word++] = 0)
        for (uint64_t bits = open[word]; bits;) {
            int32_t i = word * 64 + __builtin_ctzll(bits);
            const Item *item = &space->items[i];
            int32_t left = listing->limit - loss - item->loss;
            if (left < 0 || listing->count >= listing->most)
                return;
            bits &= bits - 1;
            int32_t added = listing->count++;
            if (listing->links) {
                listing->links[added] = (SetLink){set, i};
                listing->cost[added] = listing->cost[set] + item->cost;
                listing->loss[added] = loss + item->loss;
            }
            if (left < item->loss)
                continue;
            const uint64_t *conflicts = space_conflicts(space, i);
            int32_t end = word + 1;
            rest[word] = bits & ~conflicts[word];
            for (; end < words && end * 64 < space->count && space->items[end * 64].loss <= left;
                 end++)
                rest[end] = open[end] & ~conflicts[end];
            extend(listing, added, loss + item->loss, rest, end);
        }
}

static void order_by_class(Sums *sums, const Listing *listing, const int32_t *by_cost) {
    int32_t next[LOSS_CLASSES] = {0};
    uint32_t width = (uint32_t)sums->class_width;
    for (int32_t i = 0; i < listing->count; i++)
        next[(uint32_t)listing->loss[i] / width]++;
    for (int class = 0; class < LOSS_CLASSES; class ++) {
        sums->start[class + 1] = sums->start[class] + next[class];
        next[class] = sums->start[class];
    }
    for (int32_t i = 0; i < listing->count; i++) {
        int32_t set = by_cost[i];
        int32_t place = next[(uint32_t)listing->loss[set] / width]++;
        sums->set[place] = set;
        sums->cost[place] = listing->cost[set];
        sums->loss[place] = listing->loss[set];
    }
}

int32_t sums_count(const Space *space, const uint64_t *items, int32_t limit, int32_t most) {
    Listing listing = {space, limit, most, .count = 1};
    extend(&listing, 0, 0, items, space->words);
    return listing.count;
}

bool sums_list(Sums *sums, const Space *space, const uint64_t *items, int32_t limit, bool lossless,
               Control *control, Arena *arena) {
    int32_t count = sums_count(space, items, limit, MOST_SETS);
    size_t bytes = (size_t)count * set_bytes(space);
    if (count == MOST_SETS || (count > WATCHED_SETS && (bytes > control_memory_left(control) ||
                                                        control_should_stop(control))))
        return false;
    *sums = (Sums){.class_width = limit / LOSS_CLASSES + 1,
                   .cost = ARENA_NEW(arena, int64_t, count),
                   .loss = ARENA_NEW(arena, int32_t, count + OVERSHOOT),
                   .set = ARENA_NEW(arena, int32_t, count),
                   .links = ARENA_NEW(arena, SetLink, count)};
    Arena temporary = {0};
    Listing listing = {space,
                       limit,
                       count,
                       1,
                       sums->links,
                       ARENA_NEW(&temporary, int64_t, count),
                       ARENA_NEW(&temporary, int32_t, count)};
    int32_t *by_cost = ARENA_NEW(&temporary, int32_t, count);
    bool ok = !arena->failed && !temporary.failed;
    if (ok) {
        listing.cost[0] = listing.loss[0] = 0;
        extend(&listing, 0, 0, items, space->words);
        for (int32_t i = 0; i < count; i++)
            by_cost[i] = i;
        if (lossless)
            memset(listing.loss, 0, (size_t)count * sizeof *listing.loss);
        ok = sort_by_key(listing.cost, by_cost, count);
    }
    if (ok)
        order_by_class(sums, &listing, by_cost);
    arena_release(&temporary);
    return ok;
}

/* Four lanes at a time. The lanes past the last one share an array. */
bool sums_project(Sums *sums, const Space *space, Arena *arena) {
    typedef uint32_t Four __attribute__((vector_size(16), aligned(4), may_alias));
    int32_t count = sums->start[LOSS_CLASSES];
    Arena temporary = {0};
    Four *value = ARENA_NEW(&temporary, Four, count);
    for (int k = 0; k < (space->lanes + 3) / 4 * 4; k++)
        sums->lane[k] =
            k > space->lanes ? sums->lane[k - 1] : ARENA_NEW(arena, uint32_t, count + OVERSHOOT);
    bool ok = value && !arena->failed;
    for (int first = 0; ok && first < space->lanes; first += 4) {
        value[0] = (Four){0};
        for (int32_t i = 1; i < count; i++)
            value[i] = value[sums->links[i].before] +
                       *(const Four *)&space->points[sums->links[i].item].lane[first];
        uint32_t *const *lane = sums->lane + first;
        for (int32_t i = 0; i < count; i++) {
            Four own = value[sums->set[i]];
            for (int k = 0; k < 4; k++)
                lane[k][i] = own[k];
        }
    }
    arena_release(&temporary);
    return ok;
}

/* An item weighs what it adds to the logarithm of the number of sets, and a conflict what it takes
 * away again if its items are in one part. */
static bool partition_items(const Space *space, int32_t first, int32_t end, const double *chance,
                            int count, uint64_t seed, int32_t *part) {
    size_t most = 0;
    for (size_t i = (size_t)first * space->words; i < (size_t)end * space->words; i++)
        most += (size_t)__builtin_popcountll(space->conflicts[i]);
    Arena arena = {0};
    int32_t *u = ARENA_NEW(&arena, int32_t, most);
    int32_t *v = ARENA_NEW(&arena, int32_t, most);
    double *both = ARENA_NEW(&arena, double, most);
    double weight[MOST_ITEMS];
    int32_t others[MOST_ITEMS];
    int32_t edges = 0;
    for (int32_t i = first; i < end && !arena.failed; i++) {
        weight[i - first] = log1p(chance[i] / (1 - chance[i]) * item_discount(space, i, chance));
        for (int32_t k = bitset_list(space_conflicts(space, i), space->words, others); k-- > 0;)
            if (others[k] >= first && others[k] < i) {
                u[edges] = i - first;
                v[edges] = others[k] - first;
                both[edges++] = chance[i] * chance[others[k]];
            }
    }
    Adjacency graph = {0};
    bool ok = !arena.failed && adjacency_create_weighted(&graph, end - first, edges, u, v, both) &&
              partition_weighted(&graph, weight, count, (uint32_t)seed, part);
    adjacency_free(&graph);
    arena_release(&arena);
    return ok;
}

bool split_items(const Space *space, int32_t first, int32_t end, int32_t loss, int count,
                 uint64_t seed, uint64_t (*parts)[ITEM_WORDS]) {
    double chance[MOST_ITEMS] = {0};
    int32_t part[MOST_ITEMS];
    while (end > first && space->items[end - 1].loss > loss)
        end--;
    for (int32_t i = 0; i < end - first; i++)
        part[i] =
            (int32_t)((mix64(seed + (uint64_t)(i / count)) / 2 + (uint64_t)i) % (uint64_t)count);
    if (item_chances(space, first, end, loss, chance) > least_entropy_to_partition &&
        !partition_items(space, first, end, chance, count, seed, part))
        return false;
    for (int32_t i = 0; i < end - first; i++)
        bitset_add(parts[part[i]], first + i);
    return true;
}

int32_t side_count(const Space *space, int32_t first, int32_t end, int32_t high, int32_t most) {
    uint64_t halves[2][ITEM_WORDS] = {{0}};
    if (!split_items(space, first, end, high, 2, 0, halves))
        return most;
    int32_t count = sums_count(space, halves[0], high, most);
    return count + sums_count(space, halves[1], high, most - count);
}

bool side_list(Side *side, const Space *space, int32_t first, int32_t end, Control *control,
               Arena *arena) {
    uint64_t halves[2][ITEM_WORDS] = {{0}};
    bool ok = split_items(space, first, end, side->high, 2, 0, halves);
    for (int h = 0; h < 2; h++)
        ok = ok && sums_list(&side->half[h], space, halves[h], side->high, false, control, arena) &&
             sums_project(&side->half[h], space, arena);
    return ok;
}

/* Half the sums of two classes lie above the middle of their losses. */
static double sums_of_classes(const Side *side, int a, int b) {
    double share = (a + b + 1) * side->half[0].class_width > side->high + 1 ? 0.5 : 1;
    return side_has_classes(side, a, b) * share * class_size(&side->half[0], a) *
           class_size(&side->half[1], b);
}

double side_size(const Side *side) {
    double size = 0;
    for (int a = 0; a < LOSS_CLASSES; a++)
        for (int b = 0; a + b < LOSS_CLASSES; b++)
            size += sums_of_classes(side, a, b);
    return size;
}

static int rising(const void *a, const void *b) {
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

void side_sample_costs(const Side *side, int32_t count, int64_t *costs) {
    const Sums *half = side->half;
    double scale = count / fmax(side_size(side), 1);
    double due = 0;
    int32_t drawn = 0;
    Rng rng = {0};
    memset(costs, 0, (size_t)count * sizeof *costs);
    for (int a = 0; a < LOSS_CLASSES; a++)
        for (int b = 0; a + b < LOSS_CLASSES; b++)
            for (due += scale * sums_of_classes(side, a, b); drawn < count && drawn + 0.5 < due;) {
                Pair pair = {{half[0].start[a] + rng_below(&rng, class_size(&half[0], a)),
                              half[1].start[b] + rng_below(&rng, class_size(&half[1], b))}};
                costs[drawn++] = side_cost(side, pair);
            }
    qsort(costs, (size_t)count, sizeof *costs, rising);
}

int32_t side_items(const Side *side, Pair pair, int32_t *items) {
    int32_t count = 0;
    for (int h = 0; h < 2; h++) {
        const Sums *sums = &side->half[h];
        for (int32_t set = sums->set[pair.at[h]]; set != 0; set = sums->links[set].before)
            items[count++] = sums->links[set].item;
    }
    return count;
}
