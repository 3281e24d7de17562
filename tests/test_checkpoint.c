#define _GNU_SOURCE /* for O_TMPFILE */
#include <dirent.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/atomic_file.h"
#include "search/checkpoint.h"
#include "tests/support/oracle.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

#include <zlib.h>

static const CheckpointKey key = {1, 2, "shogan", false};

static bool save(const char *path, int byte, size_t size, Failure *failure) {
    Bytes state = {0};
    memset(bytes_extend(&state, size), byte, size);
    bool ok = checkpoint_write(path, &key, &state, failure);
    bytes_free(&state);
    return ok;
}

static const char *saved_checkpoint(void) {
    Failure failure;
    assert_true(save(scratch_path("saved"), 'a', 100, &failure));
    return scratch_path("saved");
}

static void assert_holds(const char *path, int byte, size_t size) {
    Bytes state = {0};
    Failure failure;
    assert_true(checkpoint_read(path, &key, &state, &failure));
    assert_int_equal(state.size, size);
    for (size_t i = 0; i < size; i++)
        assert_int_equal(state.data[i], byte);
    bytes_free(&state);
}

static Bytes contents_of(const char *path) {
    struct stat status;
    assert_int_equal(stat(path, &status), 0);
    size_t size = (size_t)status.st_size;
    return (Bytes){.data = (uint8_t *)read_text_file(path), .size = size, .capacity = size};
}

static void assert_refused(const char *path, CheckpointKey wanted, const char *cause) {
    Bytes before = contents_of(path);
    Bytes state = {0};
    Failure failure;
    assert_false(checkpoint_read(path, &wanted, &state, &failure));
    assert_int_equal(failure.kind, FAILURE_INPUT);
    assert_contains(failure.message, path);
    assert_contains(failure.message, cause);
    Bytes after = contents_of(path);
    assert_int_equal(before.size, after.size);
    assert_memory_equal(before.data, after.data, before.size);
    bytes_free(&before);
    bytes_free(&after);
}

static void assert_bytes_refused(const Bytes *bytes, size_t size, const char *cause) {
    const char *path = scratch_path("changed");
    FILE *file = fopen(path, "w");
    assert_int_equal(fwrite(bytes->data, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
    assert_refused(path, key, cause);
}

static int count_files(void) {
    DIR *folder = opendir(scratch_path("."));
    assert_non_null(folder);
    int count = 0;
    while (readdir(folder))
        count++;
    closedir(folder);
    return count - 2;
}

static void reads_what_it_wrote(void **state) {
    (void)state;
    assert_holds(scratch_path("saved"), 0, 0);
    assert_int_equal(count_files(), 0);
    assert_holds(saved_checkpoint(), 'a', 100);
    assert_int_equal(count_files(), 1);
}

static void refuses_every_flipped_byte_and_every_cut(void **state) {
    (void)state;
    Bytes bytes = contents_of(saved_checkpoint());
    for (size_t i = 0; i < bytes.size; i++) {
        assert_bytes_refused(&bytes, i, "damaged");
        bytes.data[i] ^= 4;
        assert_bytes_refused(&bytes, bytes.size, "damaged");
        bytes.data[i] ^= 4;
    }
    bytes_free(&bytes);
}

static void refuses_foreign_files(void **state) {
    (void)state;
    const char *path = saved_checkpoint();
    assert_refused(path, (CheckpointKey){9, 2, "shogan", false}, "another instance");
    assert_refused(path, (CheckpointKey){1, 9, "shogan", false}, "another budget");
    assert_refused(path, (CheckpointKey){1, 2, "yamada", false}, "scheme: shogan, not yamada");
    assert_refused(path, (CheckpointKey){1, 2, "shogan", true}, "not shogan (plain)");
    assert_refused(scratch_write("graph", "p wcmst 1 0 1\n"), key, "not a wcmst checkpoint");

    Bytes newer = {0};
    bytes_put(&newer, "wcmst checkpoint\n", 17);
    bytes_put_int(&newer, 99);
    bytes_put_word(&newer, crc32_z(0, newer.data, newer.size));
    assert_bytes_refused(&newer, newer.size, "format version 99");
    bytes_free(&newer);
}

static void fingerprints_every_value(void **state) {
    (void)state;
    Graph graph = random_graph(5, (GraphShape){.resources = 2});
    CheckpointKey first = checkpoint_key(&graph, "shogan", false);
    assert_true(graph.m > 0);
    for (int32_t e = 0; e < graph.m; e++) {
        int64_t *values[] = {&graph.cost[e], &graph.weight[0][e], &graph.weight[1][e]};
        for (int i = 0; i < 3; i++) {
            ++*values[i];
            assert_true(checkpoint_key(&graph, "shogan", false).instance != first.instance);
            --*values[i];
        }
    }
    graph.budget[1]++;
    assert_true(checkpoint_key(&graph, "shogan", false).instance == first.instance);
    assert_true(checkpoint_key(&graph, "shogan", false).budgets != first.budgets);
    graph_free(&graph);
}

static void reports_an_unwritable_path_at_once(void **state) {
    (void)state;
    scratch_write("file", "");
    const char *paths[] = {scratch_path("no/folder"), scratch_path("file/below"), scratch_path("."),
                           ""};
    for (int i = 0; i < 4; i++) {
        Failure failure;
        assert_false(checkpoint_read(paths[i], &key, &(Bytes){0}, &failure));
        assert_int_equal(failure.kind, FAILURE_INPUT);
        assert_contains(failure.message, "cannot write");
    }
}

/* A child writes past a limit on file size: that kills it there, or else fails its write. */
static int save_with_room_for(rlim_t bytes, bool survives) {
    pid_t child = fork();
    if (child == 0) {
        Failure failure;
        (void)signal(SIGXFSZ, survives ? SIG_IGN : SIG_DFL);
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){bytes, bytes});
        bool saved = save(scratch_path("saved"), 'b', 100000, &failure);
        _exit(saved || !strstr(failure.message, "File too large"));
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    return status;
}

static bool has_nameless_files(void) {
    int descriptor = open(scratch_path("."), O_TMPFILE | O_RDWR, 0600);
    return descriptor >= 0 && close(descriptor) == 0;
}

static void removes_an_abandoned_draft_and_outlasts_a_stale_lock(void **state) {
    (void)state;
    const char *path = saved_checkpoint();
    const char *draft = scratch_write(".saved.wcmst-draft", "half");
    assert_holds(path, 'a', 100);
    assert_int_equal(count_files(), 1);
    int lost_node = open(draft, O_RDWR | O_CREAT, 0600);
    assert_int_equal(flock(lost_node, LOCK_EX), 0);
    Failure failure;
    assert_true(save(path, 'b', 5, &failure));
    assert_holds(path, 'b', 5);
    assert_int_equal(count_files(), 1);
    assert_int_equal(close(lost_node), 0);
}

static void survives_a_kill_during_a_write(void **state) {
    (void)state;
    const char *path = saved_checkpoint();
    for (rlim_t bytes = 0; bytes < 100000; bytes += 20000) {
        assert_true(WIFSIGNALED(save_with_room_for(bytes, false)));
        assert_int_equal(count_files(), has_nameless_files() ? 1 : 2);
    }
    assert_holds(path, 'a', 100);
    assert_int_equal(count_files(), 1);
}

static void survives_a_full_disk(void **state) {
    (void)state;
    const char *path = saved_checkpoint();
    for (rlim_t bytes = 0; bytes <= 100000; bytes += 20000) {
        assert_int_equal(save_with_room_for(bytes, true), 0);
        assert_int_equal(count_files(), 1);
        assert_holds(path, 'a', 100);
    }
}

static void writes_through_a_link_and_keeps_the_mode(void **state) {
    (void)state;
    const char *path = saved_checkpoint();
    Failure failure;
    struct stat status;
    assert_int_equal(chmod(path, 0640), 0);
    assert_int_equal(symlink(path, scratch_path("link")), 0);
    assert_true(save(scratch_path("link"), 'b', 5, &failure));
    assert_holds(path, 'b', 5);
    assert_int_equal(stat(path, &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);
}

static void writes_a_pipe_in_place(void **state) {
    (void)state;
    const char *path = scratch_path("pipe");
    assert_int_equal(mkfifo(path, 0600), 0);
    FILE *other_end = fopen(path, "r+");
    AtomicFile file = {0};
    Failure failure;
    assert_true(atomic_file_probe(path, &failure) && atomic_file_open(&file, path, &failure));
    assert_true(fputc('x', file.stream) == 'x' && atomic_file_close(&file, true, &failure));
    assert_int_equal(fgetc(other_end), 'x');
    assert_int_equal(fclose(other_end), 0);
}

/* Its incumbent costs 26700, so the optimum lies in one of its subproblems. */
static void resumes_format_version_1(void **state) {
    (void)state;
    const char *copy = scratch_path("copy");
    const char *instance = "tests/fixtures/checkpoint-1.wcmst";
    Process run =
        process_run((Launch){.argv = ARGS("cp", "tests/fixtures/checkpoint-1.checkpoint", copy)});
    assert_int_equal(run.status, 0);
    process_free(&run);
    run = run_wcmst(ARGS("solve", instance, "--checkpoint", copy, "--json", "--node-limit", "1",
                         "--without", "primal,regions"),
                    NULL);
    assert_contains(run.out, "\"nodes\": 31,");
    process_free(&run);
    run = run_wcmst(
        ARGS("solve", instance, "--checkpoint", copy, "--json", "--without", "primal,regions"),
        NULL);
    assert_contains(run.out, "\"status\": \"optimal\"");
    assert_contains(run.out, "\"cost\": 26660,");
    process_free(&run);
}

#define IN_SCRATCH(test) cmocka_unit_test_setup_teardown(test, scratch_create, scratch_remove)

int main(void) {
    const struct CMUnitTest tests[] = {
        IN_SCRATCH(reads_what_it_wrote),
        IN_SCRATCH(refuses_every_flipped_byte_and_every_cut),
        IN_SCRATCH(refuses_foreign_files),
        IN_SCRATCH(fingerprints_every_value),
        IN_SCRATCH(reports_an_unwritable_path_at_once),
        IN_SCRATCH(survives_a_kill_during_a_write),
        IN_SCRATCH(survives_a_full_disk),
        IN_SCRATCH(removes_an_abandoned_draft_and_outlasts_a_stale_lock),
        IN_SCRATCH(writes_through_a_link_and_keeps_the_mode),
        IN_SCRATCH(writes_a_pipe_in_place),
        IN_SCRATCH(resumes_format_version_1),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
