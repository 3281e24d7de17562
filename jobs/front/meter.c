#include "jobs/front/meter.h"

#include <stdlib.h>

#include "base/wide.h"

/* Requests below SMALL_BYTES are caught by the next poll, which keeps SPARE_BYTES free. */
enum { POLL_WORK = 1 << 16, SMALL_BYTES = 1 << 18, SPARE_BYTES = 1 << 20 };

bool meter_poll(Meter *meter) {
    if (meter->work >= meter->next_poll) {
        meter->next_poll = min64(meter->work + POLL_WORK, meter->limit);
        meter_afford(meter, SPARE_BYTES);
    }
    if (control_should_stop(meter->control) || meter->work >= meter->limit)
        meter->halted = true;
    return !meter->halted;
}

int64_t meter_ration(Meter *meter, int64_t work) {
    int64_t limit = meter->limit;
    meter->limit = work < limit - meter->work ? meter->work + work : limit;
    meter->next_poll = min64(meter->next_poll, meter->limit);
    return limit;
}

bool meter_release(Meter *meter, int64_t limit) {
    bool finished = !meter->halted;
    meter->limit = limit;
    meter->halted = !finished && (meter->control->stop != STOP_NONE || meter->work >= limit);
    return finished;
}

bool meter_check(Meter *meter, bool allocated) {
    if (!allocated) {
        control_stop(meter->control, STOP_MEMORY);
        meter->halted = true;
    }
    return !meter->halted;
}

static bool fits(const Meter *meter, size_t bytes) {
    return bytes < SMALL_BYTES || bytes <= control_memory_left(meter->control);
}

bool meter_afford(Meter *meter, size_t bytes) {
    return meter_check(meter, fits(meter, bytes));
}

void *meter_grow(Meter *meter, void *items, int32_t *capacity, int64_t wanted, size_t size) {
    int64_t room = min64(wanted + wanted / 2 + 16, INT32_MAX);
    bool allowed = wanted <= room && fits(meter, (size_t)(room - *capacity) * size);
    void *grown = allowed ? realloc(items, (size_t)room * size) : NULL;
    meter_check(meter, grown != NULL);
    if (!grown)
        return items;
    *capacity = (int32_t)room;
    return grown;
}
