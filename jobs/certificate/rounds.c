#include "jobs/certificate/rounds.h"

#include "bound/blame.h"
#include "bound/relax.h"

/* Allocates the steps of a graph and loads its root. False without memory. */
static bool load_root(Steps *steps, Arena *arena) {
    Subproblem *root = arena_allocate(arena, 1, subproblem_size(steps->graph));
    steps_prepare(steps, arena);
    if (arena->failed)
        return false;
    subproblem_init(root, steps->graph, 0);
    steps_load(steps, root);
    return true;
}

bool rounds_start(Rounds *rounds, const Graph *graph, Control *control) {
    const Relaxation *root = &rounds->cores.root;
    if (!cores_create(&rounds->cores, graph, TECHNIQUE_REDUCTION, control))
        return false;
    rounds->root = multipliers_of(&root->weighting, graph->resources);
    rounds->bound = root->bound;
    return root->bound == INFINITE_COST || graph_within_limits(graph, root->tree) ||
           rounds_keep_limits(rounds, control);
}

/* The multipliers have been rounded, so the dual's own bound may be out of their reach. */
static bool measure_bound(Rounds *rounds) {
    const Graph *graph = rounds->cores.graph;
    Steps steps = {.graph = graph, .cutoff = 0, .budgeted = rounds->budgeted};
    Arena arena = {0};
    bool ok = load_root(&steps, &arena) && steps_bound(&steps, &rounds->root, &rounds->bound);
    rounds->bound = rounds->bound < cost_ceiling(graph) ? rounds->bound : INFINITE_COST;
    arena_release(&arena);
    return ok;
}

/* There is no dual if one vertex is to blame, and its row alone closes the root. */
bool rounds_keep_limits(Rounds *rounds, Control *control) {
    Cores *cores = &rounds->cores;
    const Graph *graph = cores->graph;
    int64_t *price = ARENA_ZEROED(&cores->arena, int64_t, graph->degrees.sites + 1);
    if (!price || !cores_keep_limits(cores, control))
        return false;
    rounds->shooting = (Shooting){0};
    if (cores->degrees.multiplier) {
        rounds->root = multipliers_with_prices(graph, cores->degrees.multiplier, price);
    } else {
        int32_t vertex = degrees_blame(graph).vertex;
        for (int32_t site = 1; site <= graph->degrees.sites; site++)
            price[site] = graph->degrees.vertex[site] == vertex;
        rounds->root = (Multipliers){.site = price};
    }
    return measure_bound(rounds);
}

static int64_t scale_of(const Minor *core, int row) {
    return row == COST_ROW ? core->cost_scale : core->weight_scale[row - 1];
}

/* Shifting a column changes no step. Dividing it rounds the row's limit down, which takes a split:
 * the whole search is its first case, and one step closes the second. */
static Ending write_core(const Rounds *rounds, const Steps *whole, Minor *core, Effort *effort) {
    const Cores *cores = &rounds->cores;
    Arena *arena = &core->graph.arena;
    int32_t *origin = ARENA_NEW(arena, int32_t, core->graph.m);
    Steps steps = {whole->out, &core->graph, origin, minor_lower_cost(core, whole->cutoff),
                   .budgeted = whole->budgeted};
    if (!load_root(&steps, arena))
        return ENDING_NO_MEMORY;
    for (int32_t e = 0; e < core->graph.m; e++)
        origin[e] = steps_input_edge(whole, core->origin[e]);
    if (graph_has_limits(&core->graph) && cores->degrees.multiplier)
        degree_root_warm(&cores->degrees, cores->graph, core, steps.node);
    int splits = 0;
    for (int row = 0; row <= core->graph.resources; row++)
        if (steps_have_row(&steps, row) && scale_of(core, row) > 1) {
            steps_write_row(&steps, row);
            steps.split[row] = ++splits;
        }
    Ending ending = cases_close(&steps, splits, effort);
    for (int row = core->graph.resources; row >= 0; row--)
        if (steps.split[row] > 0)
            steps_write_rounding(&steps, row, scale_of(core, row));
    return ending;
}

Ending rounds_write(Rounds *rounds, int64_t target, Effort *effort, FILE *out) {
    const Graph *graph = &rounds->cores.source;
    Steps steps = {out, graph, rounds->origin, target, .budgeted = rounds->budgeted};
    Arena arena = {0};
    Minor core;
    StepResult result =
        load_root(&steps, &arena) ? steps_take(&steps, &rounds->root) : STEP_NO_MEMORY;
    const Residual *left = &steps.residual;
    bool has_core = is_open(result) && minor_create(&core, graph, left->forced, left->forced_count,
                                                    left->edge, left->m);
    arena_release(&arena);
    if (!has_core)
        return result == STEP_CLOSED ? ENDING_PROVEN : ENDING_NO_MEMORY;
    int64_t nodes = effort->progress.nodes;
    minor_normalize(&core);
    Ending ending = write_core(rounds, &steps, &core, effort);
    shooting_record(&rounds->shooting, saturate((Wide)target - rounds->bound),
                    effort->progress.nodes - nodes, core.graph.m);
    minor_free(&core);
    return ending;
}
