/* One rank's share of a round: it expands the subproblems of its pool, and knows only the core. */
#ifndef WCMST_SEARCH_EXPLORER_H
#define WCMST_SEARCH_EXPLORER_H

#include "base/control.h"
#include "search/pool.h"
#include "search/scheme.h"

/* What is known of a round before it begins. It guides the choice of pairing or branching. */
typedef struct Outlook {
    int helpers;        /* the other ranks that share it */
    int64_t nodes;      /* that it is likely to take; 0 if unknown */
    bool pairing_leads; /* it did most of the last round's work */
} Outlook;

/* All that a rank needs to join a round. */
typedef struct Round {
    const Graph *core;
    const Scheme *scheme;
    unsigned techniques;
    bool checked;   /* the instance has a TreeCheck, so the sink may refuse a tree */
    int64_t cutoff; /* at the start: only cheaper trees of the core are sought */
    Outlook outlook;
} Round;

/* One of these, or the resource in which a tree is refused with its family (ties/family.h). */
typedef int Verdict;
enum { ACCEPTED = -2, REFUSED_ALONE = -1 };

/* Receives each tree of the core that is within the budgets and below the cutoff. It refuses one
 * only if it fails the instance's check; the search then goes on around that tree. */
typedef struct TreeSink {
    Verdict (*judge)(void *user, const int32_t *tree, int64_t cost, const char *source);
    void *user;
} TreeSink;

/* With an empty pool; NULL without memory. The core and `control` must outlive it. */
Explorer *explorer_create(const Round *round, TreeSink sink, Control *control);
void explorer_free(Explorer *explorer);

/* Expands subproblems until the pool is empty, `most` are done or `seconds` have passed, and
 * returns their number, which a last one that is charged for may take past `most`. It goes
 * depth-first near the memory limit; past it, or without memory, it stops the control with
 * STOP_MEMORY and loses no subproblem. */
int64_t explorer_run(Explorer *explorer, int64_t most, double seconds);

/* While ranks wait for work, a scheme should rather split a node at once than study it. */
void explorer_hurry(Explorer *explorer, bool hurried);
bool explorer_is_hurried(const Explorer *explorer);

/* Such an expansion may take long. */
bool explorer_slice_is_next(const Explorer *explorer);

/* Of the nodes that explorer_run has counted, those that were charged. */
int64_t explorer_charged_nodes(const Explorer *explorer);

Outlook explorer_outlook(const Explorer *explorer);
Pool *explorer_pool(Explorer *explorer);
void *explorer_workspace(Explorer *explorer); /* its scheme's */
int64_t explorer_cutoff(const Explorer *explorer);
void explorer_lower_cutoff(Explorer *explorer, int64_t cutoff);

/* Tells it of a refused tree that was found elsewhere, so that it goes around the tree's family. */
void explorer_shun_family(Explorer *explorer, const int32_t *tree, int resource);

/* The sums that its scheme has learned, for ranks to pool; *count may be 0. */
double *explorer_learned(Explorer *explorer, size_t *count);

/* The rest is for schemes. A bound outside any search passes NULL to explorer_cutoff and to the
 * last two, and then has no cutoff, no taker for its trees and no interruption. */

/* Adds a copy of `parent`, one level deeper, and returns it to be edited before the next call.
 * Never NULL. The child added last is expanded first. */
Subproblem *explorer_branch(Explorer *explorer, const Subproblem *parent);

/* The children added so far, which are the top of the pool's stack; and dropping the later ones. */
int64_t explorer_children(const Explorer *explorer);
void explorer_keep_children(Explorer *explorer, int64_t count);

/* Offers a spanning tree of the core. One within the budgets and below the cutoff lowers it. */
void explorer_offer(Explorer *explorer, const int32_t *tree, const char *source);

/* About the nanoseconds that a node of this core takes. */
static inline int64_t node_work(const Graph *core) {
    enum { LIMITS_FACTOR = 8 }; /* a dual over degree limits takes so many more trees */
    int64_t work = 2000 + (int64_t)core->m * (40 + 10 * core->resources);
    return core->degrees.sites > 0 ? LIMITS_FACTOR * work : work;
}

/* Counts other work, in the same unit, as the nodes that would take as long. */
void explorer_charge(Explorer *explorer, int64_t work);

Control *explorer_control(Explorer *explorer);

/* Stops the search for lack of memory, and keeps the subproblem as it was. */
void explorer_lacks_memory(Explorer *explorer);

/* For a long expansion to poll. On true the scheme may return at once: the explorer then drops the
 * children, and keeps the subproblem as it was or splits it around a refused family. */
bool explorer_interrupted(Explorer *explorer);

#endif
