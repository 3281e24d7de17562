/* Pareto lists of partial trees, their sums and unions, and the work and memory these may take.
 *
 * Everything is relative to a reference tree that is minimal under a Lagrangian cost. A point
 * stands for a set of edges flipped into or out of that tree; its loss is the Lagrangian cost of
 * the flips. */
#ifndef WCMST_SEARCH_DYNAMIC_LISTS_H
#define WCMST_SEARCH_DYNAMIC_LISTS_H

#include "base/control.h"
#include "bound/reduced_cost.h"

/* A set of flips: 0 for none, ~e for edge e, or the number of a pair of trails. */
typedef int32_t Trail;

typedef struct Point {
    int64_t weight, cost;
    Trail trail;
    Trail pending; /* more flips, joined to the trail only if the point survives */
} Point;

/* By rising weight and falling cost. */
typedef struct List {
    const Point *at;
    int32_t count;
} List;

/* An array that grows. A zeroed one is empty. */
typedef struct Buffer {
    void *data;
    int32_t count;
    size_t bytes;
} Buffer;

enum { MAX_RUNS = 34 };

typedef struct Lists {
    int64_t cost_price, weight_price; /* the Lagrangian cost; both are positive */
    Control *control;
    int64_t work, next_poll; /* work counts down */
    size_t memory;           /* bytes left */
    bool failed;             /* out of work or memory, or stopped: lists may then lack points */
    Buffer pairs;
    Buffer runs[MAX_RUNS], spare; /* the union under way; each run is over twice the next */
    int run_count;
    Point *chunk; /* room for kept lists */
    int32_t chunk_left;
    Arena arena;
} Lists;

Lists lists_create(const Weighting *weighting, int64_t work, Control *control);
void lists_free(Lists *lists);

/* Counts work, polls the control now and then, and returns !lists->failed. */
bool lists_spend(Lists *lists, int64_t work);

/* An attempt may take only `work`, and its failure is forgotten when it ends. The first returns the
 * work held back, for the second, which returns whether the attempt succeeded. */
int64_t lists_begin_attempt(Lists *lists, int64_t work);
bool lists_end_attempt(Lists *lists, int64_t held);

/* Zeroed memory that lives as long as `arena`; NULL, and a failure, if there is none. */
void *lists_allocate(Lists *lists, Arena *arena, size_t count, size_t size);
#define LISTS_NEW(lists, type, count)                                                              \
    ((type *)lists_allocate(lists, &(lists)->arena, (size_t)(count), sizeof(type)))

/* Makes room for `count` items in all; false, and a failure, if there is none. */
bool buffer_reserve(Lists *lists, Buffer *buffer, int64_t count, size_t size);
void buffer_free(Lists *lists, Buffer *buffer);

static inline List buffer_list(const Buffer *buffer) {
    return (List){buffer->data, buffer->count};
}

static inline Wide point_loss(const Lists *lists, const Point *point) {
    return (Wide)lists->cost_price * point->cost + (Wide)lists->weight_price * point->weight;
}

/* NO_LIMIT for an empty list. */
Wide least_loss(const Lists *lists, List list);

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

/* Both copy points from union_finish and settle their trails: to the end of a buffer, or to memory
 * that lives as long as `lists`. */
void buffer_append(Lists *lists, Buffer *buffer, List list);
List lists_keep(Lists *lists, List list);

/* Replaces the list in `buffer` by its sums with `options` that lose at most `limit`. */
void buffer_add_class(Lists *lists, Buffer *buffer, List options, Wide limit);

/* What is sought, relative to the reference tree. */
typedef struct Goal {
    int64_t room;  /* the most weight; not negative */
    int64_t most;  /* the most cost */
    int64_t least; /* no sum within the room is cheaper */
} Goal;

/* The most that a sum within the goal loses. */
static inline Wide goal_limit(const Lists *lists, const Goal *goal) {
    return point_loss(lists, &(Point){.weight = goal->room, .cost = goal->most});
}

/* Whether a point of `a` and one of `b` add up to within the goal. `best` is then the cheapest such
 * sum, and the goal's cost falls below it. */
bool cheapest_pair(Lists *lists, List a, List b, Goal *goal, Point *best);

/* Room for a list that lives as long as `lists`; NULL, and a failure, if there is none. */
Point *lists_new_points(Lists *lists, int32_t count);

/* The flips of both; an edge in both is flipped twice. */
Trail trail_join(Lists *lists, Trail a, Trail b);

/* Toggles `in_tree` for each flip. False without memory. */
bool trail_apply(const Lists *lists, Trail trail, bool *in_tree);

#endif
