/* Running programs from a test, and scratch folders for their files. A step that goes wrong fails
 * the test. */
#ifndef WCMST_TESTS_PROCESS_H
#define WCMST_TESTS_PROCESS_H

#include <stdbool.h>
#include <stdio.h>
#include <sys/types.h>

/* A list of words that ends with NULL, as in ARGS("solve", path). */
#define ARGS(...) ((const char *const[]){__VA_ARGS__, NULL})

typedef struct Launch {
    const char *const *argv;        /* argv[0] is looked up in PATH */
    const char *const *environment; /* NAME=VALUE settings to add; NULL for none */
    const char *input;              /* the text on standard input; NULL for none */
    int output;                     /* a descriptor for standard output; 0 to capture it */
    double timeout;                 /* seconds until it is killed and the test fails; 0 for 60 */
} Launch;

typedef struct Process {
    pid_t pid;       /* also its process group's */
    int status;      /* the exit status, or 128 plus the signal that ended it */
    char *out, *err; /* all that it wrote, once it has been waited for */
    FILE *out_file, *err_file;
    double deadline;
} Process;

Process process_start(Launch launch);
/* Returns once the running process has written `text` to standard error. */
void process_await_message(Process *process, const char *text);
void process_wait(Process *process);
void process_free(Process *process);

/* Starts it and waits. */
Process process_run(Launch launch);

/* $WCMST_BUILD/wcmst. */
const char *wcmst_program(void);
/* Runs wcmst with these arguments. */
Process run_wcmst(const char *const *arguments, const char *input);

/* A cmocka setup and teardown, of a test or a group: a new folder, and its removal. */
int scratch_create(void **state);
int scratch_remove(void **state);
/* The path of `name` in that folder; valid until the folder is removed. */
const char *scratch_path(const char *name);
/* Writes a file there and returns its path. */
const char *scratch_write(const char *name, const char *text);

/* A whole file, with a zero after it. The caller frees it. */
char *read_text_file(const char *path);

void assert_contains(const char *text, const char *part);

#endif
