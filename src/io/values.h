/* A column of exact decimals, in ten bytes each where they have at most 18 digits. */
#ifndef WCMST_IO_VALUES_H
#define WCMST_IO_VALUES_H

#include "base/bytes.h"
#include "io/decimal.h"

enum { LONG_VALUE = INT16_MAX }; /* the exponent of a value in `long_values` */

/* Value e is digits[e] * 10^exponent[e]. A zeroed Values is empty. */
typedef struct Values {
    int64_t *digits;   /* not owned */
    int16_t *exponent; /* NULL while every exponent is 0 */
    int32_t capacity;
    Bytes long_values; /* those of more than 18 digits; digits[e] is then a position in here */
} Values;

/* Both are false without memory. `digits` holds the values so far, and has room for `capacity`. */
bool values_move(Values *values, int64_t *digits, int32_t capacity);
bool values_set(Values *values, int32_t edge, const Decimal *number);

/* False, and nothing is set, for a column's first fraction: that takes values_set. */
static inline bool values_set_short(Values *values, int32_t edge, ShortDecimal number) {
    if (number.places > 0 && !values->exponent)
        return false;
    values->digits[edge] = number.digits;
    if (values->exponent)
        values->exponent[edge] = (int16_t)-number.places;
    return true;
}

static inline bool values_is_zero(const Values *values, int32_t edge) {
    return values->digits[edge] == 0 && (!values->exponent || values->exponent[edge] != LONG_VALUE);
}

/* A power of ten that turns some values into integers. */
typedef struct Fit {
    int decimals;
    bool rounded;    /* some value has more places */
    int64_t largest; /* no scaled value is larger in size */
} Fit;

/* Keeps every decimal place that is used, or else as many as leave all sizes within `limit`.
 * Here and in values_scale, `edges` is NULL for 0 .. count - 1. */
Fit values_fit(const Values *values, const int32_t *edges, int32_t count, int64_t limit);

/* Writes floor(value * 10^decimals), or that of -value, for each in turn. Without `edges`, `scaled`
 * may be the values' own array. */
void values_scale(const Values *values, const int32_t *edges, int32_t count, int decimals,
                  bool negate, int64_t *scaled);

static inline void values_copy(Values *values, int32_t from, int32_t to) {
    values->digits[to] = values->digits[from];
    if (values->exponent)
        values->exponent[to] = values->exponent[from];
}

bool values_equal(const Values *values, int32_t a, int32_t b);
void values_get(const Values *values, int32_t edge, Decimal *number);
void values_sum(const Values *values, const int32_t *edges, int32_t count, Decimal *total);
void values_free(Values *values);

#endif
