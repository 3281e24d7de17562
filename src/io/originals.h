/* What an instance keeps of the input beyond its graph. Private to src/io. */
#ifndef WCMST_IO_ORIGINALS_H
#define WCMST_IO_ORIGINALS_H

#include "io/instance.h"
#include "io/names.h"
#include "io/values.h"

enum { MAX_COLUMNS = 1 + MAX_RESOURCES };

typedef struct Originals {
    Names vertices; /* empty where they are only numbered */
    bool from_zero; /* their numbers start at 0, not 1 */
    /* By 1 + column. Kept after reading only where the graph's values are rounded. */
    Values values[MAX_COLUMNS];
    Decimal *budget; /* by resource */
    Arena arena;
} Originals;

static inline int64_t *column_values(const Graph *graph, int column) {
    return column == COST_COLUMN ? graph->cost : graph->weight[column];
}

static inline Column *column_of(Instance *instance, int column) {
    return column == COST_COLUMN ? &instance->cost : &instance->weight[column];
}

/* Whether a tree keeps every budget in the user's own values: the graph's check. */
bool originals_accept(const void *instance, const int32_t *tree);

#endif
