/* Pisinger's expanding core (1995, 1997). A state is a sum over the classes taken in so far, with
 * all others at the start, so each one within the room is a solution. Each time the work doubles,
 * the states are paired with sums over the classes to come, as in Horowitz and Sahni (1974): that
 * fills the room exactly with the square root of the states, and may finish the proof. */
#include "search/dynamic/knapsack.h"

#include "search/dynamic/choices.h"

enum { FIRST_PAIRING_WORK = 300, LATTICE_STEP_WORK = 16 };

typedef struct Knapsack {
    Lists *lists;
    Choices choices;
    Goal goal; /* relative to the start; its cost falls with each solution */
    bool found;
    Point *best;
    Points states, partners;
} Knapsack;

static Wide limit_of(const Knapsack *knapsack) {
    return goal_limit(knapsack->lists, &knapsack->goal);
}

static bool is_open(const Knapsack *knapsack) {
    return !knapsack->lists->work->halted && knapsack->goal.most >= knapsack->goal.least &&
           limit_of(knapsack) >= 0;
}

static void pair_lists(Knapsack *knapsack, List a, List b) {
    Point sum;
    if (!cheapest_pair(knapsack->lists, a, b, &knapsack->goal, &sum))
        return;
    const Point *start = &knapsack->choices.start;
    Flips flips = lists_join(knapsack->lists, sum.flips, start->flips);
    if (knapsack->lists->work->halted)
        return;
    knapsack->found = true;
    *knapsack->best = (Point){start->weight + sum.weight, start->cost + sum.cost, flips, 0};
}

/* Whether changing some class of `rest` might bring a state within the goal. Under any multiplier
 * between the best saving and the least price, no such change lowers the Lagrangian value. */
static bool is_promising(const Goal *goal, const Choice *rest, const Point *state) {
    int64_t excess = state->weight - goal->room;
    Slope slope = excess > 0 ? rest->price : rest->saving;
    return (Wide)slope.weight * (state->cost - goal->most) + (Wide)slope.cost * excess <= 0;
}

static void take_in(Knapsack *knapsack, int32_t index) {
    Lists *lists = knapsack->lists;
    union_add_sums(lists, points_list(&knapsack->states), knapsack->choices.at[index].options,
                   limit_of(knapsack));
    List sums = union_finish(lists);
    pair_lists(knapsack, unchanged_list(), sums);
    const Goal goal = knapsack->goal;
    const Choice rest = knapsack->choices.rest[index + 1];
    Wide allowance = limit_of(knapsack) - rest.least_loss;
    if (!RENEW(lists->work, &knapsack->states, sums.count))
        return;
    Point *states = knapsack->states.at;
    int32_t count = 0;
    for (int32_t i = 0; i < sums.count; i++) {
        Point sum = sums.at[i];
        if (point_loss(lists, &sum) <= allowance && is_promising(&goal, &rest, &sum))
            states[count++] =
                (Point){sum.weight, sum.cost, lists_join(lists, sum.flips, sum.pending), 0};
    }
    knapsack->states.count = count;
    work_spend(lists->work, sums.count / 2);
}

/* Pairs the states with every single change from class `first` on. */
static void pair_with_changes(Knapsack *knapsack, int32_t first) {
    for (int32_t i = first; i < knapsack->choices.count; i++)
        union_add_sums(knapsack->lists, knapsack->choices.at[i].options, unchanged_list(),
                       limit_of(knapsack));
    pair_lists(knapsack, points_list(&knapsack->states), union_finish(knapsack->lists));
}

/* Pairs the states with all sums over as many classes from `first` on as `work` allows. True if
 * that was all of them. */
static bool pair_with_sums(Knapsack *knapsack, int32_t first, int64_t work) {
    Lists *lists = knapsack->lists;
    Points *partners = &knapsack->partners;
    int64_t end = lists->work->spent + work;
    points_start(lists, partners, unchanged_list());
    Wide limit = limit_of(knapsack) - least_loss(lists->price, points_list(&knapsack->states));
    int32_t next = first;
    for (; next < knapsack->choices.count && !lists->work->halted; next++) {
        const Choice *choice = &knapsack->choices.at[next];
        if (choice->least_loss > limit)
            continue;
        if (lists->work->spent + (int64_t)partners->count * choice->options.count > end)
            break;
        points_add_class(lists, partners, choice->options, limit);
    }
    pair_lists(knapsack, points_list(&knapsack->states), points_list(partners));
    return next == knapsack->choices.count;
}

static void tighten_bound(Knapsack *knapsack, int64_t work) {
    Goal *goal = &knapsack->goal;
    goal->least = max64(goal->least, lattice_bound(&knapsack->choices.lattice, knapsack->lists,
                                                   goal->room, work / LATTICE_STEP_WORK));
}

static void expand_core(Knapsack *knapsack) {
    Lists *lists = knapsack->lists;
    const Choices *choices = &knapsack->choices;
    points_start(lists, &knapsack->states, unchanged_list());
    pair_lists(knapsack, unchanged_list(), unchanged_list());
    int64_t spent = 0;
    int64_t next_pairing = FIRST_PAIRING_WORK;
    for (int32_t i = 0; i < choices->count && knapsack->states.count > 0 && is_open(knapsack);
         i++) {
        if (choices->at[i].least_loss > limit_of(knapsack))
            continue;
        int64_t sums = (int64_t)knapsack->states.count * choices->at[i].options.count;
        if (spent + sums >= next_pairing) {
            next_pairing = 2 * (spent + sums);
            tighten_bound(knapsack, spent + sums);
            if (spent > 4 * (int64_t)(choices->count - i))
                pair_with_changes(knapsack, i);
            int64_t work = min64(spent / 2 + sums, work_left(lists->work) / 2);
            if (!is_open(knapsack) || pair_with_sums(knapsack, i, work) || !is_open(knapsack))
                return;
        }
        spent += sums;
        take_in(knapsack, i);
    }
}

bool knapsack_solve(Lists *lists, const List *classes, int32_t count, Goal goal, Point *best) {
    Knapsack knapsack = {
        .lists = lists, .best = best, .choices = choices_arrange(lists, classes, count, goal.room)};
    if (lists->work->halted)
        return false;
    const Choices *choices = &knapsack.choices;
    int64_t room = goal.room - choices->start.weight;
    knapsack.goal = (Goal){room - room % max64(1, (int64_t)choices->lattice.weight),
                           goal.most - choices->start.cost, goal.least - choices->start.cost};
    expand_core(&knapsack);
    RELEASE(lists->work, &knapsack.states);
    RELEASE(lists->work, &knapsack.partners);
    return knapsack.found;
}
