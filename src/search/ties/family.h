/* Going around trees that the budgets seem to allow, but do not.
 *
 * A tree's *family* in one resource are the trees that have, for every weight, at least as many
 * edges of that weight or more. Where many edges weigh the same the family is vast, and none of it
 * is lighter than the tree. */
#ifndef WCMST_SEARCH_TIES_FAMILY_H
#define WCMST_SEARCH_TIES_FAMILY_H

#include "search/explorer.h"

enum { FAMILY_KINDS = 24, KEPT_FAMILIES = 8 };

/* The edges of one weight. */
typedef struct Kind {
    int64_t weight;
    int32_t in_tree, others;
} Kind;

typedef struct Family {
    const int32_t *tree;
    int64_t cost;
    int resource, kinds;
    Kind kind[FAMILY_KINDS]; /* of the tree's edges */
} Family;

/* The last refused families of a core. One that is met deep in the search also lies in wait in the
 * subproblems above. */
typedef struct Families {
    const Graph *core;
    Family *family; /* a ring, with one spare place */
    int32_t *trees;
    int count, next;
} Families;

/* Test arena->failed. */
Families families_create(const Graph *core, Arena *arena);

/* Keeps the family of a tree, unless it is too small, or of too many kinds, to be worth rows. */
void families_add(Families *families, const int32_t *tree, int resource);

/* A family, of a tree cheaper than `cutoff`, that the node has not been split around and has the
 * room to be; NULL if there is none. */
const Family *families_find(const Families *families, Subproblem *node, int64_t cutoff);

/* Both give `node`, which they change, children that hold all its other trees. The family is one
 * that families_find gave, and the tree one that the node allows. */
void branch_around_family(const Graph *core, const Family *family, Explorer *explorer,
                          Subproblem *node);
void branch_around_tree(const Graph *core, const uint64_t *tree, Explorer *explorer,
                        Subproblem *node);

#endif
