/* The steps of held_karp_scheme, on its workspace, for a caller that closes nodes itself. */
#ifndef WCMST_SEARCH_DEGREES_HELD_KARP_H
#define WCMST_SEARCH_DEGREES_HELD_KARP_H

#include "search/degrees/node.h"
#include "search/shogan/split.h"

DegreeNode *held_karp_dual(void *workspace);

/* Solves the node's dual. False if that closes the node. */
bool held_karp_solve(void *workspace, Explorer *explorer, Subproblem *node);

/* For the open node that was solved last. False if it has one tree left. */
bool held_karp_choose_split(void *workspace, Explorer *explorer, Subproblem *node, Split *split);

#endif
