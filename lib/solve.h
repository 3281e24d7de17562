/* solve, approx and bound: one tree at most, and a bound. */
#ifndef WCMST_LIB_SOLVE_H
#define WCMST_LIB_SOLVE_H

#include "lib/request.h"
#include "lib/tree.h"

typedef struct Result {
    const Request *request;
    const char *method;
    Outcome outcome; /* in terms of the instance's graph; the numbers below are in the user's */
    bool has_tree;
    Tree tree;
    char bound[NUMBER_TEXT]; /* empty where none is known */
    double gap;              /* infinite where none is known */
    unsigned rounded;        /* a bit for each column that was solved rounded, by 1 + column */
    double seconds;
    RankStatistics *statistics; /* for each rank; NULL without a cluster */
    bool concluded;             /* worth a report, even if a checkpoint then could not be written */
    Arena arena;
} Result;

/* Free the result even after a failure. */
bool result_compute(Request *request, Result *result, Failure *failure);
void result_free(Result *result);

#endif
