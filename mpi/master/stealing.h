/* Who should take work from whom. */
#ifndef WCMST_MPI_MASTER_STEALING_H
#define WCMST_MPI_MASTER_STEALING_H

#include "mpi/master/termination.h"

typedef struct StealingRules {
    int64_t cutoff;
    bool master_works; /* otherwise it takes nothing, and gives away even its last subproblem */
    bool eager;        /* busy ranks steal too, whatever they hold */
} StealingRules;

typedef struct Theft {
    int victim, thief;
    int needy; /* if the master is the victim: the ranks that want work, the thief included */
} Theft;

enum { MOST_GIVERS = 32 };

/* The thefts between two reports. They share one pass over the ranks, since on a thousand ranks a
 * pass takes longer than a theft's messages. */
typedef struct Stealing {
    const Termination *counts;
    StealingRules rules;
    int givers[MOST_GIVERS], giver_count; /* the best at first, in order */
    int next_idle;                        /* no rank before it is */
} Stealing;

Stealing stealing_begin(const Termination *counts, StealingRules rules);

/* The most useful transfer to begin now; false if there is none. */
bool stealing_choose(Stealing *stealing, Theft *theft);

#endif
