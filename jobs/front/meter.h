/* Counts work, polls the control now and then, and grows arrays within the memory limit. */
#ifndef WCMST_JOBS_FRONT_METER_H
#define WCMST_JOBS_FRONT_METER_H

#include <stdint.h>

#include "base/control.h"

typedef struct Meter {
    Control *control;
    int64_t work, limit; /* in steps of a few nanoseconds */
    int64_t next_poll;
    int64_t nodes; /* trees and states expanded */
    bool halted;   /* by the control, the work limit or a lack of memory */
} Meter;

static inline Meter meter_start(Control *control, int64_t limit) {
    return (Meter){.control = control, .limit = limit};
}

/* This and the next three are false once the meter has halted. */
bool meter_poll(Meter *meter);

static inline bool meter_spend(Meter *meter, int64_t work) {
    meter->work += work;
    return meter->work < meter->next_poll ? !meter->halted : meter_poll(meter);
}

/* Allows `work` more steps at most, and returns the old limit for meter_release. */
int64_t meter_ration(Meter *meter, int64_t work);

/* Ends a ration. The meter runs on if only the ration halted it. True if it had not halted. */
bool meter_release(Meter *meter, int64_t limit);

/* Stops the run for lack of memory unless `allocated`. */
bool meter_check(Meter *meter, bool allocated);

/* Stops the run unless the memory limit leaves room for `bytes` more. */
bool meter_afford(Meter *meter, size_t bytes);

/* A growing array of at most INT32_MAX items. A zeroed one is empty; free its `at`. */
#define VECTOR(type)                                                                               \
    struct {                                                                                       \
        type *at; /* NOLINT(bugprone-macro-parentheses) */                                         \
        int32_t count, capacity;                                                                   \
    }

/* Returns the array, moved or not. If it cannot grow, the meter halts and the capacity stays. */
void *meter_grow(Meter *meter, void *items, int32_t *capacity, int64_t wanted, size_t size);

/* Makes room for `extra` more items; false if there is none. */
#define RESERVE(meter, vector, extra)                                                              \
    ((int64_t)(vector)->count + (extra) <= (vector)->capacity ||                                   \
     ((vector)->at = meter_grow(meter, (vector)->at, &(vector)->capacity,                          \
                                (int64_t)(vector)->count + (extra), sizeof *(vector)->at),         \
      (int64_t)(vector)->count + (extra) <= (vector)->capacity))

/* Empties the vector and makes room for `room` items. */
#define RENEW(meter, vector, room) ((vector)->count = 0, RESERVE(meter, vector, room))

typedef VECTOR(int32_t) Integers;

#endif
