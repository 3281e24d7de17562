/* The choice between pairing a node and branching on it. */
#ifndef WCMST_SEARCH_PAIRING_CHOICE_H
#define WCMST_SEARCH_PAIRING_CHOICE_H

#include "base/rng.h"
#include "search/pairing/pairing.h"

/* A scheme's own expansion. It leaves its multipliers and its fixings in the node. */
typedef void Branching(void *workspace, Explorer *explorer, Subproblem *node);

typedef struct Chooser {
    Pairing pairing;
    bool may_pair;
    Subproblem *diver;
    Rng rng;
    double trust;  /* in pairing: 1, or less where it seldom wins; it scales the margin and the
                      credit */
    double credit; /* work that may go into weighing the two, in about nanoseconds */
} Chooser;

/* Test arena->failed, and release chooser->pairing. */
void chooser_create(Chooser *chooser, const Graph *core, unsigned techniques, Arena *arena);

/* Expands a slice, or else branches, and replaces the children by slices if that is faster. */
void pair_or_branch(Chooser *chooser, Branching *branch, void *workspace, Explorer *explorer,
                    Subproblem *node);

#endif
