#include "mpi/master/dispatch.h"

#include "base/wide.h"
#include "mpi/master/stealing.h"

/* After this many the master acts on them, so that idle ranks need not wait out a flood. */
enum { MOST_MESSAGES_AT_ONCE = 64 };

/* More at a time would only queue their reports, and be chosen from stale ones. */
enum { MOST_TRANSFERS = 256 };

/* Counts this rank's own work, and tells the search what is elsewhere. */
static void update_counts(Master *master) {
    if (!master->pool.explorer)
        return;
    Report own = local_pool_report(&master->pool);
    termination_record(&master->counts, MASTER, &own);
    Remote remote = termination_remote(&master->counts);
    if (master->pool.unread.size > 0)
        remote = (Remote){remote.open + 1, min64(remote.bound, own.bound), remote.quota};
    search_set_remote(master->search, remote.open, remote.bound);
    master->spare = search_nodes_left(master->search) - remote.quota;
}

/* A tree of a closed round is not below that round's last cutoff, so it is of no use. */
static void take_tree(Master *master, int rank, ByteReader reader) {
    bool current = bytes_get_int(&reader) == master->counts.round && master->pool.explorer;
    bool wants_verdict = bytes_get_int(&reader);
    const char *source = bytes_get_text(&reader);
    if (current)
        tree_decode(&reader, search_round(master->search)->core, master->tree);
    expect_understood(master->transport, &reader);
    Verdict verdict = current ? search_judge(master->search, master->tree, source) : REFUSED_ALONE;
    if (wants_verdict)
        transport_send_int(master->transport, rank, TAG_VERDICT, verdict);
}

static void take_report(Master *master, int rank, ByteReader reader) {
    Report report = report_decode(&reader);
    expect_understood(master->transport, &reader);
    termination_record(&master->counts, rank, &report);
    search_add_nodes(master->search, report.nodes, report.charged);
}

static void handle(Master *master, const Message *message) {
    if (message->tag == TAG_REPORT) {
        take_report(master, message->from, bytes_reader(&message->body));
    } else if (message->tag == TAG_TREE) {
        take_tree(master, message->from, bytes_reader(&message->body));
    } else if (message->tag == TAG_PARCEL) {
        local_pool_take(&master->pool, message);
        master->last_theft = clock_seconds();
    } else if (message->tag == TAG_POOL) {
        bytes_put(&master->pools, message->body.data, message->body.size);
        master->pools_awaited--;
    } else {
        side_jobs_take(&master->jobs, master->session, master->search, message);
    }
}

bool dispatch_receive(Master *master) {
    int count = 0;
    const Message *message = NULL;
    for (; count < MOST_MESSAGES_AT_ONCE && (message = session_receive(master->session)); count++)
        handle(master, message);
    update_counts(master);
    return count > 0;
}

static void invite_workers(Master *master) {
    bool drafted = false;
    for (int rank = 1; rank < master->counts.ranks; rank++) {
        RankState *state = &master->counts.state[rank];
        if (state->invited || side_jobs_occupy(&master->jobs, rank))
            continue;
        if (!drafted) {
            Round round = *search_round(master->search);
            round.cutoff = explorer_cutoff(master->pool.explorer);
            Bytes *draft = transport_draft(master->transport);
            bytes_put_int(draft, master->counts.round);
            bytes_put_int(draft, master->counts.rationed);
            bytes_put_int(draft, master->incumbent);
            round_encode(&round, draft);
        }
        drafted = state->invited = true;
        transport_send(master->transport, rank, TAG_ROUND);
    }
}

static void announce_cutoff(Master *master) {
    int64_t cutoff = explorer_cutoff(master->pool.explorer);
    int64_t incumbent = search_core_incumbent(master->search);
    if (cutoff == master->cutoff && incumbent == master->incumbent)
        return;
    Bytes *draft = transport_draft(master->transport);
    bytes_put_int(draft, master->cutoff = cutoff);
    bytes_put_int(draft, master->incumbent = incumbent);
    for (int rank = 1; rank < master->counts.ranks; rank++)
        if (master->counts.state[rank].invited)
            transport_send(master->transport, rank, TAG_CUTOFF);
}

/* Quotas shrink with what is left, so all ranks together stop exactly at the node limit. */
static void grant_quotas(Master *master) {
    Termination *counts = &master->counts;
    for (int rank = 1; counts->rationed && master->spare > 0 && rank < counts->ranks; rank++) {
        RankState *state = &counts->state[rank];
        if (state->open == 0 || state->quota > 0)
            continue;
        state->quota = max64(1, master->spare / 2 / counts->ranks);
        master->spare -= state->quota;
        transport_send_int(master->transport, rank, TAG_QUOTA, state->quota);
    }
}

static void arrange_thefts(Master *master, bool master_keeps_work) {
    StealingRules rules = {master->cutoff, master_keeps_work, master->session->eager};
    Stealing stealing = stealing_begin(&master->counts, rules);
    Theft theft;
    while (master->counts.transfers < MOST_TRANSFERS && stealing_choose(&stealing, &theft)) {
        termination_begin_transfer(&master->counts, theft.victim, theft.thief);
        master->last_theft = clock_seconds();
        if (theft.victim == MASTER) {
            int64_t share = local_pool_count(&master->pool) / (theft.needy + master_keeps_work);
            local_pool_give(&master->pool, theft.thief, max64(share, 1));
            update_counts(master);
        } else {
            transport_send_int(master->transport, theft.victim, TAG_DONATE, theft.thief);
        }
    }
}

void dispatch_send(Master *master, bool master_keeps_work) {
    session_open(master->session);
    announce_cutoff(master);
    invite_workers(master);
    grant_quotas(master);
    arrange_thefts(master, master_keeps_work);
}

void dispatch_begin_round(Master *master) {
    termination_begin_round(&master->counts);
    master->pool.report.round = master->counts.round;
    master->pool.explorer = search_explorer(master->search);
    explorer_hurry(master->pool.explorer, !master_works(master->transport));
    master->cutoff = explorer_cutoff(master->pool.explorer);
    master->incumbent = search_core_incumbent(master->search);
    master->last_theft = clock_seconds();
    update_counts(master);
}
