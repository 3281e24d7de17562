/* A branching scheme expands one subproblem into children. */
#ifndef WCMST_SEARCH_SCHEME_H
#define WCMST_SEARCH_SCHEME_H

#include "search/subproblem.h"

typedef struct Explorer Explorer;

typedef struct Scheme {
    const char *name;
    bool several_budgets;
    bool directed;
    bool keeps_rows; /* its bounds heed a subproblem's rows, up to MAX_RESOURCES with the budgets */
    bool shoots;     /* shooting is part of the algorithm, and stays on when it runs plain */
    /* The scheme's workspace, all of it in `arena`; the caller tests arena->failed. The core has no
     * loops, no negative values and at least two vertices, but may be disconnected. `techniques`
     * has the Technique bits that are on: none for a plain run. */
    void *(*create)(const Graph *core, unsigned techniques, Arena *arena);
    /* Leaves each feasible tree of `node` that is cheaper than explorer_cutoff in a child
     * (explorer_branch), unless it offers one that is no dearer (explorer_offer). It may change
     * `node`, allocates nothing but for pairing, and relies on no earlier call. An offer may be
     * refused, so children and fixings rest on explorer_cutoff alone; a node closed on a refused
     * tree is reopened by the explorer. */
    void (*expand)(void *workspace, Explorer *explorer, Subproblem *node);
    /* Optional: the sums that the scheme learns from its nodes. Any values from zero up are valid,
     * so ranks may pool them. */
    double *(*learned)(void *workspace, size_t *count);
    /* Optional: frees what the workspace has taken outside its arena. */
    void (*release)(void *workspace);
} Scheme;

extern const Scheme ruzika_henn_scheme, shogan_scheme, aggarwal_scheme, yamada_scheme,
    arborescence_scheme, held_karp_scheme;

/* NULL if there is none of that name. */
const Scheme *scheme_find(const char *name);

#endif
