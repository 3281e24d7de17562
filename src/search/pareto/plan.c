#include "search/pareto/plan.h"

#include "graph/sort.h"
#include "graph/union_find.h"
#include "partition/partition.h"

enum {
    /* Up to this width a sweep is over sooner than METIS. */
    GREEDY_WIDTH = 8,
    /* From this width METIS finds no order that fits the slots either. */
    HOPELESS_WIDTH = 2 * SLOTS,
    GREEDY_WORK = 20,     /* for each link */
    BISECTION_WORK = 600, /* for each link */
};

typedef struct Planner {
    Lists *lists;
    const Network *network;
    int32_t *u, *v;
    int32_t *order, *other_order; /* of the vertices */
    int32_t *position;
    int32_t *sequence; /* the links in the order of the steps */
    int64_t *key;
    Step *steps;
} Planner;

/* The width of the narrower of two vertex orders, which it leaves in `order`; SLOTS or more if
 * there is none to use. */
static int32_t order_vertices(Planner *planner) {
    const Network *network = planner->network;
    for (int32_t i = 0; i < network->links.count; i++) {
        planner->u[i] = network->links.at[i].u;
        planner->v[i] = network->links.at[i].v;
    }
    Adjacency adjacency;
    if (!adjacency_create(&adjacency, network->n, network->links.count, planner->u, planner->v))
        return SLOTS;
    int32_t width = HOPELESS_WIDTH;
    int32_t other_width = HOPELESS_WIDTH;
    bool sparse = adjacency.start[network->n] / 2 < (int64_t)SLOTS * network->n;
    if (!sparse || !order_greedily(&adjacency, planner->order, &width))
        width = HOPELESS_WIDTH;
    int64_t work = (int64_t)BISECTION_WORK * network->links.count;
    if (width > GREEDY_WIDTH && width < HOPELESS_WIDTH &&
        work < work_left(planner->lists->work) / 2 && work_spend(planner->lists->work, work) &&
        order_by_bisection(&adjacency, planner->other_order, &other_width) && other_width < width) {
        planner->order = planner->other_order;
        width = other_width;
    }
    adjacency_free(&adjacency);
    return width;
}

/* A link is decided when its later end is placed. */
static bool order_links(Planner *planner) {
    const Network *network = planner->network;
    for (int32_t i = 0; i < network->n; i++)
        planner->position[planner->order[i]] = i;
    for (int32_t i = 0; i < network->links.count; i++) {
        int64_t a = planner->position[planner->u[i]];
        int64_t b = planner->position[planner->v[i]];
        planner->key[i] = max64(a, b) * network->n + min64(a, b);
        planner->sequence[i] = i;
    }
    return sort_by_key(planner->key, planner->sequence, network->links.count);
}

/* The frontier and the vertex being placed fit the slots, so one is always free. */
static void assign_slots(Planner *planner) {
    const Network *network = planner->network;
    int32_t *last_step = planner->position;
    int32_t *slot = planner->order;
    for (int32_t i = 0; i < network->links.count; i++) {
        const NetworkLink *link = &network->links.at[planner->sequence[i]];
        last_step[link->u] = last_step[link->v] = i;
        slot[link->u] = slot[link->v] = -1;
    }
    unsigned open = 0;
    for (int32_t i = 0; i < network->links.count; i++) {
        const NetworkLink *link = &network->links.at[planner->sequence[i]];
        Step *step = &planner->steps[i];
        *step = (Step){.link = link};
        for (int end = 0; end < 2; end++) {
            int32_t x = end ? link->v : link->u;
            if (slot[x] < 0) {
                slot[x] = __builtin_ctz(~(open | step->opened));
                step->opened |= 1U << slot[x];
            }
            step->closed |= (unsigned)(last_step[x] == i) << slot[x];
        }
        step->ends = (SlotPair){(uint8_t)slot[link->u], (uint8_t)slot[link->v]};
        step->open = open = (open | step->opened) & ~step->closed;
    }
}

/* Writes the minimum spanning forest of a step's shortcuts and its own link; returns its size. */
static int span_with_link(const PricedStep *steps, Shortcut own, Shortcut *forest) {
    const PricedStep *step = &steps[own.step];
    int place = 0;
    while (place < step->shortcut_count &&
           steps[step->shortcuts[place].step].joining < step->joining)
        place++;
    int32_t sets[SLOTS];
    sets_reset(sets, SLOTS);
    int size = 0;
    for (int k = 0; k <= step->shortcut_count; k++) {
        Shortcut next = k == place ? own : step->shortcuts[k - (k > place)];
        if (sets_join(sets, next.ends.a, next.ends.b))
            forest[size++] = next;
    }
    return size;
}

/* No earlier link reaches `slot`, so its cheapest shortcut is in every completion: contracts it. */
static void contract_slot(const PricedStep *steps, PricedStep *step, Shortcut *forest, int slot) {
    int size = 0;
    int into = -1;
    for (int k = 0; k < step->shortcut_count; k++) {
        SlotPair ends = forest[k].ends;
        if (into < 0 && (ends.a == slot || ends.b == slot)) {
            into = ends.a ^ ends.b ^ slot;
            step->fixed += steps[forest[k].step].joining;
            continue;
        }
        ends.a = ends.a == slot ? (uint8_t)into : ends.a;
        ends.b = ends.b == slot ? (uint8_t)into : ends.b;
        forest[size++] = (Shortcut){ends, forest[k].step};
    }
    step->shortcut_count = size;
}

static const PricedStep *price_steps(Lists *lists, const Plan *plan, Price price, Arena *arena) {
    size_t most_shortcuts = SLOTS; /* scratch, and for each step a forest on its open slots */
    for (int32_t i = 0; i < plan->count; i++)
        most_shortcuts += (size_t)__builtin_popcount(plan->steps[i].open);
    Shortcut *room = lists_allocate(lists, arena, most_shortcuts, sizeof *room);
    PricedStep *steps = lists_allocate(lists, arena, (size_t)plan->count, sizeof *steps);
    for (int32_t i = plan->count - 1; room && steps && i >= 0; i--) {
        const Step *step = &plan->steps[i];
        steps[i].apart = least_loss(price, step->link->apart) + step->link->apart_penalty;
        steps[i].joining =
            least_loss(price, step->link->joined) + step->link->joined_penalty - steps[i].apart;
        if (i == 0)
            break;
        PricedStep *before = &steps[i - 1];
        before->shortcuts = room;
        before->shortcut_count = span_with_link(steps, (Shortcut){step->ends, i}, room);
        before->fixed = steps[i].fixed + steps[i].apart;
        for (unsigned slots = step->opened; slots; slots &= slots - 1)
            contract_slot(steps, before, room, __builtin_ctz(slots));
        room += before->shortcut_count;
    }
    return steps;
}

static Plan priced_plan(Lists *lists, Step *steps, int32_t count, Arena *arena) {
    Plan plan = {count, steps, NULL, NULL};
    plan.loss = steps ? price_steps(lists, &plan, lists->price, arena) : NULL;
    if (steps && lists->region)
        plan.reach = price_steps(lists, &plan, lists->region->reach, arena);
    return plan;
}

Plan plan_sweep(Lists *lists, const Network *network, Arena *arena) {
    int32_t count = network->links.count;
    Planner planner = {.lists = lists,
                       .network = network,
                       .u = ARENA_NEW(arena, int32_t, count),
                       .v = ARENA_NEW(arena, int32_t, count),
                       .order = ARENA_NEW(arena, int32_t, network->n),
                       .other_order = ARENA_NEW(arena, int32_t, network->n),
                       .position = ARENA_NEW(arena, int32_t, network->n),
                       .sequence = ARENA_NEW(arena, int32_t, count),
                       .key = ARENA_NEW(arena, int64_t, count)};
    if (!work_check(lists->work, !arena->failed) ||
        !work_spend(lists->work, (int64_t)GREEDY_WORK * count) ||
        order_vertices(&planner) >= SLOTS || !order_links(&planner))
        lists->work->halted = true;
    planner.steps = lists_allocate(lists, arena, (size_t)count, sizeof(Step));
    if (planner.steps)
        assign_slots(&planner);
    return priced_plan(lists, planner.steps, count, arena);
}

Plan plan_reverse(Lists *lists, const Plan *plan, Arena *arena) {
    const Step *steps = plan->steps;
    Step *reversed = lists_allocate(lists, arena, (size_t)plan->count, sizeof *reversed);
    for (int32_t i = 0; reversed && i < plan->count; i++)
        reversed[plan->count - 1 - i] = (Step){.link = steps[i].link,
                                               .ends = steps[i].ends,
                                               .opened = steps[i].closed,
                                               .closed = steps[i].opened,
                                               .open = i > 0 ? steps[i - 1].open : 0};
    return priced_plan(lists, reversed, plan->count, arena);
}
