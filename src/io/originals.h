/* What an instance keeps of the input beyond its graph. Private to src/io and src/problem. */
#ifndef WCMST_IO_ORIGINALS_H
#define WCMST_IO_ORIGINALS_H

#include "base/names.h"
#include "io/instance.h"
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

static inline Column *column_of(Instance *instance, int column) {
    return column == COST_COLUMN ? &instance->cost : &instance->weight[column];
}

/* The exact sum of a column that is no reliability, with the graph's sign: less is better. */
void originals_sum(const Instance *instance, int column, const int32_t *edges, int32_t count,
                   Decimal *total);

/* A cost in the graph's sign as its user writes it. Returns `text`. */
const char *originals_cost_text(const Instance *instance, const Decimal *cost,
                                char text[NUMBER_TEXT]);

#endif
