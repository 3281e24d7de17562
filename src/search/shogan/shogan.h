/* The parts of an expansion by Shogan's scheme, for a search that does the rest itself. The
 * workspace is that of shogan_scheme. */
#ifndef WCMST_SEARCH_SHOGAN_SHOGAN_H
#define WCMST_SEARCH_SHOGAN_SHOGAN_H

#include "search/shogan/node_dual.h"

/* Solves the node's dual, and learns from its gain. False if the node needs no children. */
bool shogan_solve(void *workspace, Explorer *explorer, Subproblem *node);

NodeDual *shogan_dual(void *workspace);

/* For the node just solved, which may have had edges fixed since. False if none is left of the
 * dual's last tree. */
bool shogan_choose_split(void *workspace, Explorer *explorer, Subproblem *node, Split *split);

#endif
