#include "tests/support/mpirun.h"

#include "tests/support/test.h"

enum { MAX_WORDS = 64 };

/* A leak in Open MPI can be told from ours only by a full stack. That is slow, so leaks are sought
 * on two ranks only. */
static const char *leak_options(int ranks) {
    return ranks > 2
               ? "LSAN_OPTIONS=detect_leaks=0"
               : "LSAN_OPTIONS=suppressions=tests/support/open_mpi.supp:fast_unwind_on_malloc=0";
}

Process mpirun_start(int ranks, const char *const *command) {
    const char *const *environment =
        ARGS("OMPI_ALLOW_RUN_AS_ROOT=1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1",
             "OMPI_MCA_oob_tcp_if_include=lo", leak_options(ranks));
    char count[16];
    (void)snprintf(count, sizeof count, "%d", ranks);
    const char *argv[MAX_WORDS] = {"mpirun", "--oversubscribe", "--bind-to", "none", "-n", count};
    for (int i = 6; *command; i++, command++) {
        assert_true(i + 1 < MAX_WORDS);
        argv[i] = *command;
    }
    return process_start((Launch){.argv = argv, .environment = environment, .timeout = 300});
}

Process mpirun_run(int ranks, const char *const *command) {
    Process process = mpirun_start(ranks, command);
    process_wait(&process);
    return process;
}
