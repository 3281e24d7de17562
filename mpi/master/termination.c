#include "mpi/master/termination.h"

#include "base/wide.h"

void termination_begin_round(Termination *counts) {
    counts->round++;
    for (int rank = 0; rank < counts->ranks; rank++) {
        RankState *state = &counts->state[rank];
        state->invited = state->ready = state->fresh = false;
        state->open = 0;
        state->bound = INFINITE_COST;
        state->thief = NOBODY;
    }
}

void termination_begin_transfer(Termination *counts, int victim, int thief) {
    counts->state[victim].thief = thief;
    counts->state[thief].incoming = (Transfer){.under_way = true};
    counts->transfers++;
}

/* The answer and the receipt come from different ranks, so in either order. */
static void close_if_complete(Termination *counts, RankState *thief) {
    const Transfer *transfer = &thief->incoming;
    if (!transfer->answered || (transfer->count > 0 && !transfer->received))
        return;
    thief->steals += transfer->count > 0;
    thief->fresh = false;
    thief->incoming = (Transfer){0};
    counts->transfers--;
}

void termination_record(Termination *counts, int rank, const Report *report) {
    RankState *state = &counts->state[rank];
    state->nodes += report->nodes;
    state->busy_seconds += report->busy_seconds;
    if (counts->rationed && rank != MASTER)
        state->quota -= report->nodes + report->released;
    if (report->round != counts->round)
        return;
    state->ready = true;
    state->fresh = state->fresh || report->nodes > 0;
    state->open = report->open;
    state->bound = report->bound;
    if (report->answered) {
        RankState *thief = &counts->state[state->thief];
        state->thief = NOBODY;
        thief->incoming.answered = true;
        thief->incoming.count = report->given;
        thief->incoming.bound = report->given_bound;
        close_if_complete(counts, thief);
    }
    if (report->received) {
        state->incoming.received = true;
        close_if_complete(counts, state);
    }
}

Remote termination_remote(const Termination *counts) {
    Remote remote = {.bound = INFINITE_COST};
    for (int rank = 0; rank < counts->ranks; rank++) {
        const RankState *state = &counts->state[rank];
        remote.quota += state->quota;
        if (rank != MASTER && state->open > 0) {
            remote.open += state->open;
            remote.bound = min64(remote.bound, state->bound);
        }
        if (state->incoming.count > 0) {
            remote.open += state->incoming.count;
            remote.bound = min64(remote.bound, state->incoming.bound);
        }
    }
    return remote;
}
