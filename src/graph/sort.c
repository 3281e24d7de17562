/* A key of up to 128 bits is sorted by its leading 32 bits, packed with the item into one word.
 * Runs that these bits do not separate are sorted again by the bits that follow. */
#include "graph/sort.h"

#include <string.h>

enum {
    SMALL_RUN = 24,
    MAX_DIGIT_BITS = 11,
    CACHED_RUN = 1 << 15,
    PREFETCHED = 32,
    DEALT_AT_ONCE = 4
};

/* An order is a chain of keys: `weighting` if there is one, then each column. */
typedef struct Order {
    const Graph *graph;
    const Weighting *weighting;
    const int64_t *columns[2];
    int levels;
    uint64_t *spare;
} Order;

static inline Wide key_of(const Order *order, int level, int32_t item) {
    if (order->weighting && level == 0)
        return weighted_edge(order->graph, order->weighting, item);
    return order->columns[level - (order->weighting != NULL)][item];
}

ALWAYS_INLINE void prefetch_key(const Order *order, int level, int32_t item) {
    if (order->weighting && level == 0) {
        __builtin_prefetch(order->graph->cost + item);
        level++;
    }
    __builtin_prefetch(order->columns[level - (order->weighting != NULL)] + item);
}

static int bit_length(UnsignedWide value) {
    uint64_t high = (uint64_t)(value >> 64);
    if (high)
        return 128 - __builtin_clzll(high);
    return value ? 64 - __builtin_clzll((uint64_t)value) : 0;
}

/* Gives each word the next place of its digit, and puts it there unless `to` is NULL. It loads
 * several words before it stores, for the reason given in base/sieve.h. */
ALWAYS_INLINE void deal(const uint64_t *from, int32_t count, int shift, uint32_t mask,
                        int32_t *next, uint64_t *to) {
    int32_t first = 0;
    for (; first <= count - DEALT_AT_ONCE; first += DEALT_AT_ONCE) {
        uint64_t words[DEALT_AT_ONCE];
        int32_t places[DEALT_AT_ONCE];
#pragma GCC unroll 4
        for (int i = 0; i < DEALT_AT_ONCE; i++)
            words[i] = from[first + i];
#pragma GCC unroll 4
        for (int i = 0; i < DEALT_AT_ONCE; i++)
            places[i] = next[words[i] >> shift & mask]++;
#pragma GCC unroll 4
        for (int i = 0; i < DEALT_AT_ONCE; i++)
            if (to)
                to[places[i]] = words[i];
    }
    for (; first < count; first++) {
        int32_t place = next[from[first] >> shift & mask]++;
        if (to)
            to[place] = from[first];
    }
}

/* Stable, on the `bits` lowest bits of each word's upper half. */
static void sort_words(uint64_t *words, uint64_t *spare, int32_t count, int bits) {
    if (count <= SMALL_RUN) {
        for (int32_t i = 1; i < count; i++) {
            uint64_t word = words[i];
            int32_t j = i;
            for (; j > 0 && words[j - 1] >> 32 > word >> 32; j--)
                words[j] = words[j - 1];
            words[j] = word;
        }
        return;
    }
    int widest = (int)min64(MAX_DIGIT_BITS, bit_length((UnsignedWide)count));
    int passes = (bits + widest - 1) / widest;
    uint64_t *from = words;
    uint64_t *to = spare;
    for (int pass = 0; pass < passes; pass++) {
        int width = (bits + passes - 1) / passes;
        int shift = 32 + pass * width;
        uint32_t mask = (1U << width) - 1;
        int32_t start[(1 << MAX_DIGIT_BITS) + 1];
        memset(start, 0, (mask + 2) * sizeof *start);
        deal(from, count, shift, mask, start + 1, NULL);
        for (uint32_t digit = 0; digit < mask; digit++)
            start[digit + 1] += start[digit];
        deal(from, count, shift, mask, start, to);
        uint64_t *sorted = to;
        to = from;
        from = sorted;
    }
    if (from != words)
        memcpy(words, from, (size_t)count * sizeof *words);
}

/* Each call consumes key bits or a level, so the recursion is a few dozen deep at most. */
static void sort_run(const Order *order, int level, uint64_t *words, int32_t count) {
    Wide least = key_of(order, level, (int32_t)words[0]);
    Wide most = least;
    for (int32_t i = 0; i < count; i++) {
        Wide key = key_of(order, level, (int32_t)words[i]);
        order->spare[i] = (uint64_t)key;
        least = key < least ? key : least;
        most = key > most ? key : most;
    }
    int length = bit_length((UnsignedWide)(most - least));
    int bits = (int)min64(length, min64(32, bit_length((UnsignedWide)count) + 8));
    int shift = length - bits;
    for (int32_t i = 0; i < count; i++) {
        uint32_t item = (uint32_t)words[i];
        uint64_t digits = length <= 64
                              ? (order->spare[i] - (uint64_t)least) >> shift
                              : (uint64_t)((key_of(order, level, (int32_t)item) - least) >> shift);
        words[i] = digits << 32 | item;
    }
    sort_words(words, order->spare, count, bits);
    int next_level = shift > 0 ? level : level + 1;
    int32_t ahead = count < CACHED_RUN ? count : 0;
    for (int32_t first = 0, end = 0; next_level < order->levels && first < count; first = end) {
        for (end = first + 1; end < count && words[end] >> 32 == words[first] >> 32;)
            end++;
        for (; ahead < count && ahead < end + PREFETCHED; ahead++)
            prefetch_key(order, next_level, (int32_t)words[ahead]);
        if (end - first > 1)
            sort_run(order, next_level, words + first, end - first);
    }
}

static void sort_items(Order *order, int32_t *items, int32_t count, uint64_t *words) {
    if (count < 2)
        return;
    order->spare = words + count;
    for (int32_t i = 0; i < count; i++)
        words[i] = (uint32_t)items[i];
    sort_run(order, 0, words, count);
    for (int32_t i = 0; i < count; i++)
        items[i] = (int32_t)words[i];
}

void sort_edges_using(const Graph *graph, const Weighting *weighting, int32_t *edges, int32_t count,
                      uint64_t *scratch) {
    Order order = {graph, weighting, {graph->cost}, 2, NULL};
    if (graph->resources > 0)
        order = (Order){graph, weighting, {graph->weight[0], graph->cost}, 3, NULL};
    /* With one priced weight, equal keys and weights leave the costs equal. */
    if (graph->resources == 1 && weighting->cost > 0)
        order.levels = 2;
    sort_items(&order, edges, count, scratch);
}

void sort_by_key_using(const int64_t *key, int32_t *items, int32_t count, uint64_t *scratch) {
    Order order = {.columns = {key}, .levels = 1};
    sort_items(&order, items, count, scratch);
}

bool sort_edges(const Graph *graph, const Weighting *weighting, int32_t *edges, int32_t count) {
    Arena arena = {0};
    uint64_t *scratch = ARENA_NEW(&arena, uint64_t, 2 * (size_t)count);
    if (!scratch)
        return false;
    sort_edges_using(graph, weighting, edges, count, scratch);
    arena_release(&arena);
    return true;
}

bool sort_by_key(const int64_t *key, int32_t *items, int32_t count) {
    Arena arena = {0};
    uint64_t *scratch = ARENA_NEW(&arena, uint64_t, 2 * (size_t)count);
    if (!scratch)
        return false;
    sort_by_key_using(key, items, count, scratch);
    arena_release(&arena);
    return true;
}
