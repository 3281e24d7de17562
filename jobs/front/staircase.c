#include "jobs/front/staircase.h"

#include <string.h>

Staircase staircase_create(const Graph *graph, Work *work) {
    Staircase staircase = {.edges = calloc((size_t)graph->n, sizeof(int32_t)),
                           .odd = calloc((size_t)graph->m + 1, sizeof(bool))};
    work_check(work, staircase.edges && staircase.odd);
    return staircase;
}

void staircase_free(Staircase *staircase) {
    free(staircase->labels.at);
    free(staircase->flips.at);
    free(staircase->edges);
    free(staircase->odd);
}

void staircase_clear(Staircase *staircase) {
    staircase->labels.count = staircase->hole = staircase->flips.count = 0;
}

static inline int64_t cost_at(const Staircase *staircase, int32_t index) {
    return staircase_at(staircase, index)->point.cost;
}

/* Costs are distinct integers, so the answer is no more places from `near` than its cost differs.
 * Where no cost is missing it is exactly that far, and the search ends at once. */
int32_t staircase_find(const Staircase *staircase, int64_t cost, int32_t near) {
    int32_t last = staircase_size(staircase) - 1;
    if (last < 0 || cost < cost_at(staircase, 0))
        return -1;
    int64_t distance = cost - cost_at(staircase, near);
    int32_t far = (int32_t)max64(0, min64(near + distance, last));
    if (cost_at(staircase, far) == cost)
        return far;
    int32_t low = distance < 0 ? far : near;
    for (int32_t length = abs(far - near) + 1; length > 1; length -= length / 2)
        low += cost_at(staircase, low + length / 2) <= cost ? length / 2 : 0;
    return low;
}

bool staircase_admits(const Staircase *staircase, CostWeight point, int32_t near) {
    int32_t index = staircase_find(staircase, point.cost, near);
    return index >= 0 && index < staircase_size(staircase) - 1 &&
           point.weight < staircase_at(staircase, index)->point.weight;
}

const int32_t *staircase_tree(const Staircase *staircase, Flips tree) {
    flips_odd_edges(&staircase->flips, tree, staircase->odd, staircase->edges);
    return staircase->edges;
}

static void move_hole(Staircase *staircase, int32_t place) {
    Label *at = staircase->labels.at;
    int32_t room = staircase->labels.capacity - staircase->labels.count;
    int32_t hole = staircase->hole;
    if (place < hole)
        memmove(at + place + room, at + place, (size_t)(hole - place) * sizeof *at);
    else if (place > hole)
        memmove(at + hole, at + hole + room, (size_t)(place - hole) * sizeof *at);
    staircase->hole = place;
}

void staircase_insert(Staircase *staircase, Work *work, CostWeight point, Flips tree) {
    Labels *labels = &staircase->labels;
    if (labels->count == labels->capacity)
        staircase->hole = labels->count;
    if (!work_check(work, staircase->most == 0 || labels->count < staircase->most) ||
        !RESERVE(work, labels, 1))
        return;
    int32_t near = (int32_t)max64(staircase->hole - 1, 0);
    int32_t place = staircase_find(staircase, point.cost - 1, near) + 1;
    work->spent += abs(place - staircase->hole) / 8;
    move_hole(staircase, place);
    while (staircase->hole < labels->count &&
           staircase_at(staircase, staircase->hole)->point.weight >= point.weight)
        labels->count--;
    labels->at[staircase->hole++] = (Label){point, tree, false};
    labels->count++;
}
