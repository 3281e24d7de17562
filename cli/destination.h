/* Where a command writes: the paths it is given are tested before the work starts. */
#ifndef WCMST_CLI_DESTINATION_H
#define WCMST_CLI_DESTINATION_H

#include "cli/input.h"
#include "io/write/output.h"

/* Tests -o, which is of this kind, and --plot. */
bool check_destinations(const Call *call, OutputKind kind, Failure *failure);

/* Fails if `path` is the call's input under any name. */
bool check_not_input(const Call *call, const char *path, Failure *failure);

/* Runs a command with its standard output sent to the path of -o, if there is one. The file
 * appears whole or not at all. */
bool with_redirection(Call *call, CommandFunction *work, Failure *failure);

#endif
