/* Every rank parses the call; rank 0 runs it and does all the printing, while the others serve. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "cli/arguments.h"
#include "cli/batch_task.h"
#include "cli/heap.h"
#include "cli/help.h"
#include "cli/signals.h"
#include "jobs/front.h"
#include "mpi/cluster.h"
#include "wcmst.h"

/* A file must not take the place of a standard stream that is closed, and receive its text. */
static void occupy_closed_streams(void) {
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            (void)open("/dev/null", O_RDONLY);
}

/* Whole lines on standard error, so that those of several processes do not mix. */
static void buffer_streams(void) {
    static char output[1 << 16];
    static char errors[1 << 12];
    (void)setvbuf(stdout, output, _IOFBF, sizeof output);
    (void)setvbuf(stderr, errors, _IOLBF, sizeof errors);
}

/* A process can join MPI only once in a launch, so it does not for a call that shares no work. */
static MpiChoice mpi_choice(const Call *call, bool understood) {
    const Options *options = &call->request.options;
    if (options->mpi != options->no_mpi)
        return options->mpi ? USE_MPI_ALWAYS : USE_MPI_NEVER;
    bool shares_work = understood && !call->version && !options->help &&
                       (call->command->bit & (FOR_SOLVE | FOR_FRONT | FOR_BATCH));
    return shares_work ? USE_MPI_IF_LAUNCHED : USE_RANK_0_ONLY;
}

static bool run(Call *call, Cluster *cluster, Failure *failure) {
    if (call->version) {
        print(stdout, "wcmst %s\n", WCMST_VERSION);
        return true;
    }
    if (call->request.options.help) {
        print_help(stdout, call->command);
        return true;
    }
    signals_set_fatal(!call->command->stoppable);
    call->request.executor = (Executor){cluster, cluster_solve, cluster_farm(cluster)};
    call->request.out = stdout;
    return call_run(call, failure);
}

/* A reader that closed the pipe, as `head` does, has seen all that it wants and needs no message.
 */
static int conclude(bool ok, const Failure *failure) {
    bool written = fflush(stdout) == 0 && !ferror(stdout);
    int cause = errno;
    if (!ok)
        print_message(failure->message);
    if (!written && cause != EPIPE)
        print(stderr, "wcmst: cannot write to standard output: %s\n", strerror(cause));
    return ok ? !written : exit_status(failure);
}

int main(int argc, char **argv) {
    Call call;
    Failure failure = {0};
    signals_hold();
    occupy_closed_streams();
    buffer_streams();
    bool understood = arguments_parse(argv + (argc > 0), &call, &failure);
    if (call.request.options.memory_limit == NOT_GIVEN)
        heap_tune();
    Cluster *cluster = cluster_start(argv, mpi_choice(&call, understood), &failure);
    call.request.control = (Control){.start = clock_seconds(), .interrupted = signal_received};
    signals_release();
    if (!cluster)
        return conclude(false, &failure);
    int status = 0;
    if (cluster_rank(cluster) == 0)
        status = conclude(understood && run(&call, cluster, &failure), &failure);
    else
        cluster_serve(cluster,
                      (const TaskType *const[]){&front_task, &budget_task, &batch_task, NULL},
                      &call.request.control);
    cluster_stop(cluster);
    return status;
}
