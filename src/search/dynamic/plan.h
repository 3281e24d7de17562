/* The order in which a sweep decides the links of a network, and what the links still to come add
 * to the loss at least. */
#ifndef WCMST_SEARCH_DYNAMIC_PLAN_H
#define WCMST_SEARCH_DYNAMIC_PLAN_H

#include "search/dynamic/network.h"

/* A vertex holds a slot from its first link to its last. */
enum { SLOTS = 16 };

typedef struct SlotPair {
    uint8_t a, b;
} SlotPair;

/* A link of the completion, between the slots that its ends are contracted into. */
typedef struct Shortcut {
    SlotPair ends;
    int32_t step; /* the link's */
} Shortcut;

typedef struct Step {
    Wide joined_loss, apart_loss; /* the least in each of the link's lists */
    /* The later links' minimum spanning forest, whatever joins the open slots: a fixed loss, and
     * the shortcuts that Kruskal's algorithm still has to decide, by rising price. */
    Wide fixed_loss;
    const Shortcut *shortcuts;
    int shortcut_count;
    const Link *link;
    SlotPair ends;
    uint16_t opened, closed; /* the slots whose first, and whose last, link this is */
    uint16_t open;           /* the slots held after this step */
} Step;

/* What joining a step's link loses over leaving it apart. */
static inline Wide step_price(const Step *step) {
    return step->joined_loss - step->apart_loss;
}

/* One step for each link, in `arena`. NULL, and a failure, if the network is too wide. */
const Step *plan_sweep(Lists *lists, const Network *network, Arena *arena);

/* The same links on the same slots, from last to first. NULL on a failure. */
const Step *plan_reverse(Lists *lists, const Step *steps, int32_t count, Arena *arena);

#endif
