/* Integers as decimal text, for output where printf would take most of the time. */
#ifndef WCMST_IO_DIGITS_H
#define WCMST_IO_DIGITS_H

#include <stdint.h>
#include <stdio.h>

enum { INTEGER_TEXT = 20 };

/* Writes at most INTEGER_TEXT characters, with no zero after them, and returns their end. */
static inline char *put_integer(char *text, int64_t value) {
    uint64_t rest = value < 0 ? -(uint64_t)value : (uint64_t)value;
    if (value < 0)
        *text++ = '-';
    char *end = text + 1;
    for (uint64_t power = 10; power <= rest; power *= 10)
        end++;
    for (char *digit = end; digit > text; rest /= 10)
        *--digit = (char)('0' + rest % 10);
    return end;
}

/* Writes indices as positions that count from 1, with a short separator between them. */
void print_positions(FILE *file, const int32_t *indices, int32_t count, const char *separator);

#endif
