#include "jobs/matrix_tree/field.h"

#include <stdbool.h>
#include <stddef.h>

static Field field_of(uint64_t odd) {
    /* Newton's iteration doubles the correct bits, of which there are three at first. */
    uint64_t inverse = odd;
    for (int i = 0; i < 5; i++)
        inverse *= 2 - odd * inverse;
    return (Field){odd, inverse, -odd % odd};
}

static Residue residue_of(Field field, uint64_t value) {
    return (Residue)((UnsignedWide)value * field.one % field.prime);
}

Residue field_power(Field field, Residue base, int64_t exponent) {
    int64_t period = (int64_t)field.prime - 1;
    uint64_t bits = (uint64_t)(exponent < 0 ? exponent % period + period : exponent);
    Residue power = field.one;
    for (; bits > 0; bits >>= 1) {
        if (bits & 1)
            power = field_multiply(field, power, base);
        base = field_multiply(field, base, base);
    }
    return power;
}

static bool is_strong_probable_prime(Field field, uint64_t base) {
    int twos = __builtin_ctzll(field.prime - 1);
    Residue minus_one = field.prime - field.one;
    Residue power = field_power(field, residue_of(field, base), (int64_t)(field.prime >> twos));
    if (power == field.one)
        return true;
    for (int i = 1; i < twos && power != minus_one; i++)
        power = field_multiply(field, power, power);
    return power == minus_one;
}

/* Miller and Rabin's test; with the first twelve primes as bases it is exact below 2^64. */
static bool is_prime(Field field) {
    static const uint64_t bases[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
    for (size_t i = 0; i < sizeof bases / sizeof *bases; i++)
        if (!is_strong_probable_prime(field, bases[i]))
            return false;
    return true;
}

Field field_below(uint64_t ceiling, uint64_t order) {
    uint64_t stride = 2 * order;
    uint64_t candidate = (ceiling - 2) / stride * stride + 1;
    while (!is_prime(field_of(candidate)))
        candidate -= stride;
    return field_of(candidate);
}

/* For a root of unity whose order divides `order`. */
static bool has_order(Field field, Residue root, uint64_t order) {
    uint64_t rest = order;
    for (uint64_t factor = 2; rest > 1; factor++) {
        if (factor * factor > rest)
            factor = rest;
        if (rest % factor == 0 && field_power(field, root, (int64_t)(order / factor)) == field.one)
            return false;
        while (rest % factor == 0)
            rest /= factor;
    }
    return true;
}

Residue field_root_of_unity(Field field, uint64_t order) {
    for (uint64_t base = 2;; base++) {
        Residue root =
            field_power(field, residue_of(field, base), (int64_t)((field.prime - 1) / order));
        if (has_order(field, root, order))
            return root;
    }
}
