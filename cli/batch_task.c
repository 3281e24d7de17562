#include "cli/batch_task.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/arguments.h"
#include "cli/journal.h"

/* What a stream in memory has been given, once it is closed. */
typedef struct Capture {
    char *text;
    size_t size;
} Capture;

static bool close_capture(FILE *stream) {
    bool intact = !ferror(stream);
    return fclose(stream) == 0 && intact;
}

static bool batch_has_stopped(void *batch_control) {
    return control_should_stop(batch_control);
}

static bool parse_job(const char *text, Arena *arena, Call *call, Failure *failure) {
    char **words = split_words(text, arena, failure);
    if (!words || !arguments_parse(words, call, failure))
        return false;
    if (!call->command || call->request.options.help || call->command->bit == FOR_BATCH)
        return FAIL(failure, FAILURE_INPUT, "batch, --help and --version cannot be jobs");
    if (is_standard_input(call->request.input) || is_standard_input(call->result))
        return FAIL(failure, FAILURE_INPUT, "a job cannot read standard input");
    call->request.options.json = !(call->command->bit & (FOR_GENERATE | FOR_EXPORT));
    call->request.options.quiet = true;
    return true;
}

/* Line ends stand only between the values of JSON, never inside one. */
static const char *on_one_line(Capture *json) {
    json->text[json->size - 1] = '\0';
    for (char *end = json->text; (end = strchr(end, '\n'));)
        *end = ' ';
    return json->text;
}

/* Each rank reads its jobs' files itself, which surprises where nodes have disks of their own. */
static void explain_missing_input(const Call *call, Failure *failure) {
    const char *paths[] = {call->command->bit == FOR_GENERATE ? NULL : call->request.input,
                           call->result};
    bool missing = false;
    for (int i = 0; i < 2; i++)
        missing = missing || (paths[i] && access(paths[i], F_OK) != 0);
    Failure cause = *failure;
    if (missing)
        failure_set(failure, cause.kind, "%s; batch needs every input on every node, at one path",
                    cause.message);
}

/* The job's own time limit counts from here; the batch's reaches it as an interruption. */
static void run_job(Record *record, bool on_ranks, Control *batch_control, Capture *printed,
                    Failure *failure) {
    Arena arena = {0};
    Call call = {0};
    FILE *out = open_memstream(&printed->text, &printed->size);
    bool ok = out && parse_job(record->job.text, &arena, &call, failure);
    call.request.out = out;
    call.request.control = (Control){.start = clock_seconds(),
                                     .memory_limit = batch_control->memory_limit,
                                     .interrupted = batch_has_stopped,
                                     .user = batch_control};
    bool parsed = ok;
    ok = parsed && call_run(&call, failure);
    if (parsed && !ok && on_ranks)
        explain_missing_input(&call, failure);
    if (!out || !close_capture(out))
        ok = FAIL_MEMORY(failure);
    else if (printed->size > 0 && call.request.options.json)
        record->result = on_one_line(printed);
    else if (printed->size > 0)
        record->output = printed->text;
    record->failure = ok ? NULL : failure;
    arena_release(&arena);
}

static bool encode_ending(const Record *record, Bytes *result) {
    Capture line = {0};
    FILE *stream = open_memstream(&line.text, &line.size);
    if (!stream)
        return false;
    record_print(stream, record);
    bool ok = close_capture(stream);
    if (ok) {
        bytes_put_int(result, record->job.line);
        bytes_put_word(result, record->job.key);
        bytes_put_text(result, record->failure ? record->failure->message : "");
        bytes_put_text(result, line.text);
    }
    free(line.text);
    return ok;
}

static bool run_task(ByteReader shared, ByteReader task, Control *control, Bytes *result,
                     Failure *failure) {
    Record record = {0};
    record.job.line = bytes_get_int(&task);
    record.job.key = bytes_get_word(&task);
    record.job.text = bytes_get_text(&task);
    Capture printed = {0};
    Failure job_failure = {0};
    run_job(&record, bytes_get_int(&shared) > 1, control, &printed, &job_failure);
    bool finished = control->stop == STOP_NONE;
    bytes_put_int(result, finished);
    bool ok = !finished || encode_ending(&record, result) || FAIL_MEMORY(failure);
    free(printed.text);
    return ok;
}

const TaskType batch_task = {.name = "batch", .run = run_task};

void batch_task_encode(const ManifestJob *job, Bytes *task) {
    bytes_put_int(task, job->line);
    bytes_put_word(task, job->key);
    bytes_put_text(task, job->text);
}

JobEnding batch_task_decode(ByteReader *result) {
    JobEnding ending = {.finished = bytes_get_int(result) != 0};
    if (!ending.finished)
        return ending;
    ending.line = bytes_get_int(result);
    ending.key = bytes_get_word(result);
    const char *error = bytes_get_text(result);
    ending.error = *error ? error : NULL;
    ending.record = bytes_get_text(result);
    return ending;
}
