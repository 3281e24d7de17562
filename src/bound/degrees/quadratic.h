/* The least of w'Gw / 2 + b'w over weights w >= 0 that add up to 1, for a small Gram matrix G. */
#ifndef WCMST_BOUND_DEGREES_QUADRATIC_H
#define WCMST_BOUND_DEGREES_QUADRATIC_H

enum { MOST_CUTS = 32 };

typedef struct Quadratic {
    int size;
    int supported, support[MOST_CUTS]; /* the entries with weight; the others are 0 */
    int factored; /* leading entries of the support that `factor` covers; 0 after G has changed */
    double linear[MOST_CUTS], weight[MOST_CUTS];
    double gram[MOST_CUTS][MOST_CUTS], factor[MOST_CUTS][MOST_CUTS];
} Quadratic;

/* Improves the weights, which must be feasible, to the optimum or nearly so. */
void quadratic_solve(Quadratic *program);

/* Takes the entry at this place out of the support. The caller keeps the sum of weights at 1. */
void quadratic_drop(Quadratic *program, int place);

#endif
