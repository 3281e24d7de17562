#include "cli/journal.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/command.h"
#include "io/json_reader.h"
#include "lib/report/parts.h"

static const char record_start[] = "{\"line\": ";

void record_print(FILE *file, const Record *record) {
    char key[17];
    (void)snprintf(key, sizeof key, "%016" PRIx64, record->job.key);
    JsonWriter json = {.file = file};
    json_begin_object(&json, NULL);
    json_integer(&json, "line", record->job.line);
    json_string(&json, "job", record->job.text);
    json_string(&json, "key", key);
    if (record->failure) {
        json_string(&json, "error", record->failure->message);
        json_integer(&json, "exit_status", exit_status(record->failure));
    }
    if (record->result)
        json_literal(&json, "result", record->result);
    if (record->output)
        json_string(&json, "output", record->output);
    report_end(&json);
}

/* Only the ASCII of an error counts, since JSON does not keep invalid UTF-8. */
static uint64_t mark_of(uint64_t key, const char *error) {
    for (; error && *error; error++)
        if ((unsigned char)*error < 0x80)
            key = key_with_text(key, (char[]){*error, '\0'});
    return key;
}

static int compare_marks(const void *a, const void *b) {
    uint64_t first = *(const uint64_t *)a;
    uint64_t second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

/* False if the line is not a record. */
static bool note_record(Journal *journal, const char *line, size_t size) {
    JsonValue record;
    Failure ignored;
    if (!json_parse(line, size, journal->path, &record, &ignored))
        return false;
    JsonValue key = json_member(record, "key");
    if (key.type != JSON_STRING)
        return false;
    Arena arena = {0};
    const char *error = json_to_text(json_member(record, "error"), &arena);
    uint64_t mark = mark_of(strtoull(key.start + 1, NULL, 16), error);
    journal->marks.failed |= arena.failed;
    bytes_put(&journal->marks, &mark, sizeof mark);
    arena_release(&arena);
    return true;
}

/* A crash of the machine can leave zeros where a record was to be. */
static bool began_as_record(const char *line, size_t size) {
    size_t length = size < sizeof record_start - 1 ? size : sizeof record_start - 1;
    bool zeros = *line == '\0' && memcmp(line, line + 1, size - 1) == 0;
    return zeros || memcmp(line, record_start, length) == 0;
}

static bool fail_to(const Journal *journal, const char *action, FailureKind kind,
                    Failure *failure) {
    return FAIL(failure, kind, "cannot %s %s: %s", action, journal->path, strerror(errno));
}

/* Once a record has shown whose file it is, a damaged line only means that its job runs again. */
static bool read_records(Journal *journal, Failure *failure) {
    char *line = NULL;
    size_t capacity = 0;
    off_t kept = 0;
    bool lacks_line_end = false;
    bool foreign = false;
    rewind(journal->file);
    for (ssize_t size = 0; !foreign && (size = getline(&line, &capacity, journal->file)) > 0;) {
        bool is_record = note_record(journal, line, (size_t)size);
        bool has_line_end = line[size - 1] == '\n';
        bool torn = !is_record && began_as_record(line, (size_t)size);
        foreign = !is_record && !torn && journal->marks.size == 0 && *line != '\n';
        if (has_line_end || !torn) {
            kept += size;
            lacks_line_end = !has_line_end;
        }
    }
    free(line);
    if (journal->marks.failed)
        return FAIL_MEMORY(failure);
    if (foreign)
        return FAIL(failure, FAILURE_INPUT,
                    "%s holds something other than a batch's results; name another file with -o",
                    journal->path);
    if (!feof(journal->file))
        return fail_to(journal, "read", FAILURE_INPUT, failure);
    if (ftello(journal->file) != kept && ftruncate(fileno(journal->file), kept) != 0)
        return fail_to(journal, "repair", FAILURE_RUN, failure);
    if (journal->marks.size > 0)
        qsort(journal->marks.data, journal->marks.size / sizeof(uint64_t), sizeof(uint64_t),
              compare_marks);
    return !lacks_line_end || journal_append(journal, "\n", 1, failure);
}

/* A file system without locks is no reason to refuse. A pipe or a device is only written. */
bool journal_open(Journal *journal, const char *path, Failure *failure) {
    struct stat about;
    bool is_file = stat(path, &about) != 0 || S_ISREG(about.st_mode);
    *journal = (Journal){.path = path, .file = fopen(path, is_file ? "a+" : "a")};
    if (!journal->file)
        return fail_to(journal, "write", FAILURE_INPUT, failure);
    if (is_file && flock(fileno(journal->file), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        return FAIL(failure, FAILURE_INPUT,
                    "another batch is writing to %s; give each run its own file with -o", path);
    return !is_file || read_records(journal, failure);
}

bool journal_holds(const Journal *journal, uint64_t key, const char *error) {
    uint64_t mark = mark_of(key, error);
    return journal->marks.size > 0 &&
           bsearch(&mark, journal->marks.data, journal->marks.size / sizeof mark, sizeof mark,
                   compare_marks);
}

bool journal_append(Journal *journal, const void *line, size_t size, Failure *failure) {
    return (fwrite(line, 1, size, journal->file) == size && fflush(journal->file) == 0) ||
           fail_to(journal, "write", FAILURE_RUN, failure);
}

void journal_close(Journal *journal) {
    if (journal->file)
        (void)fclose(journal->file);
    bytes_free(&journal->marks);
}
