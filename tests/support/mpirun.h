/* Starting programs under mpirun, on this machine alone, with any number of cores, as any user. */
#ifndef WCMST_TESTS_MPIRUN_H
#define WCMST_TESTS_MPIRUN_H

#include "tests/support/process.h"

/* `command` is the program and its arguments. */
Process mpirun_start(int ranks, const char *const *command);

/* Starts it and waits. */
Process mpirun_run(int ranks, const char *const *command);

#endif
