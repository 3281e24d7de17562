/* The steps of a certificate (docs/certificates.md). Multipliers may come from anywhere: what they
 * close or fix is worked out here in integers, and only that is written. */
#ifndef WCMST_JOBS_CERTIFICATE_STEPS_H
#define WCMST_JOBS_CERTIFICATE_STEPS_H

#include <stdio.h>

#include "search/schemes/residual.h"

/* Row 0 keeps the cost below the cutoff. The budgets follow, and then a node's count rows. */
enum { COST_ROW = 0, STEP_ROWS = 1 + MAX_ROWS };

/* None is negative, and their products with a tree's totals add up within 125 bits. */
typedef struct Multipliers {
    int64_t row[STEP_ROWS];
    const int64_t *site; /* for the degree limits; may be NULL */
} Multipliers;

typedef enum StepResult { STEP_NONE, STEP_FIXED, STEP_CLOSED, STEP_NO_MEMORY } StepResult;

static inline bool is_open(StepResult result) {
    return result == STEP_NONE || result == STEP_FIXED;
}

typedef struct Steps {
    /* For the caller to set. */
    FILE *out;
    const Graph *graph;
    const int32_t *origin; /* the input's number for each edge, rising; NULL for the same */
    int64_t cutoff;        /* INFINITE_COST to prove that no tree is feasible */
    bool budgeted;         /* the input has budgets */
    int split[STEP_ROWS];  /* the open split that each row is, from 1; 0 for the input's own row */

    /* The node last loaded. */
    Subproblem *node;
    Residual residual;
    int rows;
    int64_t room[STEP_ROWS];
    int64_t *ports; /* left at each site */

    Graph keyed;     /* the residual, with the two halves of each key as cost and weight */
    int32_t *tree;   /* minimal under the last multipliers, by the residual's numbers */
    int64_t *prices; /* room for the multipliers of the sites */
    uint8_t *verdict;
} Steps;

/* Allocates the rest. Test arena->failed. */
void steps_prepare(Steps *steps, Arena *arena);

/* A must be a forest. Edges that it makes loops are added to B, as the checker does. */
void steps_load(Steps *steps, Subproblem *node);

/* Closes the loaded node, or fixes its edges and loads it again, as far as the multipliers can. */
StepResult steps_take(Steps *steps, const Multipliers *multipliers);

/* The highest cutoff, up to INFINITE_COST, at which the multipliers close the loaded node. It
 * writes no step. False without memory. */
bool steps_bound(Steps *steps, const Multipliers *multipliers, int64_t *bound);

/* The steps that need no dual: closing by one overdrawn row, and fixing at full vertices. */
StepResult steps_propagate(Steps *steps);

void steps_write_branch(const Steps *steps, int32_t edge);

/* Opens a split on a count row, whose first case is that row. */
void steps_write_split(const Steps *steps, const CountRow *row);

/* Opens a split whose first case is the cost's or a budget's row as this graph has it. */
void steps_write_row(const Steps *steps, int row);

/* Closes the second case of that split: the input's row is `scale` times the graph's. */
void steps_write_rounding(const Steps *steps, int row, int64_t scale);

static inline int32_t steps_input_edge(const Steps *steps, int32_t edge) {
    return steps->origin ? steps->origin[edge] : edge;
}

static inline bool steps_have_row(const Steps *steps, int row) {
    return row == COST_ROW ? steps->cutoff != INFINITE_COST
                           : steps->budgeted || row > steps->graph->resources;
}

#endif
