#include "mpi/worker/idle_search.h"

#include "bound/relax.h"
#include "graph/degrees.h"
#include "search/options.h"

enum {
    FIRST_IDLE_SEARCH_RANK = 16,
    LEAST_WORK = 50000, /* for one run, in units of about 10 ns */
    RUN_LENGTHS = 4,    /* ranks differ in it, by factors of two: no one length suits all cores */
};

/* The first ranks are the first to be given work, so they stay alert. A few ranks are seldom idle,
 * and may be sharing cores. */
bool idle_search_applies(const IdleSearch *idle, const Round *round, const Transport *transport) {
    return transport_rank(transport) >= FIRST_IDLE_SEARCH_RANK &&
           (round->techniques & TECHNIQUE_PRIMAL) && !round->checked &&
           round->core->root == UNDIRECTED && round->core->resources > 0 &&
           !graph_has_limits(round->core) && (!idle->prepared || idle->primal);
}

static bool has_message(void *transport) {
    return transport_has_message(transport);
}

/* Any multipliers will do, but those of an interrupted dual are poor: it is then tried again. */
static void prepare(IdleSearch *idle, const Graph *core, int rank, Control *control) {
    Arena *arena = &idle->arena;
    bool relaxed = relax(core, control, arena, &idle->relaxation);
    if (control->stop != STOP_NONE) {
        idle_search_free(idle);
        return;
    }
    idle->prepared = true;
    if (!relaxed || idle->relaxation.bound == INFINITE_COST)
        return;
    idle->goal = primal_goal(core, &idle->relaxation, arena);
    Primal *primal = primal_create(core, arena);
    if (!arena->failed) {
        primal_seed(primal, (uint64_t)rank);
        idle->primal = primal;
    }
}

const int32_t *idle_search_run(IdleSearch *idle, const Round *round, int64_t incumbent,
                               Transport *transport) {
    Control control = {.interrupted = has_message, .user = transport};
    if (!idle->prepared)
        prepare(idle, round->core, transport_rank(transport), &control);
    if (idle->goal.bound >= incumbent)
        idle->primal = NULL;
    if (!idle->primal)
        return NULL;
    idle->goal.cutoff = incumbent;
    idle->goal.target = round->cutoff;
    idle->goal.work = LEAST_WORK << (transport_rank(transport) % RUN_LENGTHS);
    return primal_search(idle->primal, round->core, idle->relaxation.tree, idle->goal, &control);
}

void idle_search_free(IdleSearch *idle) {
    arena_release(&idle->arena);
    *idle = (IdleSearch){0};
}
