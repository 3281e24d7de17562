/* The non-dominated changes of one piece, by dynamic programming over its plan. A state is a
 * partition of the frontier with a Pareto list, so tied trees merge instead of multiplying. */
#ifndef WCMST_JOBS_FRONT_SWEEP_H
#define WCMST_JOBS_FRONT_SWEEP_H

#include "jobs/front/plan.h"
#include "jobs/front/trail.h"

/* A zeroed PieceSweep is idle. */
typedef struct PieceSweep {
    Plan plan;
    /* A layer that outgrows this is finished in portions, depth first, so memory stays bounded. */
    size_t layer_bytes;
    VECTOR(struct Layer) layers; /* those from `depth` on are spare */
    int32_t depth;
    ToggleTrail trail;
    Integers table;
    VECTOR(Slot) sets;
} PieceSweep;

void sweep_free(PieceSweep *sweep);

/* Starts on sweep->plan. */
bool sweep_begin(PieceSweep *sweep, Work *work);

/* The next portion of changes, with chains in sweep->trail that last until the next call; false
 * when none is left or the work halts. Each change within the region is matched or dominated in
 * some portion. The region may shrink between calls. */
bool sweep_next(PieceSweep *sweep, const Region *region, Work *work, ParetoList *changes);

static inline bool sweep_has_more(const PieceSweep *sweep) {
    return sweep->depth > 0;
}

#endif
