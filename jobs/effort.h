/* Counts a job's work in steps of about a nanosecond. The clock is then read rarely, and whether a
 * job refuses an instance does not depend on the machine. */
#ifndef WCMST_JOBS_EFFORT_H
#define WCMST_JOBS_EFFORT_H

#include <math.h>

#include "base/control.h"

/* Work whose worst case is affordable runs to its end. Most other work ends early too, so it gets
 * a short trial before it is refused. */
#define AFFORDABLE_STEPS 2e10
#define TRIAL_STEPS 5e8
#define STEPS_BETWEEN_CHECKS 1e5

typedef struct Effort {
    Control *control;
    double limit;
    double spent, next_check;
} Effort;

static inline Effort effort_for(Control *control, double worst_case) {
    return (Effort){control, worst_case <= AFFORDABLE_STEPS ? INFINITY : TRIAL_STEPS, 0, 0};
}

static inline bool effort_exhausted(const Effort *effort) {
    return effort->spent > effort->limit;
}

/* False once the job must stop, by its control or by its limit. */
static inline bool effort_spend(Effort *effort, double steps) {
    effort->spent += steps;
    if (effort->spent >= effort->next_check) {
        effort->next_check = effort->spent + STEPS_BETWEEN_CHECKS;
        control_should_stop(effort->control);
    }
    return effort->control->stop == STOP_NONE && !effort_exhausted(effort);
}

#endif
