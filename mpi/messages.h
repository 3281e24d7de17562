/* What ranks say to each other. docs/cluster.md tells how it fits together. */
#ifndef WCMST_MPI_MESSAGES_H
#define WCMST_MPI_MESSAGES_H

#include "mpi/transport.h"
#include "search/explorer.h"

typedef enum Tag {
    /* A session is one solve or one list of tasks. From the master: */
    TAG_OPEN,  /* Terms */
    TAG_HALT,  /* a StopReason; it holds until the session closes */
    TAG_CLOSE, /* answered by TAG_CLOSED, the worker's last message of the session */
    TAG_QUIT,
    /* From a worker: */
    TAG_ALERT, /* the StopReason of a worker that stopped by itself */
    TAG_CLOSED,

    /* The search. From the master: */
    TAG_ROUND,   /* the round's number and the Round; answered by a Report */
    TAG_CUTOFF,  /* the cutoff and the incumbent's cost, when either has fallen */
    TAG_QUOTA,   /* that many more nodes may be expanded, under a node limit */
    TAG_DONATE,  /* the thief's rank; answered in a Report */
    TAG_VERDICT, /* whether the last tree passed the instance's check */
    TAG_COLLECT, /* answered by TAG_POOL */
    /* From a worker: */
    TAG_REPORT,
    TAG_TREE, /* the round's number, the source, the edges */
    TAG_POOL, /* a copy of all the worker's subproblems */
    /* From the victim to the thief: */
    TAG_PARCEL,

    /* Tasks. From the master: */
    TAG_TASK_TYPE, /* its name, and the bytes that its tasks share */
    TAG_TASK,
    /* From a worker, one for each task: */
    TAG_RESULT,
    TAG_FAILURE,  /* its kind and message */
    TAG_RETURNED, /* the task, not begun */
} Tag;

/* The limits of a session. Ranks share no clock, so the time is relative. */
typedef struct Terms {
    double seconds_left; /* infinite for no limit */
    size_t memory_limit;
    bool eager; /* to test the protocol: ranks steal whenever they can, and rest after each node */
} Terms;

/* A rank's state in a round, and what happened since its last report. */
typedef struct Report {
    int64_t round;
    int64_t open, bound; /* of its pool */
    int64_t nodes;       /* expanded */
    int64_t charged;     /* those of them that stand for pairing */
    int64_t released;    /* quota that it has no use for */
    double busy_seconds;
    bool received; /* a parcel */
    bool answered; /* TAG_DONATE, by a parcel of `given` subproblems; none is a refusal */
    int64_t given, given_bound;
} Report;

/* Whether the master does a share of the work. With many ranks, its prompt answers are worth more.
 */
static inline bool master_works(const Transport *transport) {
    return transport_size(transport) <= 16;
}

void terms_encode(const Terms *terms, Bytes *bytes);
Terms terms_decode(ByteReader *reader);

void report_encode(const Report *report, Bytes *bytes);
Report report_decode(ByteReader *reader);

/* Decoding fills `core`, for the caller to free; false on bad bytes or without memory. */
void round_encode(const Round *round, Bytes *bytes);
bool round_decode(ByteReader *reader, Round *round, Graph *core);

void tree_encode(const Graph *graph, const int32_t *tree, Bytes *bytes);
void tree_decode(ByteReader *reader, const Graph *graph, int32_t *tree);

/* The number in a message from transport_send_int. */
int64_t message_int(const Message *message);

/* Aborts unless `reader` has read well: the ranks are then not all the same program. */
void expect_understood(const Transport *transport, const ByteReader *reader);

#endif
