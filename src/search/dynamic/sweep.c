/* A frontier sweep as in Sekine, Imai and Tani (1995). A state says which frontier vertices the
 * links chosen so far connect, and holds the Pareto list of the forests that do so. A point stays
 * only while its loss and that of the state's best completion are within the limit. */
#include "search/dynamic/sweep.h"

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

static bool is_connected(Partition partition, unsigned slots) {
    return slots == 0 || __builtin_popcountll(members(partition, (unsigned)__builtin_ctz(slots))) ==
                             __builtin_popcount(slots);
}

bool span_together(Partition a, Partition b, unsigned frontier) {
    for (unsigned slots = frontier; slots; slots &= slots - 1) {
        SlotPair ends = {(uint8_t)__builtin_ctz(slots), 0};
        ends.b = (uint8_t)label_of(b, ends.a);
        if (ends.a != ends.b && !join_slots(&a, ends))
            return false;
    }
    return is_connected(a, frontier);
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

/* The most that a point of this partition may lose; below every loss if no tree completes it. */
static Wide allowance(const Sweep *sweep, const Step *step, Partition partition) {
    Wide left = sweep->limit - step->fixed_loss;
    for (int k = 0; k < step->shortcut_count; k++)
        if (join_slots(&partition, step->shortcuts[k].ends))
            left -= step_price(&sweep->steps[step->shortcuts[k].step]);
    return is_connected(partition, step->open) ? left : -NO_LIMIT;
}

static State *find_state(Sweep *sweep, const Step *step, Partition partition) {
    State *states = sweep->next.states.data;
    int32_t *table = sweep->table.data;
    uint64_t mask = (uint64_t)sweep->table.count - 1;
    uint64_t place = mix64(partition) & mask;
    while (table[place] != NONE && states[table[place]].partition != partition)
        place = (place + 1) & mask;
    if (table[place] == NONE) {
        table[place] = sweep->next.states.count++;
        states[table[place]] = (State){.allowance = allowance(sweep, step, partition),
                                       .partition = partition,
                                       .arrival = NONE};
    }
    return &states[table[place]];
}

static bool prepare_layer(Sweep *sweep) {
    Lists *lists = sweep->lists;
    int32_t moves = 2 * sweep->layer.states.count;
    int32_t places = 4;
    while (places < 2 * moves)
        places *= 2;
    if (!lists_spend(lists, (int64_t)STATE_WORK * moves / 2) ||
        !buffer_reserve(lists, &sweep->next.states, moves, sizeof(State)) ||
        !buffer_reserve(lists, &sweep->earlier_arrival, moves, sizeof(int32_t)) ||
        !buffer_reserve(lists, &sweep->table, places, sizeof(int32_t)))
        return false;
    sweep->table.count = places;
    memset(sweep->table.data, 0xff, (size_t)places * sizeof(int32_t));
    sweep->next.states.count = sweep->next.points.count = 0;
    return true;
}

static void route_moves(Sweep *sweep, const Step *step) {
    const State *sources = sweep->layer.states.data;
    int32_t *earlier_arrival = sweep->earlier_arrival.data;
    for (int32_t move = 0; move < 2 * sweep->layer.states.count; move++) {
        const State *source = &sources[move / 2];
        bool joins = move % 2;
        Partition partition = source->partition;
        if ((joins && !join_slots(&partition, step->ends)) || !close_slots(&partition, step))
            continue;
        State *target = find_state(sweep, step, partition);
        Wide least = source->least + (joins ? step->joined_loss : step->apart_loss);
        if (least > target->allowance)
            continue;
        if (target->arrival == NONE || least < target->least)
            target->least = least;
        earlier_arrival[move] = target->arrival;
        target->arrival = move;
    }
}

/* Builds the list of each state that a move reached, and drops the other states. */
static void gather_lists(Sweep *sweep, const Step *step) {
    const State *sources = sweep->layer.states.data;
    const int32_t *earlier_arrival = sweep->earlier_arrival.data;
    State *states = sweep->next.states.data;
    int32_t kept = 0;
    for (int32_t i = 0; i < sweep->next.states.count && !sweep->lists->failed; i++) {
        State state = states[i];
        if (state.arrival == NONE)
            continue;
        for (int32_t move = state.arrival; move != NONE; move = earlier_arrival[move])
            union_add_sums(sweep->lists, state_list(&sweep->layer, &sources[move / 2]),
                           move % 2 ? step->link->joined : step->link->apart, state.allowance);
        state.first = sweep->next.points.count;
        buffer_append(sweep->lists, &sweep->next.points, union_finish(sweep->lists));
        state.count = sweep->next.points.count - state.first;
        states[kept++] = state;
    }
    sweep->next.states.count = kept;
}

Sweep sweep_start(Lists *lists, const Step *steps, List start, Wide limit) {
    Sweep sweep = {.lists = lists, .steps = steps, .limit = limit};
    buffer_append(lists, &sweep.layer.points, start);
    if (buffer_reserve(lists, &sweep.layer.states, 1, sizeof(State))) {
        *(State *)sweep.layer.states.data = (State){.partition = SINGLETONS, .count = start.count};
        sweep.layer.states.count = 1;
    }
    return sweep;
}

void sweep_advance(Sweep *sweep) {
    if (!prepare_layer(sweep))
        return;
    const Step *step = &sweep->steps[sweep->done++];
    route_moves(sweep, step);
    gather_lists(sweep, step);
    Layer spent = sweep->layer;
    sweep->layer = sweep->next;
    sweep->next = spent;
}

void sweep_release(Sweep *sweep) {
    Buffer *buffers[] = {&sweep->layer.states, &sweep->layer.points,    &sweep->next.states,
                         &sweep->next.points,  &sweep->earlier_arrival, &sweep->table};
    for (size_t i = 0; i < sizeof buffers / sizeof buffers[0]; i++)
        buffer_free(sweep->lists, buffers[i]);
}

List sweep_network(Lists *lists, const Network *network, Wide limit) {
    if (network->m == 1)
        return network->links[0].joined;
    Arena arena = {0};
    Sweep sweep = sweep_start(lists, plan_sweep(lists, network, &arena), unchanged_list(), limit);
    while (sweep.done < network->m && !lists->failed)
        sweep_advance(&sweep);
    /* The last step closes every slot, which leaves one state. */
    List trees = lists->failed ? (List){0} : lists_keep(lists, buffer_list(&sweep.layer.points));
    sweep_release(&sweep);
    arena_release(&arena);
    return trees;
}
