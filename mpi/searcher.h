/* A worker's part in the search: it expands its own subproblems, and speaks only when it finds a
 * tree, runs dry, gives or takes a parcel, or has been silent for a while. */
#ifndef WCMST_MPI_SEARCHER_H
#define WCMST_MPI_SEARCHER_H

#include "mpi/forager.h"
#include "mpi/stock.h"

/* Set stock.wire, stock.control and `eager`; the rest starts as zero. */
typedef struct Searcher {
    Stock stock;
    bool eager;
    Graph core;
    Round round;
    int64_t incumbent; /* its cost in the core's units, which may be above the cutoff */
    Forager forager;
    bool rationed;
    int64_t quota;
    bool asked; /* to give to `thief` */
    int thief;
    bool has_news;                  /* for the master, that cannot wait */
    double last_report, last_theft; /* on the clock */
    Message verdict;
} Searcher;

/* Takes one of the search's messages. */
void searcher_handle(Searcher *searcher, const Message *message);

/* Searches for a moment; false if there was nothing to do. */
bool searcher_work(Searcher *searcher);

/* Sends the last report, and frees all. */
void searcher_finish(Searcher *searcher);

/* How long a rank may search between looks at its messages, `calm` seconds after its last part in a
 * theft: thefts come in bursts, when a round begins and when it ends. */
double slice_seconds(double calm);

#endif
