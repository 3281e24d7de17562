/* Every rank parses the call; rank 0 runs it and does all the printing, while the others serve. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "cli/batch_task.h"
#include "cli/heap.h"
#include "cli/help.h"
#include "cli/signals.h"
#include "jobs/front.h"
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

static MpiChoice mpi_choice(const Options *options) {
    if (options->mpi == options->no_mpi)
        return USE_MPI_IF_LAUNCHED;
    return options->mpi ? USE_MPI_ALWAYS : USE_MPI_NEVER;
}

static bool run(Call *call, Failure *failure) {
    const Arguments *arguments = &call->arguments;
    if (arguments->version) {
        print(call->out, "wcmst %s\n", WCMST_VERSION);
        return true;
    }
    if (arguments->options.help) {
        print_help(call->out, arguments->command);
        return true;
    }
    signals_set_fatal(!arguments->command->stoppable);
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
    Call call = {.control.interrupted = signal_received, .out = stdout};
    Failure failure = {0};
    signals_hold();
    occupy_closed_streams();
    buffer_streams();
    bool understood = arguments_parse(argv + (argc > 0), &call.arguments, &failure);
    if (call.arguments.options.memory_limit == NOT_GIVEN)
        heap_tune();
    call.cluster = cluster_start(argv, mpi_choice(&call.arguments.options), &failure);
    call.control.start = clock_seconds();
    signals_release();
    if (!call.cluster)
        return conclude(false, &failure);
    int status = 0;
    if (cluster_rank(call.cluster) == 0)
        status = conclude(understood && run(&call, &failure), &failure);
    else
        cluster_serve(call.cluster, (const TaskType *const[]){&front_task, &batch_task, NULL},
                      &call.control);
    cluster_stop(call.cluster);
    return status;
}
