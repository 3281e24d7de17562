/* What a worker does while it waits for subproblems: it runs the exchange heuristic on the round's
 * core. Small rounds leave most of a large cluster idle, and a better incumbent found then shrinks
 * the large rounds that follow. */
#ifndef WCMST_MPI_FORAGER_H
#define WCMST_MPI_FORAGER_H

#include "mpi/messages.h"
#include "search/primal/primal_goal.h"

/* A zeroed Forager is ready for a new round. */
typedef struct Forager {
    Arena arena;
    Relaxation relaxation;
    PrimalGoal goal;
    Primal *primal;
    bool prepared;
} Forager;

/* Whether this rank forages in this round, and has not found it futile. */
bool forager_applies(const Forager *forager, const Round *round, const Wire *wire);

/* Searches for a few milliseconds, or until a message comes. Returns a tree within the budgets that
 * costs less than `incumbent`, or NULL. */
const int32_t *forager_search(Forager *forager, const Round *round, int64_t incumbent, Wire *wire);

void forager_free(Forager *forager);

#endif
