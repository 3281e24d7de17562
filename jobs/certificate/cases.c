#include "jobs/certificate/cases.h"

enum {
    NODES_BETWEEN_REPORTS = 256,
    MOST_SPLITS = 1000, /* that the checker keeps open */
};

/* A split above the present node, with the row of its first case. */
typedef struct OpenSplit {
    CountRow row;
    int32_t depth;
} OpenSplit;

typedef struct Cases {
    Steps *steps;
    Subproblem *node;
    const Guide *guide;
    Explorer *explorer; /* for its pool, and for the guide */
    int earlier_splits;
    Bytes splits; /* a stack of OpenSplit */
    bool refuted;
} Cases;

static Verdict note_refutation(void *user, const int32_t *tree, int64_t cost, const char *source) {
    (void)tree, (void)cost, (void)source;
    ((Cases *)user)->refuted = true;
    return ACCEPTED;
}

static bool is_case_of(const CountRow *row, const OpenSplit *split) {
    const Classes *a = &row->classes;
    const Classes *b = &split->row.classes;
    return a->column == b->column && a->threshold == b->threshold && a->top == b->top &&
           a->per_unit == b->per_unit && row->count - row->at_least == split->row.count;
}

/* Forgets the splits that are done, and finds the one behind each of the node's rows. */
static void name_rows(Cases *cases) {
    const Subproblem *node = cases->node;
    const OpenSplit *open = (const OpenSplit *)cases->splits.data;
    int count = (int)(cases->splits.size / sizeof *open);
    while (count > 0 && open[count - 1].depth >= node->depth)
        count--;
    cases->splits.size = (size_t)count * sizeof *open;
    int *name = cases->steps->split + 1 + cases->steps->graph->resources;
    for (int i = 0; i < node->rows; i++)
        for (int k = 0; k < count; k++)
            if (is_case_of(&node->row[i], &open[k]))
                name[i] = cases->earlier_splits + 1 + k;
}

static bool has_room_for_split(const Cases *cases) {
    return cases->earlier_splits + cases->splits.size / sizeof(OpenSplit) < MOST_SPLITS;
}

/* What the guide knows of the children's bounds is dropped, as it is not written down. */
static bool branch(Cases *cases, Split split) {
    Subproblem *node = cases->node;
    if (split.edge >= 0) {
        steps_write_branch(cases->steps, split.edge);
    } else {
        steps_write_split(cases->steps, &split.row);
        bytes_put(&cases->splits, &(OpenSplit){split.row, node->depth}, sizeof(OpenSplit));
    }
    node->bound = min64(node->bound, cases->steps->cutoff - 1);
    split.bound[0] = split.bound[1] = 0;
    node->depth++;
    for (int side = 1; side >= 0; side--) {
        Subproblem *child = pool_push(explorer_pool(cases->explorer), node);
        if (!child)
            return false;
        split_descend(&split, side, cases->steps->graph->resources, child);
    }
    return !cases->splits.failed;
}

/* Rounded multipliers may just miss a bound. With one budget the exact ones are at hand. */
static StepResult take_dual(Cases *cases, bool *open) {
    Steps *steps = cases->steps;
    Multipliers multipliers = {0};
    *open = cases->guide->solve(cases->explorer, steps, &multipliers);
    cases->node->branch = -1;
    StepResult result = steps_take(steps, &multipliers);
    if (*open || result != STEP_NONE || steps->graph->resources != 1)
        return result;
    multipliers = multipliers_of(&residual_dual(&steps->residual)->weighting, 1);
    return steps_take(steps, &multipliers);
}

/* Closes the node or branches. False without memory. */
static bool expand(Cases *cases) {
    Steps *steps = cases->steps;
    name_rows(cases);
    steps_load(steps, cases->node);
    StepResult result = STEP_FIXED;
    while (result == STEP_FIXED && is_open(result = steps_propagate(steps))) {
        cases->refuted = cases->refuted || steps->residual.n == 1;
        if (cases->refuted)
            return true;
        bool open = false;
        result = take_dual(cases, &open);
        Split split;
        if (is_open(result) && open &&
            cases->guide->choose(explorer_workspace(cases->explorer), cases->explorer, cases->node,
                                 &split) &&
            (split.edge >= 0 || has_room_for_split(cases)))
            return branch(cases, split);
    }
    if (result == STEP_NONE)
        return branch(cases, (Split){.edge = steps->residual.edge[steps->tree[0]], .share = 1});
    return result == STEP_CLOSED;
}

/* False if a limit forbids another node. */
static bool count_node(Effort *effort, const Pool *pool) {
    const SolveOptions *options = effort->options;
    Progress *progress = &effort->progress;
    if (options->node_limit > 0 && progress->nodes >= options->node_limit)
        control_stop(effort->control, STOP_NODES);
    if (control_should_stop(effort->control))
        return false;
    if (++progress->nodes % NODES_BETWEEN_REPORTS == 0 && options->progress) {
        progress->open = pool_count(pool) + 1;
        options->progress(options->user, progress);
        progress->source = NULL;
    }
    return true;
}

static Ending explore(Cases *cases, Effort *effort) {
    Pool *pool = explorer_pool(cases->explorer);
    if (!pool_push(pool, cases->node))
        return ENDING_NO_MEMORY;
    while (pool_pop(pool, cases->node)) {
        if (!count_node(effort, pool))
            return ENDING_STOPPED;
        if (!expand(cases))
            return ENDING_NO_MEMORY;
        if (cases->refuted || ferror(cases->steps->out))
            return cases->refuted ? ENDING_REFUTED : ENDING_NOT_WRITTEN;
    }
    return ENDING_PROVEN;
}

/* A core of one vertex has one tree, and no scheme takes it. */
Ending cases_close(Steps *steps, int splits, Effort *effort) {
    const Graph *core = steps->graph;
    Cases cases = {steps, steps->node, guide_for(core), .earlier_splits = splits};
    if (core->n == 1)
        return !expand(&cases) ? ENDING_NO_MEMORY : cases.refuted ? ENDING_REFUTED : ENDING_PROVEN;
    Scheme scheme = *cases.guide->scheme;
    scheme.keeps_rows = false; /* no rows from the explorer, which has no node of its own here */
    Round round = {.core = core,
                   .scheme = &scheme,
                   .techniques = TECHNIQUE_ALL & ~TECHNIQUE_PRIMAL,
                   .cutoff = steps->cutoff};
    cases.explorer = explorer_create(&round, (TreeSink){note_refutation, &cases}, effort->control);
    Ending ending = cases.explorer ? explore(&cases, effort) : ENDING_NO_MEMORY;
    explorer_free(cases.explorer);
    bytes_free(&cases.splits);
    return ending;
}
