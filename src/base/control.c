#include "base/control.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

bool control_should_stop(Control *control) {
    if (control->stop == STOP_NONE && control->interrupted && control->interrupted(control->user))
        control_stop(control, STOP_SIGNAL);
    if (control->stop == STOP_NONE && control->deadline > 0 && clock_seconds() >= control->deadline)
        control_stop(control, STOP_TIME);
    return control->stop != STOP_NONE;
}

void control_stop(Control *control, StopReason reason) {
    if (control->stop == STOP_NONE)
        control->stop = reason;
}

/* The second number of statm counts resident pages. */
static size_t resident_bytes(void) {
    char line[128];
    FILE *file = fopen("/proc/self/statm", "r");
    if (!file)
        return 0;
    const char *second = fgets(line, sizeof line, file) ? strchr(line, ' ') : NULL;
    (void)fclose(file);
    return second ? strtoull(second, NULL, 10) * (size_t)sysconf(_SC_PAGESIZE) : 0;
}

size_t control_memory_left(const Control *control) {
    if (control->memory_limit == 0)
        return SIZE_MAX;
    size_t used = resident_bytes();
    return used < control->memory_limit ? control->memory_limit - used : 0;
}

const char *stop_reason_name(StopReason reason) {
    static const char *const names[] = {NULL, "time", "nodes", "gap", "memory", "signal"};
    return names[reason];
}
