/* What a worker does while it waits for subproblems: it runs the exchange heuristic on the round's
 * core. Small rounds leave most of a large cluster idle, and a better incumbent found then shrinks
 * the large rounds that follow. */
#ifndef WCMST_MPI_WORKER_IDLE_SEARCH_H
#define WCMST_MPI_WORKER_IDLE_SEARCH_H

#include "mpi/messages.h"
#include "search/primal/primal_goal.h"

/* A zeroed IdleSearch is ready for a new round. */
typedef struct IdleSearch {
    Arena arena;
    Relaxation relaxation;
    PrimalGoal goal;
    Primal *primal;
    bool prepared;
} IdleSearch;

/* Whether this rank searches while idle in this round, and has not found it futile. */
bool idle_search_applies(const IdleSearch *idle, const Round *round, const Transport *transport);

/* Searches for a few milliseconds, or until a message comes. Returns a tree within the budgets that
 * costs less than `incumbent`, or NULL. */
const int32_t *idle_search_run(IdleSearch *idle, const Round *round, int64_t incumbent,
                               Transport *transport);

void idle_search_free(IdleSearch *idle);

#endif
