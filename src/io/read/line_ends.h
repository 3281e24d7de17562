/* Where the lines of a map end: the vertices that they meet at, and the places of those. */
#ifndef WCMST_IO_READ_LINE_ENDS_H
#define WCMST_IO_READ_LINE_ENDS_H

#include "io/read/reading.h"

bool check_position(Text *text, Position position);

/* Whether the first and last position could be longitudes and latitudes. */
bool ends_are_on_globe(const char *coordinates);

/* The vertices at the two ends of a line. They are called "X Y", and shared where both are equal.
 */
bool join_at_end_points(Reading *reading, const char *coordinates, int32_t *u, int32_t *v);

/* After the last edge: puts each vertex at an end of its lines, whichever way those were drawn. */
bool place_named_ends(Reading *reading);

#endif
