/* How a table is laid out, judged from its first rows. */
#ifndef WCMST_IO_FORMATS_TABLE_SHAPE_H
#define WCMST_IO_FORMATS_TABLE_SHAPE_H

#include "io/formats/table_sample.h"

typedef struct Layout {
    Dialect dialect;
    RowPlace header, counts, first_edge; /* counts: VERTICES [EDGES], or mmst VERTICES EDGES */
    int width;                           /* of an edge's row */
    bool tagged;                         /* mmst: `e` starts each edge */
    bool row_names;                      /* R's first column, which the header leaves out */
    bool numbered;                       /* the header is 0, 1, 2, ... */
} Layout;

/* Looks at the window without taking from it. `row` is scratch. */
bool find_layout(Reading *reading, Row *row, Layout *layout);

#endif
