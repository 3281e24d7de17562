#include "search/count_row.h"

/* A higher threshold only lowers classes. */
static bool implies(const CountRow *row, const CountRow *other) {
    const Classes *a = &row->classes;
    const Classes *b = &other->classes;
    if (a->column != b->column || a->top != b->top || a->per_unit != b->per_unit ||
        row->at_least != other->at_least)
        return false;
    return row->at_least ? a->threshold >= b->threshold && row->count >= other->count
                         : a->threshold <= b->threshold && row->count <= other->count;
}

/* Where a new row goes: over one that it implies, or last. */
static int32_t place_for(const CountRow *row, const Subproblem *node) {
    int32_t place = 0;
    while (place < node->rows && !implies(row, &node->row[place]))
        place++;
    return place;
}

bool count_row_fits(const CountRow *row, const Subproblem *node) {
    for (int32_t i = 0; i < node->rows; i++)
        if (implies(&node->row[i], row))
            return false;
    return place_for(row, node) < MAX_COUNT_ROWS;
}

void count_row_add(const CountRow *row, int resources, Subproblem *node) {
    int32_t place = place_for(row, node);
    if (place == node->rows)
        node->multiplier[resources + node->rows++] = 0;
    node->row[place] = *row;
}

int64_t count_row_total(const CountRow *row, const Graph *core, const int32_t *tree) {
    int64_t total = 0;
    for (int32_t i = 0; i < core->n - 1; i++)
        total += row_coefficient(row, core, tree[i]);
    return total;
}

bool count_rows_hold(const Subproblem *node, const Graph *core, const int32_t *tree) {
    for (int32_t i = 0; i < node->rows; i++)
        if (count_row_total(&node->row[i], core, tree) > row_limit(&node->row[i], core))
            return false;
    return true;
}
