#include "mpi/launcher.h"

#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* 0 if the variable is not set to a count. */
static int count_in(const char *variable) {
    const char *text = getenv(variable);
    long count = text ? strtol(text, NULL, 10) : 0;
    return count > 0 && count < INT_MAX ? (int)count : 0;
}

/* A command typed into the shell of `srun --pty` inherits the variables of a step whose other tasks
 * do not run it. The tasks of a further srun inherit SLURM_PTY_PORT, but have no terminal. */
static bool is_typed_into_a_step(void) {
    if (!getenv("SLURM_PTY_PORT") || count_in("SLURM_TASK_PID") == getpid())
        return false;
    int terminal = open("/dev/tty", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    return terminal >= 0 && close(terminal) == 0;
}

/* Slurm's namespaces end with the step, and a step without PMIx inherits that of the one above. */
static bool step_has_pmix(void) {
    static const char slurms[] = "slurm.pmix.";
    const char *name = getenv("PMIX_NAMESPACE");
    const char *step = getenv("SLURM_STEP_ID");
    if (name && step && strncmp(name, slurms, sizeof slurms - 1) == 0)
        return strcmp(strrchr(name, '.') + 1, step) == 0;
    return getenv("PMIX_RANK");
}

/* mpirun comes first, since it may itself run inside a step. A batch script's own shell has no
 * SLURM_STEP_NUM_TASKS. PMIx tells the size only to those who ask its server. */
static Placement as_launched(void) {
    int size = count_in("OMPI_COMM_WORLD_SIZE");
    if (size > 0)
        return (Placement){count_in("OMPI_COMM_WORLD_RANK"), size, size > 1};
    if (is_typed_into_a_step())
        return (Placement){0, 1, false};
    if (count_in("PMI_SIZE") > 1)
        return (Placement){count_in("PMI_RANK"), count_in("PMI_SIZE"), true};
    size = count_in("SLURM_STEP_NUM_TASKS");
    if (size > 0)
        return (Placement){count_in("SLURM_PROCID"), size,
                           size > 1 && (step_has_pmix() || getenv("PMI_RANK"))};
    if (getenv("PMIX_NAMESPACE") && getenv("PMIX_RANK"))
        return (Placement){count_in("PMIX_RANK"), 1, true};
    return (Placement){0, 1, false};
}

bool launcher_place(MpiChoice choice, Placement *placement, Failure *failure) {
    *placement = choice == USE_MPI_NEVER ? (Placement){0, 1, false} : as_launched();
    placement->needs_mpi = placement->needs_mpi || choice == USE_MPI_ALWAYS;
    if (placement->size > 1 && !placement->needs_mpi)
        return FAIL(failure, FAILURE_INPUT,
                    "srun started %d tasks without MPI, and each would repeat the whole run; use "
                    "srun --mpi=pmix, or --no-mpi if the tasks are meant to be independent",
                    placement->size);
    placement->needs_mpi = placement->needs_mpi && choice != USE_RANK_0_ONLY;
    return true;
}

bool launcher_check_world(const Placement *placement, int world_size, Failure *failure) {
    return world_size >= placement->size ||
           FAIL(failure, FAILURE_INPUT,
                "the launcher started %d processes, but MPI joined only %d, so they would repeat "
                "the run; use srun --mpi=pmix or the mpirun of the MPI that wcmst was built with, "
                "or --no-mpi if the processes are meant to be independent",
                placement->size, world_size);
}
