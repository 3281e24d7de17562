/* The choice between pairing a node and branching on it. */
#ifndef WCMST_SEARCH_SHOGAN_PAIR_OR_BRANCH_H
#define WCMST_SEARCH_SHOGAN_PAIR_OR_BRANCH_H

#include "base/rng.h"
#include "search/pairing/pairing.h"

typedef struct Chooser {
    Pairing pairing;
    Subproblem *diver;
    Rng rng;
    double margin; /* by which branching must seem slower */
    double credit; /* work that may go into weighing the two, in about nanoseconds */
} Chooser;

/* Test arena->failed. */
void chooser_create(Chooser *chooser, const Graph *core, Arena *arena);

typedef enum Choice {
    CHOICE_PAIRED,      /* the node has its children */
    CHOICE_BRANCH,      /* and the scheme's dual is still the node's */
    CHOICE_SOLVE_AGAIN, /* branch, but the scheme's dual is lost */
} Choice;

/* For a node of Shogan's scheme that is solved and open. */
Choice pair_or_branch(Chooser *chooser, void *workspace, Explorer *explorer, Subproblem *node);

#endif
