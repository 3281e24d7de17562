/* Digits are dropped while the interval that rounds to the double still holds a shorter decimal
 * (Adams, "Ryu: fast float-to-string conversion", 2018). For values of everyday size the interval
 * is exact in 128 bits, so no table is needed; the C library does the others. */
#include "io/shortest.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/wide.h"

/* 5^31 times a mantissa and two more bits fits in 128. */
enum { MOST_PLACES = 31, HALF_OF_PLACES = 16 };

static const double LOG10_OF_TWO = 0.30102999566398120;

static UnsignedWide power_of_five(int exponent) {
    int low = exponent < HALF_OF_PLACES ? exponent : HALF_OF_PLACES, high = exponent - low;
    return (UnsignedWide)(POWERS_OF_TEN[low] >> low) * (uint64_t)(POWERS_OF_TEN[high] >> high);
}

/* The value is mantissa * 2^exponent, and has 17 or 18 digits with that many places. */
static ShortDecimal by_interval(uint64_t mantissa, int exponent, int places) {
    int shift = 2 - exponent - places;
    UnsignedWide quarter = power_of_five(places); /* of the step to the next double */
    UnsignedWide middle = 4 * quarter * mantissa;
    bool at_power_of_two = mantissa == UINT64_C(1) << (DBL_MANT_DIG - 1);
    uint64_t odd = mantissa % 2; /* a tie reads back as the even neighbour */
    uint64_t below = (uint64_t)((middle - (at_power_of_two ? 1 : 2) * quarter - 1 + odd) >> shift);
    uint64_t last = (uint64_t)((middle + 2 * quarter - odd) >> shift);
    uint64_t unit = 1;
    for (; last / 10 > below / 10; unit *= 10, places--) {
        last /= 10;
        below /= 10;
    }
    uint64_t digits = (uint64_t)(middle >> shift) / unit;
    UnsignedWide rest = middle - ((UnsignedWide)(digits * unit) << shift);
    digits +=
        digits == below || (digits < last && 2 * rest + digits % 2 > (UnsignedWide)unit << shift);
    return (ShortDecimal){(int64_t)digits, places};
}

/* A normal double has at most one decimal of DBL_DIG digits. Both calls use the same locale. */
static ShortDecimal by_printing(double value) {
    char text[48];
    int count = value < DBL_MIN ? 0 : DBL_DIG - 1;
    do
        (void)snprintf(text, sizeof text, "%.*e", count++, value);
    while (count < DBL_DECIMAL_DIG && strtod(text, NULL) != value);
    ShortDecimal number = {0};
    const char *next = text;
    for (; *next != 'e'; next++)
        if (is_digit(*next))
            number.digits = number.digits * 10 + (*next - '0');
    number.places = count - 1 - (int)strtol(next + 1, NULL, 10);
    for (; number.digits % 10 == 0; number.places--)
        number.digits /= 10;
    return number;
}

ShortDecimal shortest_decimal(double value) {
    if (value == 0)
        return (ShortDecimal){0};
    int order = 0;
    uint64_t mantissa = (uint64_t)(frexp(fabs(value), &order) * 0x1p53);
    int places = DBL_DECIMAL_DIG - 1 - (int)floor((order - 1) * LOG10_OF_TWO);
    ShortDecimal number = order <= DBL_MANT_DIG && places <= MOST_PLACES
                              ? by_interval(mantissa, order - DBL_MANT_DIG, places)
                              : by_printing(fabs(value));
    number.digits *= value < 0 ? -1 : 1;
    return number;
}
