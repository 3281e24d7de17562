/* A worker's part in the search: it expands its own subproblems, and speaks only when it finds a
 * tree, runs dry, gives or takes a parcel, or has been silent for a while. */
#ifndef WCMST_MPI_WORKER_SEARCH_H
#define WCMST_MPI_WORKER_SEARCH_H

#include "mpi/pool.h"
#include "mpi/worker/idle_search.h"

/* Set pool.transport, pool.control and `eager`; the rest starts as zero. */
typedef struct WorkerSearch {
    LocalPool pool;
    bool eager;
    Graph core;
    Round round;
    int64_t incumbent; /* its cost in the core's units, which may be above the cutoff */
    IdleSearch idle;
    bool rationed;
    int64_t quota;
    bool asked; /* to give to `thief` */
    int thief;
    bool has_news;                  /* for the master, that cannot wait */
    double last_report, last_theft; /* on the clock */
    double round_seconds;           /* that it has searched in this round */
    Message verdict;
} WorkerSearch;

/* Takes one of the search's messages. */
void worker_search_handle(WorkerSearch *search, const Message *message);

/* Searches for a moment; false if there was nothing to do. */
bool worker_search_work(WorkerSearch *search);

/* Sends the last report, and frees all. */
void worker_search_finish(WorkerSearch *search);

#endif
