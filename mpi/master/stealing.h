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

/* The most useful transfer to begin now; false if there is none. */
bool stealing_choose(const Termination *counts, const StealingRules *rules, Theft *theft);

#endif
