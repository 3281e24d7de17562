/* wcmst batch */
#include <inttypes.h>
#include <limits.h>
#include <string.h>

#include "cli/batch_task.h"
#include "cli/command.h"
#include "cli/journal.h"
#include "cli/progress.h"
#include "lib/report/parts.h"

typedef struct Shard {
    int64_t index, count;
} Shard;

typedef struct Batch {
    const Request *request;
    Manifest manifest;
    Journal journal;
    int32_t *waiting; /* the shard's jobs without a result */
    int32_t waiting_count, started;
    int32_t jobs;     /* in the shard */
    int32_t finished; /* in this run */
    int32_t failed;
    double last_progress; /* seconds into the run */
} Batch;

/* 0/N and N/N are one shard, so an array may count from 0 or from 1. */
static bool parse_shard(const char *text, Shard *shard, Failure *failure) {
    *shard = (Shard){0, 1};
    if (!text)
        return true;
    char index[32];
    size_t length = strcspn(text, "/");
    (void)snprintf(index, sizeof index, "%.*s", (int)length, text);
    if (!text[length] || !parse_whole_number(index, &shard->index) ||
        !parse_whole_number(text + length + 1, &shard->count) || shard->count < 1 ||
        shard->index > shard->count)
        return FAIL(failure, FAILURE_INPUT, "--shard needs I/N with I at most N, not '%.100s'",
                    text);
    return true;
}

static bool choose_results_path(const Request *request, Shard shard, char path[PATH_MAX],
                                Failure *failure) {
    const char *manifest = request->input;
    const Options *options = &request->options;
    int length = 0;
    if (options->output)
        length = snprintf(path, PATH_MAX, "%s",
                          strcmp(options->output, "-") == 0 ? "/dev/stdout" : options->output);
    else if (is_standard_input(manifest))
        return FAIL(failure, FAILURE_INPUT, "a manifest on standard input needs -o PATH");
    else if (options->shard)
        length = snprintf(path, PATH_MAX, "%s.%" PRId64 "-of-%" PRId64 ".jsonl", manifest,
                          shard.index, shard.count);
    else
        length = snprintf(path, PATH_MAX, "%s.jsonl", manifest);
    if (length >= PATH_MAX)
        return FAIL(failure, FAILURE_INPUT, "the path of the results is too long");
    return check_not_input(request, path, failure);
}

static bool list_waiting_jobs(Batch *batch, Shard shard, Failure *failure) {
    batch->waiting = ARENA_NEW(&batch->manifest.arena, int32_t, batch->manifest.count);
    if (!batch->waiting)
        return FAIL_MEMORY(failure);
    for (int32_t i = 0; i < batch->manifest.count; i++) {
        if ((i + 1) % shard.count != shard.index % shard.count)
            continue;
        batch->jobs++;
        if (!journal_holds(&batch->journal, batch->manifest.jobs[i].key, NULL))
            batch->waiting[batch->waiting_count++] = i;
    }
    return true;
}

static bool next_job(void *user, Bytes *task) {
    Batch *batch = user;
    if (batch->started == batch->waiting_count)
        return false;
    batch_task_encode(&batch->manifest.jobs[batch->waiting[batch->started++]], task);
    return true;
}

static int32_t remaining_jobs(const Batch *batch) {
    return batch->waiting_count - batch->finished - batch->failed;
}

static void show_progress(Batch *batch) {
    double now = request_seconds(batch->request);
    if (batch->request->options.quiet || now < batch->last_progress + seconds_between_rows(now))
        return;
    print(stderr, "%9.2f s  %d of %d jobs done\n", now, batch->jobs - remaining_jobs(batch),
          batch->jobs);
    batch->last_progress = now;
}

/* A failed job is tried again by each run, but the same error is recorded once. */
static bool take_ending(void *user, ByteReader result, Failure *failure) {
    Batch *batch = user;
    JobEnding ending = batch_task_decode(&result);
    if (!ending.finished)
        return true;
    batch->finished += !ending.error;
    batch->failed += ending.error != NULL;
    if (ending.error) {
        Failure located;
        failure_set(&located, FAILURE_RUN, "%s:%" PRId64 ": %s", input_name(batch->request->input),
                    ending.line, ending.error);
        print_message(located.message);
    }
    show_progress(batch);
    return journal_holds(&batch->journal, ending.key, ending.error) ||
           journal_append(&batch->journal, ending.record, strlen(ending.record), failure);
}

static void report_batch(const Batch *batch, StopReason stop) {
    JsonWriter json = {.file = batch->request->out};
    json_begin_object(&json, NULL);
    json_integer(&json, "jobs", batch->jobs);
    json_integer(&json, "finished", batch->finished);
    json_integer(&json, "skipped", batch->jobs - batch->waiting_count);
    json_integer(&json, "failed", batch->failed);
    json_integer(&json, "remaining", remaining_jobs(batch));
    json_string(&json, "stopped_by", stop_reason_name(stop));
    json_string(&json, "results", batch->journal.path);
    json_integer(&json, "ranks", request_farm(batch->request).ranks);
    json_real(&json, "seconds", request_seconds(batch->request));
    report_end(&json);
}

static void summarize_batch(const Batch *batch, StopReason stop) {
    print(stderr, "%d job%s: %d finished in %.3f s, %d before, %d failed", batch->jobs,
          plural(batch->jobs), batch->finished, request_seconds(batch->request),
          batch->jobs - batch->waiting_count, batch->failed);
    if (stop != STOP_NONE)
        print(stderr, ", %d left for a rerun after %s", remaining_jobs(batch), stop_phrase(stop));
    print(stderr, ". The results are in ");
    print_text(stderr, batch->journal.path);
    print(stderr, "\n");
}

static bool run_jobs(Request *request, Batch *batch, Failure *failure) {
    Farm farm = request_farm(request);
    Bytes shared = {0};
    bytes_put_int(&shared, farm.ranks);
    TaskList tasks = {.type = &batch_task,
                      .shared = &shared,
                      .next = next_job,
                      .done = take_ending,
                      .user = batch};
    bool ok = farm.run(farm.self, &tasks, &request->control, failure);
    bytes_free(&shared);
    if (!ok)
        return false;
    StopReason stop = remaining_jobs(batch) > 0 ? request->control.stop : STOP_NONE;
    if (request->options.json)
        report_batch(batch, stop);
    else if (!request->options.quiet)
        summarize_batch(batch, stop);
    return true;
}

bool command_batch(Call *call, Failure *failure) {
    Request *request = &call->request;
    Batch batch = {.request = request};
    Shard shard;
    char path[PATH_MAX];
    bool ok = parse_shard(request->options.shard, &shard, failure) &&
              choose_results_path(request, shard, path, failure) &&
              manifest_read(request->input, &batch.manifest, failure) &&
              journal_open(&batch.journal, path, failure) &&
              list_waiting_jobs(&batch, shard, failure) && run_jobs(request, &batch, failure);
    journal_close(&batch.journal);
    manifest_free(&batch.manifest);
    return ok;
}
