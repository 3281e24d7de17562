/* The rows of a subproblem, which has room for few. */
#ifndef WCMST_SEARCH_COUNT_ROW_H
#define WCMST_SEARCH_COUNT_ROW_H

#include "search/subproblem.h"

/* Whether the node has a place for the row, and no row that implies it. */
bool count_row_fits(const CountRow *row, const Subproblem *node);

/* The row must fit. It replaces one that it implies, if there is one. */
void count_row_add(const CountRow *row, int resources, Subproblem *node);

/* The sum of a tree's coefficients. */
int64_t count_row_total(const CountRow *row, const Graph *core, const int32_t *tree);
bool count_rows_hold(const Subproblem *node, const Graph *core, const int32_t *tree);

#endif
