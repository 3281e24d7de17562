/* The limits that every long computation obeys, and the reason it stopped. */
#ifndef WCMST_BASE_CONTROL_H
#define WCMST_BASE_CONTROL_H

#include <stdbool.h>
#include <stddef.h>

typedef enum StopReason {
    STOP_NONE,
    STOP_TIME,
    STOP_NODES,
    STOP_GAP,
    STOP_MEMORY,
    STOP_SIGNAL,
} StopReason;

/* A zeroed Control never stops. */
typedef struct Control {
    double start;        /* clock_seconds() when the run began */
    double deadline;     /* on the same clock; 0 for none */
    size_t memory_limit; /* bytes for this process; 0 for none */
    bool (*interrupted)(void *user);
    void *user;
    StopReason stop; /* the first reason, once there is one */
} Control;

/* A monotonic clock. */
double clock_seconds(void);

/* True once the deadline has passed or `interrupted` has said so. Reads the clock. */
bool control_should_stop(Control *control);

/* Records `reason`, unless the run has already stopped for another. */
void control_stop(Control *control, StopReason reason);

/* Bytes this process may still take under the memory limit; SIZE_MAX without one. */
size_t control_memory_left(const Control *control);

/* "time", "nodes", ...; NULL for STOP_NONE. */
const char *stop_reason_name(StopReason reason);

#endif
