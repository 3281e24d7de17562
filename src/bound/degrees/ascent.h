/* The Lagrangian dual over budgets and degree limits: one minimum spanning tree under the keys
 * c + mu w + pi(u) + pi(v) (Held and Karp 1970; Volgenant 1989). All is in floating point, so it
 * only suggests multipliers; prices.h turns them into proofs. */
#ifndef WCMST_BOUND_DEGREES_ASCENT_H
#define WCMST_BOUND_DEGREES_ASCENT_H

#include "base/control.h"
#include "bound/degrees/bundle.h"
#include "bound/degrees/prices.h"
#include "graph/boruvka.h"

typedef struct Ascent {
    const Graph *graph;
    double *multiplier;    /* by row: where the ascent starts, and the best that it has found */
    double value;          /* of the dual there; infinite if the graph has no spanning tree */
    int32_t *feasible;     /* the cheapest tree met that keeps budgets and limits, */
    int64_t feasible_cost; /* or INFINITE_COST */
    double spread;         /* of the costs */

    Bundle *bundle;
    double unit[MAX_RESOURCES];        /* of each budget, in which it weighs like a degree limit */
    double *column[1 + MAX_RESOURCES]; /* the cost, then the weights in their units */
    double *key;
    int32_t *tree;
    Boruvka boruvka;
} Ascent;

typedef struct AscentGoal {
    int64_t cutoff;   /* the ascent ends once it shows that no tree is cheaper, */
    double gap_share; /* or expects to rise by less than this share of the way there, */
    int64_t trees;    /* or after this many trees, unless it is still closing in fast */
} AscentGoal;

/* With room for this graph and its minors; test arena->failed. */
Ascent ascent_create(const Graph *graph, Arena *arena);

/* Turns to a graph with two vertices or more, and arrays of sites as for prices_set. `reach` is
 * about how far the prices must move, and `spread` caps it. */
void ascent_start(Ascent *ascent, const Graph *graph, double reach);

/* True if it has converged or reached the cutoff. */
bool ascent_run(Ascent *ascent, AscentGoal goal, Control *control);

/* How far a value must rise to show that no tree is below the cutoff, with a margin for rounding.
 */
static inline double gap_to_cutoff(double value, int64_t cutoff) {
    return (double)cutoff - 0.995 - value;
}

/* The key of each edge under these multipliers. */
void degree_keys(const Graph *graph, const double *multiplier, double *key);

#endif
