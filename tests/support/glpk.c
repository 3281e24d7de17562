#include "tests/support/glpk.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "problem/program.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

static const char *const formulations[] = {"flow", "multiflow", "subtour"};
enum { FORMULATIONS = sizeof formulations / sizeof *formulations };

/* NaN for an infeasible program. */
static double glpk_optimum(const Instance *instance, const char *formulation) {
    const char *program = scratch_path("program.lp");
    const char *solution = scratch_path("solution.txt");
    FILE *file = fopen(program, "w");
    assert_non_null(file);
    assert_true(program_write(file, instance, formulation, &(Failure){0}));
    assert_int_equal(fclose(file), 0);
    Process glpk =
        process_run((Launch){.argv = ARGS("glpsol", "--lp", program, "--output", solution)});
    if (glpk.status != 0)
        fail_msg("glpsol refused the %s program: %s", formulation, glpk.out);
    char *report = read_text_file(solution);
    double optimum = NAN;
    if (strstr(report, "OPTIMAL"))
        optimum = strtod(strstr(report, "cost = ") + strlen("cost = "), NULL);
    free(report);
    process_free(&glpk);
    return optimum;
}

void assert_programs_give(const Instance *instance, double expected, uint64_t seed) {
    for (int i = 0; i < FORMULATIONS; i++) {
        double found = glpk_optimum(instance, formulations[i]);
        if (isnan(expected) ? !isnan(found) : !(fabs(found - expected) < 1e-6))
            fail_msg("seed %d: %s gives %g, not %g", (int)seed, formulations[i], found, expected);
    }
}
