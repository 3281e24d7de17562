/* The exported integer programs, solved by GLPK in the scratch folder. */
#ifndef WCMST_TESTS_GLPK_H
#define WCMST_TESTS_GLPK_H

#include "io/instance.h"

/* Fails the test unless every formulation has this optimum, which is NaN for none. */
void assert_programs_give(const Instance *instance, double expected, uint64_t seed);

#endif
