/* batch from end to end: manifests, records, reruns and shards. */
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "tests/support/calls.h"
#include "tests/support/mpirun.h"
#include "tests/support/test.h"

#define JOB(seed) "solve --generate uniform -n 8 --seed " #seed "\n"
#define ENDLESS_JOB "solve --generate bimodal -n 100 -m 1238 --algorithm ruzika-henn --plain"

static JsonValue run_batch(const char *manifest) {
    return result_of(ARGS("batch", scratch_write("jobs", manifest), "--json"));
}

static const char *records(void) {
    return file_text(scratch_path("jobs.jsonl"));
}

/* Parses every line up to the one it returns. */
static JsonValue record_at(int index) {
    char *line = (char *)records();
    for (;; index--) {
        char *end = strchr(line, '\n');
        assert_non_null(end);
        *end = '\0';
        JsonValue record = parse_json(line);
        if (index == 0)
            return record;
        line = end + 1;
    }
}

static void assert_counts(JsonValue summary, int finished, int skipped, int failed, int remaining) {
    assert_int_equal(member_number(summary, "finished"), finished);
    assert_int_equal(member_number(summary, "skipped"), skipped);
    assert_int_equal(member_number(summary, "failed"), failed);
    assert_int_equal(member_number(summary, "remaining"), remaining);
}

static void any_command_is_a_job_and_no_shell_reads_it(void **state) {
    (void)state;
    char manifest[4096];
    const char *folder = scratch_path("");
    scratch_write("my $HOME #1.wcmst", EXAMPLE);
    (void)snprintf(manifest, sizeof manifest,
                   "\xef\xbb\xbf# a comment\r\n\r\n"
                   "  wcmst solve '%smy $HOME #1.wcmst' -o \"%sout.json\" # another\r\n"
                   "check %smy\\ $HOME\\ #1.wcmst %sout.json\n"
                   "rank %sexample.wcmst -k 2\nfront %sexample.wcmst\n"
                   "bound %sexample.wcmst --method lagrange\n"
                   "generate weak -n 3",
                   folder, folder, folder, folder, folder, folder, folder);
    assert_counts(run_batch(manifest), 6, 0, 0, 0);
    assert_member(record_at(0), "line", "3");
    assert_member(json_member(record_at(0), "result"), "cost", "7");
    assert_member(json_member(record_at(1), "result"), "valid", "true");
    assert_member(json_member(record_at(2), "result"), "count", "2");
    assert_member(json_member(record_at(3), "result"), "count", "3");
    assert_member(json_member(record_at(4), "result"), "bound", "7");
    assert_member(record_at(5), "job", "generate weak -n 3");
    assert_member(record_at(5), "output", output_of(ARGS("generate", "weak", "-n", "3")));
}

static void a_bad_line_is_recorded_once_and_tried_again(void **state) {
    (void)state;
    char manifest[4096];
    (void)snprintf(
        manifest, sizeof manifest,
        "solve %s\nsolve 'open\nslove x\nbatch x\nsolve -\n--version\nsolve K\xf6ln\n" JOB(1),
        scratch_path("late.wcmst"));
    Process process = run_wcmst(ARGS("batch", scratch_write("jobs", manifest), "--json"), NULL);
    assert_contains(process.err, "jobs:2: a quote is not closed\n");
    assert_counts(take_result(&process), 1, 0, 7, 0);
    assert_contains(member_text(record_at(0), "error"), "No such file");
    assert_member(record_at(0), "exit_status", "2");
    assert_counts(run_batch(manifest), 0, 1, 7, 0);
    assert_int_equal(count_of(records(), "\n"), 8);
    scratch_write("late.wcmst", EXAMPLE);
    assert_counts(run_batch(manifest), 1, 1, 6, 0);
    assert_member(json_member(record_at(8), "result"), "cost", "7");
}

static void a_rerun_knows_jobs_by_their_words(void **state) {
    (void)state;
    assert_counts(run_batch(JOB(1) JOB(2) JOB(2)), 3, 0, 0, 0);
    assert_counts(run_batch(JOB(3) JOB(2) "# moved\n" JOB(2)
                                JOB(2) "solve  --generate 'uniform' -n 8 --seed 1 # spaced\n"),
                  2, 3, 0, 0);
    assert_member(record_at(3), "line", "1");
    assert_member(record_at(4), "line", "5");
}

static void a_torn_last_line_is_replaced(void **state) {
    (void)state;
    run_batch(JOB(1) JOB(2));
    const char *whole = records();
    off_t first = strchr(whole, '\n') + 1 - whole;
    const off_t sizes[] = {3, first - 1, first + 1, first + 200};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        assert_int_equal(truncate(scratch_write("jobs.jsonl", whole), sizes[i]), 0);
        assert_counts(run_batch(JOB(1) JOB(2)), 1 + (i == 0), i > 0, 0, 0);
        assert_member(record_at(1), "line", "2");
        assert_int_equal(count_of(records(), "\n"), 2);
    }
}

static void messages_stay_out_of_the_results_when_standard_error_is_closed(void **state) {
    (void)state;
    const char *manifest = scratch_write("jobs", "wrong\n");
    Process process = process_run((Launch){
        .argv = ARGS("sh", "-c", "\"$@\" 2>&-", "sh", wcmst_program(), "batch", manifest)});
    take_output(&process);
    assert_member(record_at(0), "job", "wrong");
    assert_int_equal(count_of(records(), "\n"), 1);
}

static void stored_results_still_count(void **state) {
    (void)state;
    scratch_write("jobs.jsonl", file_text("tests/fixtures/batch-1.0.jsonl"));
    assert_counts(run_batch(JOB(1) JOB(1) "solve 'open\n" JOB(2)), 1, 2, 1, 0);
    assert_int_equal(count_of(records(), "\n"), 4);
}

static void other_files_are_left_alone(void **state) {
    (void)state;
    const char *manifest = scratch_write("jobs", JOB(1));
    const char *notes = scratch_write("notes", "no line end");
    assert_fails(2, "something other than", ARGS("batch", manifest, "-o", notes));
    assert_string_equal(file_text(notes), "no line end");
    assert_fails(2, "is the input", ARGS("batch", manifest, "-o", manifest));
    assert_fails(2, "cannot write", ARGS("batch", manifest, "-o", scratch_path("absent/out")));
    assert_fails(1, "No space left", ARGS("batch", manifest, "-o", "/dev/full"));
    assert_fails(2, "needs -o", ARGS("batch", "-"));
}

static void shards_share_out_every_job_once(void **state) {
    (void)state;
    const char *manifest = scratch_write("jobs", JOB(1) JOB(2) "\n" JOB(3) JOB(4) JOB(5));
    const char *all = scratch_path("jobs.jsonl");
    static const char *const shards[] = {"1/3", "2/3", "3/3"};
    for (int i = 0; i < 3; i++)
        assert_counts(result_of(ARGS("batch", manifest, "--shard", shards[i], "-o", all, "--json")),
                      i < 2 ? 2 : 1, 0, 0, 0);
    assert_counts(result_of(ARGS("batch", manifest, "--json")), 0, 5, 0, 0);
    output_of(ARGS("batch", manifest, "--shard", "0/3"));
    assert_contains(file_text(scratch_path("jobs.0-of-3.jsonl")), "--seed 3");
    static const char *const wrong[] = {"4/3", "0/0", "1", "/2", "1/2/3", "-1/2"};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++)
        assert_fails(2, "--shard needs I/N", ARGS("batch", manifest, "--shard", wrong[i]));
}

static void a_job_ends_at_its_own_limit_but_is_cut_by_the_batchs(void **state) {
    (void)state;
    const char *manifest =
        scratch_write("jobs", ENDLESS_JOB " --time-limit 0.01\n" ENDLESS_JOB "\n");
    assert_counts(result_of(ARGS("batch", manifest, "--shard", "1/2", "-o",
                                 scratch_path("jobs.jsonl"), "--json")),
                  1, 0, 0, 0);
    JsonValue summary = result_of(ARGS("batch", manifest, "--time-limit", "0.1", "--json"));
    assert_counts(summary, 0, 1, 0, 1);
    assert_member(summary, "stopped_by", "time");
    assert_member(json_member(record_at(0), "result"), "stopped_by", "time");
}

static void a_signal_keeps_the_finished_jobs_only(void **state) {
    (void)state;
    const char *manifest = scratch_write("jobs", JOB(1) "marker\n" ENDLESS_JOB "\n" JOB(2));
    Process process =
        process_start((Launch){.argv = ARGS(wcmst_program(), "batch", manifest, "--json")});
    process_await_message(&process, "marker");
    assert_fails(2, "another batch is writing", ARGS("batch", manifest));
    kill(process.pid, SIGTERM);
    process_wait(&process);
    JsonValue summary = take_result(&process);
    assert_counts(summary, 1, 0, 1, 2);
    assert_member(summary, "stopped_by", "signal");
    assert_int_equal(count_of(records(), "\n"), 2);
}

static void ranks_share_the_jobs_and_a_wrong_call_is_refused_once(void **state) {
    (void)state;
    static const char jobs[] = JOB(1) JOB(2) "wrong\n" JOB(3) JOB(4) JOB(5) JOB(6) JOB(7);
    const char *manifest = scratch_write("jobs", jobs);
    Process process = mpirun_run(3, ARGS(wcmst_program(), "batch", manifest, "--json"));
    assert_int_equal(count_of(process.err, "unknown command"), 1);
    JsonValue summary = take_result(&process);
    assert_counts(summary, 7, 0, 1, 0);
    assert_member(summary, "ranks", "3");
    assert_counts(run_batch(jobs), 0, 7, 1, 0);
    assert_int_equal(count_of(records(), "\n"), 8);
    process = mpirun_run(3, ARGS(wcmst_program(), "batch", manifest, "--shrad", "1/2"));
    assert_int_equal(process.status, 2);
    assert_int_equal(count_of(process.err, "did you mean --shard?"), 1);
    process_free(&process);
}

#define IN_OWN_FOLDER(test) cmocka_unit_test_setup_teardown(test, calls_setup, calls_teardown)

int main(void) {
    const struct CMUnitTest tests[] = {
        IN_OWN_FOLDER(any_command_is_a_job_and_no_shell_reads_it),
        IN_OWN_FOLDER(a_bad_line_is_recorded_once_and_tried_again),
        IN_OWN_FOLDER(a_rerun_knows_jobs_by_their_words),
        IN_OWN_FOLDER(a_torn_last_line_is_replaced),
        IN_OWN_FOLDER(messages_stay_out_of_the_results_when_standard_error_is_closed),
        IN_OWN_FOLDER(stored_results_still_count),
        IN_OWN_FOLDER(other_files_are_left_alone),
        IN_OWN_FOLDER(shards_share_out_every_job_once),
        IN_OWN_FOLDER(a_job_ends_at_its_own_limit_but_is_cut_by_the_batchs),
        IN_OWN_FOLDER(a_signal_keeps_the_finished_jobs_only),
        IN_OWN_FOLDER(ranks_share_the_jobs_and_a_wrong_call_is_refused_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
