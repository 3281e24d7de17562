/* Which columns of a table, or attributes of an edge, hold the vertices, the cost and the weights.
 */
#ifndef WCMST_IO_READ_COLUMNS_H
#define WCMST_IO_READ_COLUMNS_H

#include "io/read/reading.h"

enum { MAX_HEADINGS = 1024 };

typedef enum HeadingKind {
    HEADINGS_NAMED,
    HEADINGS_POSITIONAL, /* a table without a header: u v cost weight... */
    HEADINGS_ATTRIBUTES, /* named, and the vertices are not among them */
} HeadingKind;

typedef struct Heading {
    const char *name; /* NULL for a column that is to be passed over */
    bool numeric;
} Heading;

typedef struct Headings {
    HeadingKind kind;
    int count;
    Heading items[MAX_HEADINGS];
} Headings;

/* Positions among the headings. */
typedef struct Picks {
    int source, target;
    int value[MAX_COLUMNS]; /* by 1 + column */
} Picks;

/* Follows the options, then the names, then what is left, and gives the graph its resources. */
bool pick_columns(Reading *reading, const Headings *headings, Picks *picks);

#endif
