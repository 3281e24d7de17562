/* The edges in which the first trees of a ranking differ, as a minor that grows on demand.
 *
 * A tree that disagrees with the minimum tree about an edge is dearer by at least that edge's
 * reduced cost. So the edges of small reduced cost hold every tree up to some rise, and the rest
 * can be contracted or deleted, as in Eppstein, "Finding the k smallest spanning trees" (1992). */
#ifndef WCMST_JOBS_RANKING_WINDOW_H
#define WCMST_JOBS_RANKING_WINDOW_H

#include "bound/reduced_cost.h"

typedef struct Window {
    Minor minor;       /* its arena owns the next three arrays */
    Wide *key;         /* of each edge of the minor */
    bool *minimal;     /* whether the minimum tree has that edge */
    int32_t *order;    /* those edges by rising key */
    int32_t *position; /* in the minor, of each of the graph's edges that it holds */
    Wide reach;        /* a tree that the minor lacks rises by at least this much */

    const Graph *graph;
    Weighting weighting;
    bool connected;       /* if not, there is no minor */
    ReducedCosts reduced; /* its edges come by rising reduced cost, and `count` are taken in */
    int32_t outside;      /* the number of them all */
} Window;

/* Opens the narrowest window. False without memory; window_free is due either way. */
bool window_create(Window *window, const Graph *graph, const Weighting *weighting);
void window_free(Window *window);

/* Takes in more edges and keeps those it had. False without memory. */
bool window_widen(Window *window);

#endif
