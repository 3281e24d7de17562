/* The results of a batch: JSON Lines, appended to by one run at a time. */
#ifndef WCMST_CLI_JOURNAL_H
#define WCMST_CLI_JOURNAL_H

#include <stdio.h>

#include "cli/manifest.h"

typedef struct Journal {
    const char *path;
    FILE *file;
    Bytes marks; /* of the records that it held when it was opened, sorted */
} Journal;

typedef struct Record {
    ManifestJob job;
    const char *result;     /* a JSON object on one line, or NULL */
    const char *output;     /* any other text that the job printed, or NULL */
    const Failure *failure; /* NULL if the job succeeded */
} Record;

/* Writes a record's line. */
void record_print(FILE *file, const Record *record);

/* Reads the records, and drops a last line that a kill tore. A file that holds something else, or
 * that another run has open, is refused and left untouched. Close it even after a failure. */
bool journal_open(Journal *journal, const char *path, Failure *failure);

/* Whether it held this job's result (for a NULL `error`), or this very error of the job. */
bool journal_holds(const Journal *journal, uint64_t key, const char *error);

bool journal_append(Journal *journal, const void *line, size_t size, Failure *failure);
void journal_close(Journal *journal);

#endif
