/* Tagged messages of bytes between ranks; the only code that calls MPI. Sending never waits, and
 * the messages from one rank to another arrive in the order sent. */
#ifndef WCMST_MPI_TRANSPORT_H
#define WCMST_MPI_TRANSPORT_H

#include "base/bytes.h"
#include "base/failure.h"

typedef struct Transport Transport;

enum { MASTER = 0, ANY = -1 };

typedef struct Message {
    int from, tag;
    Bytes body; /* reused by each receive; the owner frees it */
} Message;

/* NULL on failure. */
Transport *transport_start(Failure *failure);

/* Waits until all that was sent has left. Every message must have been received. */
void transport_stop(Transport *transport);

int transport_rank(const Transport *transport);
int transport_size(const Transport *transport);

/* Begins a message. Fill the buffer, then send it to any number of ranks. */
Bytes *transport_draft(Transport *transport);
void transport_send(Transport *transport, int to, int tag);

/* Drafts and sends one number. */
void transport_send_int(Transport *transport, int to, int tag, int64_t value);

/* The oldest message that matches; `from` and `tag` may be ANY. False if there is none yet. */
bool transport_receive(Transport *transport, int from, int tag, Message *message);

bool transport_has_message(Transport *transport);

/* Sleeps, for longer the longer there has been no message. Returns the seconds slept since one. */
double transport_rest(Transport *transport);

/* Ends every rank with exit status 1. It is for a message that cannot be carried: work would be
 * lost with it, whereas the checkpoint stays valid. */
_Noreturn void transport_abort(const Transport *transport, const char *cause);

#endif
