/* The master's side of a session: it calls the workers in, halts them and lets them go. A session
 * that never opens costs no message. */
#ifndef WCMST_MPI_MASTER_SESSION_H
#define WCMST_MPI_MASTER_SESSION_H

#include "mpi/messages.h"

typedef struct Session {
    Transport *transport;
    Control *control; /* a worker's alert stops it */
    bool eager;
    int present; /* workers in the session */
    bool halted;
    Message message;
} Session;

/* Both do nothing the second time. A halt carries the control's reason, if it has one. */
void session_open(Session *session);
void session_halt(Session *session);

/* Begins to close. Receive until none is present; nothing of the session is then under way. */
void session_close(Session *session);
void session_free(Session *session);

/* The next message that is not about the session itself, valid until the next call; or NULL. */
const Message *session_receive(Session *session);

/* Sends the draft to every worker. */
void session_send_all(Session *session, Tag tag);

/* Tells a worker which tasks will follow. */
void session_send_task_type(Session *session, int rank, const char *name, const Bytes *shared);

#endif
