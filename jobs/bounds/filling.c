#include "jobs/bounds/filling.h"

#include <string.h>

#include "base/wide.h"

enum { CELLS = 1 << 21, FEWEST_COUNTED_COLUMNS = 1 << 10 };

/* Stays below every real total, whatever profits are added to it. */
#define UNREACHABLE (-4 * MAX_TOTAL)

Filling filling_create(const Graph *graph, Arena *arena) {
    int64_t columns = max64(1, CELLS / graph->m);
    int64_t needed = min64(graph->budget[0] + 1, FEWEST_COUNTED_COLUMNS);
    Filling filling = {.graph = graph, .counted = columns / graph->n >= needed};
    filling.rows = filling.counted ? (size_t)graph->n : 1;
    filling.unit = graph->budget[0] / (columns / (int64_t)filling.rows) + 1;
    filling.columns = (size_t)(graph->budget[0] / filling.unit + 1);
    size_t cells = filling.rows * filling.columns;
    filling.best = ARENA_NEW(arena, int64_t, cells);
    filling.taken = ARENA_NEW(arena, uint8_t, cells * (size_t)graph->m);
    return filling;
}

static size_t columns_of(const Filling *filling, int32_t edge) {
    return (size_t)(filling->graph->weight[0][edge] / filling->unit);
}

/* Downwards, so that each cell draws on one that this edge has not touched. */
static void add_edge(const Filling *filling, int32_t edge, int64_t profit, uint8_t *taken) {
    size_t columns = filling->columns;
    size_t weight = columns_of(filling, edge);
    size_t back = (size_t)filling->counted * columns + weight;
    int64_t *best = filling->best;
    memset(taken, 0, filling->rows * columns);
    for (size_t row = filling->rows; row-- > (size_t)filling->counted;)
        for (size_t cell = (row + 1) * columns; cell-- > row * columns + weight;) {
            int64_t with = best[cell - back] + profit;
            taken[cell] = with > best[cell];
            best[cell] = max64(best[cell], with);
        }
}

int64_t filling_solve(const Filling *filling, const int64_t *profit, bool *chosen) {
    size_t cells = filling->rows * filling->columns;
    for (size_t cell = 0; cell < cells; cell++)
        filling->best[cell] = cell < filling->columns ? 0 : UNREACHABLE;
    for (int32_t e = 0; e < filling->graph->m; e++)
        add_edge(filling, e, profit[e], &filling->taken[(size_t)e * cells]);
    size_t cell = cells - 1;
    for (int32_t e = filling->graph->m - 1; e >= 0; e--) {
        chosen[e] = filling->taken[(size_t)e * cells + cell];
        if (chosen[e])
            cell -= (size_t)filling->counted * filling->columns + columns_of(filling, e);
    }
    return filling->best[cells - 1];
}
