/* What a caller can ask of an exact solve. A zeroed SolveOptions is the default. */
#ifndef WCMST_SEARCH_OPTIONS_H
#define WCMST_SEARCH_OPTIONS_H

#include "graph/outcome.h"

/* What helps a branching scheme. Each can be switched off, to measure what it is worth.
 * Bit 7 is that of `--without separators`, which is accepted and does nothing. */
typedef enum Technique {
    TECHNIQUE_REDUCTION = 1 << 0,       /* reduced-cost fixing, at the root and in nodes */
    TECHNIQUE_DOMINANCE = 1 << 1,       /* the in- and exclusion tests of Henn's chapter 9 */
    TECHNIQUE_SHOOTING = 1 << 2,        /* rounds with a target below the incumbent */
    TECHNIQUE_PRIMAL = 1 << 3,          /* exchange heuristics */
    TECHNIQUE_PSEUDO_COSTS = 1 << 4,    /* branching by measured bound gains */
    TECHNIQUE_COUNT_BRANCHING = 1 << 5, /* on the number of edges in a class */
    TECHNIQUE_DYNAMIC_PROGRAM = 1 << 6, /* on narrow cores */
    TECHNIQUE_REGIONS = 1 << 8,         /* exact improvement of one region of the incumbent */
    TECHNIQUE_PAIRING = 1 << 9,         /* meeting in the middle over exchanges */
    TECHNIQUE_ALL = (1 << 10) - 1,
} Technique;

typedef struct Progress {
    int64_t nodes, open;
    int64_t bound;       /* NO_BOUND while there is none */
    int64_t cost;        /* the incumbent's, or INFINITE_COST */
    const char *source;  /* what has just improved the incumbent or the bound; NULL on a tick */
    const char *warning; /* a failure that the search outlives, such as a checkpoint not written */
} Progress;

typedef struct SolveOptions {
    const char *algorithm;   /* NULL means "auto" */
    bool plain;              /* the algorithm unaided: every technique off */
    unsigned without;        /* Technique bits to switch off */
    int64_t node_limit;      /* 0 for none */
    double gap;              /* stop at this relative gap */
    double tolerance;        /* stop at this one too, once closing the rest is not quick */
    const char *checkpoint;  /* save here, and resume from here; NULL for neither */
    double checkpoint_every; /* seconds; 0 for the default */
    const char *jobs;        /* comma-separated job names; NULL for those that pay */
    /* Called on each improvement, and a few times a second between them. */
    void (*progress)(void *user, const Progress *progress);
    void *user;
    /* The relative gap as the user sees it, where the graph's costs are not simply theirs. */
    double (*measure_gap)(const void *data, int64_t cost, int64_t bound);
    const void *gap_data;
} SolveOptions;

/* What `gap` and `tolerance` are compared with; infinite without a tree or a bound. */
static inline double options_gap(const SolveOptions *options, const Outcome *outcome) {
    bool known = outcome_has_tree(outcome) && outcome->bound != NO_BOUND;
    return known && options->measure_gap
               ? options->measure_gap(options->gap_data, outcome->totals.cost, outcome->bound)
               : relative_gap(outcome->totals.cost, outcome->bound);
}

#endif
