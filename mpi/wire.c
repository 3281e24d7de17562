#include "mpi/wire.h"

#include <limits.h>
#include <math.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A rest is this share of the silence before it, within these seconds. */
static const double REST_SHARE = 1.0 / 16, SHORTEST_REST = 50e-6, LONGEST_REST = 2e-3;

/* One copy of a draft serves all its receivers. */
typedef struct Packet {
    int users;
    uint8_t data[];
} Packet;

typedef struct Sending {
    MPI_Request request;
    Packet *packet;
    struct Sending *next;
} Sending;

struct Wire {
    int rank, size;
    Bytes draft;
    Packet *packet; /* the draft, once it has been sent */
    Sending *sendings;
    double silence;
};

/* These are defaults: the user's own OMPI_MCA_ variables and mpirun's --mca win. We sleep when
 * idle, so Open MPI must not give the core away at each poll of a busy rank. On one node, probing
 * for network adapters is most of its start-up time. */
static void tune_open_mpi(void) {
    const char *ranks = getenv("OMPI_COMM_WORLD_SIZE");
    const char *here = getenv("OMPI_COMM_WORLD_LOCAL_SIZE");
    (void)setenv("OMPI_MCA_mpi_yield_when_idle", "0", 0);
    if (ranks && here && strcmp(ranks, here) == 0) {
        (void)setenv("OMPI_MCA_pml", "ob1", 0);
        (void)setenv("OMPI_MCA_btl", "self,vader", 0);
    }
}

Wire *wire_start(Failure *failure) {
    Wire *wire = calloc(1, sizeof *wire);
    tune_open_mpi();
    if (!wire || MPI_Init(NULL, NULL) != MPI_SUCCESS) {
        free(wire);
        failure_set(failure, FAILURE_RUN, "cannot start MPI");
        return NULL;
    }
    MPI_Comm_rank(MPI_COMM_WORLD, &wire->rank);
    MPI_Comm_size(MPI_COMM_WORLD, &wire->size);
    return wire;
}

static void release(Packet *packet) {
    if (packet && --packet->users == 0)
        free(packet);
}

static bool is_complete(MPI_Request *request) {
    int complete = 0;
    MPI_Test(request, &complete, MPI_STATUS_IGNORE);
    return complete;
}

static void reap_sendings(Wire *wire) {
    for (Sending **link = &wire->sendings; *link;) {
        Sending *sending = *link;
        if (is_complete(&sending->request)) {
            *link = sending->next;
            release(sending->packet);
            free(sending);
        } else {
            link = &sending->next;
        }
    }
}

void wire_stop(Wire *wire) {
    for (reap_sendings(wire); wire->sendings; reap_sendings(wire))
        (void)wire_rest(wire);
    MPI_Finalize();
    release(wire->packet);
    bytes_free(&wire->draft);
    free(wire);
}

int wire_rank(const Wire *wire) {
    return wire->rank;
}

int wire_size(const Wire *wire) {
    return wire->size;
}

Bytes *wire_draft(Wire *wire) {
    release(wire->packet);
    wire->packet = NULL;
    wire->draft.size = 0;
    return &wire->draft;
}

static Packet *seal_draft(const Wire *wire) {
    const Bytes *draft = &wire->draft;
    if (draft->size > INT_MAX)
        wire_abort(wire, "a message exceeds 2 GB");
    Packet *packet = draft->failed ? NULL : malloc(sizeof *packet + draft->size);
    if (!packet)
        wire_abort(wire, "out of memory");
    packet->users = 1;
    if (draft->size > 0)
        memcpy(packet->data, draft->data, draft->size);
    return packet;
}

void wire_send(Wire *wire, int to, int tag) {
    if (!wire->packet)
        wire->packet = seal_draft(wire);
    Sending *sending = malloc(sizeof *sending);
    if (!sending)
        wire_abort(wire, "out of memory");
    *sending = (Sending){.packet = wire->packet, .next = wire->sendings};
    wire->packet->users++;
    wire->sendings = sending;
    wire->silence = 0;
    MPI_Isend(wire->packet->data, (int)wire->draft.size, MPI_BYTE, to, tag, MPI_COMM_WORLD,
              &sending->request);
}

void wire_send_int(Wire *wire, int to, int tag, int64_t value) {
    bytes_put_int(wire_draft(wire), value);
    wire_send(wire, to, tag);
}

/* A probe that finds nothing moves new arrivals into the queue, where a second one sees them. */
static bool probe(int from, int tag, MPI_Status *status) {
    int found = 0;
    for (int i = 0; i < 2 && !found; i++)
        MPI_Iprobe(from == ANY ? MPI_ANY_SOURCE : from, tag == ANY ? MPI_ANY_TAG : tag,
                   MPI_COMM_WORLD, &found, status);
    return found;
}

bool wire_has_message(Wire *wire) {
    MPI_Status status;
    reap_sendings(wire);
    return probe(ANY, ANY, &status);
}

bool wire_receive(Wire *wire, int from, int tag, Message *message) {
    MPI_Status status;
    if (!probe(from, tag, &status)) {
        reap_sendings(wire);
        return false;
    }
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    message->from = status.MPI_SOURCE;
    message->tag = status.MPI_TAG;
    message->body.size = 0;
    if (!bytes_extend(&message->body, (size_t)size))
        wire_abort(wire, "out of memory");
    MPI_Recv(message->body.data, size, MPI_BYTE, message->from, message->tag, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
    wire->silence = 0;
    return true;
}

double wire_rest(Wire *wire) {
    double rest = fmin(fmax(REST_SHARE * wire->silence, SHORTEST_REST), LONGEST_REST);
    (void)usleep((useconds_t)(1e6 * rest));
    wire->silence += rest;
    return wire->silence;
}

void wire_abort(const Wire *wire, const char *cause) {
    (void)fprintf(stderr, "wcmst: rank %d: %s\n", wire->rank, cause);
    MPI_Abort(MPI_COMM_WORLD, 1);
    abort();
}
