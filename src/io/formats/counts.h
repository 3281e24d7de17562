/* The counts of vertices and edges that stand above a research list. */
#ifndef WCMST_IO_FORMATS_COUNTS_H
#define WCMST_IO_FORMATS_COUNTS_H

#include "io/read/reading.h"
#include "io/read/row.h"

typedef struct Counts {
    int64_t line;            /* 0 without a count line */
    int64_t vertices, edges; /* edges is -1 where it is not given */
} Counts;

/* From the cells `first` and `first + 1` of the line that was taken last. */
bool counts_read(Reading *reading, const Row *row, int first, Counts *counts);

/* After the last edge: tests the counts, and adds the vertices that no edge names. */
bool counts_apply(Reading *reading, const Counts *counts);

#endif
