/* SplitMix64 (Steele, Lea and Flood, 2014): the same seed gives the same numbers everywhere. */
#ifndef WCMST_BASE_RNG_H
#define WCMST_BASE_RNG_H

#include "base/wide.h"

typedef struct Rng {
    uint64_t state;
} Rng;

static inline uint64_t mix64(uint64_t x) {
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9U;
    x = (x ^ x >> 27) * 0x94d049bb133111ebU;
    return x ^ x >> 31;
}

static inline uint64_t rng_next(Rng *rng) {
    rng->state += 0x9e3779b97f4a7c15U;
    return mix64(rng->state);
}

/* From low to high, both included. */
static inline int64_t rng_between(Rng *rng, int64_t low, int64_t high) {
    return low + (int64_t)((UnsignedWide)rng_next(rng) * (uint64_t)(high - low + 1) >> 64);
}

static inline int32_t rng_below(Rng *rng, int32_t count) {
    return (int32_t)rng_between(rng, 0, count - 1);
}

#endif
