/* Text for people, with users' names made safe for a terminal. */
#ifndef WCMST_LIB_REPORT_TEXT_H
#define WCMST_LIB_REPORT_TEXT_H

#include <stdint.h>
#include <stdio.h>

/* Errors stay in the stream, for whoever flushes it last. */
__attribute__((format(printf, 2, 3))) void print(FILE *file, const char *format, ...);

/* Prints text from a user with control characters and invalid UTF-8 as \xNN, so that a terminal
 * shows them and does not obey them. Returns the characters printed; NULL only counts them. */
int print_text(FILE *file, const char *text);

/* "" for one, "s" for any other number. */
const char *plural(int64_t count);

#endif
