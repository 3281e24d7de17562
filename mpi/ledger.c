#include "mpi/ledger.h"

#include "base/wide.h"

void ledger_begin_round(Ledger *ledger) {
    ledger->round++;
    for (int rank = 0; rank < ledger->ranks; rank++) {
        Account *account = &ledger->account[rank];
        account->invited = account->ready = account->fresh = false;
        account->open = 0;
        account->bound = INFINITE_COST;
        account->thief = NOBODY;
    }
}

void ledger_begin_transfer(Ledger *ledger, int victim, int thief) {
    ledger->account[victim].thief = thief;
    ledger->account[thief].incoming = (Transfer){.under_way = true};
    ledger->transfers++;
}

/* The answer and the receipt come from different ranks, so in either order. */
static void close_if_complete(Ledger *ledger, Account *thief) {
    const Transfer *transfer = &thief->incoming;
    if (!transfer->answered || (transfer->count > 0 && !transfer->received))
        return;
    thief->steals += transfer->count > 0;
    thief->fresh = false;
    thief->incoming = (Transfer){0};
    ledger->transfers--;
}

void ledger_record(Ledger *ledger, int rank, const Report *report) {
    Account *account = &ledger->account[rank];
    account->nodes += report->nodes;
    account->busy_seconds += report->busy_seconds;
    if (ledger->rationed && rank != MASTER)
        account->quota -= report->nodes + report->released;
    if (report->round != ledger->round)
        return;
    account->ready = true;
    account->fresh = account->fresh || report->nodes > 0;
    account->open = report->open;
    account->bound = report->bound;
    if (report->answered) {
        Account *thief = &ledger->account[account->thief];
        account->thief = NOBODY;
        thief->incoming.answered = true;
        thief->incoming.count = report->given;
        thief->incoming.bound = report->given_bound;
        close_if_complete(ledger, thief);
    }
    if (report->received) {
        account->incoming.received = true;
        close_if_complete(ledger, account);
    }
}

Remote ledger_remote(const Ledger *ledger) {
    Remote remote = {.bound = INFINITE_COST};
    for (int rank = 0; rank < ledger->ranks; rank++) {
        const Account *account = &ledger->account[rank];
        remote.quota += account->quota;
        if (rank != MASTER && account->open > 0) {
            remote.open += account->open;
            remote.bound = min64(remote.bound, account->bound);
        }
        if (account->incoming.count > 0) {
            remote.open += account->incoming.count;
            remote.bound = min64(remote.bound, account->incoming.bound);
        }
    }
    return remote;
}
