/* From coordinates to the page, with north up and one scale in both directions. Longitudes and
 * latitudes are projected equirectangularly, true at the middle latitude. */
#ifndef WCMST_IO_WRITE_PROJECTION_H
#define WCMST_IO_WRITE_PROJECTION_H

#include "io/attributes.h"
#include "io/write/svg.h"

typedef struct Projection {
    bool geographic;
    Box extent;   /* of the coordinates; `top` is the least y */
    Box eastward; /* the same with longitudes from 0 to 360 */
    bool wraps;   /* those are used, as the network crosses the date line */
    Point scale, origin;
} Projection;

Projection projection_start(bool geographic);
void projection_include(Projection *projection, Position position);
/* After the last position: centres all of them in `area`. */
void projection_fit(Projection *projection, Box area);

Point project(const Projection *projection, Position position);

/* A bar of a round length, which ends at `corner`. */
void draw_scale(FILE *file, const Projection *projection, Point corner);

#endif
