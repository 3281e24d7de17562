#include "io/decimal.h"

#include "base/wide.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { PRINTED_DIGITS = 60, PRINTED_ZEROS = 24 };

static const char NOT_A_NUMBER[] = "is not a number";
static const char OUT_OF_RANGE[] = "has digits more than 400 places from the decimal point";

const int64_t POWERS_OF_TEN[WORD_DIGITS + 1] = {1,
                                                10,
                                                100,
                                                1000,
                                                10000,
                                                100000,
                                                1000000,
                                                10000000,
                                                100000000,
                                                1000000000,
                                                10000000000,
                                                100000000000,
                                                1000000000000,
                                                10000000000000,
                                                100000000000000,
                                                1000000000000000,
                                                10000000000000000,
                                                100000000000000000,
                                                1000000000000000000};

static bool take_sign(const char **next, const char *end) {
    bool present = *next < end && (**next == '-' || **next == '+');
    return present && *(*next)++ == '-';
}

static bool parse_exponent(const char *next, const char *end, int64_t *exponent) {
    if (*next != 'e' && *next != 'E')
        return false;
    next++;
    bool negative = take_sign(&next, end);
    const char *first = next;
    int64_t value = 0;
    for (; next < end && is_digit(*next); next++)
        value = min64(value * 10 + (*next - '0'), INT32_MAX);
    *exponent += negative ? -value : value;
    return next == end && next > first;
}

void decimal_normalize(Decimal *number) {
    for (; number->count > 0 && number->digits[number->count - 1] == 0; number->count--)
        number->exponent++;
    if (number->count == 0) {
        number->negative = false;
        number->exponent = 0;
    }
}

const char *decimal_parse(const char *text, size_t length, Decimal *number) {
    const char *end = text + length;
    bool after_point = false, any_digit = false, too_long = false;
    int64_t exponent = 0;
    int count = 0;
    number->negative = take_sign(&text, end);
    for (; text < end && (is_digit(*text) || (*text == '.' && !after_point)); text++) {
        if (*text == '.') {
            after_point = true;
            continue;
        }
        any_digit = true;
        exponent += (count == MAX_DIGITS) - after_point;
        if (count == MAX_DIGITS)
            too_long |= *text != '0';
        else if (count > 0 || *text != '0')
            number->digits[count++] = (uint8_t)(*text - '0');
    }
    if (!any_digit || (text < end && !parse_exponent(text, end, &exponent)))
        return NOT_A_NUMBER;
    number->count = count;
    number->exponent = (int)max64(min64(exponent, INT16_MAX), INT16_MIN);
    decimal_normalize(number);
    bool fits = !too_long && number->exponent >= -MAX_PLACES && decimal_order(number) <= MAX_PLACES;
    return fits ? NULL : OUT_OF_RANGE;
}

void decimal_from_integer(int64_t digits, int exponent, Decimal *number) {
    uint64_t magnitude = digits < 0 ? -(uint64_t)digits : (uint64_t)digits;
    uint8_t reversed[20];
    int count = 0;
    for (; magnitude > 0; magnitude /= 10)
        reversed[count++] = (uint8_t)(magnitude % 10);
    for (int i = 0; i < count; i++)
        number->digits[i] = reversed[count - 1 - i];
    number->negative = digits < 0;
    number->count = count;
    number->exponent = exponent;
    decimal_normalize(number);
}

void decimal_copy(const Decimal *from, Decimal *to) {
    memcpy(to, from, offsetof(Decimal, digits) + (size_t)from->count);
}

const Decimal *decimal_keep(const Decimal *number, Arena *arena) {
    Decimal *copy = arena_allocate(arena, 1, offsetof(Decimal, digits) + (size_t)number->count);
    if (copy)
        decimal_copy(number, copy);
    return copy;
}

void decimal_negate(Decimal *number) {
    number->negative = !number->negative && number->count > 0;
}

int decimal_compare_magnitudes(const Decimal *a, const Decimal *b) {
    if (a->count == 0 || b->count == 0)
        return a->count - b->count;
    if (decimal_order(a) != decimal_order(b))
        return decimal_order(a) - decimal_order(b);
    int leading = memcmp(a->digits, b->digits, (size_t)min64(a->count, b->count));
    return leading != 0 ? leading : a->count - b->count;
}

int decimal_compare(const Decimal *a, const Decimal *b) {
    if (a->negative != b->negative)
        return a->negative ? -1 : 1;
    return a->negative ? decimal_compare_magnitudes(b, a) : decimal_compare_magnitudes(a, b);
}

int64_t decimal_floor(const Decimal *number, int decimals) {
    int whole_digits = number->count > 0 ? decimal_order(number) + decimals : 0;
    if (whole_digits > WORD_DIGITS + 1)
        return number->negative ? -INT64_MAX : INT64_MAX;
    uint64_t whole = 0;
    for (int i = 0; i < whole_digits; i++)
        whole = whole * 10 + (i < number->count ? number->digits[i] : 0);
    return saturate(number->negative ? -(Wide)whole - (whole_digits < number->count) : (Wide)whole);
}

int64_t decimal_dropped(const Decimal *number, int decimals, int places) {
    int first = decimal_order(number) + decimals, end = first + places;
    int64_t digits = 0;
    for (int i = first; i < end; i++)
        digits = digits * 10 + (i >= 0 && i < number->count ? number->digits[i] : 0);
    if (!number->negative || first >= number->count)
        return digits;
    return POWERS_OF_TEN[places] - digits - (end < number->count);
}

double decimal_ratio(const Decimal *a, const Decimal *b) {
    double leading = (double)decimal_floor(a, WORD_DIGITS - decimal_order(a)) /
                     (double)decimal_floor(b, WORD_DIGITS - decimal_order(b));
    return a->count == 0 ? 0 : leading * pow(10, decimal_order(a) - decimal_order(b));
}

const char *decimal_text(const Decimal *number, char text[DECIMAL_TEXT]) {
    int count = (int)min64(number->count, PRINTED_DIGITS), order = decimal_order(number);
    while (count > 0 && number->digits[count - 1] == 0)
        count--;
    bool scientific = order > PRINTED_ZEROS || order < -PRINTED_ZEROS;
    int point = scientific ? 1 : order;
    char *next = text;
    if (number->negative)
        *next++ = '-';
    for (int i = point > 0 ? 0 : point - 1; i < count || i < point; i++) {
        if (i == point)
            *next++ = '.';
        *next++ = (char)('0' + (i >= 0 && i < count ? number->digits[i] : 0));
    }
    *next = '\0';
    if (scientific)
        (void)snprintf(next, (size_t)(text + DECIMAL_TEXT - next), "e%d", order - 1);
    return text;
}

void decimal_sum_add(DecimalSum *sum, const Decimal *number, int64_t times) {
    int low = MAX_PLACES + number->exponent, end = low + number->count;
    if (number->count == 0)
        return;
    sum->first = sum->end > 0 ? (int)min64(sum->first, low) : low;
    sum->end = (int)max64(sum->end, end);
    for (int i = 0; i < number->count; i++)
        sum->place[end - 1 - i] += (number->negative ? -times : times) * number->digits[i];
}

/* The `count` lowest digits of sign * sum, leading zeros included; false if that is negative. */
static bool carry_places(const DecimalSum *sum, int sign, int count, uint8_t *digits) {
    int64_t carry = 0;
    for (int i = 0; i < count; i++) {
        int64_t value = sign * sum->place[sum->first + i] + carry, digit = (value % 10 + 10) % 10;
        digits[count - 1 - i] = (uint8_t)digit;
        carry = (value - digit) / 10;
    }
    return carry == 0;
}

void decimal_sum_total(const DecimalSum *sum, Decimal *total) {
    int count = (int)min64(sum->end + WORD_DIGITS + 1, MAX_DIGITS) - sum->first, zeros = 0;
    total->negative =
        !carry_places(sum, 1, count, total->digits) && carry_places(sum, -1, count, total->digits);
    while (zeros < count && total->digits[zeros] == 0)
        zeros++;
    total->count = count - zeros;
    total->exponent = sum->first - MAX_PLACES;
    memmove(total->digits, total->digits + zeros, (size_t)total->count);
    decimal_normalize(total);
}

void decimal_add(const Decimal *a, int64_t times, const Decimal *b, Decimal *result) {
    DecimalSum sum = {0};
    decimal_sum_add(&sum, a, 1);
    decimal_sum_add(&sum, b, times);
    decimal_sum_total(&sum, result);
}
