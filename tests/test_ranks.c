/* Launches the test program of tests/ranks on several numbers of ranks. With 17, the master only
 * serves, and the last worker searches while idle. */
#include <limits.h>
#include <stdlib.h>

#include "tests/support/mpirun.h"
#include "tests/support/test.h"

static void launch(int ranks, const char *group, const char *number) {
    char program[PATH_MAX];
    const char *build = getenv("WCMST_BUILD");
    (void)snprintf(program, sizeof program, "%s/tests/on-ranks", build ? build : "build");
    Process run = mpirun_run(ranks, ARGS(program, group, scratch_path("."), number));
    if (run.status != 0) {
        (void)fprintf(stderr, "%s%s", run.out, run.err);
        fail_msg("%s on %d ranks ended with status %d", group, ranks, run.status);
    }
    process_free(&run);
}

static void searches_on_any_number_of_ranks(void **state) {
    (void)state;
    static const int counts[] = {2, 3, 5, 8, 17};
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++)
        launch(counts[i], "search", NULL);
}

static void farms_out_tasks(void **state) {
    (void)state;
    launch(2, "farm", NULL);
    launch(5, "farm", NULL);
    launch(17, "farm", NULL);
}

static void resumes_on_another_number_of_ranks(void **state) {
    (void)state;
    launch(4, "leg", "1");
    launch(2, "leg", "2");
    launch(7, "leg", "3");
    launch(1, "leg", "4");
    launch(3, "leg", "5");
    launch(6, "last-leg", "6");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(searches_on_any_number_of_ranks),
        cmocka_unit_test(farms_out_tasks),
        cmocka_unit_test(resumes_on_another_number_of_ranks),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
