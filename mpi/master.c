#include "mpi/master.h"

#include <math.h>

#include "mpi/broker.h"
#include "mpi/searcher.h"

/* The master searches a round alone for this long: most rounds end sooner than sharing would pay.
 * Rounds grow, so after the first that is shared, each is shared from its start. */
static const double SOLO_SECONDS = 1e-3;

static const double SECONDS_BETWEEN_SERVICES = 50e-6;

/* A worker that is silent for this long after a halt is taken for dead. */
static const double PATIENCE_SECONDS = 60;

typedef struct Master {
    Broker broker;
    double solo_end; /* on the clock */
    bool shared;
    double next_service;
    double idle_seconds;
} Master;

/* One turn of a wait for answers. It begins no transfer. */
static void attend(Broker *broker) {
    if (broker->stock.explorer && search_should_stop(broker->search))
        crew_halt(broker->crew);
    if (!broker_listen(broker) && wire_rest(broker->wire) > PATIENCE_SECONDS &&
        broker->crew->halted)
        wire_abort(broker->wire, "a worker does not answer");
}

static void settle_transfers(Broker *broker) {
    while (broker->ledger.transfers > 0)
        attend(broker);
}

/* With nothing in transit, the copies and the master's pool cover all open work, whenever each was
 * made. A worker's trees arrive before its copy does. */
static void copy_pools(Broker *broker) {
    settle_transfers(broker);
    bytes_put(&broker->pools, broker->stock.unread.data, broker->stock.unread.size);
    for (int rank = 1; rank < broker->ledger.ranks; rank++) {
        if (broker->ledger.account[rank].open > 0) {
            wire_send_int(broker->wire, rank, TAG_COLLECT, 0);
            broker->pools_awaited++;
        }
    }
    while (broker->pools_awaited > 0)
        attend(broker);
}

static void save_checkpoint(Broker *broker) {
    copy_pools(broker);
    search_checkpoint(broker->search, &broker->pools);
    bytes_free(&broker->pools);
}

static void deal_if_shared(Master *master, bool master_works) {
    master->shared = master->shared || clock_seconds() >= master->solo_end;
    if (master->shared)
        broker_deal(&master->broker, master_works);
}

/* The `interrupted` of the heuristics and the dynamic program, whose turns can be long. */
static bool serve_during_aids(void *user) {
    Master *master = user;
    Broker *broker = &master->broker;
    double now = clock_seconds();
    if (now >= master->next_service) {
        master->next_service = now + SECONDS_BETWEEN_SERVICES;
        for (bool heard = true; heard && !control_should_stop(broker->crew->control);) {
            heard = broker_listen(broker);
            deal_if_shared(master, false);
        }
    }
    return search_round_done(broker->search) || control_should_stop(broker->crew->control);
}

static void let_aids_work(Master *master) {
    Control control = *master->broker.crew->control;
    control.interrupted = serve_during_aids;
    control.user = master;
    search_aid(master->broker.search, &control);
}

/* An eager master waits for the workers, or it would finish a small instance alone. */
static bool awaits_workers(const Ledger *ledger) {
    for (int rank = 1; rank < ledger->ranks; rank++)
        if (ledger->account[rank].invited && !ledger->account[rank].ready)
            return true;
    return ledger->transfers > 0;
}

/* False if it is time to rest. */
static bool search_one_slice(Broker *broker) {
    bool eager = broker->crew->eager;
    if (stock_count(&broker->stock) == 0 || broker->spare <= 0 ||
        (eager && awaits_workers(&broker->ledger)))
        return false;
    double calm = crew_master_works(broker->crew) ? clock_seconds() - broker->last_theft : 0;
    search_step(broker->search, eager ? 1 : broker->spare, slice_seconds(calm));
    broker->ledger.account[MASTER].fresh = true;
    return !eager;
}

static void rest(Master *master) {
    double start = clock_seconds();
    (void)wire_rest(master->broker.wire);
    master->idle_seconds += clock_seconds() - start;
}

/* False if the search must stop before the round is done. */
static bool run_round(Master *master) {
    Broker *broker = &master->broker;
    master->solo_end = clock_seconds() + SOLO_SECONDS;
    broker_begin_round(broker);
    while (!search_round_done(broker->search)) {
        if (search_should_stop(broker->search))
            return false;
        deal_if_shared(master, crew_master_works(broker->crew));
        let_aids_work(master);
        bool searched = search_one_slice(broker);
        if (!broker_listen(broker) && !searched)
            rest(master);
        if (search_checkpoint_due(broker->search))
            save_checkpoint(broker);
    }
    settle_transfers(broker);
    broker->stock.explorer = NULL;
    return true;
}

/* If memory fails, the work stays remote, and the search keeps its last checkpoint. */
static void adopt_pools(Broker *broker) {
    ByteReader reader = bytes_reader(&broker->pools);
    bool ok = !reader.failed;
    while (ok && reader.left > 0)
        ok = pool_decode(explorer_pool(broker->stock.explorer), &reader);
    if (ok)
        search_set_remote(broker->search, 0, INFINITE_COST);
    bytes_free(&broker->pools);
}

/* Only a checkpoint needs the workers' subproblems; their bound is in the ledger. */
static void end_session(Broker *broker, bool keep_work) {
    crew_halt(broker->crew);
    settle_transfers(broker);
    if (keep_work)
        copy_pools(broker);
    crew_dismiss(broker->crew);
    while (broker->crew->present > 0)
        attend(broker);
    if (keep_work)
        adopt_pools(broker);
    bytes_free(&broker->stock.unread);
}

static void run_search(Master *master, const SolveOptions *options) {
    Broker *broker = &master->broker;
    side_jobs_start(&broker->jobs, broker->crew, broker->search);
    while (search_next_round(broker->search) && run_round(master))
        continue;
    end_session(broker, broker->stock.explorer && options->checkpoint);
}

/* The master's nodes are the rest: the root's too, and those of earlier runs. */
static void fill_statistics(const Master *master, double seconds, int64_t nodes,
                            RankStatistics *statistics) {
    const Ledger *ledger = &master->broker.ledger;
    for (int rank = 1; rank < ledger->ranks; rank++) {
        const Account *account = &ledger->account[rank];
        double busy = account->busy_seconds + side_jobs_seconds(&master->broker.jobs, rank);
        statistics[rank] =
            (RankStatistics){account->nodes, account->steals, fmax(seconds - busy, 0)};
        nodes -= account->nodes;
    }
    statistics[MASTER] =
        (RankStatistics){nodes, ledger->account[MASTER].steals, master->idle_seconds};
}

bool master_solve(Crew *crew, const Graph *graph, const SolveOptions *options, Outcome *outcome,
                  RankStatistics *statistics, Failure *failure) {
    double start = clock_seconds();
    int ranks = wire_size(crew->wire);
    Arena arena = {0};
    Master master = {.shared = crew->eager};
    Broker *broker = &master.broker;
    *broker = (Broker){
        .crew = crew,
        .wire = crew->wire,
        .stock = {.wire = crew->wire, .control = crew->control},
        .ledger = {.ranks = ranks,
                   .account = ARENA_ZEROED(&arena, Account, ranks),
                   .rationed = options->node_limit > 0},
        .tree = ARENA_NEW(&arena, int32_t, graph->n),
    };
    broker->jobs.count = jobs_choose(options->jobs, graph, broker->jobs.waiting, failure);
    if (arena.failed)
        (void)FAIL_MEMORY(failure);
    else if (broker->jobs.count >= 0)
        broker->search = search_create(graph, options, crew->control, outcome, failure);
    bool ok = broker->search != NULL;
    if (ok) {
        run_search(&master, options);
        ok = search_finish(broker->search, failure);
        fill_statistics(&master, clock_seconds() - start, outcome->nodes, statistics);
    }
    arena_release(&arena);
    return ok;
}
