/* Text for people: messages, users' names on a terminal, and lists of names to choose from. */
#ifndef WCMST_CLI_TEXT_H
#define WCMST_CLI_TEXT_H

#include <stdint.h>
#include <stdio.h>

#include "base/failure.h"

/* Errors stay in the stream, for whoever flushes it last. */
__attribute__((format(printf, 2, 3))) void print(FILE *file, const char *format, ...);

/* Prints text from a user with control characters and invalid UTF-8 as \xNN, so that a terminal
 * shows them and does not obey them. Returns the characters printed; NULL only counts them. */
int print_text(FILE *file, const char *text);

/* One line on standard error, after the program's name. */
void print_message(const char *message);

/* "" for one, "s" for any other number. */
const char *plural(int64_t count);

/* The names of a list, from 0; NULL past the last. */
typedef const char *NameAt(int index);

enum { NAMES_TEXT = 400 };

/* "a, b or c". Returns `text`. */
const char *list_names(NameAt *names, char text[NAMES_TEXT]);

/* The name that `word` is probably a slip for, leading dashes aside; NULL if none is near. */
const char *nearest_name(NameAt *names, const char *word);

/* The index of `word`; or -1, with a failure that says what there is of this `kind`. */
int choose_name(NameAt *names, const char *word, const char *kind, Failure *failure);

#endif
