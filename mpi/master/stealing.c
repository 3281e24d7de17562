/* Idle ranks steal from the rank with the least bound. So do ranks whose best subproblem is far
 * worse than that: a better incumbent may prune all they have, and one process would not have
 * touched it yet. */
#include "mpi/master/stealing.h"

/* A worker with one subproblem answers once it has two. The master answers at once. */
static bool can_give(const Termination *counts, const StealingRules *rules, int rank) {
    const RankState *state = &counts->state[rank];
    if (rank == MASTER)
        return state->open > (rules->master_works ? 1 : 0);
    bool stalled = counts->rationed && state->quota == 0 && state->open < 2;
    return state->open > 0 && state->thief == NOBODY && !stalled;
}

/* Among equal bounds, or when one rank has a single subproblem, the larger pool is the better. */
static bool gives_better(const RankState *one, const RankState *other) {
    if (one->bound == other->bound || (one->open > 1) != (other->open > 1))
        return one->open > other->open;
    return one->bound < other->bound;
}

static int choose_victim(const Termination *counts, const StealingRules *rules) {
    if (!rules->master_works && can_give(counts, rules, MASTER))
        return MASTER;
    int best = NOBODY;
    for (int rank = 0; rank < counts->ranks; rank++)
        if (can_give(counts, rules, rank) &&
            (best == NOBODY || gives_better(&counts->state[rank], &counts->state[best])))
            best = rank;
    return best;
}

static bool is_needy(const RankState *state, const RankState *victim, const StealingRules *rules) {
    if (state == victim || !state->ready || state->incoming.under_way)
        return false;
    if (state->open == 0)
        return true;
    if (!state->fresh || victim->open < 2)
        return false;
    double lag = (double)state->bound - (double)victim->bound;
    return rules->eager || (lag > 1 && 4 * lag > (double)rules->cutoff - (double)victim->bound);
}

bool stealing_choose(const Termination *counts, const StealingRules *rules, Theft *theft) {
    *theft = (Theft){.victim = choose_victim(counts, rules), .thief = NOBODY};
    if (theft->victim == NOBODY)
        return false;
    for (int rank = rules->master_works ? MASTER : 1; rank < counts->ranks; rank++) {
        const RankState *state = &counts->state[rank];
        if (!is_needy(state, &counts->state[theft->victim], rules))
            continue;
        theft->needy++;
        if (theft->thief == NOBODY || state->bound > counts->state[theft->thief].bound)
            theft->thief = rank;
        if (state->open == 0 && theft->victim != MASTER)
            break;
    }
    return theft->thief != NOBODY;
}
