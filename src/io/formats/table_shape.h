/* How a table is laid out, judged from its first rows. */
#ifndef WCMST_IO_FORMATS_TABLE_SHAPE_H
#define WCMST_IO_FORMATS_TABLE_SHAPE_H

#include "io/read/reading.h"
#include "io/read/row.h"

enum { SAMPLE_ROWS = 100 };

/* A row in the text's window; `start` is NULL for none. */
typedef struct Place {
    const char *start;
    int64_t line;
} Place;

typedef struct Layout {
    Dialect dialect;
    Place header, counts, first_edge; /* counts: VERTICES [EDGES], or mmst VERTICES EDGES */
    int width;                        /* of an edge's row */
    bool tagged;                      /* mmst: `e` starts each edge */
    bool row_names;                   /* R's first column, which the header leaves out */
} Layout;

/* Looks at the window without taking from it. `row` is scratch. */
bool find_layout(Reading *reading, Row *row, Layout *layout);

#endif
