#include "search/pairing/pairing.h"

#include <math.h>

#include "search/pairing/node_space.h"

enum {
    SAMPLED_EDGES = 64,
    PIECE_SUMS = 1 << 15,
    SAMPLES_PER_PIECE = 16,
    MOST_PIECES = 1 << 12,
    LEAST_TABLE = 1 << 12,
    MOST_BYTES = 700 << 20, /* for the lists of a band */
    DOUBT = 32,             /* lists are seldom so many times longer than foreseen */
};

/* An edge without any weight, such as one that leaves an item out of a knapsack, has no say. */
bool has_dense_budgets(const Graph *graph) {
    int balance = 0;
    for (int32_t e = 0; e < graph->m; e += 1 + graph->m / SAMPLED_EDGES) {
        int counted = 0;
        for (int r = 0; r < graph->resources; r++)
            counted += graph->weight[r][e] != 0;
        balance += counted > 0 ? 2 * counted - graph->resources : 0;
    }
    return balance >= 0;
}

void pairing_create(Pairing *pairing, const Graph *core, Arena *arena) {
    *pairing = (Pairing){.core = core,
                         .piece_sums = PIECE_SUMS,
                         .loaded = arena_allocate_zeroed(arena, 1, subproblem_size(core)),
                         .whole = ARENA_NEW(arena, int32_t, core->n)};
}

static void drop_lists(Pairing *pairing) {
    arena_release(&pairing->lists);
    pairing->cuts = NULL;
}

static void unload(Pairing *pairing) {
    drop_lists(pairing);
    minor_free(&pairing->minor);
    pairing->space = (Space){0};
}

void pairing_release(Pairing *pairing) {
    unload(pairing);
    arena_release(&pairing->table);
}

static Loaded load(Pairing *pairing, const Subproblem *node, int64_t cutoff) {
    Space *space = &pairing->space;
    unload(pairing);
    memcpy(pairing->loaded, node, subproblem_size(pairing->core));
    pairing->loaded->slice.cutoff = cutoff;
    Loaded loaded = node_space_load(pairing->core, pairing->loaded, cutoff, &pairing->minor, space);
    if (loaded != LOADED)
        return loaded;
    Arena *arena = &pairing->minor.graph.arena;
    pairing->chance = ARENA_NEW(arena, double, space->count);
    if (!pairing->chance)
        return TOO_LARGE;
    int32_t reach = space_reach(space, minor_lower_cost(&pairing->minor, cutoff));
    item_chances(space, 0, space->count, reach, pairing->chance);
    pairing->spread = spread_measure(space, pairing->chance, reach / 8.0);
    space_project(space, pairing->spread.budget, pairing->spread.lanes, reach, arena);
    return arena->failed ? TOO_LARGE : LOADED;
}

static bool is_loaded(const Pairing *pairing, Subproblem *node) {
    Subproblem *loaded = pairing->loaded;
    bool same = pairing->space.points && loaded->slice.cutoff == node->slice.cutoff &&
                subproblem_same_rows(loaded, node) &&
                memcmp(loaded->sets, node->sets, 2 * (size_t)node->words * sizeof *node->sets) == 0;
    for (int r = 0; same && r < pairing->core->resources + node->rows; r++)
        same = loaded->multiplier[r] == node->multiplier[r];
    for (int32_t i = 0; same && i < pairing->core->degrees.sites; i++)
        same = subproblem_prices(loaded)[i] == subproblem_prices(node)[i];
    return same;
}

bool pairing_plan(Pairing *pairing, Explorer *explorer, const Subproblem *node, Staircase *plan) {
    int64_t cutoff = explorer_cutoff(explorer);
    *plan = (Staircase){.cutoff = cutoff};
    Loaded loaded = cutoff > FAR_COST ? TOO_LARGE : load(pairing, node, cutoff);
    if (loaded != LOADED)
        return loaded == NO_TREES;
    const Space *space = &pairing->space;
    int32_t reach = space_reach(space, minor_lower_cost(&pairing->minor, cutoff));
    return staircase_plan(plan, space, &pairing->spread, pairing->chance, reach,
                          cutoff - node->bound);
}

bool pairing_fits(const Pairing *pairing, Explorer *explorer, const Staircase *plan) {
    const Space *space = &pairing->space;
    if (plan->most_sets * DOUBT < LEAST_TABLE)
        return true;
    double bytes = fmin(MOST_BYTES, (double)control_memory_left(explorer_control(explorer)) / 2);
    double room = bytes / (double)set_bytes(space);
    if (plan->most_sets * DOUBT < room || plan->most_sets * 2 > room)
        return plan->most_sets * 2 <= room;
    int32_t reach = plan->band[plan->bands - 1].high;
    for (int i = 0; i < plan->bands; i++) {
        const Band *band = &plan->band[i];
        int32_t left = (int32_t)fmin(room, MOST_SETS / 2.0);
        left -= side_count(space, 0, band->stored_end, reach - band->low, left);
        left -= side_count(space, band->streamed_first, space->count, band->high, left);
        if (left <= 0 || explorer_interrupted(explorer))
            return false;
    }
    return true;
}

static int64_t take_tree(void *user, const int32_t *tree) {
    Pairing *pairing = user;
    minor_lift(&pairing->minor, tree, pairing->whole);
    explorer_offer(pairing->explorer, pairing->whole, "pairing");
    return minor_lower_cost(&pairing->minor, explorer_cutoff(pairing->explorer));
}

static bool is_interrupted(void *user) {
    return explorer_interrupted(((Pairing *)user)->explorer);
}

/* Pieces have about equally many stored sums. Each also stores the sums that are within the range
 * of the trees' costs from it, so none is narrower than that range. */
static void cut_into_pieces(Pairing *pairing, int32_t pieces) {
    const Join *join = &pairing->join;
    int32_t samples = pieces * SAMPLES_PER_PIECE;
    int64_t *costs = pairing->cuts = ARENA_NEW(&pairing->lists, int64_t, samples);
    pairing->cut_count = 0;
    if (!costs || pieces == 1)
        return;
    side_sample_costs(&join->stored, samples, costs);
    for (int32_t i = 1; i < pieces; i++) {
        int64_t cost = costs[i * SAMPLES_PER_PIECE];
        if (i == 1 || cost - costs[pairing->cut_count - 1] > join->cutoff - join->bound)
            costs[pairing->cut_count++] = cost;
    }
}

/* A piece that overflows the table is joined in several passes. The table only grows, since fresh
 * memory is slow to touch. */
static bool make_table(Pairing *pairing, double entries, Control *control) {
    int32_t capacity = LEAST_TABLE;
    if (pairing->join.table.capacity >= fmin(entries, MOST_TABLE) && pairing->join.table.entries)
        return true;
    while (capacity < fmin(entries, MOST_TABLE) &&
           (size_t)capacity * 8 * TABLE_ENTRY_BYTES < control_memory_left(control))
        capacity *= 4;
    arena_release(&pairing->table);
    pairing->join.table = table_create(capacity, &pairing->table);
    if (pairing->table.failed)
        pairing->join.table = (Table){0};
    return !pairing->table.failed;
}

static bool list_band(Pairing *pairing, const Band *band, int32_t reach) {
    const Space *space = &pairing->space;
    Control *control = explorer_control(pairing->explorer);
    Join *join = &pairing->join;
    Arena *arena = &pairing->lists;
    drop_lists(pairing);
    join->stored = (Side){.high = reach - band->low};
    join->streamed = (Side){.low = band->low, .high = (int32_t)min64(band->high, reach)};
    if (!side_list(&join->stored, space, 0, (int32_t)min64(band->stored_end, space->count), control,
                   arena) ||
        !side_list(&join->streamed, space, (int32_t)min64(band->streamed_first, space->count),
                   space->count, control, arena))
        return false;
    double stored = side_size(&join->stored);
    cut_into_pieces(pairing, (int32_t)fmin(stored / pairing->piece_sums + 1, MOST_PIECES));
    join->tree = ARENA_NEW(arena, int32_t, space->graph->n);
    pairing->band = *band;
    pairing->list_work = LIST_WORK * (side_sets(&join->stored) + side_sets(&join->streamed));
    pairing->piece_work = (int64_t)pairing->piece_sums * STORE_WORK;
    join->work += pairing->list_work;
    return !arena->failed && make_table(pairing, 16 * stored / (pairing->cut_count + 1), control);
}

/* A cut of the stored costs, as one of the streamed costs. These fall as those rise. */
static int64_t streamed_cut(const Pairing *pairing, int32_t cut) {
    const Join *join = &pairing->join;
    return join->bound - join->space->totals.cost - pairing->cuts[pairing->cut_count - 1 - cut];
}

/* Keeps the first piece of the slice. The rest is one child, which the same rank is to go on with.
 * If it has no other work to give away, a second child is for a thief: so many pieces that both
 * end together, though the thief must build the lists first. */
static void leave_rest(Pairing *pairing, Subproblem *node) {
    Slice *slice = &node->slice;
    int32_t first = 0;
    int32_t end = pairing->cut_count;
    while (first < end && streamed_cut(pairing, first) <= slice->from)
        first++;
    while (first < end && streamed_cut(pairing, end - 1) >= slice->to)
        end--;
    int64_t spare = (end - first + 1 - pairing->list_work / pairing->piece_work) / 2;
    bool sharing =
        pool_count(explorer_pool(pairing->explorer)) == 0 && end - first > 1 && spare > 0;
    for (int part = sharing; part >= 0 && first < end; part--) {
        int64_t cut = streamed_cut(pairing, part ? end - (int32_t)spare : first);
        Subproblem *child = explorer_branch(pairing->explorer, node);
        child->depth = node->depth;
        child->slice.from = slice->to = cut;
    }
}

void pairing_expand(Pairing *pairing, Explorer *explorer, Subproblem *node) {
    const Band *band = &node->slice.band;
    Join *join = &pairing->join;
    Loaded loaded = is_loaded(pairing, node) ? LOADED : load(pairing, node, node->slice.cutoff);
    if (loaded != LOADED) {
        if (loaded == TOO_LARGE)
            explorer_lacks_memory(explorer);
        return;
    }
    pairing->explorer = explorer;
    join->space = &pairing->space;
    join->sink = (JoinSink){take_tree, is_interrupted, pairing};
    join->cutoff =
        minor_lower_cost(&pairing->minor, min64(explorer_cutoff(explorer), node->slice.cutoff));
    join->bound = max64(0, minor_lower_cost(&pairing->minor, node->bound));
    join->cell = band->cell;
    join->lanes = spread_lanes_above(&pairing->spread, band->cell);
    join->work = 0;
    int32_t reach = space_reach(&pairing->space, join->cutoff);
    if (reach < band->low)
        return;
    if ((!pairing->cuts || memcmp(&pairing->band, band, sizeof *band) != 0) &&
        !list_band(pairing, band, reach)) {
        drop_lists(pairing);
        explorer_lacks_memory(explorer);
        return;
    }
    leave_rest(pairing, node);
    int64_t list_work = join->work;
    join_run(join, node->slice.from, node->slice.to);
    pairing->piece_work += (join->work - list_work - pairing->piece_work) / 2;
    explorer_charge(explorer, join->work);
}
