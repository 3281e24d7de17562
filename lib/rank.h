/* rank: the cheapest trees in order. */
#ifndef WCMST_LIB_RANK_H
#define WCMST_LIB_RANK_H

#include "lib/request.h"
#include "lib/tree.h"

typedef struct RankResult {
    Status status;
    StopReason stop;
    int64_t count;
    char reason[REASON_TEXT]; /* why there is no tree, or "" */
    unsigned rounded;         /* as in a Result */
    double seconds;
} RankResult;

/* False ends the ranking early. */
typedef bool TreeReceiver(void *user, const Tree *tree);

/* Hands over each tree as it is found. After a failure the result is right as far as it goes. */
bool rank_result_compute(Request *request, TreeReceiver *receive, void *user, RankResult *result,
                         Failure *failure);

#endif
