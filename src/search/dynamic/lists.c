/* Lists merge as in Nemhauser and Ullmann's knapsack algorithm (1969). */
#include "search/dynamic/lists.h"

#include <stdlib.h>

enum { POLL_WORK = 15000, CHUNK_POINTS = 512, FRESH_BYTES = 1 << 17, BYTES_PER_WORK = 8 };

/* Branching needs next to no memory, so the lists never take more than this. */
#define MOST_MEMORY ((size_t)512 << 20)

typedef struct Pair {
    Trail first, second;
} Pair;

Lists lists_create(const Weighting *weighting, int64_t work, Control *control) {
    size_t memory = control_memory_left(control) / 2;
    return (Lists){.cost_price = weighting->cost,
                   .weight_price = weighting->weight[0],
                   .control = control,
                   .work = work,
                   .next_poll = work,
                   .memory = memory < MOST_MEMORY ? memory : MOST_MEMORY};
}

void lists_free(Lists *lists) {
    for (int i = 0; i < MAX_RUNS; i++)
        buffer_free(lists, &lists->runs[i]);
    buffer_free(lists, &lists->spare);
    buffer_free(lists, &lists->pairs);
    arena_release(&lists->arena);
}

bool lists_spend(Lists *lists, int64_t work) {
    lists->work -= work;
    if (lists->work < lists->next_poll) {
        lists->next_poll = max64(0, lists->work - POLL_WORK);
        lists->failed |= lists->work < 0 || control_should_stop(lists->control);
    }
    return !lists->failed;
}

int64_t lists_begin_attempt(Lists *lists, int64_t work) {
    int64_t held = max64(0, lists->work - work);
    lists->work -= held;
    lists->next_poll = max64(0, lists->next_poll - held);
    return held;
}

bool lists_end_attempt(Lists *lists, int64_t held) {
    bool succeeded = !lists->failed;
    lists->work += held;
    lists->next_poll += held;
    lists->failed = lists->work < 0 || lists->control->stop != STOP_NONE;
    return succeeded;
}

/* A large allocation is fresh memory, and costs time in page faults. */
static bool take_memory(Lists *lists, size_t bytes) {
    int64_t work = bytes < FRESH_BYTES ? 0 : (int64_t)(bytes / BYTES_PER_WORK);
    lists->failed |= bytes > lists->memory || work > lists->work;
    if (lists->failed)
        return false;
    lists->work -= work;
    lists->memory -= bytes;
    return true;
}

void *lists_allocate(Lists *lists, Arena *arena, size_t count, size_t size) {
    void *memory =
        take_memory(lists, count * size) ? arena_allocate_zeroed(arena, count, size) : NULL;
    lists->failed |= !memory;
    return memory;
}

bool buffer_reserve(Lists *lists, Buffer *buffer, int64_t count, size_t size) {
    size_t bytes = (size_t)count * size;
    if (bytes <= buffer->bytes && buffer->data)
        return true;
    bytes += bytes / 2 + 256;
    void *data = take_memory(lists, bytes - buffer->bytes) ? realloc(buffer->data, bytes) : NULL;
    if (!data) {
        lists->failed = true;
        return false;
    }
    buffer->data = data;
    buffer->bytes = bytes;
    return true;
}

void buffer_free(Lists *lists, Buffer *buffer) {
    lists->memory += buffer->bytes;
    free(buffer->data);
    *buffer = (Buffer){0};
}

Wide least_loss(const Lists *lists, List list) {
    Wide least = NO_LIMIT;
    for (int32_t i = 0; i < list.count; i++) {
        Wide loss = point_loss(lists, &list.at[i]);
        least = loss < least ? loss : least;
    }
    return least;
}

List unchanged_list(void) {
    static const Point unchanged = {0};
    return (List){&unchanged, 1};
}

/* Of two equal points the one from `a` stays. */
static int32_t merge(List a, List b, Point *merged) {
    const Point *x = a.at;
    const Point *y = b.at;
    const Point *x_end = x + a.count;
    const Point *y_end = y + b.count;
    int32_t count = 0;
    int64_t cheapest = INT64_MAX;
    while (x < x_end && y < y_end) {
        bool from_a = (x->weight < y->weight) | ((x->weight == y->weight) & (x->cost <= y->cost));
        const Point *next = from_a ? x : y;
        x += from_a;
        y += !from_a;
        merged[count] = *next;
        count += next->cost < cheapest;
        cheapest = min64(cheapest, next->cost);
    }
    for (const Point *rest = x < x_end ? x : y, *end = x < x_end ? x_end : y_end; rest < end;
         rest++)
        if (rest->cost < cheapest)
            merged[count++] = *rest;
    return count;
}

static void merge_last_runs(Lists *lists) {
    List last = buffer_list(&lists->runs[--lists->run_count]);
    Buffer *run = &lists->runs[lists->run_count - 1];
    int64_t count = (int64_t)run->count + last.count;
    if (!lists_spend(lists, count / 2) ||
        !buffer_reserve(lists, &lists->spare, count, sizeof(Point)))
        return;
    Buffer merged = lists->spare;
    merged.count = merge(buffer_list(run), last, merged.data);
    lists->spare = *run;
    *run = merged;
}

static void add_run(Lists *lists, List list, Point shift, Wide limit) {
    Buffer *run = &lists->runs[lists->run_count];
    if (!buffer_reserve(lists, run, list.count, sizeof(Point)))
        return;
    Point *points = run->data;
    int32_t count = 0;
    const Wide cost_price = lists->cost_price;
    const Wide weight_price = lists->weight_price;
    for (int32_t i = 0; i < list.count; i++) {
        int64_t weight = list.at[i].weight + shift.weight;
        int64_t cost = list.at[i].cost + shift.cost;
        points[count] = (Point){weight, cost, list.at[i].trail, shift.trail};
        count += cost_price * cost + weight_price * weight <= limit;
    }
    run->count = count;
    lists->run_count += count > 0;
    while (lists->run_count > 1 &&
           lists->runs[lists->run_count - 2].count / 2 <= lists->runs[lists->run_count - 1].count)
        merge_last_runs(lists);
}

void union_add_sums(Lists *lists, List a, List b, Wide limit) {
    List longer = a.count >= b.count ? a : b;
    List shorter = a.count >= b.count ? b : a;
    for (int32_t i = 0; i < shorter.count && lists_spend(lists, 2 + longer.count / 3); i++)
        add_run(lists, longer, shorter.at[i], limit);
}

List union_finish(Lists *lists) {
    while (lists->run_count > 1)
        merge_last_runs(lists);
    List list = {lists->runs[0].data, lists->run_count > 0 ? lists->runs[0].count : 0};
    lists->run_count = 0;
    return list;
}

Trail trail_join(Lists *lists, Trail a, Trail b) {
    if (a == 0 || b == 0)
        return a | b;
    Buffer *pairs = &lists->pairs;
    if (!buffer_reserve(lists, pairs, pairs->count + 1, sizeof(Pair)))
        return 0;
    ((Pair *)pairs->data)[pairs->count] = (Pair){a, b};
    return ++pairs->count;
}

static void settle(Lists *lists, List list, Point *settled) {
    for (int32_t i = 0; i < list.count; i++) {
        Point point = list.at[i];
        settled[i] =
            (Point){point.weight, point.cost, trail_join(lists, point.trail, point.pending), 0};
    }
    lists_spend(lists, list.count / 2);
}

void buffer_append(Lists *lists, Buffer *buffer, List list) {
    if (!buffer_reserve(lists, buffer, (int64_t)buffer->count + list.count, sizeof(Point)))
        return;
    settle(lists, list, (Point *)buffer->data + buffer->count);
    buffer->count += list.count;
}

void buffer_add_class(Lists *lists, Buffer *buffer, List options, Wide limit) {
    union_add_sums(lists, buffer_list(buffer), options, limit);
    buffer->count = 0;
    buffer_append(lists, buffer, union_finish(lists));
}

/* How many of the list's points weigh at most `room`, by growing strides from its end. */
static int32_t count_within(List list, int64_t room) {
    int32_t count = list.count;
    while (count > 0 && list.at[count - 1].weight > room) {
        int32_t stride = 1;
        while (2 * stride <= count && list.at[count - 2 * stride].weight > room)
            stride *= 2;
        count -= stride;
    }
    return count;
}

/* A point's best partner is the heaviest that fits. */
bool cheapest_pair(Lists *lists, List a, List b, Goal *goal, Point *best) {
    List shorter = a.count < b.count ? a : b;
    List longer = a.count < b.count ? b : a;
    lists_spend(lists, 2 + 2 * (int64_t)shorter.count);
    const Point *first = NULL;
    const Point *second = NULL;
    int64_t most = goal->most;
    for (int32_t i = 0; i < shorter.count && longer.count > 0; i++) {
        longer.count = count_within(longer, goal->room - shorter.at[i].weight);
        if (longer.count > 0 && shorter.at[i].cost + longer.at[longer.count - 1].cost <= most) {
            first = &shorter.at[i];
            second = &longer.at[longer.count - 1];
            most = first->cost + second->cost - 1;
        }
    }
    if (!first)
        return false;
    Trail trail = trail_join(lists, trail_join(lists, first->trail, first->pending),
                             trail_join(lists, second->trail, second->pending));
    if (lists->failed)
        return false;
    *best = (Point){first->weight + second->weight, most + 1, trail, 0};
    goal->most = most;
    return true;
}

Point *lists_new_points(Lists *lists, int32_t count) {
    if (count > lists->chunk_left) {
        int32_t room = count > CHUNK_POINTS ? count : CHUNK_POINTS;
        lists->chunk = LISTS_NEW(lists, Point, room);
        lists->chunk_left = lists->chunk ? room : 0;
    }
    if (!lists->chunk)
        return NULL;
    lists->chunk += count;
    lists->chunk_left -= count;
    return lists->chunk - count;
}

List lists_keep(Lists *lists, List list) {
    Point *kept = lists_new_points(lists, list.count);
    if (!kept)
        return (List){0};
    settle(lists, list, kept);
    return (List){kept, list.count};
}

static void toggle(Trail trail, bool *flipped, bool *in_tree) {
    bool *flag = trail < 0 ? &in_tree[~trail] : &flipped[trail];
    *flag = !*flag;
}

/* A pair names only earlier pairs, so one pass from the last pushes each flip down to its edges. */
bool trail_apply(const Lists *lists, Trail trail, bool *in_tree) {
    const Pair *pairs = lists->pairs.data;
    bool *flipped = calloc((size_t)max64(trail, 0) + 1, sizeof *flipped);
    if (!flipped)
        return false;
    toggle(trail, flipped, in_tree);
    for (; trail > 0; trail--)
        if (flipped[trail]) {
            toggle(pairs[trail - 1].first, flipped, in_tree);
            toggle(pairs[trail - 1].second, flipped, in_tree);
        }
    free(flipped);
    return true;
}
