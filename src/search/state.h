/* The inside of a Search, shared by the files that implement search.h. */
#ifndef WCMST_SEARCH_STATE_H
#define WCMST_SEARCH_STATE_H

#include "search/checkpoint.h"
#include "search/cores.h"
#include "search/primal/primal.h"
#include "search/search.h"
#include "search/shooting.h"

/* An open round looks for trees cheaper than its target, which only its core can hold. */
typedef struct OpenRound {
    int64_t target;
    Minor core;
    Round round;
    Explorer *explorer; /* NULL between rounds */
    int64_t first_node; /* the outcome's count when it opened */
    int64_t remote_open, remote_bound;

    /* For the aids, which take turns with branching. */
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

    Cores cores;
    int64_t ceiling; /* above the cost of every tree; 0 until it is needed */
    Shooting shooting;
    OpenRound open;
    Minor job_core;
    int32_t *tree; /* scratch */

    int64_t earlier_nodes; /* of the runs before this one */
    double next_progress, next_checkpoint;
    CheckpointKey key;
};

/* search.c */

/* Offers a tree of the whole graph. False only if it fails the instance's check. */
bool search_accept(Search *search, const int32_t *tree, const char *source);
void search_report(Search *search, const char *source, const char *warning);
/* Stops the search for lack of memory, unless `ok`; returns `ok`. */
bool search_has_memory(Search *search, bool ok);

/* rounds.c */

/* Starts the explorer on open.core and open.target, with an empty pool. False without memory. */
bool round_start(Search *search);
void round_free(Search *search);
/* Raises the outcome's bound to what the open round has proven. */
void round_update_bound(Search *search);
/* Records that the core has no tree below the cutoff. */
void round_settle(Search *search);

/* aids.c */

/* Solves the core's dual, once. False without memory. */
bool aids_relax(Search *search);

/* decompose.c */

/* The uses of partition/ in a turn of the aids, with about `work` units of 10 ns for each. */
void decompose_take_turn(Search *search, int64_t work);
/* Pushes the round's first subproblems. False without memory. */
bool decompose_push_root(Search *search, const Subproblem *root);

/* resume.c */

bool search_resume(Search *search, Failure *failure);
bool search_save(Search *search, const Bytes *remote, Failure *failure);

#endif
