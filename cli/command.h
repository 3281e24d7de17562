/* The table of commands. A command prints to the stream it is given and returns its failure, so
 * that a line of a manifest runs it just as the command line does. */
#ifndef WCMST_CLI_COMMAND_H
#define WCMST_CLI_COMMAND_H

#include "cli/arguments.h"
#include "mpi/cluster.h"

/* One run of a command. */
typedef struct Call {
    Arguments arguments;
    Cluster *cluster; /* NULL for a job of a batch, which has one process to itself */
    Control control;
    FILE *out;
} Call;

typedef bool CommandFunction(Call *call, Failure *failure);

struct Command {
    const char *name;
    CommandBit bit;
    const char *usage;    /* what follows the name */
    const char *required; /* an option that it cannot do without, or NULL */
    bool stoppable;       /* a signal makes it end early with a result */
    CommandFunction *run;
    const char *summary;
    const char *example;
};

/* NULL past the last. */
const Command *command_at(int index);

/* Adds the limits among the call's options to its control, and runs its command. */
bool call_run(Call *call, Failure *failure);

int call_ranks(const Call *call);
double call_seconds(const Call *call);

int exit_status(const Failure *failure);

CommandFunction command_solve, command_method, command_rank, command_front, command_generate,
    command_check, command_export, command_batch;

#endif
