/* What the input says of its links and vertices that the solver has no use for, and the user has:
 * further columns, coordinates and geometry. */
#ifndef WCMST_IO_ATTRIBUTES_H
#define WCMST_IO_ATTRIBUTES_H

#include "base/names.h"

/* A column of the input that travels with the edges. */
typedef struct Attribute {
    const char *name;
    bool shown;   /* in the summary */
    bool kept;    /* in written files */
    bool numeric; /* each cell is empty or a JSON number */
    bool logical; /* each is empty, true or false */
} Attribute;

/* Longitude and latitude in degrees, or a point in the plane. */
typedef struct Position {
    double x, y;
} Position;

/* The squares of differences must not overflow. */
#define MAX_COORDINATE 1e100

typedef struct Attributes {
    int count;
    Attribute *columns;
    TextList cells, geometry; /* by edge */
    Bytes positions;          /* by vertex; it may end early, and NaN stands for unknown */
    bool geographic;          /* longitude and latitude */
    bool named_by_place;      /* the vertices have no names but their coordinates */
    const char *crs;          /* the JSON with which the input named other coordinates, or NULL */
} Attributes;

/* UTF-8; "" for an empty cell. */
const char *attribute_text(const Attributes *attributes, int column, int32_t edge);

/* These three take NULL for an instance without attributes. */

/* The coordinates of the edge's own line or lines, as GeoJSON without blanks; NULL if it has none.
 */
const char *attributes_geometry(const Attributes *attributes, int32_t edge);
/* False if the vertex has no coordinates. */
bool attributes_position(const Attributes *attributes, int32_t vertex, Position *position);
void attributes_free(Attributes *attributes);

#endif
