/* The master's dealings with the workers during a search: it takes their reports, trees and jobs,
 * tells them the round and the cutoff, and pairs thieves with victims. */
#ifndef WCMST_MPI_BROKER_H
#define WCMST_MPI_BROKER_H

#include "mpi/ledger.h"
#include "mpi/side_jobs.h"
#include "mpi/stock.h"

typedef struct Broker {
    Crew *crew;
    Wire *wire;
    Search *search;
    Stock stock; /* the master's own subproblems */
    Ledger ledger;
    SideJobs jobs;
    int64_t cutoff, incumbent; /* the last that the workers were told */
    int64_t spare;             /* nodes under the limit that are in no worker's quota */
    double last_theft;
    Bytes pools; /* copies of the workers' */
    int pools_awaited;
    int32_t *tree; /* scratch */
} Broker;

/* The search has opened a round. No worker hears of it before broker_deal. */
void broker_begin_round(Broker *broker);

/* Takes the messages that have come, and tells the search what is elsewhere. False if none had. */
bool broker_listen(Broker *broker);

/* Sends all that is due. Unless `master_works`, the master's subproblems go to the workers. */
void broker_deal(Broker *broker, bool master_works);

#endif
