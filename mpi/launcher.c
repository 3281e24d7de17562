#include "mpi/launcher.h"

#include <stdlib.h>

bool launcher_wants_mpi(MpiChoice choice) {
    if (choice != USE_MPI_IF_LAUNCHED)
        return choice == USE_MPI_ALWAYS;
    return getenv("OMPI_COMM_WORLD_SIZE") || getenv("PMIX_RANK") || getenv("PMI_RANK");
}

/* srun sets SLURM_STEP_NUM_TASKS in its tasks; a batch script's own shell does not have it. A
 * terminal step (srun --pty) has one task that the user types into. */
bool launcher_allows_alone(MpiChoice choice, Failure *failure) {
    const char *text = getenv("SLURM_STEP_NUM_TASKS");
    long tasks = text ? strtol(text, NULL, 10) : 1;
    if (choice == USE_MPI_NEVER || tasks <= 1 || getenv("SLURM_PTY_PORT"))
        return true;
    return FAIL(failure, FAILURE_INPUT,
                "srun started %ld tasks without MPI, and each would repeat the whole run; use "
                "srun --mpi=pmix, or --no-mpi if the tasks are meant to be independent",
                tasks);
}
