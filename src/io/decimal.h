/* Decimal numbers as users write them, with exact comparison, scaling and sums. */
#ifndef WCMST_IO_DECIMAL_H
#define WCMST_IO_DECIMAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/arena.h"

enum {
    MAX_PLACES = 400,                 /* of a user's number, on either side of the point */
    MAX_DIGITS = 2 * MAX_PLACES + 10, /* of a sum of such numbers */
    WORD_DIGITS = 18,                 /* always fit in 64 bits */
    DECIMAL_TEXT = 96,
};

/* digits * 10^exponent, without leading or trailing zeros. Zero has no digits, sign or exponent. */
typedef struct Decimal {
    bool negative;
    int count, exponent;
    uint8_t digits[MAX_DIGITS];
} Decimal;

/* The usual case, which needs no array: digits * 10^-places, with no zero in the last place. */
typedef struct ShortDecimal {
    int64_t digits;
    int places;
} ShortDecimal;

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* Reads [-] digits [. digits] from a string. Returns their end; NULL for none, or more than 18. */
static inline const char *short_decimal_scan(const char *text, ShortDecimal *number) {
    bool negative = *text == '-';
    const char *start = text + negative, *next = start;
    uint64_t digits = 0;
    int places = 0;
    for (; is_digit(*next); next++)
        digits = digits * 10 + (uint64_t)(*next - '0');
    ptrdiff_t count = next - start;
    if (*next == '.')
        for (next++; is_digit(*next); next++, places++)
            digits = digits * 10 + (uint64_t)(*next - '0');
    if (count == 0 || count + places > WORD_DIGITS)
        return NULL;
    for (; places > 0 && digits % 10 == 0; places--)
        digits /= 10;
    *number = (ShortDecimal){negative ? -(int64_t)digits : (int64_t)digits, places};
    return next;
}

/* For 0 to WORD_DIGITS. */
extern const int64_t POWERS_OF_TEN[];

/* Reads [sign] digits [. digits] [e [sign] digits]. Returns NULL, or what is wrong with the text,
 * as in "is not a number". */
const char *decimal_parse(const char *text, size_t length, Decimal *number);
void decimal_from_integer(int64_t digits, int exponent, Decimal *number);
/* Drops trailing zeros from digits that were filled in by hand. */
void decimal_normalize(Decimal *number);
void decimal_copy(const Decimal *from, Decimal *to);
/* A copy that takes only the room its digits need; NULL without memory. */
const Decimal *decimal_keep(const Decimal *number, Arena *arena);
void decimal_negate(Decimal *number);

/* The magnitude is below 10^order, and at least a tenth of that. */
static inline int decimal_order(const Decimal *number) {
    return number->count + number->exponent;
}

int decimal_compare_magnitudes(const Decimal *a, const Decimal *b);
int decimal_compare(const Decimal *a, const Decimal *b);

/* floor(number * 10^decimals), held within +-INT64_MAX. */
int64_t decimal_floor(const Decimal *number, int decimals);

/* The first `places` digits, up to WORD_DIGITS, of what decimal_floor drops. */
int64_t decimal_dropped(const Decimal *number, int decimals, int places);

/* a / b to the digits of a double; b is not zero. */
double decimal_ratio(const Decimal *a, const Decimal *b);

/* A JSON number, cut toward zero after 60 digits. Returns `text`. */
const char *decimal_text(const Decimal *number, char text[DECIMAL_TEXT]);

/* The sum of up to 2^31 users' numbers, by decimal place. A zeroed one is 0. */
typedef struct DecimalSum {
    int64_t place[MAX_DIGITS];
    int first, end; /* the places in use */
} DecimalSum;

/* `times` is below 10^17 in size. */
void decimal_sum_add(DecimalSum *sum, const Decimal *number, int64_t times);
void decimal_sum_total(const DecimalSum *sum, Decimal *total);

/* a + times * b; `result` may be either. */
void decimal_add(const Decimal *a, int64_t times, const Decimal *b, Decimal *result);

#endif
