#include "base/farm.h"

static bool run_locally(void *self, const TaskList *tasks, Control *control, Failure *failure) {
    (void)self;
    Bytes task = {0};
    Bytes result = {0};
    bool ok = true;
    while (ok && !control_should_stop(control) && tasks->next(tasks->user, &task)) {
        ok = !task.failed && tasks->type->run(bytes_reader(tasks->shared), bytes_reader(&task),
                                              control, &result, failure);
        if (task.failed || result.failed)
            ok = FAIL_MEMORY(failure);
        ok = ok && tasks->done(tasks->user, bytes_reader(&result), failure);
        task.size = result.size = 0;
    }
    bytes_free(&task);
    bytes_free(&result);
    return ok;
}

Farm farm_local(void) {
    return (Farm){.run = run_locally, .ranks = 1};
}
