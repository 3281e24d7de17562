/* The progress table on standard error. It appears once a run has taken a second. */
#ifndef WCMST_CLI_PROGRESS_H
#define WCMST_CLI_PROGRESS_H

#include "lib/request.h"

enum { WAITING_ROWS = 8 };

/* Start with `quiet`, and zeros. */
typedef struct ProgressTable {
    bool quiet;        /* warnings only */
    bool advised;      /* which --gap would end the search */
    double last_print; /* seconds into the run; 0 before the table appears */
    /* Improvements not yet shown: the latest of each run from one source. */
    News waiting[WAITING_ROWS];
    int waiting_count;
} ProgressTable;

/* A Request's `listen`, with a ProgressTable as its listener. */
void progress_note(void *user, const News *news);

/* Shows the improvements that still wait, if the table has appeared. */
void progress_finish(ProgressTable *table);

/* Rows thin out as a run goes on, so that a day's log stays short. */
double seconds_between_rows(double seconds);

#endif
