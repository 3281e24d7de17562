/* When a round is over: the master counts where its work is, as in PEBBL
 * (Eckstein, Hart and Phillips, 2015). It sends no message itself.
 *
 * Invariant: each open subproblem descends from one that is counted, in a rank's last report
 * or in transit. Work moves only in a transfer that the master began. Until the victim's answer
 * arrives, the victim's earlier report covers the parcel; from then until the thief's receipt, the
 * transfer does. So the count is zero only if no work is left, and the least bound is valid. */
#ifndef WCMST_MPI_MASTER_TERMINATION_H
#define WCMST_MPI_MASTER_TERMINATION_H

#include "mpi/messages.h"

enum { NOBODY = -1 };

typedef struct Transfer {
    bool under_way, answered, received;
    int64_t count, bound; /* of the parcel, once answered */
} Transfer;

typedef struct RankState {
    bool invited; /* it was sent the round */
    bool ready;   /* it has reported in the round, so it can take a parcel */
    bool fresh;   /* it has reported since it was last a thief */
    int64_t open, bound;
    int thief; /* whom it owes an answer, or NOBODY */
    Transfer incoming;
    /* Over all rounds: */
    int64_t quota; /* nodes that it may still expand, under a node limit */
    int64_t nodes, steals;
    double busy_seconds;
} RankState;

typedef struct Termination {
    int ranks;
    RankState *state; /* of each rank, the master's included */
    int64_t round;
    int transfers; /* under way */
    bool rationed; /* there is a node limit */
} Termination;

/* The work outside the master's own pool. */
typedef struct Remote {
    int64_t open, bound;
    int64_t quota;
} Remote;

/* No transfer may be under way. */
void termination_begin_round(Termination *counts);

/* A report from an earlier round counts only for its nodes, time and quota. */
void termination_record(Termination *counts, int rank, const Report *report);

void termination_begin_transfer(Termination *counts, int victim, int thief);

Remote termination_remote(const Termination *counts);

#endif
