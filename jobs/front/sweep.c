#include "jobs/front/sweep.h"

#include <stdlib.h>
#include <string.h>

#include "base/rng.h"

enum { FREE = -1, TOGGLED = 1, FIRST_TABLE = 16 };

/* Its partition gives each slot the lowest slot of its block; an unused slot is alone. */
typedef struct State {
    Rise rest; /* the least keys of the undecided edges that complete it */
    bool completable;
    uint32_t hash;
    int32_t first, count; /* its labels */
} State;

/* The states after `decided` stages. */
typedef struct Layer {
    int32_t decided;
    int32_t next;       /* the first state not yet expanded */
    int32_t trail_size; /* no later step belongs to its labels */
    VECTOR(State) states;
    VECTOR(Slot) partitions;
    Labels labels;
} Layer;

/* One layer being made from another. */
typedef struct Transition {
    PieceSweep *sweep;
    const Region *region;
    Work *work;
    const Stage *stage;
    int32_t width;
    Layer *from, *to;
} Transition;

void sweep_free(PieceSweep *sweep) {
    for (int32_t i = 0; i < sweep->layers.count; i++) {
        free(sweep->layers.at[i].states.at);
        free(sweep->layers.at[i].partitions.at);
        free(sweep->layers.at[i].labels.at);
    }
    plan_free(&sweep->plan);
    free(sweep->layers.at);
    free(sweep->trail.at);
    free(sweep->table.at);
    free(sweep->sets.at);
}

static void rename_block(Slot *partition, int32_t width, Slot old, Slot renamed) {
    for (int32_t slot = old; slot < width; slot++)
        partition[slot] = partition[slot] == old ? renamed : partition[slot];
}

/* False if the vertex was the last of its block, which can then never be connected. */
static bool leave_frontier(Slot *partition, int32_t width, Slot slot) {
    if (partition[slot] == slot) {
        int32_t heir = slot + 1;
        while (heir < width && partition[heir] != slot)
            heir++;
        if (heir == width)
            return false;
        rename_block(partition, width, slot, (Slot)heir);
    }
    partition[slot] = slot;
    return true;
}

/* False if no tree follows from the decision. */
static bool decide(Slot *partition, int32_t width, const Stage *stage, bool take) {
    Slot a = partition[stage->slot[0]];
    Slot b = partition[stage->slot[1]];
    if (take && a == b)
        return false;
    if (take)
        rename_block(partition, width, a > b ? a : b, a > b ? b : a);
    for (int side = 0; side < 2; side++)
        if (stage->leaves[side] && !leave_frontier(partition, width, stage->slot[side]))
            return false;
    return true;
}

static inline Slot top_of(Slot *sets, Slot slot) {
    while (sets[slot] != slot)
        slot = sets[slot] = sets[sets[slot]];
    return slot;
}

/* False if the undecided edges cannot join the blocks. */
static bool complete(const Transition *step, const Slot *partition, int32_t blocks,
                     const Remainder *remainder, Wide *keys) {
    Slot *sets = step->sweep->sets.at;
    const PieceShortcut *shortcuts = step->sweep->plan.shortcuts.at + remainder->first;
    memcpy(sets, partition, (size_t)step->width * sizeof *sets);
    Wide sum = remainder->fixed;
    for (int32_t i = 0; i < remainder->count && blocks > 1; i++) {
        Slot a = top_of(sets, shortcuts[i].end[0]);
        Slot b = top_of(sets, shortcuts[i].end[1]);
        if (a != b) {
            sets[a > b ? a : b] = a > b ? b : a;
            sum += shortcuts[i].key;
            blocks--;
        }
    }
    *keys = sum;
    return blocks == 1;
}

static State new_state(const Transition *step, const Slot *partition, uint32_t hash) {
    State state = {.hash = hash};
    int32_t blocks = step->stage->frontier - step->width;
    for (int32_t slot = 0; slot < step->width; slot++)
        blocks += partition[slot] == slot;
    state.completable =
        complete(step, partition, blocks, &step->stage->height, &state.rest.height) &&
        complete(step, partition, blocks, &step->stage->reach, &state.rest.reach);
    return state;
}

static uint32_t hash_partition(const Slot *partition, int32_t width) {
    uint64_t hash = 0;
    for (int32_t slot = 0; slot < width; slot++)
        hash = (hash << 7 | hash >> 57) + partition[slot];
    return (uint32_t)mix64(hash);
}

/* `places` is a power of two. */
static bool rebuild_table(const Transition *step, int64_t places) {
    Integers *table = &step->sweep->table;
    if (!RENEW(step->work, table, places))
        return false;
    table->count = (int32_t)places;
    memset(table->at, FREE, (size_t)places * sizeof *table->at);
    uint32_t mask = (uint32_t)places - 1;
    for (int32_t i = 0; i < step->to->states.count; i++) {
        uint32_t place = step->to->states.at[i].hash & mask;
        while (table->at[place] != FREE)
            place = (place + 1) & mask;
        table->at[place] = i;
    }
    return true;
}

/* The state of the partition that lies just past the end of the layer's partitions. */
static State *find_state(const Transition *step) {
    Layer *to = step->to;
    Integers *table = &step->sweep->table;
    size_t width = (size_t)step->width;
    const Slot *partition = to->partitions.at + to->partitions.count;
    uint32_t hash = hash_partition(partition, step->width);
    uint32_t mask = (uint32_t)table->count - 1;
    uint32_t place = hash & mask;
    for (; table->at[place] != FREE; place = (place + 1) & mask) {
        size_t known = (size_t)table->at[place];
        if (to->states.at[known].hash == hash &&
            memcmp(to->partitions.at + known * width, partition, width * sizeof(Slot)) == 0)
            return &to->states.at[known];
    }
    table->at[place] = to->states.count;
    to->partitions.count += step->width;
    to->states.at[to->states.count] = new_state(step, partition, hash);
    return &to->states.at[to->states.count++];
}

static void pass_labels(const Transition *step, const State *source, State *target, bool take) {
    Labels *labels = &step->to->labels;
    Extension extension = {.shift = take ? step->stage->point : (CostWeight){0, 0},
                           .rest = target->rest,
                           .note = take != step->stage->in_tree ? TOGGLED : 0};
    if (!RESERVE(step->work, labels, (int64_t)source->count + target->count))
        return;
    step->work->spent += source->count + target->count;
    Label *merged = labels->at + labels->count;
    target->count = region_merge(
        step->region, (ParetoList){labels->at + target->first, target->count},
        (ParetoList){step->from->labels.at + source->first, source->count}, &extension, merged);
    target->first = labels->count;
    labels->count += target->count;
    for (Label *label = merged; label < merged + target->count; label++)
        if (label->note == TOGGLED) {
            label->chain =
                trail_toggle(&step->sweep->trail, step->work, label->chain, step->stage->edge);
            label->note = 0;
        }
}

static bool make_room(const Transition *step) {
    Layer *to = step->to;
    int32_t places = step->sweep->table.count;
    return RESERVE(step->work, &to->states, 2) &&
           RESERVE(step->work, &to->partitions, 2 * (int64_t)step->width) &&
           (to->states.count < places / 2 || rebuild_table(step, 4 * (int64_t)places));
}

static void expand_state(const Transition *step, int32_t index) {
    const State *source = &step->from->states.at[index];
    if (source->count == 0 || !make_room(step))
        return;
    step->work->nodes++;
    step->work->spent += 16 + 4 * step->width;
    size_t width = (size_t)step->width;
    for (int take = 0; take < 2; take++) {
        Slot *partition = step->to->partitions.at + step->to->partitions.count;
        memcpy(partition, step->from->partitions.at + (size_t)index * width, width * sizeof(Slot));
        State *target = decide(partition, step->width, step->stage, take) ? find_state(step) : NULL;
        if (target && target->completable)
            pass_labels(step, source, target, take);
    }
}

static size_t layer_size(const Layer *layer) {
    return (size_t)layer->states.count * sizeof(State) +
           (size_t)layer->partitions.count * sizeof(Slot) +
           (size_t)layer->labels.count * sizeof(Label);
}

static Layer *push_layer(PieceSweep *sweep, Work *work, int32_t decided) {
    if (sweep->depth == sweep->layers.count) {
        if (!RESERVE(work, &sweep->layers, 1))
            return NULL;
        sweep->layers.at[sweep->layers.count++] = (Layer){0};
    }
    Layer *layer = &sweep->layers.at[sweep->depth++];
    layer->decided = decided;
    layer->next = layer->trail_size = 0;
    layer->states.count = layer->partitions.count = layer->labels.count = 0;
    return layer;
}

/* Expands as much of the top layer as fits in a new one. Deeper layers get less room, so that all
 * together take a few times layer_bytes. */
static void advance(PieceSweep *sweep, const Region *region, Work *work) {
    size_t room = sweep->layer_bytes / (size_t)sweep->depth;
    int32_t decided = sweep->layers.at[sweep->depth - 1].decided;
    Layer *to = push_layer(sweep, work, decided + 1);
    if (!to)
        return;
    Layer *from = to - 1;
    Transition step = {sweep, region, work, &sweep->plan.stages.at[decided], sweep->plan.width,
                       from,  to};
    if (!rebuild_table(&step, FIRST_TABLE))
        return;
    sweep->trail.count = from->trail_size;
    while (from->next < from->states.count && layer_size(to) <= room && work_spend(work, 1))
        expand_state(&step, from->next++);
    to->trail_size = sweep->trail.count;
    if (from->next == from->states.count) {
        Layer spent = *from;
        *from = *to;
        *to = spent;
        sweep->depth--;
    }
}

bool sweep_begin(PieceSweep *sweep, Work *work) {
    const Plan *plan = &sweep->plan;
    sweep->depth = 0;
    Layer *layer = push_layer(sweep, work, 0);
    if (!layer || !RESERVE(work, &layer->states, 1) || !RESERVE(work, &layer->labels, 1) ||
        !RESERVE(work, &layer->partitions, plan->width) || !RENEW(work, &sweep->sets, plan->width))
        return false;
    Label start = {.chain = EMPTY_CHAIN};
    for (int32_t i = 0; i < plan->stages.count; i++)
        if (plan->stages.at[i].in_tree)
            start.point = point_subtract(start.point, plan->stages.at[i].point);
    for (int32_t slot = 0; slot < plan->width; slot++)
        layer->partitions.at[layer->partitions.count++] = (Slot)slot;
    layer->labels.at[layer->labels.count++] = start;
    layer->states.at[layer->states.count++] = (State){.count = 1};
    return true;
}

bool sweep_next(PieceSweep *sweep, const Region *region, Work *work, ParetoList *changes) {
    while (sweep->depth > 0 && !work->halted) {
        const Layer *top = &sweep->layers.at[sweep->depth - 1];
        if (top->labels.count == 0) {
            sweep->depth--;
        } else if (top->decided < sweep->plan.stages.count) {
            advance(sweep, region, work);
        } else {
            /* The frontier has shrunk to one vertex, so there is one state. */
            *changes = (ParetoList){top->labels.at + top->states.at->first, top->states.at->count};
            sweep->depth--;
            return true;
        }
    }
    return false;
}
