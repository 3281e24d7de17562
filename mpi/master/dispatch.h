/* The master's messages during a search: it takes their reports, trees and jobs,
 * tells them the round and the cutoff, and pairs thieves with victims. */
#ifndef WCMST_MPI_MASTER_DISPATCH_H
#define WCMST_MPI_MASTER_DISPATCH_H

#include "mpi/master/side_jobs.h"
#include "mpi/master/termination.h"
#include "mpi/pool.h"

typedef struct Master {
    Session *session;
    Transport *transport;
    Search *search;
    LocalPool pool; /* the master's own subproblems */
    Termination counts;
    SideJobs jobs;
    int64_t cutoff, incumbent; /* the last that the workers were told */
    int64_t spare;             /* nodes under the limit that are in no worker's quota */
    double solo_end, next_service, last_theft; /* on the clock */
    bool shared;                               /* a round has outlasted solo_end */
    double idle_seconds;
    Bytes pools; /* copies of the workers' */
    int pools_awaited;
    int32_t *tree; /* scratch */
} Master;

/* The search has opened a round. No worker hears of it before dispatch_send. */
void dispatch_begin_round(Master *master);

/* Takes the messages that have come, and tells the search what is elsewhere. False if none had. */
bool dispatch_receive(Master *master);

/* Sends all that is due. Unless `master_keeps_work`, the master's subproblems go to the workers. */
void dispatch_send(Master *master, bool master_keeps_work);

#endif
