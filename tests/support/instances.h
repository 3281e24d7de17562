/* Reading instances from strings. The files go to the scratch folder of process.h. */
#ifndef WCMST_TESTS_INSTANCES_H
#define WCMST_TESTS_INSTANCES_H

#include "io/instance.h"

typedef struct ReadCase {
    const char *text;
    /* All edges as "U-V COST WEIGHT... MARK...", with "; " between them; or "!" and part of the
     * message, in which the file is called "in"; or "?" and part of a note, or "?" alone for none.
     */
    const char *expected;
    ReadOptions options;
} ReadCase;

void assert_reads(const ReadCase *cases, size_t count);
#define ASSERT_READS(cases) assert_reads(cases, sizeof(cases) / sizeof *(cases))

/* The same for a file. */
void assert_file_reads(const char *path, ReadOptions options, const char *expected);

/* Fails the test unless the text can be read. */
void read_instance(const char *text, ReadOptions options, Instance *instance);

#endif
