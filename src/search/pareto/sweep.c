/* A frontier sweep as in Sekine, Imai and Tani (1995). A state says which frontier vertices the
 * links chosen so far connect, and holds the Pareto list of the forests that do so. A point stays
 * only while its loss and that of the state's best completion are within the limit. */
#include "search/pareto/sweep.h"

#include <string.h>

#include "base/rng.h"

#define SINGLETONS ((Partition)0xfedcba9876543210U)
#define LOW_BITS ((Partition)0x1111111111111111U)

enum { NONE = -1, STATE_WORK = 12 };

static unsigned label_of(Partition partition, unsigned slot) {
    return partition >> 4 * slot & 15;
}

/* The low bit of each slot that has this label. */
static Partition members(Partition partition, unsigned label) {
    Partition differs = partition ^ label * LOW_BITS;
    differs |= differs >> 2;
    return ~(differs | differs >> 1) & LOW_BITS;
}

/* False if the two are connected already. */
static bool join_slots(Partition *partition, SlotPair ends) {
    unsigned a = label_of(*partition, ends.a);
    unsigned b = label_of(*partition, ends.b);
    *partition ^= members(*partition, a > b ? a : b) * (a ^ b);
    return a != b;
}

/* The partition that connects these slots. */
static Partition connecting(unsigned slots) {
    Partition partition = SINGLETONS;
    for (unsigned rest = slots; rest; rest &= rest - 1)
        partition ^= (Partition)(__builtin_ctz(rest) ^ __builtin_ctz(slots))
                     << 4 * __builtin_ctz(rest);
    return partition;
}

bool span_together(Partition a, Partition b, unsigned frontier) {
    for (unsigned slots = frontier; slots; slots &= slots - 1) {
        SlotPair ends = {(uint8_t)__builtin_ctz(slots), 0};
        ends.b = (uint8_t)label_of(b, ends.a);
        if (ends.a != ends.b && !join_slots(&a, ends))
            return false;
    }
    return a == connecting(frontier);
}

/* Frees the slots that close. False if that cuts a component off before the last step. */
static bool close_slots(Partition *partition, const Step *step) {
    int components_left = step->open == 0;
    for (unsigned slots = step->closed; slots; slots &= slots - 1) {
        unsigned slot = (unsigned)__builtin_ctz(slots);
        unsigned label = label_of(*partition, slot);
        Partition own = (Partition)1 << 4 * slot;
        Partition others = members(*partition, label) ^ own;
        if (others)
            *partition ^= others * (label ^ (unsigned)__builtin_ctzll(others) / 4);
        else
            components_left--;
        *partition ^= own * (label ^ slot);
    }
    return components_left == 0;
}

/* The least that the later links add to a partition; NO_LIMIT if no tree completes it. */
static Wide completion(const PricedStep *steps, const Layer *layer, Partition partition) {
    const PricedStep *step = &steps[layer->done - 1];
    Wide sum = step->fixed;
    for (int k = 0; k < step->shortcut_count && partition != layer->connected; k++)
        sum += steps[step->shortcuts[k].step].joining &
               -(Wide)join_slots(&partition, step->shortcuts[k].ends);
    return partition == layer->connected ? sum : NO_LIMIT;
}

static State *find_state(Sweep *sweep, Layer *to, Partition partition, Wide penalty) {
    State *states = to->states.at;
    int32_t *table = sweep->table.at;
    uint64_t mask = (uint64_t)sweep->table.count - 1;
    uint64_t place = mix64(partition + (uint64_t)penalty + (uint64_t)(penalty >> 64)) & mask;
    while (table[place] != NONE &&
           (states[table[place]].partition != partition || states[table[place]].penalty != penalty))
        place = (place + 1) & mask;
    if (table[place] == NONE) {
        Wide rest = completion(sweep->plan.loss, to, partition);
        table[place] = to->states.count++;
        states[table[place]] = (State){.allowance = sweep->limit - rest,
                                       .penalty = penalty,
                                       .partition = partition,
                                       .arrival = NONE};
    }
    return &states[table[place]];
}

/* Move 2s leaves the link apart in source s, and move 2s + 1 joins it. */
static void route_moves(Sweep *sweep, const State *sources, int32_t moves, Layer *to) {
    const Step *step = &sweep->plan.steps[to->done - 1];
    const PricedStep *loss = &sweep->plan.loss[to->done - 1];
    for (int32_t move = 0; move < moves; move++) {
        const State *source = &sources[move / 2];
        bool joins = move % 2;
        Partition partition = source->partition;
        if ((joins && !join_slots(&partition, step->ends)) || !close_slots(&partition, step))
            continue;
        State *target = find_state(
            sweep, to, partition,
            source->penalty + (joins ? step->link->joined_penalty : step->link->apart_penalty));
        Wide least = source->least + loss->apart + (joins ? loss->joining : 0);
        if (least > target->allowance)
            continue;
        if (target->arrival == NONE || least < target->least)
            target->least = least;
        sweep->earlier_arrival.at[move] = target->arrival;
        target->arrival = move;
    }
}

/* Builds the list of each state that a move reached, and drops the states without points. */
static void gather_lists(Sweep *sweep, const Layer *from, Layer *to) {
    Lists *lists = sweep->lists;
    const Plan *plan = &sweep->plan;
    const NetworkLink *link = plan->steps[from->done].link;
    int32_t kept = 0;
    for (int32_t i = 0; i < to->states.count && !lists->work->halted; i++) {
        State state = to->states.at[i];
        if (state.arrival == NONE)
            continue;
        for (int32_t move = state.arrival; move != NONE; move = sweep->earlier_arrival.at[move])
            union_add_sums(lists, state_list(from, &from->states.at[from->next + move / 2]),
                           move % 2 ? link->joined : link->apart, state.allowance - state.penalty);
        Wide reach = plan->reach ? completion(plan->reach, to, state.partition) : 0;
        state.first = to->points.count;
        union_append(lists, &to->points, (Rise){sweep->limit - state.allowance, reach});
        state.count = to->points.count - state.first;
        to->states.at[kept] = state;
        kept += state.count > 0;
    }
    to->states.count = kept;
}

static Layer *push_layer(Sweep *sweep, int32_t done, int32_t states) {
    Work *work = sweep->lists->work;
    if (sweep->depth == sweep->layers.count) {
        if (!RESERVE(work, &sweep->layers, 1))
            return NULL;
        sweep->layers.at[sweep->layers.count++] = (Layer){0};
    }
    Layer *layer = &sweep->layers.at[sweep->depth++];
    layer->done = done;
    layer->next = layer->points.count = 0;
    return RENEW(work, &layer->states, states) ? layer : NULL;
}

/* How many of the top layer's states to expand. Deeper layers get less room, so that all together
 * take a few times layer_bytes. */
static int32_t portion_size(const Sweep *sweep, const Layer *from) {
    if (sweep->layer_bytes == 0)
        return from->states.count;
    size_t room = sweep->layer_bytes / (size_t)sweep->depth / 2;
    int32_t end = from->next;
    for (size_t bytes = 0; end < from->states.count && bytes <= room; end++)
        bytes += sizeof(State) + (size_t)from->states.at[end].count * sizeof(Point);
    return end - from->next;
}

void sweep_advance(Sweep *sweep) {
    Lists *lists = sweep->lists;
    Layer *from = &sweep->layers.at[sweep->depth - 1];
    int32_t sources = portion_size(sweep, from);
    int64_t places = 4;
    while (places < 4 * (int64_t)sources)
        places *= 2;
    if (!work_spend(lists->work, (int64_t)STATE_WORK * sources) ||
        !RENEW(lists->work, &sweep->table, places) ||
        !RENEW(lists->work, &sweep->earlier_arrival, 2 * sources))
        return;
    Layer *to = push_layer(sweep, from->done + 1, 2 * sources);
    if (!to)
        return;
    from = to - 1;
    to->connected = connecting(sweep->plan.steps[from->done].open);
    lists->work->nodes += sources;
    lists->flips.count = sweep->layer_bytes > 0 ? from->flips : lists->flips.count;
    sweep->table.count = (int32_t)places;
    memset(sweep->table.at, NONE, (size_t)places * sizeof *sweep->table.at);
    route_moves(sweep, from->states.at + from->next, 2 * sources, to);
    gather_lists(sweep, from, to);
    to->flips = lists->flips.count;
    from->next += sources;
    if (from->next == from->states.count) {
        Layer spent = *from;
        *from = *to;
        *to = spent;
        sweep->depth--;
    }
}

void sweep_start(Sweep *sweep, Lists *lists, Plan plan, List start, Wide limit) {
    sweep->lists = lists;
    sweep->plan = plan;
    sweep->limit = limit;
    sweep->depth = 0;
    Layer *layer = push_layer(sweep, 0, 1);
    if (!layer)
        return;
    points_start(lists, &layer->points, start);
    layer->states.at[layer->states.count++] =
        (State){.partition = SINGLETONS, .count = layer->points.count};
    layer->flips = lists->flips.count;
}

/* The last step closes every slot, which leaves one state for each penalty. */
List sweep_next(Sweep *sweep) {
    while (sweep->depth > 0 && !sweep->lists->work->halted) {
        const Layer *top = &sweep->layers.at[sweep->depth - 1];
        if (top->points.count > 0 && top->done < sweep->plan.count) {
            sweep_advance(sweep);
            continue;
        }
        sweep->depth--;
        if (top->points.count > 0)
            return points_list(&top->points);
    }
    return (List){0};
}

List sweep_network(Sweep *sweep, Lists *lists, const Network *network, Wide limit) {
    if (lists->work->halted)
        return (List){0};
    if (network->links.count == 1)
        return network->links.at->joined;
    Arena arena = {0};
    sweep->layer_bytes = 0;
    sweep_start(sweep, lists, plan_sweep(lists, network, &arena), unchanged_list(), limit);
    List trees = lists_keep(lists, sweep_next(sweep));
    arena_release(&arena);
    return trees;
}

void sweep_free(Sweep *sweep) {
    for (int32_t i = 0; i < sweep->layers.count; i++) {
        free(sweep->layers.at[i].states.at);
        free(sweep->layers.at[i].points.at);
    }
    free(sweep->layers.at);
    free(sweep->earlier_arrival.at);
    free(sweep->table.at);
}
