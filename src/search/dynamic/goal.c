#include "search/dynamic/goal.h"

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
    work_spend(lists->work, 2 + 2 * (int64_t)shorter.count);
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
    Flips flips = lists_join(lists, lists_join(lists, first->flips, first->pending),
                             lists_join(lists, second->flips, second->pending));
    if (lists->work->halted)
        return false;
    *best = (Point){first->weight + second->weight, most + 1, flips, 0};
    goal->most = most;
    return true;
}
