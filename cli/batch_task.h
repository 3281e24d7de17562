/* One job of a batch as a task of the farm: its line goes out, and its record comes back. */
#ifndef WCMST_CLI_BATCH_TASK_H
#define WCMST_CLI_BATCH_TASK_H

#include "base/farm.h"
#include "cli/manifest.h"

/* Its shared bytes hold the number of ranks. */
extern const TaskType batch_task;

void batch_task_encode(const ManifestJob *job, Bytes *task);

/* Points into the task's result. */
typedef struct JobEnding {
    bool finished; /* false, with nothing else, if the batch was stopped during the job */
    int64_t line;
    uint64_t key;
    const char *error;  /* NULL if there was none */
    const char *record; /* a whole line */
} JobEnding;

JobEnding batch_task_decode(ByteReader *result);

#endif
