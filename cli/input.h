/* What a command reads: its instance, from a file or from the generator, and files of text. */
#ifndef WCMST_CLI_INPUT_H
#define WCMST_CLI_INPUT_H

#include "cli/command.h"

/* On failure nothing is left to free. */
bool load_instance(const Call *call, Instance *instance, Failure *failure);

/* The same, but weights without budgets are refused. */
bool load_budgeted_instance(const Call *call, Instance *instance, Failure *failure);

/* Reads a whole file, with a zero after it that `size` does not count. "-" is standard input. */
bool load_text(const char *path, Bytes *text, Failure *failure);

bool is_standard_input(const char *path);

/* What a message calls the file. */
const char *input_name(const char *path);

#endif
