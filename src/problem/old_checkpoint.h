/* Checkpoints of release 1.0. It searched the instance's own graph, whatever its scale, and took
 * the logarithms of probabilities in the machine's long double. */
#ifndef WCMST_PROBLEM_OLD_CHECKPOINT_H
#define WCMST_PROBLEM_OLD_CHECKPOINT_H

#include "problem/problem.h"
#include "search/options.h"

/* Looks for such a checkpoint at options->checkpoint that the problem's graph would not open. If
 * only the logarithms differ, the problem takes the old ones, and so resumes. Otherwise it returns
 * true, with the checkpoint's tree, bound and nodes in `outcome`, a fresh one for the instance. */
bool old_checkpoint_open(Problem *problem, const SolveOptions *options, const Control *control,
                         Outcome *outcome);

#endif
