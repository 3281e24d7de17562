/* The mutually non-dominated trees found so far between two points of the front, by rising cost. */
#ifndef WCMST_JOBS_FRONT_STAIRCASE_H
#define WCMST_JOBS_FRONT_STAIRCASE_H

#include "search/pareto/flips.h"
#include "search/pareto/point.h"

/* A point, and a tree that reaches it. */
typedef struct Label {
    CostWeight point;
    Flips tree;    /* from no edges at all */
    bool expanded; /* by the local search under way */
} Label;

typedef VECTOR(Label) Labels;

/* The array's free room is a hole that follows the insertions, which tend to lie close together. */
typedef struct Staircase {
    Labels labels;
    int32_t hole; /* the number of labels before it */
    int32_t most; /* labels, or 0; one more counts as a lack of memory */
    FlipStore flips;
    int32_t *edges; /* scratch for a tree */
    bool *odd;      /* scratch for each edge */
} Staircase;

/* The work halts without memory. Free the staircase in either case. */
Staircase staircase_create(const Graph *graph, Work *work);
void staircase_free(Staircase *staircase);

/* Forgets all labels and trees. */
void staircase_clear(Staircase *staircase);

static inline int32_t staircase_size(const Staircase *staircase) {
    return staircase->labels.count;
}

static inline Label *staircase_at(const Staircase *staircase, int32_t index) {
    const Labels *labels = &staircase->labels;
    return &labels->at[index < staircase->hole ? index : index + labels->capacity - labels->count];
}

/* The last label that costs at most `cost`, or -1. The search begins at the label `near`. */
int32_t staircase_find(const Staircase *staircase, int64_t cost, int32_t near);

/* Whether the point lies between the two ends and no label is as good in both values. */
bool staircase_admits(const Staircase *staircase, CostWeight point, int32_t near);

/* The n - 1 edges of a label's tree, valid until the next call. */
const int32_t *staircase_tree(const Staircase *staircase, Flips tree);

/* Adds a point that no label dominates, and drops those that it dominates. Does nothing once the
 * work has halted, since the tree may then be incomplete. */
void staircase_insert(Staircase *staircase, Work *work, CostWeight point, Flips tree);

#endif
