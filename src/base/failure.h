/* How a function that returns false says why. */
#ifndef WCMST_BASE_FAILURE_H
#define WCMST_BASE_FAILURE_H

#include <stdbool.h>

typedef enum FailureKind {
    FAILURE_NONE,
    FAILURE_INPUT,  /* a wrong call or unusable input: exit status 2 */
    FAILURE_MEMORY, /* exit status 1 */
    FAILURE_RUN,    /* any other failure while running: exit status 1 */
} FailureKind;

typedef struct Failure {
    FailureKind kind;
    char message[1024];
} Failure;

__attribute__((format(printf, 3, 4))) void failure_set(Failure *failure, FailureKind kind,
                                                       const char *format, ...);

/* Both are false, for `return FAIL(failure, FAILURE_INPUT, "...")`. */
#define FAIL(...) (failure_set(__VA_ARGS__), false)
#define FAIL_MEMORY(failure) FAIL(failure, FAILURE_MEMORY, "out of memory")

#endif
