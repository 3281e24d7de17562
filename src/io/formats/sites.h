/* Tables of vertices: a list of points, or the file of --nodes. */
#ifndef WCMST_IO_FORMATS_SITES_H
#define WCMST_IO_FORMATS_SITES_H

#include "io/read/cell.h"
#include "io/read/heading.h"
#include "io/read/rows.h"

enum { NO_COLUMN = -1 };

typedef struct Sites {
    Rows rows;
    Row row;
    Notation notation;
    RowPlace first;    /* where the rows under the header begin */
    int column[ROLES]; /* by role, or NO_COLUMN; ROLE_X and ROLE_Y stand for degrees too */
    int width;
    bool has_header, geographic;
    bool two_places; /* in a row, as with from_lat and to_lat */
} Sites;

/* Finds the dialect and the columns, and takes nothing from the text. Without a known header the
 * rows are NAME, X Y or NAME X Y, unless it `needs_header`: then it is false, without a failure.
 * Free the sites after a failure too. */
bool sites_find_columns(Reading *reading, Sites *sites, bool needs_header);
void sites_free(Sites *sites);

static inline bool sites_have_positions(const Sites *sites) {
    return sites->column[ROLE_X] != NO_COLUMN && sites->column[ROLE_Y] != NO_COLUMN;
}

/* Takes the next row. False at the end and on failure. */
bool sites_next(Sites *sites);

bool sites_coordinate(Sites *sites, Role role, double *value);

bool sites_has_cell(const Sites *sites, Role role);

/* Give a vertex the row's position, and its degree limit if it has one. */
bool sites_read_position(Sites *sites, int32_t vertex);
bool sites_read_limit(Sites *sites, int32_t vertex);

#endif
