/* The master's side of a session: it calls the workers in, halts them and lets them go. A session
 * that never opens costs no message. */
#ifndef WCMST_MPI_CREW_H
#define WCMST_MPI_CREW_H

#include "mpi/messages.h"

typedef struct Crew {
    Wire *wire;
    Control *control; /* a worker's alert stops it */
    bool eager;
    int present; /* workers in the session */
    bool halted;
    Message message;
} Crew;

/* Whether the master does a share of the work, beside serving the others. */
bool crew_master_works(const Crew *crew);

/* Both do nothing the second time. A halt carries the control's reason, if it has one. */
void crew_open(Crew *crew);
void crew_halt(Crew *crew);

/* Begins to close. Receive until none is present; nothing of the session is then under way. */
void crew_dismiss(Crew *crew);
void crew_free(Crew *crew);

/* The next message that is not about the session itself, valid until the next call; or NULL. */
const Message *crew_receive(Crew *crew);

/* Sends the draft to every worker. */
void crew_send_all(Crew *crew, Tag tag);

/* Tells a worker which tasks will follow. */
void crew_send_task_type(Crew *crew, int rank, const char *name, const Bytes *shared);

#endif
