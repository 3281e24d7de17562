/* The cases of a proof: a depth-first search of a core that writes each of its steps. */
#ifndef WCMST_JOBS_CERTIFICATE_CASES_H
#define WCMST_JOBS_CERTIFICATE_CASES_H

#include "base/control.h"
#include "jobs/certificate/guide.h"
#include "search/options.h"

typedef struct Effort {
    Control *control;
    const SolveOptions *options;
    Progress progress; /* of the proof */
} Effort;

typedef enum Ending {
    ENDING_PROVEN,
    ENDING_STOPPED,
    ENDING_REFUTED, /* a tree lies below the cutoff */
    ENDING_NO_MEMORY,
    ENDING_NOT_WRITTEN,
} Ending;

/* Closes every case of steps->graph, a normalised core. Its root is loaded, and `splits` splits are
 * open. */
Ending cases_close(Steps *steps, int splits, Effort *effort);

#endif
