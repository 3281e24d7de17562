/* Lines in well-known text (OGC Simple Features), as QGIS, GeoPandas and OSMnx write them. */
#ifndef WCMST_IO_READ_WKT_H
#define WCMST_IO_READ_WKT_H

#include "base/bytes.h"
#include "io/read/span.h"

/* Appends the coordinates of a LINESTRING or MULTILINESTRING as a string of GeoJSON, in two
 * dimensions. Anything else gives an empty string. */
void put_wkt_coordinates(Bytes *coordinates, Span text);

#endif
