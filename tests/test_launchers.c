/* What the program makes of the variables that launchers set. tests/slurm has the real srun. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "tests/support/mpirun.h"
#include "tests/support/test.h"

#define SOLVE wcmst_program(), "solve", "--generate", "bimodal", "-n", "10", "--json"
/* For an MPI that starts by itself. */
#define LOCAL_MPI                                                                                  \
    "OMPI_MCA_btl=self", "OMPI_MCA_pml=ob1", "OMPI_MCA_ess_singleton_isolated=1",                  \
        "LSAN_OPTIONS=detect_leaks=0"

static void assert_run(const char *const *environment, const char *const *argv, int status,
                       const char *text) {
    Process run = process_run((Launch){.argv = argv, .environment = environment});
    assert_int_equal(run.status, status);
    assert_contains(status == 0 ? run.out : run.err, text);
    process_free(&run);
}

static void copies_that_would_repeat_the_run_are_refused(void **state) {
    (void)state;
    const char *const *step = ARGS("SLURM_STEP_NUM_TASKS=4");
    assert_run(step, ARGS(SOLVE), 2, "srun --mpi=pmix");
    assert_run(step, ARGS(SOLVE, "--no-mpi"), 0, "\"ranks\": 1");
    assert_run(ARGS("SLURM_STEP_NUM_TASKS=4", "SLURM_PTY_PORT=1", "PMI_SIZE=1"),
               ARGS("setsid", "--wait", SOLVE), 2, "4 tasks without MPI");
    const char *const *foreign = ARGS("PMI_RANK=3", "PMI_SIZE=4", LOCAL_MPI);
    assert_run(foreign, ARGS(SOLVE), 2, "started 4 processes, but MPI joined only 1");
    assert_run(foreign, ARGS(SOLVE, "--no-mpi"), 0, "\"ranks\": 1");
}

/* A wcmst without its sibling fails if it tries to start MPI. */
static void mpi_starts_only_where_there_are_ranks_to_use(void **state) {
    (void)state;
    const char *lone = scratch_path("wcmst");
    assert_run(NULL, ARGS("cp", wcmst_program(), lone), 0, "");
    const char *const *solve = ARGS(lone, "solve", "--generate", "bimodal", "-n", "10", "--json");
    const char *const *many = ARGS("PMIX_RANK=0", "PMIX_NAMESPACE=job", "SLURM_STEP_NUM_TASKS=4");
    assert_run(many, solve, 1, "wcmst-mpi");
    assert_run(many, ARGS(lone, "--version"), 0, "wcmst 1.");
    assert_run(many, ARGS(lone, "solve", "--help"), 0, "--checkpoint");
    assert_run(many, ARGS(lone, "generate", "uniform", "-n", "5"), 0, "p wcmst");
    assert_run(ARGS("PMIX_RANK=0"), solve, 0, "optimal");
    assert_run(ARGS("PMIX_RANK=0", "PMIX_NAMESPACE=job", "SLURM_STEP_NUM_TASKS=1"), solve, 0,
               "optimal");
}

static void one_launch_runs_several_commands(void **state) {
    (void)state;
    const char *script = "\"$0\" --version && \"$0\" generate uniform -n 9 -o \"$1\" && "
                         "\"$0\" bound \"$1\" --method lagrange && \"$0\" solve \"$1\" --json";
    for (int ranks = 1; ranks <= 2; ranks++) {
        Process run =
            mpirun_run(ranks, ARGS("sh", "-c", script, wcmst_program(), scratch_path("g")));
        assert_int_equal(run.status, 0);
        assert_null(strstr(run.out + 1, "wcmst 1."));
        assert_contains(run.out, ranks == 1 ? "\"ranks\": 1" : "\"ranks\": 2");
        process_free(&run);
    }
}

static void one_node_opens_no_network(void **state) {
    (void)state;
    Process run = mpirun_run(2, ARGS("env", "OMPI_MCA_btl_base_verbose=10", SOLVE));
    assert_int_equal(run.status, 0);
    assert_contains(run.err, "component self");
    assert_null(strstr(run.err, "component tcp"));
    process_free(&run);
}

/* Each rank works in a folder of its own, as on nodes that share no disk. */
static void batch_says_that_every_node_needs_the_input(void **state) {
    (void)state;
    assert_int_equal(mkdir(scratch_path("0"), 0700) + mkdir(scratch_path("1"), 0700), 0);
    scratch_write("0/links", "a b 1 2\n");
    scratch_write("0/jobs", "solve links --budget 2\nsolve links --budget 3\n");
    char *program = realpath(wcmst_program(), NULL);
    Process run =
        mpirun_run(2, ARGS("sh", "-c", "cd \"$1/$OMPI_COMM_WORLD_RANK\" && \"$0\" batch jobs",
                           program, scratch_path(".")));
    assert_contains(run.err, "1 failed");
    assert_contains(run.err, "batch needs every input on every node");
    process_free(&run);
    free(program);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(copies_that_would_repeat_the_run_are_refused),
        cmocka_unit_test(mpi_starts_only_where_there_are_ranks_to_use),
        cmocka_unit_test(one_launch_runs_several_commands),
        cmocka_unit_test(one_node_opens_no_network),
        cmocka_unit_test(batch_says_that_every_node_needs_the_input),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
