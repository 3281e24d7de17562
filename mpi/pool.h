/* The subproblems that one rank holds in a round, be it the master or a worker: it gives and takes
 * parcels, and keeps the report of what it did. */
#ifndef WCMST_MPI_POOL_H
#define WCMST_MPI_POOL_H

#include "mpi/messages.h"

typedef struct LocalPool {
    Transport *transport;
    Control *control;
    Explorer *explorer; /* NULL between rounds */
    Bytes unread;       /* parcels for which the pool had no memory; the run is then stopping */
    Report report;
} LocalPool;

int64_t local_pool_count(const LocalPool *local);

/* Answers a thief with a parcel of up to `most` subproblems; with none, it is a refusal. */
void local_pool_give(LocalPool *local, int thief, int64_t most);
void local_pool_take(LocalPool *local, const Message *parcel);

/* Completes the report, and begins the next. */
Report local_pool_report(LocalPool *local);

/* How long a rank may search between looks at its messages, `calm` seconds after its last part in a
 * theft: thefts come in bursts, when a round begins and when it ends. */
double slice_seconds(double calm);

#endif
