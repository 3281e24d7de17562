#include "mpi/broker.h"

#include "base/wide.h"
#include "mpi/stealing.h"

/* After this many the master acts on them, so that idle ranks need not wait out a flood. */
enum { MOST_MESSAGES_AT_ONCE = 16 };

/* Brings the ledger up to date with this rank, and the search with the ledger. */
static void take_stock(Broker *broker) {
    if (!broker->stock.explorer)
        return;
    Report own = stock_report(&broker->stock);
    ledger_record(&broker->ledger, MASTER, &own);
    Remote remote = ledger_remote(&broker->ledger);
    if (broker->stock.unread.size > 0)
        remote = (Remote){remote.open + 1, min64(remote.bound, own.bound), remote.quota};
    search_set_remote(broker->search, remote.open, remote.bound);
    broker->spare = search_nodes_left(broker->search) - remote.quota;
}

/* A tree of a closed round is not below that round's last cutoff, so it is of no use. */
static void take_tree(Broker *broker, int rank, ByteReader reader) {
    bool current = bytes_get_int(&reader) == broker->ledger.round && broker->stock.explorer;
    bool wants_verdict = bytes_get_int(&reader);
    const char *source = bytes_get_text(&reader);
    if (current)
        tree_decode(&reader, search_round(broker->search)->core, broker->tree);
    expect_understood(broker->wire, &reader);
    bool accepted = current && search_offer(broker->search, broker->tree, source);
    if (wants_verdict)
        wire_send_int(broker->wire, rank, TAG_VERDICT, accepted);
}

static void take_report(Broker *broker, int rank, ByteReader reader) {
    Report report = report_decode(&reader);
    expect_understood(broker->wire, &reader);
    ledger_record(&broker->ledger, rank, &report);
    search_add_nodes(broker->search, report.nodes);
}

static void handle(Broker *broker, const Message *message) {
    if (message->tag == TAG_REPORT) {
        take_report(broker, message->from, bytes_reader(&message->body));
    } else if (message->tag == TAG_TREE) {
        take_tree(broker, message->from, bytes_reader(&message->body));
    } else if (message->tag == TAG_PARCEL) {
        stock_take(&broker->stock, message);
        broker->last_theft = clock_seconds();
    } else if (message->tag == TAG_POOL) {
        bytes_put(&broker->pools, message->body.data, message->body.size);
        broker->pools_awaited--;
    } else {
        side_jobs_take(&broker->jobs, broker->crew, broker->search, message);
    }
}

bool broker_listen(Broker *broker) {
    int count = 0;
    const Message *message = NULL;
    for (; count < MOST_MESSAGES_AT_ONCE && (message = crew_receive(broker->crew)); count++)
        handle(broker, message);
    take_stock(broker);
    return count > 0;
}

static void invite_workers(Broker *broker) {
    bool drafted = false;
    for (int rank = 1; rank < broker->ledger.ranks; rank++) {
        Account *account = &broker->ledger.account[rank];
        if (account->invited || side_jobs_occupy(&broker->jobs, rank))
            continue;
        if (!drafted) {
            Round round = *search_round(broker->search);
            round.cutoff = explorer_cutoff(broker->stock.explorer);
            Bytes *draft = wire_draft(broker->wire);
            bytes_put_int(draft, broker->ledger.round);
            bytes_put_int(draft, broker->ledger.rationed);
            bytes_put_int(draft, broker->incumbent);
            round_encode(&round, draft);
        }
        drafted = account->invited = true;
        wire_send(broker->wire, rank, TAG_ROUND);
    }
}

static void announce_cutoff(Broker *broker) {
    int64_t cutoff = explorer_cutoff(broker->stock.explorer);
    int64_t incumbent = search_core_incumbent(broker->search);
    if (cutoff == broker->cutoff && incumbent == broker->incumbent)
        return;
    Bytes *draft = wire_draft(broker->wire);
    bytes_put_int(draft, broker->cutoff = cutoff);
    bytes_put_int(draft, broker->incumbent = incumbent);
    for (int rank = 1; rank < broker->ledger.ranks; rank++)
        if (broker->ledger.account[rank].invited)
            wire_send(broker->wire, rank, TAG_CUTOFF);
}

/* Quotas shrink with what is left, so all ranks together stop exactly at the node limit. */
static void grant_quotas(Broker *broker) {
    Ledger *ledger = &broker->ledger;
    for (int rank = 1; ledger->rationed && broker->spare > 0 && rank < ledger->ranks; rank++) {
        Account *account = &ledger->account[rank];
        if (account->open == 0 || account->quota > 0)
            continue;
        account->quota = max64(1, broker->spare / 2 / ledger->ranks);
        broker->spare -= account->quota;
        wire_send_int(broker->wire, rank, TAG_QUOTA, account->quota);
    }
}

static void arrange_thefts(Broker *broker, bool master_works) {
    StealingRules rules = {broker->cutoff, master_works, broker->crew->eager};
    Theft theft;
    while (stealing_choose(&broker->ledger, &rules, &theft)) {
        ledger_begin_transfer(&broker->ledger, theft.victim, theft.thief);
        broker->last_theft = clock_seconds();
        if (theft.victim == MASTER) {
            int64_t share = stock_count(&broker->stock) / (theft.needy + master_works);
            stock_give(&broker->stock, theft.thief, max64(share, 1));
            take_stock(broker);
        } else {
            wire_send_int(broker->wire, theft.victim, TAG_DONATE, theft.thief);
        }
    }
}

void broker_deal(Broker *broker, bool master_works) {
    crew_open(broker->crew);
    announce_cutoff(broker);
    invite_workers(broker);
    grant_quotas(broker);
    arrange_thefts(broker, master_works);
}

void broker_begin_round(Broker *broker) {
    ledger_begin_round(&broker->ledger);
    broker->stock.report.round = broker->ledger.round;
    broker->stock.explorer = search_explorer(broker->search);
    broker->cutoff = explorer_cutoff(broker->stock.explorer);
    broker->incumbent = search_core_incumbent(broker->search);
    broker->last_theft = clock_seconds();
    take_stock(broker);
}
