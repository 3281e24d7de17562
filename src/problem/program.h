/* The problem as an integer program in the LP format of CPLEX, GLPK, CBC, HiGHS and Gurobi. */
#ifndef WCMST_PROBLEM_PROGRAM_H
#define WCMST_PROBLEM_PROGRAM_H

#include <stdio.h>

#include "io/instance.h"

/* `formulation` is "flow" (also for NULL), "multiflow" or "subtour". An unknown name, or a program
 * too large to be of use, fails before anything is written. The caller tests `file` for errors. */
bool program_write(FILE *file, const Instance *instance, const char *formulation, Failure *failure);

#endif
