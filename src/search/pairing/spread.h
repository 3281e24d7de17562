/* What a typical set of exchanges is like. Sets with a given loss behave as if each item were drawn
 * on its own, with odds that fall exponentially with its loss, and the sum of their weights is
 * close to normal. Only speed rests on these estimates. */
#ifndef WCMST_SEARCH_PAIRING_SPREAD_H
#define WCMST_SEARCH_PAIRING_SPREAD_H

#include "search/pairing/space.h"

/* Writes the chance of each item from `first` to before `end`, for sets of them that lose about
 * `loss`. Returns the logarithm of the number of such sets, were there no conflicts. */
double item_chances(const Space *space, int32_t first, int32_t end, int32_t loss, double *chance);

/* The share of an item's sets that have no conflict with an item before it. */
double item_discount(const Space *space, int32_t item, const double *chance);

/* The budgets that tell sets apart, in units, and the widest first. */
typedef struct Spread {
    int lanes;
    int budget[MAX_RESOURCES];
    double width[MAX_RESOURCES]; /* of a uniform spread as dense, once the lanes before are known */
    double step[MAX_RESOURCES];  /* between two whole weights */
    double across[MAX_RESOURCES][MAX_RESOURCES]; /* turns a change of the weights into widths */
    double cost_width;                           /* in the graph's own units */
    double same_sum; /* the chance of one given sum, which is high where many items are equal */
} Spread;

/* Leaves out each budget whose width is below `least`: it has no price, or follows from others. */
Spread spread_measure(const Space *space, const double *chance, double least);

/* The lanes that cells of this side divide. */
int spread_lanes_above(const Spread *spread, double side);

/* The chance that a set's sum falls into one given cell. */
double spread_chance(const Spread *spread, double side);

#endif
