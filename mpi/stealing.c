/* Idle ranks steal from the rank with the least bound. So do ranks whose best subproblem is far
 * worse than that: a better incumbent may prune all they have, and one process would not have
 * touched it yet. */
#include "mpi/stealing.h"

/* A worker with one subproblem answers once it has two. The master answers at once. */
static bool can_give(const Ledger *ledger, const StealingRules *rules, int rank) {
    const Account *account = &ledger->account[rank];
    if (rank == MASTER)
        return account->open > (rules->master_works ? 1 : 0);
    bool stalled = ledger->rationed && account->quota == 0 && account->open < 2;
    return account->open > 0 && account->thief == NOBODY && !stalled;
}

/* Among equal bounds, or when one rank has a single subproblem, the larger pool is the better. */
static bool gives_better(const Account *one, const Account *other) {
    if (one->bound == other->bound || (one->open > 1) != (other->open > 1))
        return one->open > other->open;
    return one->bound < other->bound;
}

static int choose_victim(const Ledger *ledger, const StealingRules *rules) {
    if (!rules->master_works && can_give(ledger, rules, MASTER))
        return MASTER;
    int best = NOBODY;
    for (int rank = 0; rank < ledger->ranks; rank++)
        if (can_give(ledger, rules, rank) &&
            (best == NOBODY || gives_better(&ledger->account[rank], &ledger->account[best])))
            best = rank;
    return best;
}

static bool is_needy(const Account *account, const Account *victim, const StealingRules *rules) {
    if (account == victim || !account->ready || account->incoming.under_way)
        return false;
    if (account->open == 0)
        return true;
    if (!account->fresh || victim->open < 2)
        return false;
    double lag = (double)account->bound - (double)victim->bound;
    return rules->eager || (lag > 1 && 4 * lag > (double)rules->cutoff - (double)victim->bound);
}

bool stealing_choose(const Ledger *ledger, const StealingRules *rules, Theft *theft) {
    *theft = (Theft){.victim = choose_victim(ledger, rules), .thief = NOBODY};
    if (theft->victim == NOBODY)
        return false;
    for (int rank = rules->master_works ? MASTER : 1; rank < ledger->ranks; rank++) {
        const Account *account = &ledger->account[rank];
        if (!is_needy(account, &ledger->account[theft->victim], rules))
            continue;
        theft->needy++;
        if (theft->thief == NOBODY || account->bound > ledger->account[theft->thief].bound)
            theft->thief = rank;
    }
    return theft->thief != NOBODY;
}
