/* Lists merge as in Nemhauser and Ullmann's knapsack algorithm (1969). */
#include "search/pareto/lists.h"

enum { CHUNK_POINTS = 512 };

void lists_free(Lists *lists) {
    for (int i = 0; i < MAX_RUNS; i++)
        free(lists->runs[i].at);
    free(lists->spare.at);
    free(lists->flips.at);
    lists_clear(lists);
}

void lists_clear(Lists *lists) {
    arena_release(&lists->arena);
    lists->chunk = NULL;
    lists->chunk_left = lists->flips.count = 0;
}

void *lists_allocate(Lists *lists, Arena *arena, size_t count, size_t size) {
    void *memory =
        work_afford(lists->work, count * size) ? arena_allocate_zeroed(arena, count, size) : NULL;
    work_check(lists->work, memory || lists->work->halted);
    return memory;
}

Wide least_loss(Price price, List list) {
    Wide least = NO_LIMIT;
    for (int32_t i = 0; i < list.count; i++) {
        Wide loss = priced(price, point_totals(&list.at[i]));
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
    List last = points_list(&lists->runs[--lists->run_count]);
    Points *run = &lists->runs[lists->run_count - 1];
    int64_t count = (int64_t)run->count + last.count;
    if (!work_spend(lists->work, count / 2) || !RENEW(lists->work, &lists->spare, count))
        return;
    Points merged = lists->spare;
    merged.count = merge(points_list(run), last, merged.at);
    lists->spare = *run;
    *run = merged;
    work_check(lists->work, lists->most == 0 || merged.count <= lists->most);
}

static void add_run(Lists *lists, List list, Point shift, Wide limit) {
    Points *run = &lists->runs[lists->run_count];
    if (!RENEW(lists->work, run, list.count))
        return;
    Point *points = run->at;
    int32_t count = 0;
    const Wide cost_price = lists->price.cost;
    const Wide weight_price = lists->price.weight;
    for (int32_t i = 0; i < list.count; i++) {
        int64_t weight = list.at[i].weight + shift.weight;
        int64_t cost = list.at[i].cost + shift.cost;
        points[count] = (Point){weight, cost, list.at[i].flips, shift.flips};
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
    for (int32_t i = 0; i < shorter.count && work_spend(lists->work, 2 + longer.count / 3); i++)
        add_run(lists, longer, shorter.at[i], limit);
}

List union_finish(Lists *lists) {
    while (lists->run_count > 1)
        merge_last_runs(lists);
    List list = {lists->runs[0].at, lists->run_count > 0 ? lists->runs[0].count : 0};
    lists->run_count = 0;
    return list;
}

static Point settle(Lists *lists, Point point) {
    return (Point){point.weight, point.cost, lists_join(lists, point.flips, point.pending), 0};
}

void union_append(Lists *lists, Points *points, Rise rest) {
    const Region *region = lists->region;
    List list = union_finish(lists);
    if (!work_spend(lists->work, list.count / 2) || !RESERVE(lists->work, points, list.count))
        return;
    for (int32_t i = 0; i < list.count; i++)
        if (!region ||
            region_holds(region, rise_add(region_rise(region, point_totals(&list.at[i])), rest)))
            points->at[points->count++] = settle(lists, list.at[i]);
}

void points_start(Lists *lists, Points *points, List list) {
    union_add_sums(lists, list, unchanged_list(), NO_LIMIT);
    points->count = 0;
    union_append(lists, points, (Rise){0});
}

void points_add_class(Lists *lists, Points *points, List options, Wide limit) {
    union_add_sums(lists, points_list(points), options, limit);
    points->count = 0;
    union_append(lists, points, (Rise){0});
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
    for (int32_t i = 0; i < list.count; i++)
        kept[i] = settle(lists, list.at[i]);
    work_spend(lists->work, list.count / 2);
    return (List){kept, list.count};
}
