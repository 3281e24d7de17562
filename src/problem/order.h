/* The cheapest trees of an instance, in the order of the user's own costs. */
#ifndef WCMST_PROBLEM_ORDER_H
#define WCMST_PROBLEM_ORDER_H

#include "problem/problem.h"

/* Takes a tree of a graph; false ends the ranking. */
typedef bool GraphTreeReceiver(void *receiver, const int32_t *tree, const Totals *totals);

typedef struct Listing {
    int64_t count;
    /* Hands `receive` the `count` cheapest trees of the problem's graph, or as many as there are.
     * It is called again if rounding calls for more trees or a finer scale. */
    bool (*rank)(void *user, const Problem *problem, int64_t count, GraphTreeReceiver *receive,
                 void *receiver, Failure *failure);
    /* Takes a tree as the instance's edges; false ends the listing. */
    bool (*emit)(void *user, const int32_t *edges, int32_t count);
    void *user;
} Listing;

typedef struct Listed {
    bool precise;     /* no tree was passed over that is cheaper by more than the tolerance */
    unsigned rounded; /* as from problem_rounded_columns */
} Listed;

/* Emits by rising exact cost, until the count is reached, no tree is left or `control` stops. */
bool order_list(const Instance *instance, const Listing *listing, const Control *control,
                Listed *listed, Failure *failure);

#endif
