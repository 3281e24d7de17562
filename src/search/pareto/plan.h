/* The order in which a sweep decides the links of a network, and what the links still to come add
 * at least. */
#ifndef WCMST_SEARCH_PARETO_PLAN_H
#define WCMST_SEARCH_PARETO_PLAN_H

#include "search/pareto/network.h"

/* A vertex holds a slot from its first link to its last. */
enum { SLOTS = 16 };

typedef struct SlotPair {
    uint8_t a, b;
} SlotPair;

typedef struct Step {
    const NetworkLink *link;
    SlotPair ends;
    uint16_t opened, closed; /* the slots whose first, and whose last, link this is */
    uint16_t open;           /* the slots held after this step */
} Step;

/* A link of the completion, between the slots that its ends are contracted into. */
typedef struct Shortcut {
    SlotPair ends;
    int32_t step; /* the link's */
} Shortcut;

/* A step under one price. */
typedef struct PricedStep {
    Wide apart;   /* the least in that list of the link */
    Wide joining; /* what the least in the other list adds to it */
    /* The later links' minimum spanning forest, whatever joins the open slots: a fixed part, and
     * the shortcuts that Kruskal's algorithm still has to decide, cheapest first. */
    Wide fixed;
    const Shortcut *shortcuts;
    int shortcut_count;
} PricedStep;

typedef struct Plan {
    int32_t count; /* of steps, one for each link */
    Step *steps;
    const PricedStep *loss, *reach; /* the second only with a region */
} Plan;

/* The plan lives in `arena`. The work halts if the network is too wide. */
Plan plan_sweep(Lists *lists, const Network *network, Arena *arena);

/* The same links on the same slots, from last to first. */
Plan plan_reverse(Lists *lists, const Plan *plan, Arena *arena);

#endif
