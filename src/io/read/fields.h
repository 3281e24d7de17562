/* From the cells of a record, be it a row, an element or a feature, to an edge's values, marks and
 * attributes. */
#ifndef WCMST_IO_READ_FIELDS_H
#define WCMST_IO_READ_FIELDS_H

#include "io/read/cell.h"
#include "io/read/columns.h"

/* The cell under a heading: trimmed, within a string, and empty if the record has none. */
typedef Span CellAt(const void *record, int position);

/* Set the notation, then call fields_pick. */
typedef struct Fields {
    Notation notation;
    Picks picks;
    int geometry;                 /* the column of well-known text, or UNPICKED */
    int gephi_type, reverse_cost; /* columns that may call for a note; UNPICKED once they have */
} Fields;

bool fields_pick(Reading *reading, Fields *fields, const Headings *headings);

/* For the edge that was added last. */
bool fields_read(Reading *reading, Fields *fields, CellAt *cell_at, const void *record);

/* After the last edge. */
bool fields_settle(Reading *reading, Fields *fields);
void fields_free(Fields *fields);

#endif
