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

/* Among equal bounds the larger pool is the better, and so it is against a single subproblem. But
 * on many ranks a single one is most often a fresh parcel, which has grown since the report. */
static bool gives_better(const Stealing *stealing, int rank, int rival) {
    const RankState *one = &stealing->counts->state[rank];
    const RankState *other = &stealing->counts->state[rival];
    if (one->bound == other->bound ||
        (stealing->rules.master_works && (one->open > 1) != (other->open > 1)))
        return one->open > other->open;
    return one->bound < other->bound;
}

static int first_thief(const StealingRules *rules) {
    return rules->master_works ? MASTER : 1;
}

static void consider_giver(Stealing *stealing, int rank) {
    int *givers = stealing->givers;
    int place = stealing->giver_count;
    stealing->giver_count += place < MOST_GIVERS;
    for (; place > 0 && gives_better(stealing, rank, givers[place - 1]); place--)
        if (place < MOST_GIVERS)
            givers[place] = givers[place - 1];
    if (place < MOST_GIVERS)
        givers[place] = rank;
}

Stealing stealing_begin(const Termination *counts, StealingRules rules) {
    Stealing stealing = {counts, rules, .next_idle = first_thief(&rules)};
    for (int rank = 0; rank < counts->ranks; rank++)
        if (can_give(counts, &rules, rank))
            consider_giver(&stealing, rank);
    return stealing;
}

static int choose_victim(const Stealing *stealing) {
    const Termination *counts = stealing->counts;
    const StealingRules *rules = &stealing->rules;
    if (!rules->master_works && can_give(counts, rules, MASTER))
        return MASTER;
    int best = NOBODY;
    for (int i = 0; i < stealing->giver_count; i++) {
        int rank = stealing->givers[i];
        if (can_give(counts, rules, rank) && (best == NOBODY || gives_better(stealing, rank, best)))
            best = rank;
    }
    return best;
}

static bool can_take(const RankState *state) {
    return state->ready && !state->incoming.under_way;
}

static int find_idle(Stealing *stealing) {
    for (; stealing->next_idle < stealing->counts->ranks; stealing->next_idle++) {
        const RankState *state = &stealing->counts->state[stealing->next_idle];
        if (state->open == 0 && can_take(state))
            return stealing->next_idle;
    }
    return NOBODY;
}

static bool is_needy(const RankState *state, const RankState *victim, const StealingRules *rules) {
    if (state == victim || !can_take(state))
        return false;
    if (state->open == 0)
        return true;
    if (!state->fresh || victim->open < 2)
        return false;
    double lag = (double)state->bound - (double)victim->bound;
    return rules->eager || (lag > 1 && 4 * lag > (double)rules->cutoff - (double)victim->bound);
}

bool stealing_choose(Stealing *stealing, Theft *theft) {
    const Termination *counts = stealing->counts;
    *theft = (Theft){.victim = choose_victim(stealing), .thief = NOBODY};
    if (theft->victim == NOBODY)
        return false;
    if (theft->victim != MASTER && (theft->thief = find_idle(stealing)) != NOBODY)
        return true;
    for (int rank = first_thief(&stealing->rules); rank < counts->ranks; rank++) {
        const RankState *state = &counts->state[rank];
        if (!is_needy(state, &counts->state[theft->victim], &stealing->rules))
            continue;
        theft->needy++;
        if (theft->thief == NOBODY || state->bound > counts->state[theft->thief].bound)
            theft->thief = rank;
    }
    return theft->thief != NOBODY;
}
