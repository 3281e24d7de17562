/* METIS reseeds rand, and replaces the handlers of SIGTERM and SIGABRT with one that jumps through
 * a buffer of the calling thread. Both belong to the whole process, so calls take turns and put
 * back what they found. That is not enough among threads, where a SIGTERM that reached another
 * thread would crash it: there a child makes the call, sharing our memory but not our handlers. */
#include "partition/metis_calls.h"

#include <errno.h>
#include <math.h>
#include <metis.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#if __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>
#define HAS_ONE_THREAD __libc_single_threaded
#else
#define HAS_ONE_THREAD false
#endif

static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;

/* In METIS's own types, which have 32 or 64 bits as it was built. */
typedef struct Call {
    idx_t n, parts;
    idx_t *start, *neighbor, *vertex_weight, *edge_weight;
    real_t shares[2];
    idx_t options[METIS_NOPTIONS];
} Call;

typedef struct Answer {
    int status;
    idx_t part[];
} Answer;

static void call_metis(Call *call, Answer *answer) {
    idx_t constraints = 1;
    idx_t cut = 0;
    answer->status = METIS_PartGraphRecursive(
        &call->n, &constraints, call->start, call->neighbor, call->vertex_weight, NULL,
        call->edge_weight, &call->parts, call->shares[0] > 0 ? call->shares : NULL, NULL,
        call->options, &cut, answer->part);
}

static void call_here(Call *call, Answer *answer) {
    struct sigaction on_terminate;
    struct sigaction on_abort;
    sigaction(SIGTERM, NULL, &on_terminate);
    sigaction(SIGABRT, NULL, &on_abort);
    call_metis(call, answer);
    sigaction(SIGABRT, &on_abort, NULL);
    sigaction(SIGTERM, &on_terminate, NULL);
}

/* The calling thread sleeps until the child ends, and lends it its stack and its heap. */
static bool call_in_child(Call *call, Answer *answer) {
    /* NOLINTBEGIN(clang-analyzer-security.insecureAPI.vfork,clang-analyzer-unix.Vfork) */
    pid_t child = vfork();
    if (child == 0) {
        call_metis(call, answer);
        _exit(0);
    }
    /* NOLINTEND(clang-analyzer-security.insecureAPI.vfork,clang-analyzer-unix.Vfork) */
    while (child > 0 && waitpid(child, NULL, 0) < 0 && errno == EINTR)
        continue;
    return child > 0;
}

/* Signals wait for the end of the call, but for SIGABRT, by which METIS reports a lack of memory.
 */
static void call_in_turn(Call *call, Answer *answer, bool among_threads) {
    sigset_t held;
    sigset_t mask;
    sigfillset(&held);
    sigdelset(&held, SIGABRT);
    pthread_mutex_lock(&turn);
    pthread_sigmask(SIG_BLOCK, &held, &mask);
    int32_t random_state[32] = {0};
    char *callers_random_state = initstate(1, (char *)random_state, sizeof random_state);
    if (!among_threads || !call_in_child(call, answer))
        call_here(call, answer);
    setstate(callers_random_state);
    pthread_mutex_unlock(&turn);
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
}

/* Emulators such as QEMU and Valgrind give the child a copy of all memory but shared mappings. */
static bool fetch_parts(Call *call, int32_t *part) {
    bool among_threads = !HAS_ONE_THREAD;
    size_t size = sizeof(Answer) + (size_t)call->n * sizeof(idx_t);
    Answer *answer =
        among_threads ? mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0)
                      : malloc(size);
    if (!answer || (among_threads && answer == MAP_FAILED))
        return false;
    answer->status = METIS_ERROR;
    call_in_turn(call, answer, among_threads);
    bool ok = answer->status == METIS_OK;
    for (idx_t x = 0; ok && x < call->n; x++)
        part[x] = (int32_t)answer->part[x];
    if (among_threads)
        munmap(answer, size);
    else
        free(answer);
    return ok;
}

static idx_t *copy_indices(const int32_t *from, size_t count, idx_t *to) {
    for (size_t i = 0; i < count; i++)
        to[i] = from[i];
    return to;
}

/* METIS wants positive integers, and adds them up in 32 bits. */
static idx_t *scale_weights(const double *from, size_t count, idx_t *to) {
    enum { TOTAL = 1 << 24 };
    if (!from)
        return NULL;
    double largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = fmax(largest, from[i]);
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += from[i] > 0 ? from[i] / largest : 0;
    for (size_t i = 0; i < count; i++) {
        double share = from[i] / largest / sum;
        to[i] = 1 + (share > 0 && share <= 1 ? (idx_t)(share * TOTAL) : 0);
    }
    return to;
}

bool metis_partition(const MetisRequest *request, int32_t *part) {
    const Adjacency *graph = request->graph;
    size_t n = (size_t)graph->n;
    size_t ends = (size_t)graph->start[n];
    idx_t *memory = malloc((2 * (n + ends) + 1) * sizeof *memory);
    if (!memory)
        return false;
    Call call = {.n = graph->n,
                 .parts = request->parts,
                 .start = copy_indices(graph->start, n + 1, memory),
                 .neighbor = copy_indices(graph->neighbor, ends, memory + n + 1),
                 .vertex_weight = scale_weights(request->vertex_weight, n, memory + n + 1 + ends),
                 .edge_weight = scale_weights(graph->weight, ends, memory + 2 * n + 1 + ends),
                 .shares = {(real_t)request->first_share, (real_t)(1 - request->first_share)}};
    METIS_SetDefaultOptions(call.options);
    call.options[METIS_OPTION_SEED] = (idx_t)(request->seed & INT32_MAX);
    bool ok = fetch_parts(&call, part);
    free(memory);
    return ok;
}
