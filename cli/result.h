/* The result of solve, approx and bound: one tree at most, and a bound. */
#ifndef WCMST_CLI_RESULT_H
#define WCMST_CLI_RESULT_H

#include "cli/report.h"

typedef struct Result {
    const Call *call;
    const Instance *instance;
    const char *method;
    Outcome outcome;
    RankStatistics *statistics; /* for each rank; NULL where one process did all the work */
    double seconds;
    TotalsText totals;       /* of the tree, if there is one */
    char bound[NUMBER_TEXT]; /* empty where none is known */
    double gap;              /* infinite where none is known */
} Result;

/* Fills the result's outcome, method and statistics; the last live in `arena`. */
typedef bool ResultFunction(Call *call, Result *result, Arena *arena, Failure *failure);

/* A whole command: tests the output paths, reads the instance, computes, prints, and writes the
 * files. A concluded result is printed even if a file or a checkpoint cannot be written. */
bool run_for_result(Call *call, ResultFunction *compute, Failure *failure);

/* The result for people. A long tree is cut short unless `whole_tree` is set. */
void print_summary(FILE *out, const Result *result, bool whole_tree);

#endif
