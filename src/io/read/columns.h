/* Which columns of a table, or attributes of an edge, hold the vertices, the values and the marks,
 * and which are carried along. */
#ifndef WCMST_IO_READ_COLUMNS_H
#define WCMST_IO_READ_COLUMNS_H

#include "io/read/reading.h"

enum { MAX_HEADINGS = 1024, UNPICKED = -1, MARK_COLUMNS = 3 };

typedef enum HeadingKind {
    HEADINGS_NAMED,
    HEADINGS_POSITIONAL, /* a table without a header: u v cost weight... */
    HEADINGS_ATTRIBUTES, /* named, and the vertices are not among them */
    HEADINGS_PROPERTIES, /* of lines on a map: named, and the vertices may be among them */
} HeadingKind;

/* A column, and what a sample of its cells shows. */
typedef struct Heading {
    const char *name; /* NULL for a column that is to be passed over */
    bool numeric;
    bool figures; /* a cell is a number, or starts like one, as "12 km" does */
    bool varies;
    int seen;       /* cells that are not empty */
    uint64_t first; /* a hash of the first of them */
} Heading;

typedef struct Headings {
    HeadingKind kind;
    int count;
    Heading items[MAX_HEADINGS];
} Headings;

void heading_observe(Heading *heading, Span cell);

/* Positions among the headings, or UNPICKED. */
typedef struct Picks {
    int source, target;
    int value[MAX_COLUMNS];    /* by 1 + column; without a cost column each edge costs 1 */
    int mark[MARK_COLUMNS];    /* by the number of the Mark's bit */
    int carried[MAX_HEADINGS]; /* by attribute */
    bool cost_guessed;         /* it was the one column left over */
} Picks;

#define TAKING_AS_COST "taking '%.40s' as the cost; --cost picks another"

/* Follows the options, then the names, then what is left. Gives the graph its resources, and the
 * instance its attributes. */
bool pick_columns(Reading *reading, const Headings *headings, Picks *picks);

/* The first column whose name is like `name`, or UNPICKED. */
int find_heading(const Headings *headings, const char *name);

#endif
