#include "io/values.h"

#include "base/wide.h"

#include <stdlib.h>
#include <string.h>

enum { USUAL_PLACES = 2 * WORD_DIGITS, DECIMAL_HEAD = offsetof(Decimal, digits) };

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

/* Finds the value of largest magnitude. Returns the decimal places that the finest value needs,
 * which are negative if all are multiples of ten. */
static int find_extent(const Values *values, const int32_t *edges, int32_t count,
                       Decimal *largest) {
    int64_t peak[USUAL_PLACES] = {0}; /* the largest digits seen, by their number of places */
    int needed = -MAX_PLACES;
    decimal_from_integer(0, 0, largest);
    for (int32_t i = 0; i < count; i++) {
        int32_t e = edges ? edges[i] : i;
        int places = -exponent_of(values, e);
        if (places >= 0 && places <= needed && places < USUAL_PLACES) {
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

Fit values_fit(const Values *values, const int32_t *edges, int32_t count, int64_t limit) {
    Decimal largest;
    int needed = find_extent(values, edges, count, &largest), decimals = (int)max64(needed, 0);
    /* Rounding down makes a negative value the larger in size. */
    largest.negative = largest.count > 0;
    while (-decimal_floor(&largest, decimals) > limit)
        decimals--;
    return (Fit){decimals, decimals < needed, -decimal_floor(&largest, decimals)};
}

void values_scale(const Values *values, const int32_t *edges, int32_t count, int decimals,
                  bool negate, int64_t *scaled) {
    for (int32_t i = 0; i < count; i++) {
        int32_t e = edges ? edges[i] : i;
        int shift = exponent_of(values, e) + decimals;
        int64_t digits = negate ? -values->digits[e] : values->digits[e];
        if (shift >= 0 && shift <= WORD_DIGITS) {
            scaled[i] = digits * POWERS_OF_TEN[shift];
        } else if (shift < 0 && shift >= -WORD_DIGITS) {
            scaled[i] = digits / POWERS_OF_TEN[-shift] - (digits % POWERS_OF_TEN[-shift] < 0);
        } else {
            Decimal number;
            values_get(values, e, &number);
            if (negate)
                decimal_negate(&number);
            scaled[i] = decimal_floor(&number, decimals);
        }
    }
}

static void add_wide(DecimalSum *sum, Wide digits, int exponent) {
    for (; digits != 0; digits /= POWERS_OF_TEN[WORD_DIGITS], exponent += WORD_DIGITS) {
        Decimal part;
        decimal_from_integer((int64_t)(digits % POWERS_OF_TEN[WORD_DIGITS]), exponent, &part);
        decimal_sum_add(sum, &part, 1);
    }
}

/* Values of everyday size are first added up as integers, by their number of places. */
void values_sum(const Values *values, const int32_t *edges, int32_t count, Decimal *total) {
    DecimalSum sum = {0};
    Wide by_places[USUAL_PLACES] = {0};
    for (int32_t i = 0; i < count; i++) {
        int places = -exponent_of(values, edges[i]);
        if (places >= 0 && places < USUAL_PLACES) {
            by_places[places] += values->digits[edges[i]];
        } else {
            values_get(values, edges[i], total);
            decimal_sum_add(&sum, total, 1);
        }
    }
    for (int places = 0; places < USUAL_PLACES; places++)
        add_wide(&sum, by_places[places], -places);
    decimal_sum_total(&sum, total);
}

void values_free(Values *values) {
    free(values->exponent);
    bytes_free(&values->long_values);
    *values = (Values){0};
}
