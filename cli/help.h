/* The help, from the tables of commands and options. */
#ifndef WCMST_CLI_HELP_H
#define WCMST_CLI_HELP_H

#include "cli/command.h"

/* For NULL, the program's own. */
void print_help(FILE *out, const Command *command);

#endif
