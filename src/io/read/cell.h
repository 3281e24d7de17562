/* The values of edges, from cells whose decimal mark may only become clear further down. */
#ifndef WCMST_IO_READ_CELL_H
#define WCMST_IO_READ_CELL_H

#include "io/read/reading.h"

typedef struct Example {
    int64_t line;
    char text[24];
} Example;

/* Zeroed but for the first two fields at the start. */
typedef struct Notation {
    char mark; /* the decimal mark, or 0 to infer it */
    char delimiter;
    unsigned clues[MAX_COLUMNS];
    Example first_doubt[MAX_COLUMNS][2]; /* with a point, with a comma */
    Bytes doubts;
} Notation;

/* For a table, whose mark --decimal may give. */
bool notation_start(Reading *reading, char delimiter, Notation *notation);

/* Sets a value of the edge that was added last. The cell must lie within a string. */
bool read_cell(Reading *reading, Notation *notation, int column, Span cell);

/* The same for a word of a program's file, which has a decimal point and no currency. */
bool read_plain_cell(Reading *reading, int column, Span word);

/* After the last cell: decides whether numbers such as 1,234 had decimals or thousands. */
bool notation_settle(Reading *reading, Notation *notation);
void notation_free(Notation *notation);

#endif
