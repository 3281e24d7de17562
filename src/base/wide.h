/* 128-bit integers, for exact products of two 64-bit values. */
#ifndef WCMST_BASE_WIDE_H
#define WCMST_BASE_WIDE_H

#include <stdint.h>

__extension__ typedef __int128 Wide;
__extension__ typedef unsigned __int128 UnsignedWide;

/* Both divisions need a positive denominator. */
static inline Wide floor_divide(Wide numerator, Wide denominator) {
    return numerator / denominator - (numerator % denominator < 0);
}

static inline Wide ceil_divide(Wide numerator, Wide denominator) {
    return numerator / denominator + (numerator % denominator > 0);
}

static inline int64_t saturate(Wide value) {
    return value > INT64_MAX ? INT64_MAX : value < -INT64_MAX ? -INT64_MAX : (int64_t)value;
}

static inline int64_t min64(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static inline int64_t max64(int64_t a, int64_t b) {
    return a > b ? a : b;
}

/* Never negative; gcd64(0, 0) is 0. */
static inline int64_t gcd64(int64_t a, int64_t b) {
    while (b != 0) {
        int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a < 0 ? -a : a;
}

#endif
