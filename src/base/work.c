#include "base/work.h"

#include "base/wide.h"

enum {
    POLL_STEPS = 1 << 15,
    /* Requests below SMALL_BYTES are caught by the next poll, which keeps SPARE_BYTES free. */
    SMALL_BYTES = 1 << 17,
    SPARE_BYTES = 1 << 20,
    BYTES_PER_STEP = 8,
};

static bool fits(const Work *work, size_t bytes) {
    if (work->optional)
        return bytes <= work->memory;
    return bytes < SMALL_BYTES || bytes <= control_memory_left(work->control);
}

bool work_poll(Work *work) {
    if (work->spent >= work->next_poll) {
        work->next_poll = min64(work->spent + POLL_STEPS, work->limit);
        work_check(work, work->optional || fits(work, SPARE_BYTES));
    }
    if (control_should_stop(work->control) || work->spent >= work->limit)
        work->halted = true;
    return !work->halted;
}

bool work_check(Work *work, bool allocated) {
    if (!allocated && !work->optional)
        control_stop(work->control, STOP_MEMORY);
    work->halted |= !allocated;
    return !work->halted;
}

/* A large allocation is fresh memory, and costs time in page faults. */
static bool take_memory(Work *work, size_t bytes) {
    int64_t steps = work->optional && bytes >= SMALL_BYTES ? (int64_t)(bytes / BYTES_PER_STEP) : 0;
    if (!fits(work, bytes) || (steps > 0 && steps > work_left(work)))
        return false;
    work->spent += steps;
    work->memory -= work->optional ? bytes : 0;
    return true;
}

bool work_afford(Work *work, size_t bytes) {
    return work_check(work, take_memory(work, bytes));
}

int64_t work_ration(Work *work, int64_t steps) {
    int64_t limit = work->limit;
    work->limit = steps < work_left(work) ? work->spent + steps : limit;
    work->next_poll = min64(work->next_poll, work->limit);
    return limit;
}

bool work_release(Work *work, int64_t limit) {
    bool finished = !work->halted;
    work->limit = limit;
    work->halted = !finished && (work->control->stop != STOP_NONE || work->spent >= limit);
    return finished;
}

void *work_grow(Work *work, void *items, int32_t *capacity, int64_t wanted, size_t size) {
    int64_t room = min64(wanted + wanted / 2 + 16, INT32_MAX);
    bool allowed = wanted <= room && take_memory(work, (size_t)(room - *capacity) * size);
    void *grown = allowed ? realloc(items, (size_t)room * size) : NULL;
    work_check(work, grown != NULL);
    if (!grown)
        return items;
    *capacity = (int32_t)room;
    return grown;
}
