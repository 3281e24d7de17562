/* One row of a table, split into trimmed UTF-8 cells. Quotes follow RFC 4180. */
#ifndef WCMST_IO_READ_ROW_H
#define WCMST_IO_READ_ROW_H

#include "base/bytes.h"
#include "io/read/span.h"

typedef struct Dialect {
    char delimiter;       /* ' ' stands for any run of blanks */
    const char *comments; /* the characters that start one; NULL for the usual, # and % */
} Dialect;

/* A zeroed Row is ready for use, and is reused from row to row. */
typedef struct Row {
    int count;         /* cells */
    int filled;        /* cells up to the last that is not empty */
    int lines;         /* more than 1 where a quoted cell holds line ends */
    bool comment;      /* the cells are those after the comment sign */
    bool marked;       /* the first cell starts with a comment sign, but may be a name such as #7 */
    bool legacy;       /* not UTF-8, so read as Windows-1252 */
    uint64_t garbled;  /* bit i: cell i is only partly UTF-8 */
    const char *fault; /* why the row is unusable, or NULL */
    Bytes text, cells;
} Row;

/* Splits the row at the start of `text` and returns what follows it. NULL if there is no row, or
 * if the text has not `ended` and the row may go on. */
const char *row_split(Row *row, const Dialect *dialect, Span text, bool ended);

/* Ends in a zero byte. Empty past the last cell. */
Span row_cell(const Row *row, int index);

static inline bool row_out_of_memory(const Row *row) {
    return row->text.failed || row->cells.failed;
}

void row_free(Row *row);

#endif
