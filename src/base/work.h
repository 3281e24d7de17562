/* Counts work, polls the control now and then, and grows arrays within the memory limit. */
#ifndef WCMST_BASE_WORK_H
#define WCMST_BASE_WORK_H

#include <stdint.h>
#include <stdlib.h>

#include "base/control.h"

typedef struct Work {
    Control *control;
    int64_t spent, limit; /* in steps of five to ten nanoseconds */
    int64_t next_poll;
    int64_t nodes; /* trees and states expanded */
    /* Optional work has only `memory` more bytes, and the run goes on when they are used up. */
    bool optional;
    size_t memory;
    bool halted; /* by the control, the limit or a lack of memory */
} Work;

static inline Work work_start(Control *control, int64_t limit) {
    return (Work){.control = control, .limit = limit};
}

static inline int64_t work_left(const Work *work) {
    return work->limit - work->spent;
}

/* This and the next three are false once the work has halted. */
bool work_poll(Work *work);

static inline bool work_spend(Work *work, int64_t steps) {
    work->spent += steps;
    return work->spent < work->next_poll ? !work->halted : work_poll(work);
}

/* Halts for lack of memory unless `allocated`. */
bool work_check(Work *work, bool allocated);

/* Halts unless there is room for `bytes` more. */
bool work_afford(Work *work, size_t bytes);

/* Allows `steps` more at most, and returns the old limit for work_release. */
int64_t work_ration(Work *work, int64_t steps);

/* Ends a ration. The work goes on if only the ration halted it. True if it had not halted. */
bool work_release(Work *work, int64_t limit);

/* A growing array of at most INT32_MAX items. A zeroed one is empty; free its `at`. */
#define VECTOR(type)                                                                               \
    struct {                                                                                       \
        type *at; /* NOLINT(bugprone-macro-parentheses) */                                         \
        int32_t count, capacity;                                                                   \
    }

/* Returns the array, moved or not. If it cannot grow, the work halts and the capacity stays. */
void *work_grow(Work *work, void *items, int32_t *capacity, int64_t wanted, size_t size);

/* Makes room for `extra` more items; false if there is none. */
#define RESERVE(work, vector, extra)                                                               \
    ((int64_t)(vector)->count + (extra) <= (vector)->capacity ||                                   \
     ((vector)->at = work_grow(work, (vector)->at, &(vector)->capacity,                            \
                               (int64_t)(vector)->count + (extra), sizeof *(vector)->at),          \
      (int64_t)(vector)->count + (extra) <= (vector)->capacity))

/* Empties the vector and makes room for `room` items. */
#define RENEW(work, vector, room) ((vector)->count = 0, RESERVE(work, vector, room))

/* Frees a vector that is done with, and gives its bytes back to optional work. */
#define RELEASE(work, vector)                                                                      \
    ((work)->memory += (size_t)(vector)->capacity * sizeof *(vector)->at, free((vector)->at))

typedef VECTOR(int32_t) Integers;

#endif
