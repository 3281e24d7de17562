/* What the input says of its links and vertices that the solver has no use for, and the user has:
 * further columns, coordinates and geometry. */
#ifndef WCMST_IO_ATTRIBUTES_H
#define WCMST_IO_ATTRIBUTES_H

#include "base/bytes.h"

/* A column of the input that travels with the edges. */
typedef struct Attribute {
    const char *name;
    bool shown;   /* in the summary */
    bool kept;    /* in written files */
    bool numeric; /* each cell is empty or a JSON number */
    bool logical; /* each is empty, true or false */
} Attribute;

/* For each edge, a run of zero-terminated strings. */
typedef struct EdgeTexts {
    Bytes text, starts;
} EdgeTexts;

/* Longitude and latitude in degrees, or a point in the plane. */
typedef struct Position {
    double x, y;
} Position;

/* The squares of differences must not overflow. */
#define MAX_COORDINATE 1e100

typedef struct Attributes {
    int count;
    Attribute *columns;
    EdgeTexts cells, geometry;
    Bytes positions;     /* by vertex; it may end early, and NaN stands for unknown */
    bool geographic;     /* longitude and latitude */
    bool named_by_place; /* the vertices have no names but their coordinates */
    const char *crs;     /* the JSON with which the input named other coordinates, or NULL */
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

/* Starts the next edge's run. What is put into `texts->text` from now on belongs to it. */
void edge_texts_begin(EdgeTexts *texts);
const char *edge_texts_get(const EdgeTexts *texts, int32_t edge);
void edge_texts_free(EdgeTexts *texts);

static inline bool edge_texts_failed(const EdgeTexts *texts) {
    return texts->text.failed || texts->starts.failed;
}

#endif
