/* A multiple-choice knapsack, arranged for an expanding core: a start that solves the linear
 * relaxation but for a fraction, and the classes in the order in which changing them is promising.
 */
#ifndef WCMST_SEARCH_DYNAMIC_CHOICES_H
#define WCMST_SEARCH_DYNAMIC_CHOICES_H

#include "search/dynamic/lattice.h"

/* Cost per weight; a weight of 0 makes it infinite. */
typedef struct Slope {
    int64_t cost, weight;
} Slope;

typedef struct Choice {
    List options;    /* relative to the start, which is one of them */
    Wide least_loss; /* of the other options */
    Slope saving;    /* the most that added weight saves */
    Slope price;     /* the least that shed weight costs */
    int32_t copies;  /* the equal classes that change together in this one */
} Choice;

typedef struct Choices {
    Point start;
    Choice *at;
    Choice *rest; /* rest[i] has the best loss and slopes of at[i], at[i + 1], ...; count + 1 */
    int32_t count;
    Lattice lattice; /* of the options */
} Choices;

/* Each class has a point (0, 0) and no negative loss; `room` is not negative. The work may halt.
 */
Choices choices_arrange(Lists *lists, const List *classes, int32_t count, int64_t room);

#endif
