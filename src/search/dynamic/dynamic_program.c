/* A feasible tree below the cutoff loses little against a minimal tree under the dual's multiplier.
 * Each block gives the Pareto list of its trees within that loss, and a knapsack picks one point of
 * each list. docs/decomposition.md describes the steps. */
#include "search/dynamic/dynamic_program.h"

#include "bound/face.h"
#include "search/dynamic/knapsack.h"
#include "search/dynamic/meet.h"
#include "search/dynamic/parents.h"

enum {
    DUAL_WORK = 20,   /* for each edge */
    BLOCKS_WORK = 10, /* for each edge */
    /* A block is easy if its list takes no more than this for each edge, and in all. */
    EASY_EDGE_WORK = 200,
    EASY_BLOCK_WORK = 20000,
    /* Branching is hopeless on a hard knapsack, but often beats the sweep of a hard block. So the
     * hard blocks get only these fractions of the work. */
    PARENT_SHARE = 16,
    SWEEP_SHARE = 4,
    SLIGHT_WORK = 40000,      /* for one step */
    FIRST_RISE_SHARE = 10,    /* of the gap that is closed already */
    MOST_HALF_POINTS = 30000, /* for a sweep to start from */
};

/* Branching needs next to no memory, so the lists never take more than this. */
#define MOST_MEMORY ((size_t)512 << 20)

typedef struct Program {
    const Graph *core;
    const Dual *dual; /* its light tree is the reference */
    Work work;
    Lists lists;
    Goal goal; /* its cost falls with each tree found */
    Blocks blocks;
    Arena block_arena;
    Network network;
    Sweep sweeps[2];
    List *classes; /* the lists of the first `listed` blocks; room for n */
    int32_t listed;
    int64_t sweep_work; /* left for the hard blocks */
    bool found;
    Point best;
} Program;

static List list_trees(Program *program, Block block) {
    Lists *lists = &program->lists;
    Wide limit = goal_limit(lists, &program->goal);
    network_load(&program->network, lists, program->core, program->blocks.in_tree, block, limit);
    return sweep_network(program->sweeps, lists, &program->network, limit);
}

/* Moves the easy blocks to the front. */
static void list_easy_blocks(Program *program) {
    Block *blocks = program->blocks.at;
    for (int32_t b = 0; b < program->blocks.count && !program->work.halted; b++) {
        Block block = blocks[b];
        int64_t work = min64((int64_t)EASY_EDGE_WORK * block.size, EASY_BLOCK_WORK);
        int64_t old_limit = work_ration(&program->work, work);
        program->classes[program->listed] = list_trees(program, block);
        if (work_release(&program->work, old_limit)) {
            blocks[b] = blocks[program->listed];
            blocks[program->listed++] = block;
        }
    }
}

static void record(Program *program, bool found) {
    program->found |= found;
    if (found)
        program->goal.most = program->best.cost - 1;
}

static void combine(Program *program, int32_t count) {
    record(program, !program->work.halted && knapsack_solve(&program->lists, program->classes,
                                                            count, program->goal, &program->best));
}

/* Hard blocks offer only the trees that change parents. Where many edges tie, these are enough to
 * meet the bound, and elsewhere they may lower the limit. */
static void search_parents(Program *program) {
    Lists *lists = &program->lists;
    int64_t old_limit = work_ration(lists->work, work_left(lists->work) / PARENT_SHARE);
    int32_t count = program->listed;
    for (int32_t b = program->listed; b < program->blocks.count && !lists->work->halted; b++)
        count += list_parents(lists, program->core, program->blocks.in_tree, program->blocks.at[b],
                              goal_limit(lists, &program->goal), program->classes + count);
    combine(program, count);
    work_release(lists->work, old_limit);
}

/* Lists the hard blocks but for the largest, which it moves to the end. */
static void list_hard_blocks(Program *program) {
    Block *last = &program->blocks.at[program->blocks.count - 1];
    for (; program->listed < program->blocks.count - 1 && !program->work.halted;
         program->listed++) {
        Block block = program->blocks.at[program->listed];
        Block smaller = block.size < last->size ? block : *last;
        *last = block.size < last->size ? *last : block;
        program->classes[program->listed] = list_trees(program, smaller);
    }
}

/* Solves the core with its last block unlisted, or else lists that too if the others have too many
 * sums. */
static void meet_in_last_block(Program *program) {
    Lists *lists = &program->lists;
    Block block = program->blocks.at[program->listed];
    Wide limit = goal_limit(lists, &program->goal);
    List halves[2];
    if (!sum_in_halves(lists, program->classes, program->listed, limit, MOST_HALF_POINTS, halves)) {
        program->classes[program->listed++] = list_trees(program, block);
        return;
    }
    network_load(&program->network, lists, program->core, program->blocks.in_tree, block, limit);
    record(program, !lists->work->halted && meet_solve(program->sweeps, lists, &program->network,
                                                       halves, program->goal, &program->best));
}

/* True if the best tree within the goal is now known, or that there is none. */
static bool finish_blocks(Program *program) {
    Lists *lists = &program->lists;
    if (program->listed < program->blocks.count) {
        int64_t old_limit = work_ration(lists->work, program->sweep_work);
        int64_t before = lists->work->spent;
        list_hard_blocks(program);
        if (!lists->work->halted)
            meet_in_last_block(program);
        program->sweep_work -= lists->work->spent - before;
        if (!work_release(lists->work, old_limit))
            return false;
    }
    if (program->listed == program->blocks.count)
        combine(program, program->blocks.count);
    return !lists->work->halted;
}

/* Finds the blocks for the present goal and lists the easy ones. */
static bool split_core(Program *program) {
    Lists *lists = &program->lists;
    const Graph *core = program->core;
    const Dual *dual = program->dual;
    Arena arena = {0};
    Blocks blocks;
    if (!work_spend(lists->work, (int64_t)BLOCKS_WORK * core->m) ||
        !blocks_find(core, dual->light, &dual->weighting, goal_limit(lists, &program->goal), &arena,
                     &blocks)) {
        arena_release(&arena);
        return false;
    }
    arena_release(&program->block_arena);
    program->block_arena = arena;
    program->blocks = blocks;
    if (!program->classes)
        program->classes = LISTS_NEW(lists, List, core->n);
    program->listed = 0;
    list_easy_blocks(program);
    return !lists->work->halted;
}

/* The trees of a hard block multiply with the limit, so the cost sought rises in steps, each meant
 * to take a few times the work of the last. The first step that holds a tree holds the best. */
static bool search_in_steps(Program *program) {
    Lists *lists = &program->lists;
    Goal *goal = &program->goal;
    int64_t most = goal->most;
    Wide reached = goal_limit(lists, &(Goal){.room = goal->room, .most = goal->least});
    int64_t rise = (int64_t)(reached / lists->price.cost / FIRST_RISE_SHARE);
    for (int64_t last_work = 0; goal->least <= most;) {
        int64_t step = most - goal->least <= rise + rise / 2 ? most : goal->least + rise;
        goal->most = step;
        int64_t before = lists->work->spent;
        if (!split_core(program) || !finish_blocks(program))
            return false;
        if (goal->most < step)
            return true;
        goal->least = step + 1;
        int64_t work = lists->work->spent - before;
        if (work < SLIGHT_WORK || work / 2 < last_work)
            rise += rise / 2 + 1;
        else if (last_work > 0 && work / 4 > last_work)
            rise /= 2;
        last_work = work;
    }
    return true;
}

/* True if the best tree is now known, or that there is none. */
static bool search_blocks(Program *program) {
    if (!split_core(program))
        return false;
    if (program->listed == program->blocks.count)
        return finish_blocks(program);
    search_parents(program);
    return search_in_steps(program);
}

static ProgramResult conclude(Program *program, bool proven, int32_t *tree) {
    if (!program->found)
        return proven ? PROGRAM_EMPTY : PROGRAM_DECLINED;
    bool *in_tree = program->blocks.in_tree;
    Integers flipped = {0};
    Work unlimited = work_start(program->work.control, INT64_MAX);
    bool listed = flips_list(&program->lists.flips, &unlimited, program->best.flips, &flipped);
    for (int32_t i = 0; listed && i < flipped.count; i++)
        in_tree[flipped.at[i]] ^= true;
    free(flipped.at);
    if (!listed)
        return PROGRAM_DECLINED;
    for (int32_t e = 0, size = 0; e < program->core->m; e++)
        if (in_tree[e])
            tree[size++] = e;
    return proven ? PROGRAM_OPTIMAL : PROGRAM_FEASIBLE;
}

static ProgramResult solve_from_dual(const Graph *core, const Dual *dual, int64_t *bound,
                                     int64_t cutoff, int64_t work, Control *control,
                                     int32_t *tree) {
    if (dual->kind == DUAL_DISCONNECTED || dual->kind == DUAL_INFEASIBLE)
        return PROGRAM_EMPTY;
    const Totals *light = &dual->light_totals;
    *bound = max64(*bound, dual->kind == DUAL_SLACK ? light->cost : dual->bound);
    if (*bound >= cutoff)
        return PROGRAM_EMPTY;
    if (light->cost <= *bound) {
        graph_copy_tree(core, tree, dual->light);
        return PROGRAM_OPTIMAL;
    }
    Goal goal = {.room = core->budget[0] - light->weight[0],
                 .most = min64(cutoff - 1 - light->cost, 0),
                 .least = *bound - light->cost};
    size_t memory = control_memory_left(control) / 2;
    Program program = {
        .core = core,
        .dual = dual,
        .sweep_work = work / SWEEP_SHARE,
        .work = {control, .limit = work, .optional = true,
                 .memory = memory < MOST_MEMORY ? memory : MOST_MEMORY},
        .lists = {&program.work, .price = {dual->weighting.cost, dual->weighting.weight[0]}},
        .goal = goal};
    ProgramResult result = conclude(&program, search_blocks(&program), tree);
    *bound = light->cost + program.goal.least;
    lists_free(&program.lists);
    network_free(&program.network);
    sweep_free(&program.sweeps[0]);
    sweep_free(&program.sweeps[1]);
    arena_release(&program.block_arena);
    return result;
}

ProgramResult dynamic_program_solve(const Graph *core, int64_t *bound, int64_t cutoff, int64_t work,
                                    Control *control, int32_t *tree) {
    work -= (int64_t)DUAL_WORK * core->m;
    Arena arena = {0};
    Dual dual;
    ProgramResult result = PROGRAM_DECLINED;
    if (work >= 0 && dual_solve(core, NULL, &arena, &dual) &&
        (dual.kind != DUAL_TIGHT || face_walk(core, &dual)))
        result = solve_from_dual(core, &dual, bound, cutoff, work, control, tree);
    arena_release(&arena);
    return result;
}
