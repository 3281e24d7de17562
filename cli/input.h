/* What a command reads: its instance, and files of text. */
#ifndef WCMST_CLI_INPUT_H
#define WCMST_CLI_INPUT_H

#include "cli/command.h"

/* request_load, with the reader's notes shown. */
bool load_instance(Call *call, Instance *instance, Failure *failure);

/* Reads a whole file, with a zero after it that `size` does not count. "-" is standard input. */
bool load_text(const char *path, Bytes *text, Failure *failure);

#endif
