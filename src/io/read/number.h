/* Numbers as spreadsheets show them: 1,234.5 or 1.234,5 or 1 234,5, with a currency or a percent.
 */
#ifndef WCMST_IO_READ_NUMBER_H
#define WCMST_IO_READ_NUMBER_H

#include "io/decimal.h"
#include "io/read/span.h"

/* What a number shows of its table's decimal mark. */
typedef enum Clue {
    CLUE_POINT = 1,
    CLUE_COMMA = 2,
    CLUE_DOUBTFUL_POINT = 4, /* 1.234: read as a decimal, but it may be a thousand times that */
    CLUE_DOUBTFUL_COMMA = 8,
    CLUE_WHOLE = 16, /* no mark at all, and not 0 */
} Clue;

/* `mark` is the decimal mark, or 0 to take it from the cell. Returns NULL, or what is wrong. */
const char *cell_number(Span cell, char mark, Decimal *number, Clue *clue);

/* `inf` or `Infinity`, in any case: the value of a link that does not exist. */
bool cell_is_infinite(Span cell);

/* As JSON writes one, and so without a leading zero or plus. */
bool cell_is_json_number(Span cell);

/* The nearest double, whatever the locale. */
double decimal_real(const Decimal *number);
/* Of a number with a decimal point, which lies within a string. False unless it is a finite one. */
bool span_real(Span span, double *real);

/* Whether a cell is a number, or stands where one is missing, as NaN does. */
bool cell_is_numeric(Span cell);

#endif
