#define _GNU_SOURCE /* for dl_iterate_phdr */
#include "mpi/transport.h"

#include <dlfcn.h>
#include <limits.h>
#include <link.h>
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

struct Transport {
    int rank, size;
    Bytes draft;
    Packet *packet; /* the draft, once it has been sent */
    Sending *sendings;
    double silence;
};

/* These are defaults: the user's own OMPI_MCA_ variables and mpirun's --mca win. We sleep when
 * idle, so Open MPI must not give the core away at each poll of a busy rank. On one node, probing
 * for network adapters is most of its start-up time, so we rule the networks out: the name of
 * the shared-memory transport differs between versions. */
static void tune_open_mpi(void) {
    const char *ranks = getenv("OMPI_COMM_WORLD_SIZE");
    const char *here = getenv("OMPI_COMM_WORLD_LOCAL_SIZE");
    (void)setenv("OMPI_MCA_mpi_yield_when_idle", "0", 0);
    if (ranks && here && strcmp(ranks, here) == 0) {
        (void)setenv("OMPI_MCA_pml", "ob1", 0);
        (void)setenv("OMPI_MCA_btl", "^tcp,openib,ofi,uct,usnic,ugni,portals4", 0);
    }
}

static int find_pmix_component(struct dl_phdr_info *library, size_t size, void *path) {
    (void)size;
    *(const char **)path = library->dlpi_name;
    return strstr(library->dlpi_name, "/mca_pmix_") != NULL;
}

/* Open MPI 4 unloads it in MPI_Finalize, while its own thread may still have a callback to run. */
static void keep_pmix_component_loaded(void) {
    const char *path = NULL;
    if (dl_iterate_phdr(find_pmix_component, (void *)&path))
        (void)dlopen(path, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
}

Transport *transport_start(Failure *failure) {
    Transport *transport = calloc(1, sizeof *transport);
    tune_open_mpi();
    if (!transport || MPI_Init(NULL, NULL) != MPI_SUCCESS) {
        free(transport);
        failure_set(failure, FAILURE_RUN, "cannot start MPI");
        return NULL;
    }
    keep_pmix_component_loaded();
    MPI_Comm_rank(MPI_COMM_WORLD, &transport->rank);
    MPI_Comm_size(MPI_COMM_WORLD, &transport->size);
    return transport;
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

static void reap_sendings(Transport *transport) {
    for (Sending **link = &transport->sendings; *link;) {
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

void transport_stop(Transport *transport) {
    for (reap_sendings(transport); transport->sendings; reap_sendings(transport))
        (void)transport_rest(transport);
    MPI_Finalize();
    release(transport->packet);
    bytes_free(&transport->draft);
    free(transport);
}

int transport_rank(const Transport *transport) {
    return transport->rank;
}

int transport_size(const Transport *transport) {
    return transport->size;
}

Bytes *transport_draft(Transport *transport) {
    release(transport->packet);
    transport->packet = NULL;
    transport->draft.size = 0;
    return &transport->draft;
}

static Packet *seal_draft(const Transport *transport) {
    const Bytes *draft = &transport->draft;
    if (draft->size > INT_MAX)
        transport_abort(transport, "a message exceeds 2 GB");
    Packet *packet = draft->failed ? NULL : malloc(sizeof *packet + draft->size);
    if (!packet)
        transport_abort(transport, "out of memory");
    packet->users = 1;
    if (draft->size > 0)
        memcpy(packet->data, draft->data, draft->size);
    return packet;
}

void transport_send(Transport *transport, int to, int tag) {
    if (!transport->packet)
        transport->packet = seal_draft(transport);
    Sending *sending = malloc(sizeof *sending);
    if (!sending)
        transport_abort(transport, "out of memory");
    *sending = (Sending){.packet = transport->packet, .next = transport->sendings};
    transport->packet->users++;
    transport->sendings = sending;
    transport->silence = 0;
    MPI_Isend(transport->packet->data, (int)transport->draft.size, MPI_BYTE, to, tag,
              MPI_COMM_WORLD, &sending->request);
}

void transport_send_int(Transport *transport, int to, int tag, int64_t value) {
    bytes_put_int(transport_draft(transport), value);
    transport_send(transport, to, tag);
}

/* A probe that finds nothing moves new arrivals into the queue, where a second one sees them. */
static bool probe(int from, int tag, MPI_Status *status) {
    int found = 0;
    for (int i = 0; i < 2 && !found; i++)
        MPI_Iprobe(from == ANY ? MPI_ANY_SOURCE : from, tag == ANY ? MPI_ANY_TAG : tag,
                   MPI_COMM_WORLD, &found, status);
    return found;
}

bool transport_has_message(Transport *transport) {
    MPI_Status status;
    reap_sendings(transport);
    return probe(ANY, ANY, &status);
}

bool transport_receive(Transport *transport, int from, int tag, Message *message) {
    MPI_Status status;
    if (!probe(from, tag, &status)) {
        reap_sendings(transport);
        return false;
    }
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    message->from = status.MPI_SOURCE;
    message->tag = status.MPI_TAG;
    message->body.size = 0;
    if (!bytes_extend(&message->body, (size_t)size))
        transport_abort(transport, "out of memory");
    MPI_Recv(message->body.data, size, MPI_BYTE, message->from, message->tag, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
    transport->silence = 0;
    return true;
}

double transport_rest(Transport *transport) {
    double rest = fmin(fmax(REST_SHARE * transport->silence, SHORTEST_REST), LONGEST_REST);
    (void)usleep((useconds_t)(1e6 * rest));
    transport->silence += rest;
    return transport->silence;
}

void transport_abort(const Transport *transport, const char *cause) {
    (void)fprintf(stderr, "wcmst: rank %d: %s\n", transport->rank, cause);
    MPI_Abort(MPI_COMM_WORLD, 1);
    abort();
}
