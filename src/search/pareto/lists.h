/* Pareto lists of partial trees, and their sums and unions.
 *
 * Everything is relative to a reference tree that is minimal under a price. A point stands for a
 * set of edges flipped into or out of that tree; its loss is the price of the flips. Once the work
 * has halted, lists may lack points. */
#ifndef WCMST_SEARCH_PARETO_LISTS_H
#define WCMST_SEARCH_PARETO_LISTS_H

#include "bound/reduced_cost.h"
#include "search/pareto/flips.h"
#include "search/pareto/region.h"

typedef struct Point {
    int64_t weight, cost;
    Flips flips;
    Flips pending; /* more flips, joined to the others only if the point survives */
} Point;

typedef VECTOR(Point) Points;

/* By rising weight and falling cost. */
typedef struct List {
    const Point *at;
    int32_t count;
} List;

enum { MAX_RUNS = 34 };

/* Set the first five and zero the rest. */
typedef struct Lists {
    Work *work;
    Price price;          /* both parts are positive */
    const Region *region; /* NULL, or a second way to prune; its height is the loss */
    /* NULL, or what each edge adds to the loss besides its price. Only the sweep and its network
     * heed it, and never let a point dominate one that pays another penalty. */
    const Wide *penalties;
    int32_t most; /* points in a union, or 0; more count as a lack of memory */
    FlipStore flips;
    Points runs[MAX_RUNS], spare; /* the union under way; each run is over twice the next */
    int run_count;
    Point *chunk; /* room for kept lists */
    int32_t chunk_left;
    Arena arena;
} Lists;

void lists_free(Lists *lists);

/* Forgets the flips and the kept lists. */
void lists_clear(Lists *lists);

/* Zeroed memory that lives as long as `arena`; NULL if the work halts. */
void *lists_allocate(Lists *lists, Arena *arena, size_t count, size_t size);
#define LISTS_NEW(lists, type, count)                                                              \
    ((type *)lists_allocate(lists, &(lists)->arena, (size_t)(count), sizeof(type)))

static inline Flips lists_join(Lists *lists, Flips a, Flips b) {
    return flips_join(&lists->flips, lists->work, a, b);
}

static inline List points_list(const Points *points) {
    return (List){points->at, points->count};
}

static inline CostWeight point_totals(const Point *point) {
    return (CostWeight){point->cost, point->weight};
}

static inline Wide point_loss(const Lists *lists, const Point *point) {
    return priced(lists->price, point_totals(point));
}

/* NO_LIMIT for an empty list. */
Wide least_loss(Price price, List list);

/* The list of the reference tree alone. */
List unchanged_list(void);

/* The point that flips one edge. */
static inline Point flip_point(const Graph *graph, const bool *in_tree, int32_t e) {
    int64_t sign = in_tree[e] ? -1 : 1;
    return (Point){sign * graph->weight[0][e], sign * graph->cost[e], ~e, 0};
}

/* Adds to the union under way each sum of a point of `a` and one of `b` that loses at most
 * `limit`. */
void union_add_sums(Lists *lists, List a, List b, Wide limit);

/* Ends the union and returns its non-dominated points, valid until the next one begins. */
List union_finish(Lists *lists);

/* Ends the union, and appends those of its points that stay in the region when `rest` is added. */
void union_append(Lists *lists, Points *points, Rise rest);

/* Both replace the points: by a list, or by their sums with `options` that lose at most `limit`. */
void points_start(Lists *lists, Points *points, List list);
void points_add_class(Lists *lists, Points *points, List options, Wide limit);

/* Room for a list, or a copy of one, that lives until lists_clear. Empty if the work halts. */
Point *lists_new_points(Lists *lists, int32_t count);
List lists_keep(Lists *lists, List list);

#endif
