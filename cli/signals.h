/* SIGINT, SIGTERM and SIGUSR1 ask a run to stop with its result. */
#ifndef WCMST_CLI_SIGNALS_H
#define WCMST_CLI_SIGNALS_H

#include <stdbool.h>

/* Holds the three back, through an exec and the start of MPI, until signals_release. */
void signals_hold(void);

/* Installs the handlers over any that MPI left, and lets the signals in. A closed pipe and the
 * limit on a file's size become write errors. */
void signals_release(void);

/* Whether a signal ends the process at once, because there is no result to save. */
void signals_set_fatal(bool fatal);

/* A Control's `interrupted`. */
bool signal_received(void *unused);

#endif
