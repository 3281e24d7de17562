/* wcmst-verify as a function, for tests that run it many thousand times. */
#ifndef WCMST_TESTS_CHECKER_H
#define WCMST_TESTS_CHECKER_H

#include <stddef.h>

typedef struct Ruling {
    int status;
    char message[512]; /* all that it printed; the file is called "-" */
} Ruling;

Ruling run_checker(const char *text, size_t size);

#endif
