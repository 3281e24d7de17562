/* The cheapest spanning trees in order. */
#ifndef WCMST_JOBS_RANK_H
#define WCMST_JOBS_RANK_H

#include "base/control.h"
#include "base/failure.h"
#include "graph/degrees.h"

typedef struct RankRequest {
    int64_t count;
    bool within_budgets; /* only trees within them count; degree limits always hold */
    /* Receives each tree as it is found, by rising cost; false ends the ranking early. */
    bool (*emit)(void *user, const int32_t *tree, const Totals *totals);
    void *user;
    /* Once `count` trees are within this relative gap of the best, and telling them from the rest
     * is not quick, they will do. */
    double tolerance;
} RankRequest;

static inline bool rank_request_admits(const RankRequest *request, const Graph *graph,
                                       const int32_t *tree, const Totals *totals) {
    return request->within_budgets ? graph_accepts(graph, tree, totals)
                                   : graph_within_limits(graph, tree);
}

/* Emits `count` trees, or fewer if there are no more or `control` stops it. */
bool rank_trees(const Graph *graph, const RankRequest *request, Control *control, Failure *failure);

#endif
