/* Independent tasks, bytes in and bytes out, run in this process or shared among ranks. */
#ifndef WCMST_BASE_FARM_H
#define WCMST_BASE_FARM_H

#include "base/bytes.h"
#include "base/control.h"
#include "base/failure.h"

typedef struct TaskType {
    const char *name; /* how a worker finds the type */
    /* Runs one task and appends its result. `shared` is the same for every task of a TaskList.
     * When `control` says stop, it returns true soon, with what it has. */
    bool (*run)(ByteReader shared, ByteReader task, Control *control, Bytes *result,
                Failure *failure);
} TaskType;

typedef struct TaskList {
    const TaskType *type;
    const Bytes *shared;
    /* Appends the next task to an empty `task`; false when none is left. */
    bool (*next)(void *user, Bytes *task);
    /* Receives each result, in any order; false ends the run with `failure`. */
    bool (*done)(void *user, ByteReader result, Failure *failure);
    void *user;
} TaskList;

/* `run` returns once every task it began is done; it begins none after `control` says stop. */
typedef struct Farm {
    bool (*run)(void *self, const TaskList *tasks, Control *control, Failure *failure);
    void *self;
    int ranks;
} Farm;

/* One task after another, in this process. */
Farm farm_local(void);

#endif
