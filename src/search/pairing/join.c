#include "search/pairing/join.h"

#include <math.h>

#include "base/rng.h"

/* Sums are worked on in blocks that stay in the first cache. */
enum { BLOCK = 512, BLOCK_ROOM = BLOCK + OVERSHOOT, BLOCKS_BETWEEN_POLLS = 16 };

/* A simplex spans few cells in a lane, which bounds how deep visits nest. */
enum { MOST_STEPS = 16, VISIT_DEPTH = 2 * MAX_RESOURCES + 4 * MOST_STEPS, VISIT_ROOM = 4 * BLOCK };

typedef uint32_t Eight __attribute__((vector_size(4 * OVERSHOOT), aligned(4), may_alias));

typedef struct Grid {
    int lanes;
    uint32_t shift[MAX_RESOURCES], factor[MAX_RESOURCES];
} Grid;

typedef struct SumBlock {
    int32_t count;
    uint32_t hash[BLOCK_ROOM], at[2][BLOCK_ROOM];
} SumBlock;

/* A cell of a stored sum, and the lanes in which its simplex may reach the cell below. */
typedef struct Visit {
    uint32_t hash, lanes;
    int32_t left;   /* of the simplex's side, on reaching this cell */
    uint16_t place; /* in the block */
    uint16_t steps; /* taken in the first of those lanes */
} Visit;

typedef struct Hit {
    Pair stored, streamed;
} Hit;

typedef struct Run {
    Join *join;
    Grid grid;
    int32_t reach; /* for the losses and slacks of a tree below the cutoff, margin included */
    int64_t from, to;
    bool stopped;
    int64_t blocks;
    SumBlock streamed, stored;
    int32_t passed[BLOCK_ROOM]; /* the places of the streamed sums that the filter lets through */
    /* For each stored sum: its simplex's corner, and its side. */
    uint32_t corner[MAX_RESOURCES][BLOCK_ROOM], side[BLOCK_ROOM];
    void (*stream)(struct Run *run);
} Run;

/* Sides are powers of two, mixed to give about the volume that is asked for. */
static Grid make_grid(int lanes, double side) {
    Grid grid = {.lanes = lanes};
    int bits = (int)lround(lanes * log2(fmin(fmax(side, 1), 0x1p24)));
    for (int k = 0; k < lanes; k++) {
        grid.shift[k] = (uint32_t)((bits + k) / lanes);
        grid.factor[k] = (uint32_t)(mix64((uint64_t)k + 1) >> 32) | 1;
    }
    return grid;
}

static void set_cutoff(Run *run, int64_t cutoff) {
    const Space *space = run->join->space;
    run->join->cutoff = cutoff;
    run->reach = space_reach(space, cutoff) + space->margin;
    run->stopped = run->stopped || cutoff <= run->join->bound;
}

ALWAYS_INLINE Pair block_pair(const SumBlock *block, int32_t place) {
    return (Pair){{(int32_t)block->at[0][place], (int32_t)block->at[1][place]}};
}

ALWAYS_INLINE int64_t hit_cost(const Join *join, const Hit *hit) {
    return side_cost(&join->stored, hit->stored) + side_cost(&join->streamed, hit->streamed);
}

/* The lanes rule out nearly all the rest before any item is looked at. */
static void test_hit(Run *run, const Hit *hit) {
    Join *join = run->join;
    Pair stored = hit->stored;
    Pair streamed = hit->streamed;
    const Space *space = join->space;
    const Sums *a = join->stored.half;
    const Sums *b = join->streamed.half;
    int64_t left = run->reach - a[0].loss[stored.at[0]] - a[1].loss[stored.at[1]] -
                   b[0].loss[streamed.at[0]] - b[1].loss[streamed.at[1]];
    for (int k = 0; k < space->lanes && left >= 0; k++)
        left -= (uint32_t)(space->room.lane[k] - a[0].lane[k][stored.at[0]] -
                           a[1].lane[k][stored.at[1]] - b[0].lane[k][streamed.at[0]] -
                           b[1].lane[k][streamed.at[1]]);
    if (left < 0 || space->totals.cost + hit_cost(join, hit) >= join->cutoff)
        return;
    int32_t items[2 * MOST_ITEMS];
    int32_t count = side_items(&join->stored, stored, items);
    count += side_items(&join->streamed, streamed, items + count);
    join->work += 2 * count;
    if (space_tree(space, items, count, join->tree))
        set_cutoff(run, join->sink.take(join->sink.user, join->tree));
}

static void poll(Run *run) {
    const JoinSink *sink = &run->join->sink;
    if (++run->blocks % BLOCKS_BETWEEN_POLLS == 0)
        run->stopped = run->stopped || sink->interrupted(sink->user);
}

/* Few hits have a cost in the range. */
ALWAYS_INLINE void test_hits(Run *run, Hit *hits, int32_t count) {
    Join *join = run->join;
    int64_t least = join->bound - join->space->totals.cost;
    uint64_t range = (uint64_t)max64(join->cutoff - join->bound, 0);
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        hits[kept] = hits[i];
        kept += (uint64_t)(hit_cost(join, &hits[i]) - least) < range;
    }
    for (int32_t i = 0; i < kept; i++)
        test_hit(run, &hits[i]);
    join->work += HIT_WORK * count;
    poll(run);
}

/* All chains are walked in step, so that their misses of the cache overlap. */
ALWAYS_INLINE void look_up_block(Run *run) {
    const Table *table = &run->join->table;
    SumBlock *block = &run->streamed;
    int32_t *place = run->passed;
    int32_t chain[BLOCK_ROOM];
    Hit hits[2 * BLOCK_ROOM];
    int32_t found = 0;
    int32_t count = table_sift(table, block->hash, block->count, place);
    for (int32_t i = 0; i < count; i++)
        chain[i] = table->chain[block->hash[place[i]] >> table->shift];
    while (count > 0 && !run->stopped) {
        int32_t left = 0;
        for (int32_t i = 0; i < count; i++) {
            TableEntry entry = table->entries[chain[i]];
            int32_t at = place[i];
            hits[found] = (Hit){entry.pair, block_pair(block, at)};
            found += entry.hash == block->hash[at];
            place[left] = at;
            chain[left] = entry.next;
            left += entry.next >= 0;
        }
        count = left;
        if (found > BLOCK || count == 0) {
            test_hits(run, hits, found);
            found = 0;
        }
    }
    run->join->work += STREAM_WORK * block->count;
    block->count = 0;
    poll(run);
}

/* Joins what is stored so far, which is all unless the table is full. */
static void empty_table(Run *run) {
    Table *table = &run->join->table;
    if (table->count > 0 && !run->stopped)
        run->stream(run);
    run->join->work += STORE_WORK * table->count;
    table->count = 0;
}

ALWAYS_INLINE void make_room(Run *run) {
    if (run->join->table.count > run->join->table.capacity - BLOCK_ROOM)
        empty_table(run);
}

/* Each visit tries one step down its first lane, and leaves the other lanes to a later one. Both
 * are appended without a branch, and kept only if they count. */
ALWAYS_INLINE void visit_cells(Run *run, Visit *visits, int32_t count) {
    enum { BATCH = BLOCK / 2 };
    const Grid *grid = &run->grid;
    Table *table = &run->join->table;
    while (count > 0 && !run->stopped) {
        make_room(run);
        Visit batch[BATCH];
        int32_t size =
            (int32_t)max64(1, min64(min64(count, BATCH), VISIT_ROOM - VISIT_DEPTH - count));
        count -= size;
        memcpy(batch, visits + count, (size_t)size * sizeof *batch);
        TableEntry *entry = table->entries + table->count;
        for (int32_t i = 0; i < size; i++) {
            Visit visit = batch[i];
            int k = __builtin_ctz(visit.lanes);
            uint32_t shift = grid->shift[k];
            uint32_t width = 1U << shift;
            uint32_t here = run->corner[k][visit.place] - visit.steps * width;
            int32_t left = visit.left - (int32_t)(visit.steps ? width : (here & (width - 1)) + 1);
            uint32_t hash =
                visit.hash + (((here - width) >> shift) - (here >> shift)) * grid->factor[k];
            uint32_t others = visit.lanes & (visit.lanes - 1);
            visits[count] = (Visit){visit.hash, others, visit.left, visit.place, 0};
            count += others != 0;
            uint32_t again = -(uint32_t)(left >= (int32_t)width);
            uint32_t lanes = others | (visit.lanes & again);
            visits[count] = (Visit){hash, lanes, left, visit.place, (visit.steps + 1) & again};
            count += (left >= 0) & (lanes != 0);
            *entry = (TableEntry){hash, 0, block_pair(&run->stored, visit.place)};
            entry += left >= 0;
        }
        table->count = (int32_t)(entry - table->entries);
        poll(run);
    }
}

ALWAYS_INLINE void store_block(Run *run) {
    const Grid *grid = &run->grid;
    SumBlock *block = &run->stored;
    uint32_t crossed[BLOCK_ROOM];
    for (int32_t i = 0; i < block->count; i += OVERSHOOT) {
        Eight hash = {0};
        Eight lanes = {0};
        Eight side = run->join->aim ? (Eight){0} : *(Eight *)&run->side[i];
        for (int k = 0; k < grid->lanes; k++) {
            Eight corner = *(Eight *)&run->corner[k][i];
            hash += (corner >> grid->shift[k]) * grid->factor[k];
            lanes |= ((corner & ((1U << grid->shift[k]) - 1)) - side) >> 31 << k;
        }
        *(Eight *)&block->hash[i] = hash;
        *(Eight *)&crossed[i] = lanes;
    }
    make_room(run);
    Table *table = &run->join->table;
    TableEntry *entry = table->entries + table->count;
    Visit visits[VISIT_ROOM];
    int32_t count = 0;
    for (int32_t i = 0; i < block->count; i++) {
        int32_t side = (int32_t)run->side[i];
        *entry = (TableEntry){block->hash[i], 0, block_pair(block, i)};
        entry += side >= 0;
        visits[count] = (Visit){block->hash[i], crossed[i], side, (uint16_t)i, 0};
        count += (side >= 0) & (crossed[i] != 0);
    }
    table->count = (int32_t)(entry - table->entries);
    block->count = 0;
    visit_cells(run, visits, count);
    poll(run);
}

/* Adds set `one` of half `h` to the other half's sets from `first` to before `end`. */
ALWAYS_INLINE void add_sums(Run *run, bool storing, int h, int32_t one, int32_t first,
                            int32_t end) {
    const Join *join = run->join;
    const Grid *grid = &run->grid;
    const Side *side = storing ? &join->stored : &join->streamed;
    const Sums *many = &side->half[!h];
    SumBlock *block = storing ? &run->stored : &run->streamed;
    uint32_t base[MAX_RESOURCES];
    for (int k = 0; k < grid->lanes; k++) {
        uint32_t own = side->half[h].lane[k][one];
        base[k] = storing ? join->space->room.lane[k] - (uint32_t)join->aim - own : own;
    }
    uint32_t left = (uint32_t)(run->reach - join->streamed.low - side->half[h].loss[one]);
    while (first < end && !run->stopped) {
        int32_t size = (int32_t)min64(end - first, BLOCK - block->count);
        for (int32_t i = first, at = block->count; i < first + size;
             i += OVERSHOOT, at += OVERSHOOT) {
            Eight hash = {0};
            for (int k = 0; k < grid->lanes; k++) {
                Eight lane = *(const Eight *)&many->lane[k][i];
                if (storing)
                    *(Eight *)&run->corner[k][at] = base[k] - lane;
                else
                    hash += ((base[k] + lane) >> grid->shift[k]) * grid->factor[k];
            }
            if (storing)
                *(Eight *)&run->side[at] = left - *(const Eight *)&many->loss[i];
            else
                *(Eight *)&block->hash[at] = hash;
            *(Eight *)&block->at[h][at] = (Eight){0} + (uint32_t)one;
            *(Eight *)&block->at[!h][at] = (Eight){0, 1, 2, 3, 4, 5, 6, 7} + (uint32_t)i;
        }
        first += size;
        block->count += size;
        if (block->count == BLOCK)
            storing ? store_block(run) : look_up_block(run);
    }
}

/* The first of the rising costs before `end` that is at least `least`, or `end`. It is mostly near
 * `end`, and then found by counting. Neither search has a branch to mispredict. */
ALWAYS_INLINE int32_t find_cost(const int64_t *costs, int32_t end, int64_t least) {
    enum { NEAR = 8 };
    if (end >= NEAR && costs[end - NEAR] < least) {
        int32_t above = 0;
        for (int i = 1; i < NEAR; i++)
            above += costs[end - i] >= least;
        return end - above;
    }
    const int64_t *low = costs;
    for (int32_t count = end; count > 1; count -= count / 2)
        low += low[count / 2 - 1] < least ? count / 2 : 0;
    return end > 0 ? (int32_t)(low - costs) + (*low < least) : 0;
}

/* The smaller of two classes goes set by set, and meets a range of the larger. */
ALWAYS_INLINE void add_side(Run *run, bool storing, int64_t from, int64_t to) {
    const Side *side = storing ? &run->join->stored : &run->join->streamed;
    for (int a = 0; a < LOSS_CLASSES; a++)
        for (int b = 0; a + b < LOSS_CLASSES && class_size(&side->half[0], a) > 0; b++) {
            if (!side_has_classes(side, a, b))
                continue;
            int h = class_size(&side->half[1], b) < class_size(&side->half[0], a);
            const Sums *few = &side->half[h];
            const Sums *many = &side->half[!h];
            int own = h ? b : a;
            int other = h ? a : b;
            int32_t start = many->start[other];
            int32_t first = class_size(many, other);
            int32_t end = first;
            for (int32_t one = few->start[own]; one < few->start[own + 1] && end > 0; one++) {
                int32_t least = few->loss[one] + other * many->class_width;
                if (least > side->high || least + many->class_width <= side->low)
                    continue;
                first = find_cost(many->cost + start, first, from - few->cost[one]);
                end = find_cost(many->cost + start, end, to - few->cost[one]);
                if (first < end)
                    add_sums(run, storing, h, one, start + first, start + end);
            }
        }
    storing ? store_block(run) : look_up_block(run);
}

ALWAYS_INLINE void stream(Run *run) {
    table_index(&run->join->table);
    add_side(run, false, run->from, run->to);
}

/* The cost of a tree tells which stored sums can meet these streamed ones. */
ALWAYS_INLINE void store(Run *run) {
    const Join *join = run->join;
    int64_t base = join->space->totals.cost;
    add_side(run, true, join->bound - base - (run->to - 1), join->cutoff - base - run->from);
}

static void stream_portably(Run *run) {
    stream(run);
}

static void store_portably(Run *run) {
    store(run);
}

WITH_AVX2 static void stream_by_vectors(Run *run) {
    stream(run);
}

WITH_AVX2 static void store_by_vectors(Run *run) {
    store(run);
}

void join_run(Join *join, int64_t from, int64_t to) {
    bool vectors = !join->portable && HAS_AVX2();
    Run run = {join, .from = from, .to = to,
               .stream = vectors ? stream_by_vectors : stream_portably};
    set_cutoff(&run, join->cutoff);
    double least = join->aim ? 1 : (double)(run.reach - join->streamed.low) / MOST_STEPS;
    run.grid = make_grid(join->lanes, fmax(join->cell, least));
    (vectors ? store_by_vectors : store_portably)(&run);
    empty_table(&run);
}
