/* Finds the pairs of a stored and a streamed sum that land just under the budgets, without visiting
 * their product (Horowitz and Sahni, 1974).
 *
 * The streamed sums that suit a stored one fill a small simplex of the lanes. A stored sum is
 * entered in every cell of a grid that its simplex touches, so a streamed one costs one look-up. */
#ifndef WCMST_SEARCH_PAIRING_JOIN_H
#define WCMST_SEARCH_PAIRING_JOIN_H

#include "search/pairing/table.h"

typedef struct JoinSink {
    /* Takes a feasible tree of the space's graph below the cutoff, and returns the next cutoff. */
    int64_t (*take)(void *user, const int32_t *tree);
    bool (*interrupted)(void *user);
    void *user;
} JoinSink;

typedef struct Join {
    const Space *space;
    Side stored, streamed;
    Table table;
    JoinSink sink;
    int64_t bound, cutoff; /* only trees from the one to below the other are sought */
    double cell;           /* about the side of a cell, in units */
    int lanes;             /* the first ones of the space, which the cells divide */
    /* If not 0, a stored sum enters one cell only: that of this slack in every lane. The join then
     * misses trees. */
    int32_t aim;
    bool portable; /* the loop without vector instructions, which otherwise the processor decides */
    int32_t *tree; /* scratch */
    int64_t work;  /* added up, in about nanoseconds */
} Join;

/* What a join takes, in about nanoseconds, for each of these. */
enum { STREAM_WORK = 2, STORE_WORK = 6, HIT_WORK = 20, LIST_WORK = 35 };

/* Gives the sink every such tree whose streamed sum costs from `from` to before `to`. Both are
 * within FAR_COST. It ends early if interrupted. */
void join_run(Join *join, int64_t from, int64_t to);

#endif
