/* The first rows of a table, under the delimiter that makes most sense of them. */
#ifndef WCMST_IO_FORMATS_TABLE_SAMPLE_H
#define WCMST_IO_FORMATS_TABLE_SAMPLE_H

#include "io/read/rows.h"

enum { SAMPLE_ROWS = 100 };

/* What a row that is not empty looks like. */
typedef struct Shape {
    RowPlace place;
    int count, filled, numbers, integers, fractions;
    uint64_t values; /* bit i: cell i is a number, and two cells for the vertices precede it */
    int known;       /* cells that are usual or requested column names */
    bool clean;      /* only numbers follow the second cell */
    bool counts_up;  /* 0, 1, 2, ..., perhaps after an empty cell */
    bool ends_named; /* two cells are usual or requested names for an edge's ends */
    bool glued; /* the first cell ends in a delimiter, as when "a, b, 1" is cut at its blanks */
    bool comment, mmst, starts_with_number, starts_empty;
} Shape;

typedef struct Sample {
    Dialect dialect;
    char rival; /* another delimiter under which the rows are edges too, or 0 */
    bool pairs; /* each row is two cells: the ends alone */
    int count;
    Shape rows[SAMPLE_ROWS], usual;
} Sample;

/* Vertices may be called u and v, so a row with numbers needs a third known name. */
static inline bool is_known_header(const Shape *row) {
    return row->filled >= 3 && row->known >= (row->numbers > 0 || row->comment ? 3 : 2);
}

static inline bool is_data(const Shape *row) {
    return row->filled >= 3 && row->numbers > 0 && !row->comment;
}

/* Looks at the window without taking from it. `row` is scratch. */
bool sample_table(Reading *reading, Row *row, Sample *best);

#endif
