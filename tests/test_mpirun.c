/* The program as a user runs it under mpirun: signals, lost ranks and bad input. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/control.h"
#include "tests/support/mpirun.h"
#include "tests/support/test.h"

#define GENERATED "--generate", "bimodal", "--json"
/* No machine finishes the first. The second takes a moment, but seconds with eager stealing, which
 * sleeps after each node. */
#define ENDLESS GENERATED, "-n", "50", "-m", "600", "--algorithm", "shogan", "--plain"
#define LONG GENERATED, "-n", "14", "-m", "40", "--algorithm", "shogan", "--plain"

/* Each rank writes its process id to $0.RANK, and becomes the rest of its arguments. */
#define NOTING_PID "sh", "-c", "echo $$ >\"$0.$OMPI_COMM_WORLD_RANK\" && exec env \"$@\""

static long long field(const char *json, const char *key) {
    assert_contains(json, key);
    return strtoll(strstr(json, key) + strlen(key), NULL, 10);
}

static pid_t pid_in(const char *name) {
    char *text = read_text_file(scratch_path(name));
    pid_t pid = (pid_t)strtol(text, NULL, 10);
    free(text);
    assert_true(pid > 1);
    return pid;
}

/* Returns once it has saved a checkpoint, by when every rank is running. */
static Process start_saving(int ranks, const char *const *command) {
    const char *checkpoint = scratch_path("checkpoint");
    Process run = mpirun_start(ranks, command);
    while (access(checkpoint, F_OK) != 0 && clock_seconds() < run.deadline)
        (void)usleep(1000);
    return run;
}

#define SAVING(...)                                                                                \
    ARGS(NOTING_PID, scratch_path("pid"), __VA_ARGS__, "--checkpoint", scratch_path("checkpoint"), \
         "--checkpoint-every", "0.1")

static void assert_saved_all_its_nodes(Process *run) {
    assert_contains(run->out, "\"stopped_by\": \"signal\"");
    Process next = run_wcmst(
        ARGS("solve", ENDLESS, "--checkpoint", scratch_path("checkpoint"), "--time-limit", "0.01"),
        NULL);
    assert_int_equal(next.status, 0);
    assert_true(field(next.out, "\"nodes\":") >= field(run->out, "\"nodes\":"));
    assert_true(field(next.out, "\"bound\":") >= field(run->out, "\"bound\":"));
    process_free(&next);
    process_free(run);
    assert_int_equal(unlink(scratch_path("checkpoint")), 0);
}

static void saves_on_a_signal_to_mpirun(void **state) {
    (void)state;
    Process run = start_saving(3, SAVING(wcmst_program(), "solve", ENDLESS));
    assert_int_equal(kill(run.pid, SIGUSR1), 0);
    process_wait(&run);
    assert_int_equal(run.status, 0);
    assert_saved_all_its_nodes(&run);
}

static void saves_on_a_signal_to_any_one_rank(void **state) {
    (void)state;
    static const struct {
        const char *pid_file;
        int signal;
    } cases[] = {{"pid.0", SIGTERM}, {"pid.2", SIGUSR1}, {"pid.1", SIGINT}};
    for (int i = 0; i < 3; i++) {
        Process run = start_saving(3, SAVING(wcmst_program(), "solve", ENDLESS));
        assert_int_equal(kill(pid_in(cases[i].pid_file), cases[i].signal), 0);
        process_wait(&run);
        assert_int_equal(run.status, 0);
        assert_saved_all_its_nodes(&run);
    }
}

static void ends_and_resumes_when_a_worker_is_killed(void **state) {
    (void)state;
    Process run = start_saving(4, SAVING("WCMST_EAGER_STEALING=1", wcmst_program(), "solve", LONG));
    assert_int_equal(kill(pid_in("pid.2"), SIGKILL), 0);
    process_wait(&run);
    assert_int_not_equal(run.status, 0);
    process_free(&run);

    Process alone = run_wcmst(ARGS("solve", GENERATED, "-n", "14", "-m", "40"), NULL);
    run = mpirun_run(2, SAVING(wcmst_program(), "solve", LONG));
    assert_contains(run.out, "\"status\": \"optimal\"");
    assert_int_equal(field(run.out, "\"cost\":"), field(alone.out, "\"cost\":"));
    process_free(&run);
    process_free(&alone);
}

static void assert_refused(const char *const *command, const char *cause) {
    Process run = mpirun_run(3, command);
    assert_int_equal(run.status, 2);
    assert_string_equal(run.out, "");
    assert_contains(run.err, cause);
    assert_null(strstr(strstr(run.err, cause) + 1, cause));
    process_free(&run);
}

static void refuses_bad_input_once(void **state) {
    (void)state;
    const char *bad = scratch_write("bad.wcmst", "p wcmst 2 1 1\nb 5\ne 1 2 seven 1\n");
    assert_refused(ARGS(wcmst_program(), "solve", bad), "seven");
    assert_refused(ARGS(wcmst_program(), "solve", ENDLESS, "--checkpoint", bad),
                   "not a wcmst checkpoint");
    assert_refused(ARGS(wcmst_program(), "solve", ENDLESS, "--checkpoint", scratch_path("no/such")),
                   "cannot write");
}

#define IN_SCRATCH(test) cmocka_unit_test_setup_teardown(test, scratch_create, scratch_remove)

int main(void) {
    const struct CMUnitTest tests[] = {
        IN_SCRATCH(saves_on_a_signal_to_mpirun),
        IN_SCRATCH(saves_on_a_signal_to_any_one_rank),
        IN_SCRATCH(ends_and_resumes_when_a_worker_is_killed),
        IN_SCRATCH(refuses_bad_input_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
