/* A frontier sweep as in Sekine, Imai and Tani (1995). A state says which frontier vertices the
 * links chosen so far connect, and holds the Pareto list of the forests that do so. A point stays
 * only while its loss and that of the state's best completion are within the limit. */
#include "search/narrow/sweep.h"

#include <string.h>

#include "base/rng.h"
#include "search/narrow/plan.h"

/* Four bits for each slot name the lowest slot connected to it. A free slot names itself. */
typedef uint64_t Partition;

#define SINGLETONS ((Partition)0xfedcba9876543210U)
#define LOW_BITS ((Partition)0x1111111111111111U)

enum { NONE = -1, STATE_WORK = 12 };

typedef struct State {
    Wide least;     /* the least loss in its list */
    Wide allowance; /* the most that a point may lose */
    Partition partition;
    int32_t first, count; /* its list, among the layer's points */
    int32_t arrival;      /* the last move into it, or NONE */
} State;

typedef struct Layer {
    Buffer states, points;
} Layer;

/* Move 2s leaves the link apart in state s, and move 2s + 1 joins it. */
typedef struct Sweep {
    Lists *lists;
    const Step *steps;
    Wide limit;
    Layer from, to;
    Buffer earlier_arrival; /* for each move, the one before it into the same state */
    Buffer table;           /* open addressing, from a partition to its state in `to` */
} Sweep;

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
    if (step->open == 0)
        return left;
    Partition connected = members(partition, (unsigned)__builtin_ctz(step->open));
    return __builtin_popcountll(connected) == __builtin_popcount(step->open) ? left : -NO_LIMIT;
}

static State *find_state(Sweep *sweep, const Step *step, Partition partition) {
    State *states = sweep->to.states.data;
    int32_t *table = sweep->table.data;
    uint64_t mask = (uint64_t)sweep->table.count - 1;
    uint64_t place = mix64(partition) & mask;
    while (table[place] != NONE && states[table[place]].partition != partition)
        place = (place + 1) & mask;
    if (table[place] == NONE) {
        table[place] = sweep->to.states.count++;
        states[table[place]] = (State){.allowance = allowance(sweep, step, partition),
                                       .partition = partition,
                                       .arrival = NONE};
    }
    return &states[table[place]];
}

static bool prepare_layer(Sweep *sweep) {
    Lists *lists = sweep->lists;
    int32_t moves = 2 * sweep->from.states.count;
    int32_t places = 4;
    while (places < 2 * moves)
        places *= 2;
    if (!lists_spend(lists, (int64_t)STATE_WORK * moves / 2) ||
        !buffer_reserve(lists, &sweep->to.states, moves, sizeof(State)) ||
        !buffer_reserve(lists, &sweep->earlier_arrival, moves, sizeof(int32_t)) ||
        !buffer_reserve(lists, &sweep->table, places, sizeof(int32_t)))
        return false;
    sweep->table.count = places;
    memset(sweep->table.data, 0xff, (size_t)places * sizeof(int32_t));
    sweep->to.states.count = sweep->to.points.count = 0;
    return true;
}

static void route_moves(Sweep *sweep, const Step *step) {
    const State *sources = sweep->from.states.data;
    int32_t *earlier_arrival = sweep->earlier_arrival.data;
    for (int32_t move = 0; move < 2 * sweep->from.states.count; move++) {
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

static List state_list(const Layer *layer, const State *state) {
    return (List){(const Point *)layer->points.data + state->first, state->count};
}

/* Builds the list of each state that a move reached, and drops the other states. */
static void gather_lists(Sweep *sweep, const Step *step) {
    const State *sources = sweep->from.states.data;
    const int32_t *earlier_arrival = sweep->earlier_arrival.data;
    State *states = sweep->to.states.data;
    int32_t kept = 0;
    for (int32_t i = 0; i < sweep->to.states.count && !sweep->lists->failed; i++) {
        State state = states[i];
        if (state.arrival == NONE)
            continue;
        for (int32_t move = state.arrival; move != NONE; move = earlier_arrival[move])
            union_add_sums(sweep->lists, state_list(&sweep->from, &sources[move / 2]),
                           move % 2 ? step->link->joined : step->link->apart, state.allowance);
        state.first = sweep->to.points.count;
        buffer_append(sweep->lists, &sweep->to.points, union_finish(sweep->lists));
        state.count = sweep->to.points.count - state.first;
        states[kept++] = state;
    }
    sweep->to.states.count = kept;
}

static void run_steps(Sweep *sweep, int32_t count) {
    buffer_append(sweep->lists, &sweep->from.points, unchanged_list());
    if (!buffer_reserve(sweep->lists, &sweep->from.states, 1, sizeof(State)))
        return;
    *(State *)sweep->from.states.data = (State){.partition = SINGLETONS, .count = 1};
    sweep->from.states.count = 1;
    for (int32_t i = 0; i < count && prepare_layer(sweep); i++) {
        route_moves(sweep, &sweep->steps[i]);
        gather_lists(sweep, &sweep->steps[i]);
        Layer done = sweep->from;
        sweep->from = sweep->to;
        sweep->to = done;
    }
}

List sweep_network(Lists *lists, const Network *network, Wide limit) {
    if (network->m == 1)
        return network->links[0].joined;
    Arena arena = {0};
    Sweep sweep = {.lists = lists, .steps = plan_sweep(lists, network, &arena), .limit = limit};
    if (sweep.steps)
        run_steps(&sweep, network->m);
    /* The last step closes every slot, which leaves one state. */
    List trees = lists->failed ? (List){0} : lists_keep(lists, buffer_list(&sweep.from.points));
    Buffer *buffers[] = {&sweep.from.states, &sweep.from.points,     &sweep.to.states,
                         &sweep.to.points,   &sweep.earlier_arrival, &sweep.table};
    for (size_t i = 0; i < sizeof buffers / sizeof buffers[0]; i++)
        buffer_free(lists, buffers[i]);
    arena_release(&arena);
    return trees;
}
