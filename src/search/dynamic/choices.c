#include "search/dynamic/choices.h"

#include <stdlib.h>

/* A class with more options goes first, while the list of states is short. */
enum { MANY_OPTIONS = 64, ARRANGE_WORK = 40 };

static const Choice no_choice = {.least_loss = NO_LIMIT, .saving = {0, 1}, .price = {1, 0}};

static int compare_wide(Wide a, Wide b) {
    return (a > b) - (a < b);
}

static int compare_slopes(Slope a, Slope b) {
    return compare_wide((Wide)a.cost * b.weight, (Wide)b.cost * a.weight);
}

static void take_best(Choice *choice, const Choice *other) {
    if (other->least_loss < choice->least_loss)
        choice->least_loss = other->least_loss;
    if (compare_slopes(other->saving, choice->saving) > 0)
        choice->saving = other->saving;
    if (compare_slopes(other->price, choice->price) < 0)
        choice->price = other->price;
}

static Choice describe(const Lists *lists, List options, int32_t copies) {
    Choice choice = no_choice;
    for (int32_t i = 0; i < options.count; i++) {
        const Point *option = &options.at[i];
        Choice alone = no_choice;
        alone.least_loss = point_loss(lists, option);
        if (option->weight > 0)
            alone.saving = (Slope){-option->cost, option->weight};
        else
            alone.price = (Slope){option->cost, -option->weight};
        if (option->weight != 0)
            take_best(&choice, &alone);
    }
    choice.options = options;
    choice.copies = copies;
    return choice;
}

/* Moves the start to the heaviest option that loses nothing and fits, and returns the options as
 * seen from there. */
static List advance_start(Lists *lists, List options, int64_t room, Point *start) {
    Point best = {0};
    for (int32_t i = 0; i < options.count && options.at[i].weight <= room - start->weight; i++)
        if (point_loss(lists, &options.at[i]) == 0)
            best = options.at[i];
    Point *moved = best.weight > 0 ? lists_new_points(lists, options.count) : NULL;
    if (!moved)
        return options;
    *start = (Point){start->weight + best.weight, start->cost + best.cost,
                     lists_join(lists, start->flips, best.flips), 0};
    for (int32_t i = 0; i < options.count; i++) {
        Point option = options.at[i];
        Flips flips =
            option.weight == best.weight ? 0 : lists_join(lists, option.flips, best.flips);
        moved[i] = (Point){option.weight - best.weight, option.cost - best.cost, flips, 0};
    }
    return (List){moved, options.count};
}

/* The option of a class of two that is not the start. */
static const Point *change_of(const Choice *choice) {
    return &choice->options.at[choice->options.at[0].weight == 0];
}

/* Many options first; equal classes of two end up side by side. */
static int by_size_and_change(const void *first, const void *second) {
    const Choice *a = first;
    const Choice *b = second;
    if (a->options.count != b->options.count)
        return compare_wide(b->options.count, a->options.count);
    int order = compare_wide(llabs(change_of(a)->weight), llabs(change_of(b)->weight));
    return order ? order : compare_wide(change_of(a)->cost, change_of(b)->cost);
}

static Choice bundle(Lists *lists, const Choice *equal, int32_t copies) {
    if (copies == 1)
        return *equal;
    Point change = {change_of(equal)->weight * copies, change_of(equal)->cost * copies, 0, 0};
    for (int32_t i = 0; i < copies; i++)
        change.flips = lists_join(lists, change.flips, change_of(&equal[i])->flips);
    Point options[2] = {{0}, {0}};
    options[change.weight > 0] = change;
    return describe(lists, lists_keep(lists, (List){options, 2}), copies);
}

/* Bundles of 1, 2, 4, ... equal classes and one of the rest add up to any number of them. */
static int32_t bundle_equal_classes(Lists *lists, Choice *choices, int32_t count) {
    int32_t kept = 0;
    for (int32_t first = 0, end = 1; first < count; end++) {
        while (end < count && choices[first].options.count == 2 &&
               by_size_and_change(&choices[first], &choices[end]) == 0)
            end++;
        for (int32_t copies = 1; first < end; first += copies, copies *= 2) {
            copies = (int32_t)min64(copies, end - first);
            choices[kept++] = bundle(lists, &choices[first], copies);
        }
    }
    return kept;
}

typedef struct Ranked {
    Slope slope;
    int32_t choice;
} Ranked;

static int by_rising_slope(const void *first, const void *second) {
    const Ranked *a = first;
    const Ranked *b = second;
    int order = compare_slopes(a->slope, b->slope);
    return order ? order : a->choice - b->choice;
}

/* The classes that can add weight, or those that can shed it, best first. Returns their number. */
static int32_t rank_by_slope(const Choice *choices, int32_t count, bool adding, Ranked *ranked) {
    int32_t size = 0;
    for (int32_t i = 0; i < count; i++) {
        Slope saving = choices[i].saving;
        if (adding && saving.cost > 0)
            ranked[size++] = (Ranked){{-saving.cost, saving.weight}, i};
        else if (!adding && choices[i].price.weight > 0)
            ranked[size++] = (Ranked){choices[i].price, i};
    }
    qsort(ranked, (size_t)size, sizeof *ranked, by_rising_slope);
    return size;
}

/* Takes the best class that adds weight and the best that sheds it in turns. A class that is
 * taken is left with no copies. */
static void interleave(Choice *choices, int32_t count, Ranked *ranked, Choice *ordered) {
    Ranked *next[2] = {ranked, ranked + count};
    const Ranked *end[2] = {next[0] + rank_by_slope(choices, count, true, next[0]),
                            next[1] + rank_by_slope(choices, count, false, next[1])};
    for (int32_t taken = 0, side = 0; taken < count; side ^= 1) {
        while (next[side] < end[side] && choices[next[side]->choice].copies == 0)
            next[side]++;
        bool large = choices[taken].copies > 0 && choices[taken].options.count > MANY_OPTIONS;
        if (large || next[side] < end[side]) {
            Choice *choice = &choices[large ? taken : next[side]->choice];
            ordered[taken++] = *choice;
            choice->copies = 0;
        }
    }
}

static void summarize(Choices *choices) {
    choices->rest[choices->count] = no_choice;
    for (int32_t i = choices->count - 1; i >= 0; i--) {
        choices->rest[i] = choices->rest[i + 1];
        take_best(&choices->rest[i], &choices->at[i]);
        lattice_add(&choices->lattice, choices->at[i].options);
    }
}

Choices choices_arrange(Lists *lists, const List *classes, int32_t count, int64_t room) {
    Choices choices = {.at = LISTS_NEW(lists, Choice, count),
                       .rest = LISTS_NEW(lists, Choice, count + 1)};
    Ranked *ranked = LISTS_NEW(lists, Ranked, 2 * (size_t)count);
    Choice *unordered = choices.rest;
    for (int32_t i = 0; i < count && work_spend(lists->work, ARRANGE_WORK); i++)
        if (classes[i].count > 1)
            unordered[choices.count++] =
                describe(lists, advance_start(lists, classes[i], room, &choices.start), 1);
    if (lists->work->halted)
        return choices;
    qsort(unordered, (size_t)choices.count, sizeof *unordered, by_size_and_change);
    choices.count = bundle_equal_classes(lists, unordered, choices.count);
    if (lists->work->halted)
        return choices;
    interleave(unordered, choices.count, ranked, choices.at);
    summarize(&choices);
    return choices;
}
