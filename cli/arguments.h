/* The words of a call, from the command line or from a line of a manifest, understood. */
#ifndef WCMST_CLI_ARGUMENTS_H
#define WCMST_CLI_ARGUMENTS_H

#include "cli/options.h"

typedef struct Command Command;

/* Its texts point into the words. */
typedef struct Arguments {
    const Command *command; /* NULL for the program's own help and version */
    bool version;
    const char *input;  /* FILE or MANIFEST; NULL for a generated instance */
    const char *result; /* the second operand of `check` */
    Options options;
} Arguments;

/* `words` ends with NULL and leaves out the program's name. Opens no file and prints nothing.
 * After a failure `arguments` holds what was understood. */
bool arguments_parse(char *const *words, Arguments *arguments, Failure *failure);

/* Plain digits that fit. */
bool parse_whole_number(const char *text, int64_t *value);

#endif
