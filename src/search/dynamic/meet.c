/* Two sweeps start from the two ends of one vertex order, and the one with fewer points moves.
 * Where they meet, the lists of states that together span the frontier are paired as in Horowitz
 * and Sahni (1974). Each side holds about the square root of the points of a whole sweep. */
#include "search/dynamic/meet.h"

bool sum_in_halves(Lists *lists, const List *classes, int32_t count, Wide limit, int32_t most,
                   List halves[2]) {
    Points sums[2] = {{0}, {0}};
    points_start(lists, &sums[0], unchanged_list());
    points_start(lists, &sums[1], unchanged_list());
    bool fits = true;
    for (int32_t i = 0; i < count && fits && !lists->work->halted; i++) {
        Points *half = &sums[sums[1].count < sums[0].count];
        points_add_class(lists, half, classes[i], limit);
        fits = half->count <= most;
    }
    for (int side = 0; side < 2; side++) {
        halves[side] = fits ? lists_keep(lists, points_list(&sums[side])) : (List){0};
        RELEASE(lists->work, &sums[side]);
    }
    return fits;
}

static bool pair_states(Lists *lists, const Layer *left, const Layer *right, unsigned frontier,
                        Goal goal, Point *best) {
    const State *lefts = left->states.at;
    const State *rights = right->states.at;
    bool found = false;
    for (const State *a = lefts; a < lefts + left->states.count && goal.most >= goal.least &&
                                 work_spend(lists->work, right->states.count / 2);
         a++) {
        Wide allowance = goal_limit(lists, &goal) - a->least;
        for (const State *b = rights; b < rights + right->states.count; b++)
            if (b->least <= allowance && span_together(a->partition, b->partition, frontier) &&
                cheapest_pair(lists, state_list(left, a), state_list(right, b), &goal, best))
                found = true;
    }
    return found;
}

bool meet_solve(Sweep sweeps[2], Lists *lists, const Network *network, const List halves[2],
                Goal goal, Point *best) {
    Arena arena = {0};
    Plan plan = plan_sweep(lists, network, &arena);
    Wide limit = goal_limit(lists, &goal);
    sweep_start(&sweeps[0], lists, plan, halves[0], limit);
    sweep_start(&sweeps[1], lists, plan_reverse(lists, &plan, &arena), halves[1], limit);
    for (int32_t i = 0; i < plan.count && !lists->work->halted; i++)
        sweep_advance(
            &sweeps[sweeps[1].layers.at->points.count < sweeps[0].layers.at->points.count]);
    const Layer *left = sweeps[0].layers.at;
    bool found = !lists->work->halted &&
                 pair_states(lists, left, sweeps[1].layers.at,
                             left->done > 0 ? plan.steps[left->done - 1].open : 0, goal, best);
    arena_release(&arena);
    return found;
}
