/* The names of vertices in a picture, each on the side where it hides least. */
#ifndef WCMST_IO_WRITE_LABELS_H
#define WCMST_IO_WRITE_LABELS_H

#include "io/write/svg.h"

enum { MAX_NAMED = 60, MAX_NAME = 18, DIRECTIONS = 16 };

/* How near each direction from a vertex comes to something that is drawn. Start with zeros. */
typedef struct Crowding {
    double in[DIRECTIONS];
} Crowding;

/* Something lies in the direction of `to`. A `share` of 1 is for what must not be hidden. */
void crowding_add(Crowding *crowding, Point from, Point to, double share);

void draw_label(FILE *file, Point vertex, const Crowding *crowding, const char *name);

/* An estimate, in the units of the page. */
int label_width(const char *name);

#endif
