/* The progress table on standard error. It appears once a run has taken a second. */
#ifndef WCMST_CLI_PROGRESS_H
#define WCMST_CLI_PROGRESS_H

#include "io/instance.h"
#include "search/options.h"

enum { WAITING_ROWS = 8 };

typedef struct ProgressRow {
    Progress progress;
    char source[32];
} ProgressRow;

/* Start with the first three fields, and zeros. */
typedef struct ProgressTable {
    const Instance *instance;
    double start;      /* clock_seconds() */
    bool quiet;        /* warnings only */
    double last_print; /* seconds into the run; 0 before the table appears */
    /* Improvements not yet shown: the latest of each run from one source. */
    ProgressRow waiting[WAITING_ROWS];
    int waiting_count;
} ProgressTable;

/* A SolveOptions' `progress`, with a ProgressTable as its user. */
void progress_note(void *user, const Progress *progress);

/* Shows the improvements that still wait, if the table has appeared. */
void progress_finish(ProgressTable *table);

/* Rows thin out as a run goes on, so that a day's log stays short. */
double seconds_between_rows(double seconds);

#endif
