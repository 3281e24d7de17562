#include "mpi/master.h"

#include <math.h>

#include "base/wide.h"
#include "mpi/searcher.h"
#include "mpi/side_jobs.h"
#include "mpi/stealing.h"

/* The master searches a round alone for this long: most rounds end sooner than sharing would pay.
 */
static const double SOLO_SECONDS = 1e-3;

/* A worker that is silent for this long after a halt is taken for dead. */
static const double PATIENCE_SECONDS = 60;

typedef struct Master {
    Crew *crew;
    Wire *wire;
    Search *search;
    Stock stock;
    Ledger ledger;
    SideJobs jobs;
    bool works;     /* it keeps searching once the round is shared */
    bool shared;    /* workers are invited to this round */
    int64_t cutoff; /* the last that they were told */
    int64_t spare;  /* nodes under the limit that are in no worker's quota */
    double last_theft, idle_seconds;
    Bytes pools; /* copies of the workers' */
    int pools_awaited;
    int32_t *tree;
} Master;

/* Brings the ledger up to date with this rank, and the search with the ledger. */
static void take_stock(Master *master) {
    if (!master->stock.explorer)
        return;
    Report own = stock_report(&master->stock);
    ledger_record(&master->ledger, MASTER, &own);
    Remote remote = ledger_remote(&master->ledger);
    if (master->stock.unread.size > 0)
        remote = (Remote){remote.open + 1, min64(remote.bound, own.bound), remote.quota};
    search_set_remote(master->search, remote.open, remote.bound);
    master->spare = search_nodes_left(master->search) - remote.quota;
}

/* A tree of a closed round is not below that round's last cutoff, so it is of no use. */
static void take_tree(Master *master, int rank, ByteReader reader) {
    bool current = bytes_get_int(&reader) == master->ledger.round && master->stock.explorer;
    bool wants_verdict = bytes_get_int(&reader);
    const char *source = bytes_get_text(&reader);
    if (current)
        tree_decode(&reader, search_round(master->search)->core, master->tree);
    expect_understood(master->wire, &reader);
    bool accepted = current && search_offer(master->search, master->tree, source);
    if (wants_verdict)
        wire_send_int(master->wire, rank, TAG_VERDICT, accepted);
}

static void take_report(Master *master, int rank, ByteReader reader) {
    Report report = report_decode(&reader);
    expect_understood(master->wire, &reader);
    ledger_record(&master->ledger, rank, &report);
    search_add_nodes(master->search, report.nodes);
}

static void handle(Master *master, const Message *message) {
    if (message->tag == TAG_REPORT) {
        take_report(master, message->from, bytes_reader(&message->body));
    } else if (message->tag == TAG_TREE) {
        take_tree(master, message->from, bytes_reader(&message->body));
    } else if (message->tag == TAG_PARCEL) {
        stock_take(&master->stock, message);
        master->last_theft = clock_seconds();
    } else if (message->tag == TAG_POOL) {
        bytes_put(&master->pools, message->body.data, message->body.size);
        master->pools_awaited--;
    } else {
        side_jobs_take(&master->jobs, master->crew, master->search, message);
    }
}

/* It returns after one message a rank, so that a flood cannot keep the master from its limits. */
static bool listen_to_workers(Master *master) {
    int count = 0;
    const Message *message = NULL;
    for (; count < master->ledger.ranks && (message = crew_receive(master->crew)); count++)
        handle(master, message);
    take_stock(master);
    return count > 0;
}

static void invite_workers(Master *master) {
    bool drafted = false;
    for (int rank = 1; rank < master->ledger.ranks; rank++) {
        Account *account = &master->ledger.account[rank];
        if (account->invited || side_jobs_occupy(&master->jobs, rank))
            continue;
        if (!drafted) {
            Round round = *search_round(master->search);
            round.cutoff = explorer_cutoff(master->stock.explorer);
            Bytes *draft = wire_draft(master->wire);
            bytes_put_int(draft, master->ledger.round);
            bytes_put_int(draft, master->ledger.rationed);
            round_encode(&round, draft);
        }
        drafted = account->invited = true;
        wire_send(master->wire, rank, TAG_ROUND);
    }
}

static void announce_cutoff(Master *master) {
    if (explorer_cutoff(master->stock.explorer) >= master->cutoff)
        return;
    master->cutoff = explorer_cutoff(master->stock.explorer);
    bytes_put_int(wire_draft(master->wire), master->cutoff);
    for (int rank = 1; rank < master->ledger.ranks; rank++)
        if (master->ledger.account[rank].invited)
            wire_send(master->wire, rank, TAG_CUTOFF);
}

/* Quotas shrink with what is left, so all ranks together stop exactly at the node limit. */
static void grant_quotas(Master *master) {
    Ledger *ledger = &master->ledger;
    for (int rank = 1; ledger->rationed && master->spare > 0 && rank < ledger->ranks; rank++) {
        Account *account = &ledger->account[rank];
        if (account->open == 0 || account->quota > 0)
            continue;
        account->quota = max64(1, master->spare / 2 / ledger->ranks);
        master->spare -= account->quota;
        wire_send_int(master->wire, rank, TAG_QUOTA, account->quota);
    }
}

static void arrange_thefts(Master *master) {
    StealingRules rules = {master->cutoff, master->works, master->crew->eager};
    Theft theft;
    while (stealing_choose(&master->ledger, &rules, &theft)) {
        ledger_begin_transfer(&master->ledger, theft.victim, theft.thief);
        master->last_theft = clock_seconds();
        if (theft.victim == MASTER) {
            int64_t share = stock_count(&master->stock) / (theft.needy + master->works);
            stock_give(&master->stock, theft.thief, max64(share, 1));
            take_stock(master);
        } else {
            wire_send_int(master->wire, theft.victim, TAG_DONATE, theft.thief);
        }
    }
}

/* One turn of a wait for answers. It begins no transfer. */
static void attend(Master *master) {
    if (master->stock.explorer && search_should_stop(master->search))
        crew_halt(master->crew);
    if (!listen_to_workers(master) && wire_rest(master->wire) > PATIENCE_SECONDS &&
        master->crew->halted)
        wire_abort(master->wire, "a worker does not answer");
}

static void settle_transfers(Master *master) {
    while (master->ledger.transfers > 0)
        attend(master);
}

/* With nothing in transit, the copies and the master's pool cover all open work, whenever each was
 * made. A worker's trees arrive before its copy does. */
static void copy_pools(Master *master) {
    settle_transfers(master);
    bytes_put(&master->pools, master->stock.unread.data, master->stock.unread.size);
    for (int rank = 1; rank < master->ledger.ranks; rank++) {
        if (master->ledger.account[rank].open > 0) {
            wire_send_int(master->wire, rank, TAG_COLLECT, 0);
            master->pools_awaited++;
        }
    }
    while (master->pools_awaited > 0)
        attend(master);
}

static void save_checkpoint(Master *master) {
    copy_pools(master);
    search_checkpoint(master->search, &master->pools);
    bytes_free(&master->pools);
}

/* An eager master waits for the workers, or it would finish a small instance alone. */
static bool awaits_workers(const Master *master) {
    for (int rank = 1; rank < master->ledger.ranks; rank++)
        if (master->ledger.account[rank].invited && !master->ledger.account[rank].ready)
            return true;
    return master->ledger.transfers > 0;
}

static bool search_one_slice(Master *master) {
    bool eager = master->crew->eager;
    if (stock_count(&master->stock) == 0 || master->spare <= 0 || (eager && awaits_workers(master)))
        return false;
    double calm = master->works ? clock_seconds() - master->last_theft : 0;
    search_step(master->search, eager ? 1 : master->spare, slice_seconds(calm));
    master->ledger.account[MASTER].fresh = true;
    return true;
}

static void coordinate(Master *master) {
    crew_open(master->crew);
    announce_cutoff(master);
    invite_workers(master);
    grant_quotas(master);
    arrange_thefts(master);
}

static void begin_round(Master *master) {
    ledger_begin_round(&master->ledger);
    master->stock.report.round = master->ledger.round;
    master->stock.explorer = search_explorer(master->search);
    master->cutoff = explorer_cutoff(master->stock.explorer);
    master->last_theft = clock_seconds();
    take_stock(master);
}

/* False if the search must stop before the round is done. Rounds grow, so once one has been shared
 * the next is shared from its start. */
static bool run_round(Master *master) {
    Search *search = master->search;
    double solo_end = clock_seconds() + SOLO_SECONDS;
    begin_round(master);
    while (!search_round_done(search)) {
        if (search_should_stop(search))
            return false;
        master->shared = master->shared || master->crew->eager || clock_seconds() >= solo_end;
        if (master->shared)
            coordinate(master);
        bool searched = search_one_slice(master);
        if (!listen_to_workers(master) && (!searched || master->crew->eager)) {
            double start = clock_seconds();
            (void)wire_rest(master->wire);
            master->idle_seconds += clock_seconds() - start;
        }
        if (search_checkpoint_due(search))
            save_checkpoint(master);
    }
    settle_transfers(master);
    master->stock.explorer = NULL;
    return true;
}

/* If memory fails, the work stays remote, and the search keeps its last checkpoint. */
static void adopt_pools(Master *master) {
    ByteReader reader = bytes_reader(&master->pools);
    bool ok = !reader.failed;
    while (ok && reader.left > 0)
        ok = pool_decode(explorer_pool(master->stock.explorer), &reader);
    if (ok)
        search_set_remote(master->search, 0, INFINITE_COST);
    bytes_free(&master->pools);
}

/* Only a checkpoint needs the workers' subproblems; their bound is in the ledger. */
static void end_session(Master *master, bool keep_work) {
    crew_halt(master->crew);
    settle_transfers(master);
    if (keep_work)
        copy_pools(master);
    crew_dismiss(master->crew);
    while (master->crew->present > 0)
        attend(master);
    if (keep_work)
        adopt_pools(master);
    bytes_free(&master->stock.unread);
}

static void run_search(Master *master, const SolveOptions *options) {
    side_jobs_start(&master->jobs, master->crew, master->search);
    while (search_next_round(master->search) && run_round(master))
        continue;
    end_session(master, master->stock.explorer && options->checkpoint);
}

/* The master's nodes are the rest: the root's, and those of earlier runs. */
static void fill_statistics(const Master *master, double seconds, int64_t nodes,
                            RankStatistics *statistics) {
    for (int rank = 1; rank < master->ledger.ranks; rank++) {
        const Account *account = &master->ledger.account[rank];
        double busy = account->busy_seconds + side_jobs_seconds(&master->jobs, rank);
        statistics[rank] =
            (RankStatistics){account->nodes, account->steals, fmax(seconds - busy, 0)};
        nodes -= account->nodes;
    }
    statistics[MASTER] =
        (RankStatistics){nodes, master->ledger.account[MASTER].steals, master->idle_seconds};
}

bool master_solve(Crew *crew, const Graph *graph, const SolveOptions *options, Outcome *outcome,
                  RankStatistics *statistics, Failure *failure) {
    double start = clock_seconds();
    int ranks = wire_size(crew->wire);
    Arena arena = {0};
    Master master = {
        .crew = crew,
        .wire = crew->wire,
        .stock = {.wire = crew->wire, .control = crew->control},
        .ledger = {.ranks = ranks,
                   .account = ARENA_ZEROED(&arena, Account, ranks),
                   .rationed = options->node_limit > 0},
        .works = crew_master_works(crew),
        .tree = ARENA_NEW(&arena, int32_t, graph->n),
    };
    master.jobs.count = jobs_choose(options->jobs, graph, master.jobs.waiting, failure);
    if (arena.failed)
        (void)FAIL_MEMORY(failure);
    else if (master.jobs.count >= 0)
        master.search = search_create(graph, options, crew->control, outcome, failure);
    bool ok = master.search != NULL;
    if (ok) {
        run_search(&master, options);
        ok = search_finish(master.search, failure);
        fill_statistics(&master, clock_seconds() - start, outcome->nodes, statistics);
    }
    arena_release(&arena);
    return ok;
}
