#include "tests/support/process.h"

#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/arena.h"
#include "base/control.h"
#include "tests/support/test.h"

enum { MAX_ARGUMENTS = 64, POLL_MICROSECONDS = 500 };

static char scratch_folder[PATH_MAX];
static Arena scratch_paths;

static FILE *temporary_file(const char *text) {
    FILE *file = tmpfile();
    assert_non_null(file);
    assert_true(fputs(text, file) >= 0);
    assert_int_equal(fseek(file, 0, SEEK_SET), 0);
    return file;
}

/* Leaves the file's offset alone, since a running process may share it. */
static char *contents(FILE *file) {
    struct stat about;
    assert_int_equal(fstat(fileno(file), &about), 0);
    char *text = calloc((size_t)about.st_size + 1, 1);
    assert_non_null(text);
    assert_int_equal(pread(fileno(file), text, (size_t)about.st_size, 0), about.st_size);
    return text;
}

static void become(const Launch *launch, FILE *input, const Process *process) {
    setpgid(0, 0);
    (void)signal(SIGINT, SIG_DFL);
    dup2(fileno(input), STDIN_FILENO);
    dup2(launch->output ? launch->output : fileno(process->out_file), STDOUT_FILENO);
    dup2(fileno(process->err_file), STDERR_FILENO);
    for (const char *const *setting = launch->environment; setting && *setting; setting++)
        putenv((char *)*setting);
    execvp(launch->argv[0], (char *const *)launch->argv);
    perror(launch->argv[0]);
    _exit(127);
}

Process process_start(Launch launch) {
    FILE *input = temporary_file(launch.input ? launch.input : "");
    Process process = {.out_file = temporary_file(""),
                       .err_file = temporary_file(""),
                       .deadline = clock_seconds() + (launch.timeout > 0 ? launch.timeout : 60)};
    process.pid = fork();
    assert_true(process.pid >= 0);
    if (process.pid == 0)
        become(&launch, input, &process);
    (void)fclose(input);
    return process;
}

/* SIGTERM goes first, so that a launcher takes its ranks with it. */
static void pause_within_deadline(const Process *process) {
    usleep(POLL_MICROSECONDS);
    if (clock_seconds() < process->deadline)
        return;
    kill(-process->pid, SIGTERM);
    sleep(3);
    kill(-process->pid, SIGKILL);
    waitpid(process->pid, NULL, 0);
    fail_msg("a process ran past its timeout, having said: %s", contents(process->err_file));
}

void process_await_message(Process *process, const char *text) {
    for (bool found = false; !found;) {
        pause_within_deadline(process);
        char *said = contents(process->err_file);
        found = strstr(said, text) != NULL;
        free(said);
    }
}

void process_wait(Process *process) {
    int status = 0;
    while (waitpid(process->pid, &status, WNOHANG) != process->pid)
        pause_within_deadline(process);
    process->status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    process->out = contents(process->out_file);
    process->err = contents(process->err_file);
}

void process_free(Process *process) {
    free(process->out);
    free(process->err);
    (void)fclose(process->out_file);
    (void)fclose(process->err_file);
    *process = (Process){0};
}

Process process_run(Launch launch) {
    Process process = process_start(launch);
    process_wait(&process);
    return process;
}

const char *wcmst_program(void) {
    static char path[PATH_MAX];
    const char *build = getenv("WCMST_BUILD");
    (void)snprintf(path, sizeof path, "%s/wcmst", build ? build : "build");
    return path;
}

Process run_wcmst(const char *const *arguments, const char *input) {
    const char *argv[MAX_ARGUMENTS + 2] = {wcmst_program()};
    for (int i = 0; arguments[i]; i++) {
        assert_true(i < MAX_ARGUMENTS);
        argv[i + 1] = arguments[i];
    }
    return process_run((Launch){.argv = argv, .input = input});
}

int scratch_create(void **state) {
    (void)state;
    const char *parent = getenv("TMPDIR");
    (void)snprintf(scratch_folder, sizeof scratch_folder, "%s/wcmst-test-XXXXXX",
                   parent ? parent : "/tmp");
    return mkdtemp(scratch_folder) ? 0 : -1;
}

int scratch_remove(void **state) {
    (void)state;
    Process removal = process_run((Launch){.argv = ARGS("rm", "-r", "-f", "--", scratch_folder)});
    int status = removal.status;
    process_free(&removal);
    arena_release(&scratch_paths);
    scratch_folder[0] = '\0';
    return status;
}

const char *scratch_path(const char *name) {
    assert_true(scratch_folder[0] != '\0');
    size_t size = strlen(scratch_folder) + strlen(name) + 2;
    char *path = ARENA_NEW(&scratch_paths, char, size);
    assert_non_null(path);
    (void)snprintf(path, size, "%s/%s", scratch_folder, name);
    return path;
}

const char *scratch_write(const char *name, const char *text) {
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    assert_true(fputs(text, file) >= 0);
    assert_int_equal(fclose(file), 0);
    return path;
}

char *read_text_file(const char *path) {
    FILE *file = fopen(path, "r");
    if (!file)
        fail_msg("cannot open %s", path);
    char *text = contents(file);
    (void)fclose(file);
    return text;
}

void assert_contains(const char *text, const char *part) {
    if (!strstr(text, part))
        fail_msg("expected \"%s\" in: %.2000s", part, text);
}
