/* Every sum of options lies in their lattice, so the Lagrangian bound rounds up to a lattice point.
 * Where an item saves its weight plus a constant, this is the cardinality bound of Martello and
 * Toth (1997); it also covers several constants, and common divisors of weights or costs. */
#include "search/dynamic/lattice.h"

/* With values up to this, Euclid's algorithm stays within 128 bits. */
#define LARGEST_VALUE ((int64_t)1 << 40)

static Wide absolute(Wide value) {
    return value < 0 ? -value : value;
}

static Wide common_divisor(Wide a, Wide b) {
    while (b != 0) {
        Wide rest = a % b;
        a = b;
        b = rest;
    }
    return absolute(a);
}

/* Euclid's algorithm on the weights leaves a point of weight zero, which refines the period. */
static void add_point(Lattice *lattice, Wide weight, Wide cost) {
    if (absolute(weight) > LARGEST_VALUE || absolute(cost) > LARGEST_VALUE) {
        lattice->period = common_divisor(common_divisor(lattice->period, lattice->cost), cost);
        lattice->weight = common_divisor(lattice->weight, weight);
        lattice->cost = 0;
        return;
    }
    while (lattice->weight != 0) {
        Wide times = weight / lattice->weight;
        Lattice rest = {weight - times * lattice->weight, cost - times * lattice->cost,
                        lattice->period};
        weight = lattice->weight;
        cost = lattice->cost;
        *lattice = rest;
    }
    Wide period = common_divisor(lattice->period, lattice->cost);
    cost = weight < 0 ? -cost : cost;
    *lattice = (Lattice){absolute(weight), period ? cost % period : cost, period};
}

void lattice_add(Lattice *lattice, List list) {
    for (int32_t i = 0; i < list.count && (lattice->weight != 1 || lattice->period != 1); i++)
        if (list.at[i].weight != 0)
            add_point(lattice, list.at[i].weight, list.at[i].cost);
}

/* The cheapest lattice point of this weight that costs `cost` or more, or a bound on it. */
static Wide least_cost_at(const Lattice *lattice, int64_t weight, Wide cost) {
    if (lattice->period == 0 || lattice->period > MAX_TOTAL)
        return cost;
    Wide member = weight / lattice->weight * lattice->cost;
    return member + ceil_divide(cost - member, lattice->period) * lattice->period;
}

int64_t lattice_bound(const Lattice *lattice, const Lists *lists, int64_t room, int64_t steps) {
    Wide least = 0; /* the origin's */
    for (int64_t weight = room - room % (int64_t)lattice->weight;;
         weight -= (int64_t)lattice->weight) {
        /* No point of this weight or less is cheaper than `line`. */
        Wide line = ceil_divide(-(Wide)lists->price.weight * weight, lists->price.cost);
        if (line >= least || steps-- == 0)
            return saturate(line < least ? line : least);
        Wide cost = least_cost_at(lattice, weight, line);
        least = cost < least ? cost : least;
    }
}
