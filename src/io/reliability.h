/* A least product of probabilities, as a budget on the sum of their negative logarithms
 * (Henn 2007, Example 1.3). The logarithms only relax the problem; products decide. */
#ifndef WCMST_IO_RELIABILITY_H
#define WCMST_IO_RELIABILITY_H

#include "graph/graph.h"
#include "io/values.h"

bool is_probability(const Decimal *number);

/* Fills in a resource's weights, and its budget unless `least` is NULL, so that every tree whose
 * product reaches `least` is within the budget. Returns the decimals of the logarithms. */
int reliability_relax(Graph *graph, int resource, const Values *probabilities,
                      const Decimal *least);

/* The probability that a weight stands for, to 12 digits. */
void reliability_from_weight(int64_t weight, int decimals, Decimal *probability);

/* Exact to its last digit, and cut after 17 digits or as many as `least` has. */
void reliability_product(const Values *probabilities, const int32_t *edges, int32_t count,
                         const Decimal *least, Decimal *product);

bool reliability_reaches(const Values *probabilities, const int32_t *edges, int32_t count,
                         const Decimal *least);

#endif
