/* Trees arrive by rising rounded cost, which is a floor under the exact cost of all that are still
 * to come. A tree waits until the floor has reached its exact cost. If the last ones never get
 * within the tolerance of the floor, the ranking is repeated at a finer scale, or taken further. */
#include "problem/order.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/wide.h"
#include "problem/links.h"

enum { FIRST_SURPLUS = 16, SURPLUS_GROWTH = 16, MOST_WAITING_EDGES = 1 << 20 };

typedef struct Waiting {
    const Decimal *cost;
    const int32_t *edges;
    int32_t count;
    int64_t arrival;
} Waiting;

typedef struct Sorter {
    const Listing *listing;
    Problem *problem;
    int32_t *edges; /* scratch */
    Names seen;     /* fingerprints, since a repeated ranking brings the same trees */
    Bytes waiting;
    Arena arena;     /* of the waiting trees */
    Decimal dearest; /* of those */
    Decimal floor;
    int64_t received, left; /* in this ranking; still to emit */
    bool out_of_memory;
} Sorter;

static Waiting *waiting_trees(const Sorter *sorter) {
    return (Waiting *)(void *)sorter->waiting.data;
}

static int64_t waiting_count(const Sorter *sorter) {
    return (int64_t)(sorter->waiting.size / sizeof(Waiting));
}

static int by_rising_cost(const void *left, const void *right) {
    const Waiting *a = left, *b = right;
    int order = decimal_compare(a->cost, b->cost);
    return order != 0 ? order : a->arrival < b->arrival ? -1 : 1;
}

static void sort_waiting(Sorter *sorter) {
    if (waiting_count(sorter) > 1)
        qsort(waiting_trees(sorter), (size_t)waiting_count(sorter), sizeof(Waiting),
              by_rising_cost);
}

/* Emits the waiting trees as far as they are within `tolerance` of the floor. */
static void emit_waiting(Sorter *sorter, double tolerance) {
    Waiting *trees = waiting_trees(sorter);
    int64_t count = waiting_count(sorter), done = 0;
    sort_waiting(sorter);
    for (; done < count && sorter->left > 0; done++) {
        if (problem_gap(sorter->problem, COST_COLUMN, trees[done].cost, &sorter->floor) > tolerance)
            break;
        bool more =
            sorter->listing->emit(sorter->listing->user, trees[done].edges, trees[done].count);
        sorter->left = more ? sorter->left - 1 : 0;
    }
    sorter->waiting.size = (size_t)(count - done) * sizeof *trees;
    if (done == count)
        arena_release(&sorter->arena);
    else
        memmove(trees, trees + done, sorter->waiting.size);
}

static bool is_new(Sorter *sorter, int32_t count) {
    char name[NUMBER_TEXT];
    (void)snprintf(name, sizeof name, "%" PRIx64, tree_fingerprint(sorter->edges, count));
    int32_t known = sorter->seen.count, number = names_add(&sorter->seen, name);
    sorter->out_of_memory = number == NO_NAME;
    return number == known;
}

static void add_waiting(Sorter *sorter, int32_t count) {
    Decimal cost;
    originals_sum(sorter->problem->instance, COST_COLUMN, sorter->edges, count, &cost);
    if (waiting_count(sorter) == 0 || decimal_compare(&cost, &sorter->dearest) > 0)
        decimal_copy(&cost, &sorter->dearest);
    int32_t *edges = ARENA_NEW(&sorter->arena, int32_t, count);
    Waiting tree = {decimal_keep(&cost, &sorter->arena), edges, count, sorter->seen.count};
    if (!sorter->arena.failed) {
        memcpy(edges, sorter->edges, (size_t)count * sizeof *edges);
        bytes_put(&sorter->waiting, &tree, sizeof tree);
    }
    sorter->out_of_memory = sorter->arena.failed || sorter->waiting.failed;
}

static bool hold_back(void *receiver, const int32_t *tree, const Totals *totals) {
    Sorter *sorter = receiver;
    sorter->received++;
    scale_lift(problem_scale(sorter->problem, COST_COLUMN), totals->cost, &sorter->floor);
    if (decimal_compare(&sorter->dearest, &sorter->floor) <= 0)
        emit_waiting(sorter, INFINITY);
    int32_t count = problem_lift(sorter->problem, tree, sorter->edges);
    if (is_new(sorter, count))
        add_waiting(sorter, count);
    return sorter->left > 0 && !sorter->out_of_memory;
}

static bool pass_on(void *receiver, const int32_t *tree, const Totals *totals) {
    const Sorter *sorter = receiver;
    (void)totals;
    int32_t count = problem_lift(sorter->problem, tree, sorter->edges);
    return sorter->listing->emit(sorter->listing->user, sorter->edges, count);
}

/* Trees that differ only in their existing arcs are one and the same to the user. */
static bool may_repeat(const Problem *problem) {
    for (int32_t e = 0; problem->minor.origin && e < problem->minor.graph.m; e++)
        if (is_existing(problem->instance, problem->minor.origin[e]))
            return true;
    return false;
}

/* Whether the trees that are still wanted are waiting, and within the tolerance. */
static bool can_finish(const Sorter *sorter) {
    for (int64_t i = 0; i < sorter->left; i++)
        if (i == waiting_count(sorter) ||
            problem_gap(sorter->problem, COST_COLUMN, waiting_trees(sorter)[i].cost,
                        &sorter->floor) > TOLERANCE)
            return false;
    return true;
}

static bool list_in_exact_order(Sorter *sorter, const Control *control, Listed *listed,
                                Failure *failure) {
    const Listing *listing = sorter->listing;
    for (int64_t surplus = FIRST_SURPLUS;;) {
        int64_t asked = saturate((Wide)listing->count + surplus);
        sorter->received = 0;
        if (!listing->rank(listing->user, sorter->problem, asked, hold_back, sorter, failure))
            return false;
        if (sorter->out_of_memory)
            return FAIL_MEMORY(failure);
        sort_waiting(sorter);
        if (control->stop != STOP_NONE || sorter->received < asked || can_finish(sorter))
            break;
        bool enough = waiting_count(sorter) >= sorter->left, refined = false;
        Posing posing = {.compress = true,
                         .ceiling = {enough ? waiting_trees(sorter)[sorter->left - 1].cost : NULL}};
        if (enough && !problem_refine(&sorter->problem, &posing, COST_COLUMN, &refined, failure))
            return false;
        listed->precise =
            !enough || refined || surplus * sorter->problem->minor.graph.n < MOST_WAITING_EDGES;
        if (!listed->precise)
            break;
        surplus *= refined ? 1 : SURPLUS_GROWTH;
    }
    emit_waiting(sorter, control->stop == STOP_NONE ? INFINITY : TOLERANCE);
    return true;
}

bool order_list(const Instance *instance, const Listing *listing, const Control *control,
                Listed *listed, Failure *failure) {
    Sorter sorter = {.listing = listing, .left = listing->count};
    *listed = (Listed){.precise = true};
    sorter.problem = problem_pose(instance, &(Posing){.compress = true}, failure);
    if (!sorter.problem)
        return false;
    sorter.edges = malloc((size_t)instance->graph.n * sizeof *sorter.edges);
    bool ok = false;
    if (!sorter.edges)
        ok = FAIL_MEMORY(failure);
    else if (problem_scale(sorter.problem, COST_COLUMN)->rounded || may_repeat(sorter.problem))
        ok = list_in_exact_order(&sorter, control, listed, failure);
    else
        ok =
            listing->rank(listing->user, sorter.problem, listing->count, pass_on, &sorter, failure);
    listed->rounded = problem_rounded_columns(sorter.problem);
    free(sorter.edges);
    names_free(&sorter.seen);
    bytes_free(&sorter.waiting);
    arena_release(&sorter.arena);
    problem_free(sorter.problem);
    return ok;
}
