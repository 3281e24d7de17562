/* Decimal numbers as users write them, with exact comparison, scaling and sums. */
#ifndef WCMST_IO_DECIMAL_H
#define WCMST_IO_DECIMAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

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

/* Reads [sign] digits [. digits] [e [sign] digits]. Returns NULL, or what is wrong with the text,
 * as in "is not a number". */
const char *decimal_parse(const char *text, size_t length, Decimal *number);
void decimal_from_integer(int64_t digits, int exponent, Decimal *number);
/* Drops trailing zeros from digits that were filled in by hand. */
void decimal_normalize(Decimal *number);
void decimal_copy(const Decimal *from, Decimal *to);
void decimal_negate(Decimal *number);

/* The magnitude is below 10^order, and at least a tenth of that. */
static inline int decimal_order(const Decimal *number) {
    return number->count + number->exponent;
}

int decimal_compare_magnitudes(const Decimal *a, const Decimal *b);
int decimal_compare(const Decimal *a, const Decimal *b);

/* floor(number * 10^decimals), held within +-INT64_MAX. */
int64_t decimal_floor(const Decimal *number, int decimals);

/* A JSON number, cut toward zero after 60 digits. Returns `text`. */
const char *decimal_text(const Decimal *number, char text[DECIMAL_TEXT]);

/* The sum of up to 2^31 users' numbers, by decimal place. A zeroed one is 0. */
typedef struct DecimalSum {
    int64_t place[MAX_DIGITS];
} DecimalSum;

void decimal_sum_add(DecimalSum *sum, const Decimal *number);
void decimal_sum_total(const DecimalSum *sum, Decimal *total);

#endif
