/* The inside of a Search. The files that work on it call each other one way:
 *
 *     search.c -> resume.c, next_round.c, turns/ -> round.c -> incumbent.c
 */
#ifndef WCMST_SEARCH_STATE_H
#define WCMST_SEARCH_STATE_H

#include "search/checkpoint.h"
#include "search/cores.h"
#include "search/primal/primal.h"
#include "search/primal/regions.h"
#include "search/search.h"
#include "search/shooting.h"

/* An open round looks for trees cheaper than its target, which only its core can hold. */
typedef struct OpenRound {
    int64_t target;
    Minor core;
    bool ignores_limits; /* the graph has degree limits, which the core leaves out */
    bool sharpened;      /* core_sharpen has rewritten its weights */
    Round round;
    Explorer *explorer; /* NULL between rounds */
    int64_t first_node; /* the outcome's count when it opened */
    int64_t remote_open, remote_bound, remote_charged;

    /* For the techniques that take turns with branching. */
    Relaxation relaxation; /* of the core; `tree` is NULL until it is solved */
    Primal *primal;
    PrimalGoal goal;
    int64_t next_turn;    /* in nodes of this round */
    int64_t program_work; /* of the dynamic program's last try */
} OpenRound;

struct Search {
    const Graph *graph;
    const SolveOptions *options;
    Control *control;
    Outcome *outcome;
    const Scheme *scheme;
    unsigned techniques;
    bool out_of_memory;
    bool limits_bind; /* a tree that the search would have taken has broken a degree limit */
    SolveFunction *solve_part; /* for a technique that searches a part of the graph on its own */

    Cores cores;
    int64_t ceiling; /* above the cost of every tree; 0 until it is needed */
    Shooting shooting;
    Outlook outlook; /* of the next round */
    OpenRound open;
    int64_t pairing_work; /* of the last search for trees by pairing */
    int64_t last_node;    /* once the gap is within the tolerance; 0 before */
    Minor job_core;
    int32_t *tree; /* scratch */

    int64_t earlier_nodes; /* of the runs before this one */
    double next_progress, next_checkpoint;
    CheckpointKey key;
};

#endif
