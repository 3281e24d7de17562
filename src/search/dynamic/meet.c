/* Two sweeps start from the two ends of one vertex order, and the one with fewer points moves.
 * Where they meet, the lists of states that together span the frontier are paired as in Horowitz
 * and Sahni (1974). Each side holds about the square root of the points of a whole sweep. */
#include "search/dynamic/meet.h"

#include "search/dynamic/sweep.h"

bool sum_in_halves(Lists *lists, const List *classes, int32_t count, Wide limit, int32_t most,
                   List halves[2]) {
    Buffer sums[2] = {{0}, {0}};
    buffer_append(lists, &sums[0], unchanged_list());
    buffer_append(lists, &sums[1], unchanged_list());
    bool fits = true;
    for (int32_t i = 0; i < count && fits && !lists->failed; i++) {
        Buffer *half = &sums[sums[1].count < sums[0].count];
        buffer_add_class(lists, half, classes[i], limit);
        fits = half->count <= most;
    }
    for (int side = 0; side < 2; side++) {
        halves[side] = fits ? lists_keep(lists, buffer_list(&sums[side])) : (List){0};
        buffer_free(lists, &sums[side]);
    }
    return fits;
}

static bool pair_states(Lists *lists, const Layer *left, const Layer *right, unsigned frontier,
                        Goal goal, Point *best) {
    const State *lefts = left->states.data;
    const State *rights = right->states.data;
    bool found = false;
    for (const State *a = lefts; a < lefts + left->states.count && goal.most >= goal.least &&
                                 lists_spend(lists, right->states.count / 2);
         a++) {
        Wide allowance = goal_limit(lists, &goal) - a->least;
        for (const State *b = rights; b < rights + right->states.count; b++)
            if (b->least <= allowance && span_together(a->partition, b->partition, frontier) &&
                cheapest_pair(lists, state_list(left, a), state_list(right, b), &goal, best))
                found = true;
    }
    return found;
}

bool meet_solve(Lists *lists, const Network *network, const List halves[2], Goal goal,
                Point *best) {
    Arena arena = {0};
    const Step *forward = plan_sweep(lists, network, &arena);
    const Step *backward = forward ? plan_reverse(lists, forward, network->m, &arena) : NULL;
    if (!backward) {
        arena_release(&arena);
        return false;
    }
    Wide limit = goal_limit(lists, &goal);
    Sweep left = sweep_start(lists, forward, halves[0], limit);
    Sweep right = sweep_start(lists, backward, halves[1], limit);
    while (left.done + right.done < network->m && !lists->failed)
        sweep_advance(left.layer.points.count <= right.layer.points.count ? &left : &right);
    bool found =
        !lists->failed && pair_states(lists, &left.layer, &right.layer,
                                      left.done > 0 ? forward[left.done - 1].open : 0, goal, best);
    sweep_release(&left);
    sweep_release(&right);
    arena_release(&arena);
    return found;
}
