/* The subproblems that one rank holds in a round, be it the master or a worker: it gives and takes
 * parcels, and keeps the report of what it did. */
#ifndef WCMST_MPI_STOCK_H
#define WCMST_MPI_STOCK_H

#include "mpi/messages.h"

typedef struct Stock {
    Wire *wire;
    Control *control;
    Explorer *explorer; /* NULL between rounds */
    Bytes unread;       /* parcels for which the pool had no memory; the run is then stopping */
    Report report;
} Stock;

int64_t stock_count(const Stock *stock);

/* Answers a thief with a parcel of up to `most` subproblems; with none, it is a refusal. */
void stock_give(Stock *stock, int thief, int64_t most);
void stock_take(Stock *stock, const Message *parcel);

/* Completes the report, and begins the next. */
Report stock_report(Stock *stock);

#endif
