/* Sets of small integers, as arrays of 64-bit words. */
#ifndef WCMST_BASE_BITSET_H
#define WCMST_BASE_BITSET_H

#include <stdbool.h>
#include <stdint.h>

static inline int32_t bitset_words(int32_t bits) {
    return bits / 64 + 1;
}

static inline bool bitset_has(const uint64_t *set, int32_t bit) {
    return set[bit >> 6] >> (bit & 63) & 1;
}

static inline void bitset_add(uint64_t *set, int32_t bit) {
    set[bit >> 6] |= (uint64_t)1 << (bit & 63);
}

static inline void bitset_remove(uint64_t *set, int32_t bit) {
    set[bit >> 6] &= ~((uint64_t)1 << (bit & 63));
}

/* Writes the members in rising order and returns their number. */
static inline int32_t bitset_list(const uint64_t *set, int32_t words, int32_t *members) {
    int32_t count = 0;
    for (int32_t word = 0; word < words; word++)
        for (uint64_t bits = set[word]; bits; bits &= bits - 1)
            members[count++] = word * 64 + __builtin_ctzll(bits);
    return count;
}

#endif
