/* One round of a proof: the root's multipliers cut a core for a target, and its cases are closed.
 */
#ifndef WCMST_JOBS_CERTIFICATE_ROUNDS_H
#define WCMST_JOBS_CERTIFICATE_ROUNDS_H

#include "jobs/certificate/cases.h"
#include "search/cores.h"
#include "search/shooting.h"

typedef struct Rounds {
    /* For the caller to set, as in Steps. */
    const int32_t *origin;
    bool budgeted;

    Cores cores;
    Multipliers root;
    int64_t bound; /* that one step proves with them */
    Shooting shooting;
} Rounds;

/* Solves the root. Like the search, it leaves degree limits out unless they are seen to bind.
 * False without memory. Free rounds->cores in either case. */
bool rounds_start(Rounds *rounds, const Graph *graph, Control *control);

/* Solves the root again with the degree limits. False without memory. */
bool rounds_keep_limits(Rounds *rounds, Control *control);

/* Writes the steps that show that no tree is cheaper than `target`. No limit stops a round whose
 * target is the root's bound. */
Ending rounds_write(Rounds *rounds, int64_t target, Effort *effort, FILE *out);

#endif
