/* The exact search: the root, the incumbent, and shooting rounds over ever larger cores.
 *
 * One process calls search_run. A master rank runs the same steps with other ranks' help:
 *
 *     while (search_next_round(search))
 *         while (!search_round_done(search) && !search_should_stop(search))
 *             search_take_turn and search_step, and exchange subproblems, trees and counts;
 */
#ifndef WCMST_SEARCH_SEARCH_H
#define WCMST_SEARCH_SEARCH_H

#include "base/failure.h"
#include "graph/outcome.h"
#include "search/explorer.h"
#include "search/options.h"

typedef struct Search Search;

/* Checks the options, resumes from the checkpoint if there is one, and solves the root. `outcome`
 * comes from outcome_create, may hold a tree already, and is the search's incumbent and bound from
 * here on. All arguments must outlive the search. NULL on failure. */
Search *search_create(const Graph *graph, const SolveOptions *options, Control *control,
                      Outcome *outcome, Failure *failure);

/* Saves the checkpoint, concludes the outcome and frees the search.
 * It saves only if every open subproblem is back in its pool. False if the search or that save
 * failed. */
bool search_finish(Search *search, Failure *failure);

/* The whole search in this process, from search_create to search_finish. */
bool search_solve(const Graph *graph, const SolveOptions *options, Control *control,
                  Outcome *outcome, Failure *failure);

/* Runs every round in this process. */
void search_run(Search *search);

/* Closes the round that is done and opens the next one that needs branching, or keeps a resumed
 * one. False once the result is proven or the search must stop. */
bool search_next_round(Search *search);

/* So many other ranks will share the rounds. */
void search_share(Search *search, int helpers);

/* Asks for a longer step to the next round, since the last was too short for the ranks. */
void search_hurry(Search *search, bool hurried);

/* Of the open round. The explorer is this process's; its pool starts with all the work. */
const Round *search_round(const Search *search);
Explorer *search_explorer(Search *search);

/* The incumbent's cost in the units of the round's core. search_offer takes any cheaper tree. */
int64_t search_core_incumbent(const Search *search);

/* Gives the techniques of turns/ their turn, if it is due; they may lower the cutoff.
 * They poll `control`, whose stop ends the turn but not the search. Its callback may offer trees,
 * add nodes and move subproblems. */
void search_take_turn(Search *search, Control *control);

/* Expands up to `most` of this process's subproblems, for about `seconds` or until the next turn.
 */
void search_step(Search *search, int64_t most, double seconds);

/* Under the node limit, which counts this run's nodes; INT64_MAX without one. */
int64_t search_nodes_left(const Search *search);

/* What other ranks hold or have in transit: how many subproblems (0 only if truly none), and their
 * least bound in the core's units. */
void search_set_remote(Search *search, int64_t open, int64_t bound);
void search_add_nodes(Search *search, int64_t nodes, int64_t charged);

/* A tree of the round's core, from another rank. False only if it fails the instance's check. */
bool search_offer(Search *search, const int32_t *tree, const char *source);
/* The same, for an explorer's sink. */
Verdict search_judge(Search *search, const int32_t *tree, const char *source);

/* No subproblem is left below the cutoff, here or elsewhere. */
bool search_round_done(const Search *search);

/* Updates the bound, reports progress when due, and tests every limit. Call it often. */
bool search_should_stop(Search *search);

/* Whether a periodic checkpoint is due, and writing it. `remote` holds lists of subproblems, as
 * from pool_encode, one after another; with this process's pool they cover all open work. It may
 * be NULL. A failed write leaves the last checkpoint in place, and the search goes on. */
bool search_checkpoint_due(const Search *search);
void search_checkpoint(Search *search, const Bytes *remote);

/* The root's core, for jobs: it holds a best tree if any beats the incumbent. NULL if the root
 * settled the instance. */
const Graph *search_job_graph(Search *search);

/* Takes the feasible tree and the bound of a job that ran on that graph. */
void search_take_job(Search *search, const Outcome *result, const char *name);

#endif
