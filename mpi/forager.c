#include "mpi/forager.h"

#include "bound/relax.h"
#include "search/options.h"

enum {
    FIRST_FORAGING_RANK = 16,
    LEAST_WORK = 50000, /* for one run, in units of about 10 ns */
    RUN_LENGTHS = 4,    /* ranks differ in it, by factors of two: no one length suits all cores */
};

/* The first ranks are the first to be given work, so they stay alert. A few ranks are seldom idle,
 * and may be sharing cores. */
bool forager_applies(const Forager *forager, const Round *round, const Wire *wire) {
    return wire_rank(wire) >= FIRST_FORAGING_RANK && (round->techniques & TECHNIQUE_PRIMAL) &&
           !round->checked && round->core->root == UNDIRECTED && round->core->resources > 0 &&
           (!forager->prepared || forager->primal);
}

static bool has_message(void *wire) {
    return wire_has_message(wire);
}

/* Any multipliers will do, but those of an interrupted dual are poor: it is then tried again. */
static void prepare(Forager *forager, const Graph *core, int rank, Control *control) {
    Arena *arena = &forager->arena;
    bool relaxed = relax(core, control, arena, &forager->relaxation);
    if (control->stop != STOP_NONE) {
        forager_free(forager);
        return;
    }
    forager->prepared = true;
    if (!relaxed || forager->relaxation.bound == INFINITE_COST)
        return;
    forager->goal = primal_goal(core, &forager->relaxation, arena);
    Primal *primal = primal_create(core, arena);
    if (!arena->failed) {
        primal_seed(primal, (uint64_t)rank);
        forager->primal = primal;
    }
}

const int32_t *forager_search(Forager *forager, const Round *round, int64_t incumbent, Wire *wire) {
    Control control = {.interrupted = has_message, .user = wire};
    if (!forager->prepared)
        prepare(forager, round->core, wire_rank(wire), &control);
    if (forager->goal.bound >= incumbent)
        forager->primal = NULL;
    if (!forager->primal)
        return NULL;
    forager->goal.cutoff = incumbent;
    forager->goal.target = round->cutoff;
    forager->goal.work = LEAST_WORK << (wire_rank(wire) % RUN_LENGTHS);
    return primal_search(forager->primal, round->core, forager->relaxation.tree, forager->goal,
                         &control);
}

void forager_free(Forager *forager) {
    arena_release(&forager->arena);
    *forager = (Forager){0};
}
