/* Why an instance has no tree, in its user's names and numbers, so that they know what to mend. */
#ifndef WCMST_PROBLEM_REASON_H
#define WCMST_PROBLEM_REASON_H

#include "graph/outcome.h"
#include "io/instance.h"

/* For an instance that is known to be infeasible. */
void reason_for_infeasibility(const Instance *instance, char reason[REASON_TEXT]);

/* "edge 7 (Bonn to Ems) " and then `complaint`. */
void reason_for_link(const Instance *instance, int32_t edge, const char *complaint,
                     char reason[REASON_TEXT]);

/* The required `edge` closes a ring with the existing links and the `required` ones. */
void reason_for_ring(const Instance *instance, const int32_t *required, int32_t count, int32_t edge,
                     char reason[REASON_TEXT]);

/* Every tree has at least `excess` links too many at the vertex. */
void reason_for_ports(const Instance *instance, int32_t vertex, int32_t excess,
                      char reason[REASON_TEXT]);

#endif
