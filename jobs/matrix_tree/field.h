/* Arithmetic modulo a prime between 2^61 and 2^62, in Montgomery's form (1985). */
#ifndef WCMST_JOBS_MATRIX_TREE_FIELD_H
#define WCMST_JOBS_MATRIX_TREE_FIELD_H

#include "base/wide.h"

enum { FIELD_BITS = 61 };

#define FIELD_CEILING ((uint64_t)1 << (FIELD_BITS + 1))

/* A residue r is held as r * 2^64 mod prime. */
typedef uint64_t Residue;

typedef struct Field {
    uint64_t prime;
    uint64_t inverse; /* of the prime, modulo 2^64 */
    Residue one;
} Field;

/* The largest prime below `ceiling` that is 1 modulo `order`, which is at most 2^40. */
Field field_below(uint64_t ceiling, uint64_t order);

/* An element of exactly this order, which must divide prime - 1. */
Residue field_root_of_unity(Field field, uint64_t order);

/* A negative exponent needs a base that is not zero. */
Residue field_power(Field field, Residue base, int64_t exponent);

/* The residue for a product of two residues, or for a sum of two such products. */
static inline Residue field_reduce(Field field, UnsignedWide product) {
    uint64_t high = (uint64_t)(product >> 64);
    uint64_t multiple = (uint64_t)product * field.inverse;
    uint64_t excess = (uint64_t)((UnsignedWide)multiple * field.prime >> 64);
    return high - excess + (high < excess ? field.prime : 0);
}

static inline Residue field_multiply(Field field, Residue a, Residue b) {
    return field_reduce(field, (UnsignedWide)a * b);
}

/* a b + c d */
static inline Residue field_combine(Field field, Residue a, Residue b, Residue c, Residue d) {
    return field_reduce(field, (UnsignedWide)a * b + (UnsignedWide)c * d);
}

static inline Residue field_subtract(Field field, Residue a, Residue b) {
    return a - b + (a < b ? field.prime : 0);
}

static inline Residue field_add(Field field, Residue a, Residue b) {
    return field_subtract(field, a, field.prime - b);
}

#endif
