/* The table of commands. A command prints to its request's stream and returns its failure, so
 * that a line of a manifest runs it just as the command line does. */
#ifndef WCMST_CLI_COMMAND_H
#define WCMST_CLI_COMMAND_H

#include "lib/report/text.h"
#include "lib/request.h"

/* One run of a command. */
typedef struct Call {
    const struct Command *command; /* NULL for the program's own help and version */
    bool version;
    const char *result; /* the second operand of `check` */
    Request request;
} Call;

typedef struct Command {
    const char *name;
    CommandBit bit;
    const char *usage;    /* what follows the name */
    const char *required; /* an option that it cannot do without, or NULL */
    bool stoppable;       /* a signal makes it end early with a result */
    bool (*answer)(Request *request, Failure *failure); /* runs on the loaded instance */
    const char *summary;
    const char *example;
    bool (*run)(Call *call, Failure *failure); /* in place of `answer`: does its own reading */
} Command;

/* NULL past the last. */
const Command *command_at(int index);

bool call_run(Call *call, Failure *failure);

int exit_status(const Failure *failure);

/* One line on standard error, after the program's name. */
void print_message(const char *message);

bool answer_generate(Request *request, Failure *failure);
bool command_check(Call *call, Failure *failure);
bool command_batch(Call *call, Failure *failure);

#endif
