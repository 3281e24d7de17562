/* The non-dominated points between two neighbouring corners of the hull. */
#ifndef WCMST_JOBS_FRONT_TRIANGLE_H
#define WCMST_JOBS_FRONT_TRIANGLE_H

#include "jobs/front/core.h"
#include "jobs/front/staircase.h"
#include "search/pareto/sweep.h"

typedef enum Side { CHEAPER, LIGHTER } Side;

typedef struct Triangle {
    CostWeight corner[2];
    Price beyond[2]; /* of the hull edge past each corner; at an end, of the one value alone */
} Triangle;

/* The triangle between corners[index] and the next of `count` corners, which are the whole hull or
 * reach one past the triangle on each side. */
Triangle triangle_at(const CostWeight *corners, int32_t count, int32_t index);

/* None of these changes the points that are found. */
typedef struct Tuning {
    size_t layer_bytes;    /* see Sweep */
    int32_t first_core;    /* edges in the first round */
    int32_t wide_block;    /* edges in a block that may be too much for a sweep */
    int64_t first_ration;  /* of work for a round with such a block, before local searches help */
    int64_t gaps_ration;   /* from here on, gaps are also closed one by one; 0 for never */
    int64_t counts_ration; /* the least, once branching on counts proves to pay; 0 for never */
    int32_t line_edges;    /* in the core that first lifts a line */
} Tuning;

static inline Tuning default_tuning(void) {
    return (Tuning){.layer_bytes = 16 << 20,
                    .first_core = 12,
                    .wide_block = 24,
                    .first_ration = 1 << 13,
                    .gaps_ration = 1 << 19,
                    .counts_ration = 1 << 16,
                    .line_edges = 48};
}

/* A workspace for one triangle after another. It must not be moved. */
typedef struct TriangleSearch {
    const Graph *graph;
    Work *work;
    Tuning tuning;
    CostWeight unit;
    Staircase staircase; /* the result, with both corners */
    Wide closed;         /* it is complete up to this height above the hull edge; -1 at first */
    int64_t settled;     /* and at every height below this cost */
    Triangle triangle;
    Price price;
    int32_t *tree[2];
    bool has_trees;
    bool filled;              /* by a local search that ran to its end */
    bool examined, clustered; /* whether branching on counts has been tried, and pays */
    int64_t ration;           /* of work for the next attempt at a round */
    Flips corner_tree[2];
    double usual_height; /* the last triangle's, per unit of price */
    Core core;
    int32_t *core_tree; /* scratch */
    Region region;
    Lists lists;
    Network network;
    Sweep sweep;
    Points sum, portion; /* of all blocks but the largest, and of all */
    Integers flipped;    /* scratch */
    Arena arena;
} TriangleSearch;

static inline Wide triangle_height(const TriangleSearch *search, CostWeight point) {
    return priced(search->price, point_subtract(point, search->triangle.corner[CHEAPER]));
}

/* Of the gap after the label `index`. */
static inline CostWeight triangle_nadir(const TriangleSearch *search, int32_t index) {
    return local_nadir(staircase_at(&search->staircase, index)->point,
                       staircase_at(&search->staircase, index + 1)->point, search->unit);
}

/* Halts the work without memory. Free the search in either case. */
void triangle_search_create(TriangleSearch *search, const Graph *graph, const Tuning *tuning,
                            Work *work);
void triangle_search_free(TriangleSearch *search);

/* Cuts the core's minor that holds every tree up to `height`. False if the work halted. */
bool triangle_cut(TriangleSearch *search, Wide height);

/* Offers the staircase a tree of that minor, and returns it as a label. */
Label triangle_offer_tree(TriangleSearch *search, const int32_t *core_tree);

/* Offers it changes to a label's tree. `origin` has the graph's edge for each edge of the flips. */
void triangle_offer_changes(TriangleSearch *search, Label reference, const FlipStore *store,
                            const int32_t *origin, List changes);

/* The first step of triangle_solve: a staircase of the two corners. False if the work halted. */
bool triangle_begin(TriangleSearch *search, const Triangle *triangle);

/* True if the staircase is the whole front within the triangle; false if the work halted first.
 * A triangle that follows its cheaper neighbour is found faster. */
bool triangle_solve(TriangleSearch *search, const Triangle *triangle);

#endif
