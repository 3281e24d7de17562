/* Minimal trees of one subproblem under floating-point multipliers, with safely rounded bounds.
 * Rows are the budgets and then the count rows; every entry and multiplier is at least zero. */
#ifndef WCMST_SEARCH_SHOGAN_PRICING_H
#define WCMST_SEARCH_SHOGAN_PRICING_H

#include "graph/cycles.h"
#include "search/schemes/residual.h"

/* Edges are numbered as in residual.edge, and values leave out A. */
typedef struct Pricing {
    Residual residual;
    Graph graph; /* the residual's ends only */
    int rows;
    double *cost, *entry[MAX_ROWS];
    double room[MAX_ROWS]; /* each row's limit */

    /* The result of pricing_evaluate. */
    double *key;
    int32_t *tree; /* by rising key */
    bool has_tree;
    double tree_cost, excess[MAX_ROWS];
    double bound; /* below the tree's exact Lagrangian value */
    double error; /* by about this much */

    int32_t *order; /* the `sorted` edges with keys up to `ceiling`, by rising key */
    int32_t sorted;
    double ceiling;
    int64_t *bits;
    int32_t *sets;
    Link *links;
    RootedTree rooted;
} Pricing;

/* Test arena->failed. */
void pricing_create(Pricing *pricing, const Graph *core, Arena *arena);

/* False if the subproblem plainly has no feasible tree. */
bool pricing_load(Pricing *pricing, Subproblem *node);

/* False if there is no tree. `reach` must exceed the limit of a pricing_fix that follows. */
bool pricing_evaluate(Pricing *pricing, const double *multiplier, double reach);

/* Moves into A or B each edge whose reduced cost under the last multipliers exceeds `limit`. */
void pricing_fix(Pricing *pricing, Subproblem *node, double limit);

/* The cost of a tree of the residual, and its excess over each row. */
double pricing_totals(const Pricing *pricing, const int32_t *part, double *excess);

#endif
