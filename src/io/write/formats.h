/* Trees and fronts as text. */
#ifndef WCMST_IO_WRITE_FORMATS_H
#define WCMST_IO_WRITE_FORMATS_H

#include <stdio.h>

#include "graph/front.h"
#include "io/instance.h"

typedef void EdgeWriter(FILE *file, const Instance *instance, const int32_t *edges, int32_t count);
EdgeWriter write_edges_csv, write_edges_graphml, write_edges_dot;

void write_front_csv(FILE *file, const Instance *instance, const Front *front);

static inline const char *column_name(const Instance *instance, int column) {
    return column == COST_COLUMN ? instance->cost.name : instance->weight[column].name;
}

#endif
