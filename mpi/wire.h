/* Tagged messages of bytes between ranks; the only code that calls MPI. Sending never waits, and
 * the messages from one rank to another arrive in the order sent. */
#ifndef WCMST_MPI_WIRE_H
#define WCMST_MPI_WIRE_H

#include "base/bytes.h"
#include "base/failure.h"

typedef struct Wire Wire;

enum { MASTER = 0, ANY = -1 };

typedef struct Message {
    int from, tag;
    Bytes body; /* reused by each receive; the owner frees it */
} Message;

/* NULL on failure. */
Wire *wire_start(Failure *failure);

/* Waits until all that was sent has left. Every message must have been received. */
void wire_stop(Wire *wire);

int wire_rank(const Wire *wire);
int wire_size(const Wire *wire);

/* Begins a message. Fill the buffer, then send it to any number of ranks. */
Bytes *wire_draft(Wire *wire);
void wire_send(Wire *wire, int to, int tag);

/* Drafts and sends one number. */
void wire_send_int(Wire *wire, int to, int tag, int64_t value);

/* The oldest message that matches; `from` and `tag` may be ANY. False if there is none yet. */
bool wire_receive(Wire *wire, int from, int tag, Message *message);

bool wire_has_message(Wire *wire);

/* Sleeps, for longer the longer there has been no message. Returns the seconds slept since one. */
double wire_rest(Wire *wire);

/* Ends every rank with exit status 1. It is for a message that cannot be carried: work would be
 * lost with it, whereas the checkpoint stays valid. */
_Noreturn void wire_abort(const Wire *wire, const char *cause);

#endif
