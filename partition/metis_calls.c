/* Every call of METIS 5. It reseeds rand, and replaces the handlers of SIGTERM and SIGABRT with
 * its own, which it later restores without their flags. Both belong to the whole process, so calls
 * take turns, and each puts back what it found. */
#include <metis.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>

#include "partition/partition.h"

_Static_assert(sizeof(idx_t) == sizeof(int32_t), "METIS must be built with 32-bit indices");

static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;

typedef struct Call {
    idx_t options[METIS_NOPTIONS];
    sigset_t mask;
    struct sigaction on_terminate, on_abort;
    char *callers_random_state;
    int32_t random_state[32];
} Call;

/* A SIGTERM waits for the end of the call, since METIS would take it for an error of its own. */
static void begin_call(Call *call, uint32_t seed) {
    METIS_SetDefaultOptions(call->options);
    call->options[METIS_OPTION_SEED] = (idx_t)(seed & INT32_MAX);
    sigset_t terminate;
    sigemptyset(&terminate);
    sigaddset(&terminate, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &terminate, &call->mask);
    pthread_mutex_lock(&turn);
    sigaction(SIGTERM, NULL, &call->on_terminate);
    sigaction(SIGABRT, NULL, &call->on_abort);
    call->callers_random_state =
        initstate(1, (char *)call->random_state, sizeof call->random_state);
}

static void end_call(const Call *call) {
    setstate(call->callers_random_state);
    sigaction(SIGABRT, &call->on_abort, NULL);
    sigaction(SIGTERM, &call->on_terminate, NULL);
    pthread_mutex_unlock(&turn);
    pthread_sigmask(SIG_SETMASK, &call->mask, NULL);
}

static bool has_edges(const Adjacency *graph) {
    return graph->start[graph->n] > 0;
}

static void deal_in_order(int32_t n, int32_t parts, int32_t *part) {
    for (int32_t x = 0; x < n; x++)
        part[x] = (int32_t)((int64_t)x * parts / n);
}

bool partition_regions(const Adjacency *graph, int32_t regions, uint32_t seed, int32_t *region) {
    /* METIS crashes on one part, and prints when a bisection leaves it too few vertices. */
    enum { LEAST_REGION = 4 };
    idx_t n = graph->n;
    idx_t parts = regions < n / LEAST_REGION ? regions : n / LEAST_REGION;
    if (parts < 2 || !has_edges(graph)) {
        deal_in_order(n, regions, region);
        return true;
    }
    idx_t constraints = 1;
    idx_t cut = 0;
    Call call = {0};
    begin_call(&call, seed);
    int status =
        METIS_PartGraphRecursive(&n, &constraints, graph->start, graph->neighbor, NULL, NULL, NULL,
                                 &parts, NULL, NULL, call.options, &cut, region);
    end_call(&call);
    return status == METIS_OK;
}

bool partition_separator(const Adjacency *graph, int32_t *side) {
    idx_t n = graph->n;
    if (!has_edges(graph)) {
        deal_in_order(n, 2, side);
        return true;
    }
    idx_t size = 0;
    Call call = {0};
    begin_call(&call, 0);
    int status = METIS_ComputeVertexSeparator(&n, graph->start, graph->neighbor, NULL, call.options,
                                              &size, side);
    end_call(&call);
    return status == METIS_OK;
}
