/* The rows of delimited text, one after another: what tables of edges, of vertices and of
 * distances have in common. */
#ifndef WCMST_IO_READ_ROWS_H
#define WCMST_IO_READ_ROWS_H

#include "io/read/reading.h"
#include "io/read/row.h"

/* The dialects that the options leave open, the likeliest to be meant first. */
typedef struct Dialects {
    int count;
    Dialect items[5];
} Dialects;

bool list_dialects(Reading *reading, Dialects *dialects);

/* A row in the text's window; `start` is NULL for none. */
typedef struct RowPlace {
    const char *start;
    int64_t line;
} RowPlace;

typedef struct Rows {
    Reading *reading;
    Dialect dialect;
    int64_t next_line;
} Rows;

static inline RowPlace first_row_place(const Text *text) {
    return (RowPlace){text->next, text->line + 1};
}

void rows_go_to(Rows *rows, RowPlace place);

/* Takes the next row that is not empty, be it a comment. False at the end and on failure. */
bool rows_next(Rows *rows, Row *row);

/* Looks at the first row from `place` on that is neither empty nor a comment, and moves `place`
 * past it. False at the end of the window. */
bool rows_peek(const Text *text, const Dialect *dialect, RowPlace *place, Row *row);

/* The name of the vertex in a cell, which must end in a zero byte. */
const char *vertex_name(Span cell, char buffer[DECIMAL_TEXT]);

/* The same for a cell of a row; NULL on failure. The `role` is for messages. */
const char *row_vertex_name(Text *text, const Row *row, int position, const char *role,
                            char buffer[DECIMAL_TEXT]);

#endif
