/* The words of a call, from the command line or from a line of a manifest, understood. */
#ifndef WCMST_CLI_ARGUMENTS_H
#define WCMST_CLI_ARGUMENTS_H

#include "cli/command.h"

/* `words` ends with NULL and leaves out the program's name; the call's texts point into them. Opens
 * no file and prints nothing. After a failure `call` holds what was understood. */
bool arguments_parse(char *const *words, Call *call, Failure *failure);

#endif
