#include "io/values.h"

#include <stdlib.h>
#include <string.h>

enum { LONG_VALUE = INT16_MAX, DECIMAL_HEAD = offsetof(Decimal, digits) };

static bool grow_exponents(Values *values, int32_t capacity) {
    int16_t *exponent = calloc((size_t)capacity + 1, sizeof *exponent);
    if (!exponent)
        return false;
    if (values->exponent)
        memcpy(exponent, values->exponent, (size_t)values->capacity * sizeof *exponent);
    free(values->exponent);
    values->exponent = exponent;
    return true;
}

bool values_move(Values *values, int64_t *digits, int32_t capacity) {
    if (values->exponent && capacity > values->capacity && !grow_exponents(values, capacity))
        return false;
    values->digits = digits;
    values->capacity = capacity;
    return true;
}

bool values_set(Values *values, int32_t edge, const Decimal *number) {
    bool whole = number->exponent >= 0 && decimal_order(number) <= WORD_DIGITS;
    int exponent = whole ? 0 : number->count <= WORD_DIGITS ? number->exponent : LONG_VALUE;
    if (exponent != 0 && !values->exponent && !grow_exponents(values, values->capacity))
        return false;
    if (values->exponent)
        values->exponent[edge] = (int16_t)exponent;
    if (exponent != LONG_VALUE) {
        values->digits[edge] = decimal_floor(number, -exponent);
        return true;
    }
    values->digits[edge] = (int64_t)values->long_values.size;
    bytes_put(&values->long_values, number, DECIMAL_HEAD + (size_t)number->count);
    return !values->long_values.failed;
}

static int exponent_of(const Values *values, int32_t edge) {
    return values->exponent ? values->exponent[edge] : 0;
}

void values_get(const Values *values, int32_t edge, Decimal *number) {
    int exponent = exponent_of(values, edge);
    if (exponent != LONG_VALUE) {
        decimal_from_integer(values->digits[edge], exponent, number);
        return;
    }
    const uint8_t *stored = values->long_values.data + values->digits[edge];
    memcpy(number, stored, DECIMAL_HEAD);
    memcpy(number->digits, stored + DECIMAL_HEAD, (size_t)number->count);
}

bool values_equal(const Values *values, int32_t a, int32_t b) {
    if (exponent_of(values, a) == exponent_of(values, b) && exponent_of(values, a) != LONG_VALUE)
        return values->digits[a] == values->digits[b];
    Decimal first, second;
    values_get(values, a, &first);
    values_get(values, b, &second);
    return decimal_compare(&first, &second) == 0;
}

int values_extent(const Values *values, int32_t count, Decimal *largest) {
    int64_t peak[2 * WORD_DIGITS] = {0}; /* the largest digits seen, by their number of places */
    int needed = -MAX_PLACES;
    decimal_from_integer(0, 0, largest);
    for (int32_t e = 0; e < count; e++) {
        int places = -exponent_of(values, e);
        if (places >= 0 && places <= needed && places < 2 * WORD_DIGITS) {
            if (llabs(values->digits[e]) <= peak[places])
                continue;
            peak[places] = llabs(values->digits[e]);
        }
        Decimal number;
        values_get(values, e, &number);
        if (number.count > 0 && -number.exponent > needed)
            needed = -number.exponent;
        if (decimal_compare_magnitudes(&number, largest) > 0)
            decimal_copy(&number, largest);
    }
    return needed;
}

void values_scale(const Values *values, int32_t count, int decimals, bool negate, int64_t *scaled) {
    for (int32_t e = 0; e < count; e++) {
        int shift = exponent_of(values, e) + decimals;
        int64_t digits = negate ? -values->digits[e] : values->digits[e];
        if (shift >= 0 && shift <= WORD_DIGITS) {
            scaled[e] = digits * POWERS_OF_TEN[shift];
        } else if (shift < 0 && shift >= -WORD_DIGITS) {
            scaled[e] = digits / POWERS_OF_TEN[-shift] - (digits % POWERS_OF_TEN[-shift] < 0);
        } else {
            Decimal number;
            values_get(values, e, &number);
            if (negate)
                decimal_negate(&number);
            scaled[e] = decimal_floor(&number, decimals);
        }
    }
}

void values_sum(const Values *values, const int32_t *edges, int32_t count, Decimal *total) {
    DecimalSum sum = {0};
    for (int32_t i = 0; i < count; i++) {
        values_get(values, edges[i], total);
        decimal_sum_add(&sum, total);
    }
    decimal_sum_total(&sum, total);
}

void values_free(Values *values) {
    free(values->exponent);
    bytes_free(&values->long_values);
    *values = (Values){0};
}
