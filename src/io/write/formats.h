/* Trees and fronts as text. */
#ifndef WCMST_IO_WRITE_FORMATS_H
#define WCMST_IO_WRITE_FORMATS_H

#include <stdio.h>

#include "graph/front.h"
#include "io/attributes.h"
#include "io/instance.h"

typedef void EdgeWriter(FILE *file, const Instance *instance, const int32_t *edges, int32_t count);
EdgeWriter write_edges_csv, write_edges_graphml, write_edges_dot, write_edges_geojson;

void write_front_csv(FILE *file, const Instance *instance, const Front *front);

static inline const char *column_name(const Instance *instance, int column) {
    return column_at(instance, column)->name;
}

/* One of the columns of --keep. Start with zeros. */
typedef struct Kept {
    int index; /* among the attributes */
    const Attribute *column;
} Kept;

/* Steps to the next. False at the end. */
bool next_kept(const Instance *instance, Kept *kept);

/* False unless both ends have coordinates. */
bool edge_positions(const Instance *instance, int32_t edge, Position ends[2]);

#endif
