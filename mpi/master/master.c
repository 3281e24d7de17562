#include "mpi/master/master.h"

#include <math.h>

#include "mpi/master/dispatch.h"

/* The master searches a round alone for this long: most rounds end sooner than sharing would pay.
 * Rounds grow, so after the first that is shared, each is shared from its start. */
static const double SOLO_SECONDS = 1e-3;

/* On many ranks, a shorter round is mostly its start and its tail. */
static const double SHORT_ROUND_SECONDS = 1;

static const double SECONDS_BETWEEN_SERVICES = 50e-6;

/* A worker that is silent for this long after a halt is taken for dead. */
static const double PATIENCE_SECONDS = 60;

/* One step of the wait. It begins no transfer. */
static void wait_for_answers(Master *master) {
    if (master->pool.explorer && search_should_stop(master->search))
        session_halt(master->session);
    if (!dispatch_receive(master) && transport_rest(master->transport) > PATIENCE_SECONDS &&
        master->session->halted)
        transport_abort(master->transport, "a worker does not answer");
}

static void settle_transfers(Master *master) {
    while (master->counts.transfers > 0)
        wait_for_answers(master);
}

/* With nothing in transit, the copies and the master's pool cover all open work, whenever each was
 * made. A worker's trees arrive before its copy does. */
static void copy_pools(Master *master) {
    settle_transfers(master);
    bytes_put(&master->pools, master->pool.unread.data, master->pool.unread.size);
    for (int rank = 1; rank < master->counts.ranks; rank++) {
        if (master->counts.state[rank].open > 0) {
            transport_send_int(master->transport, rank, TAG_COLLECT, 0);
            master->pools_awaited++;
        }
    }
    while (master->pools_awaited > 0)
        wait_for_answers(master);
}

static void save_checkpoint(Master *master) {
    copy_pools(master);
    search_checkpoint(master->search, &master->pools);
    bytes_free(&master->pools);
}

static void send_if_shared(Master *master, bool master_keeps_work) {
    master->shared = master->shared || clock_seconds() >= master->solo_end;
    if (master->shared)
        dispatch_send(master, master_keeps_work);
}

/* The `interrupted` of a technique whose turn may be long. */
static bool serve_during_turn(void *user) {
    Master *master = user;
    double now = clock_seconds();
    if (now >= master->next_service) {
        master->next_service = now + SECONDS_BETWEEN_SERVICES;
        for (bool heard = true; heard && !control_should_stop(master->session->control);) {
            heard = dispatch_receive(master);
            send_if_shared(master, false);
        }
    }
    return search_round_done(master->search) || control_should_stop(master->session->control);
}

static void take_turn(Master *master) {
    Control control = *master->session->control;
    control.interrupted = serve_during_turn;
    control.user = master;
    search_take_turn(master->search, &control);
}

/* An eager master waits for the workers, or it would finish a small instance alone. */
static bool awaits_workers(const Termination *counts) {
    for (int rank = 1; rank < counts->ranks; rank++)
        if (counts->state[rank].invited && !counts->state[rank].ready)
            return true;
    return counts->transfers > 0;
}

/* False if it is time to rest. */
static bool search_one_slice(Master *master) {
    bool eager = master->session->eager;
    if (local_pool_count(&master->pool) == 0 || master->spare <= 0 ||
        (eager && awaits_workers(&master->counts)))
        return false;
    double calm = master_works(master->transport) ? clock_seconds() - master->last_theft : 0;
    search_step(master->search, eager ? 1 : master->spare, slice_seconds(calm));
    master->counts.state[MASTER].fresh = true;
    return !eager;
}

static void rest(Master *master) {
    double start = clock_seconds();
    (void)transport_rest(master->transport);
    master->idle_seconds += clock_seconds() - start;
}

/* False if the search must stop before the round is done. */
static bool run_round(Master *master) {
    master->solo_end = clock_seconds() + SOLO_SECONDS;
    dispatch_begin_round(master);
    while (!search_round_done(master->search)) {
        if (search_should_stop(master->search))
            return false;
        send_if_shared(master, master_works(master->transport));
        take_turn(master);
        bool searched = search_one_slice(master);
        if (!dispatch_receive(master) && !searched)
            rest(master);
        if (search_checkpoint_due(master->search))
            save_checkpoint(master);
    }
    settle_transfers(master);
    master->pool.explorer = NULL;
    search_hurry(master->search, !master_works(master->transport) &&
                                     clock_seconds() < master->solo_end + SHORT_ROUND_SECONDS);
    return true;
}

/* If memory fails, the work stays remote, and the search keeps its last checkpoint. */
static void adopt_pools(Master *master) {
    ByteReader reader = bytes_reader(&master->pools);
    bool ok = !reader.failed;
    while (ok && reader.left > 0)
        ok = pool_decode(explorer_pool(master->pool.explorer), &reader);
    if (ok)
        search_set_remote(master->search, 0, INFINITE_COST);
    bytes_free(&master->pools);
}

/* Only a checkpoint needs the workers' subproblems; their reports give their bound. */
static void end_session(Master *master, bool keep_work) {
    session_halt(master->session);
    settle_transfers(master);
    if (keep_work)
        copy_pools(master);
    session_close(master->session);
    while (master->session->present > 0)
        wait_for_answers(master);
    if (keep_work)
        adopt_pools(master);
    bytes_free(&master->pool.unread);
}

static void run_search(Master *master, const SolveOptions *options) {
    search_share(master->search, master->counts.ranks - 1);
    side_jobs_start(&master->jobs, master->session, master->search);
    while (search_next_round(master->search) && run_round(master))
        continue;
    end_session(master, master->pool.explorer && options->checkpoint);
}

/* The master's nodes are the rest: the root's too, and those of earlier runs. */
static void fill_statistics(const Master *master, double seconds, int64_t nodes,
                            RankStatistics *statistics) {
    const Termination *counts = &master->counts;
    for (int rank = 1; rank < counts->ranks; rank++) {
        const RankState *state = &counts->state[rank];
        double busy = state->busy_seconds + side_jobs_seconds(&master->jobs, rank);
        statistics[rank] = (RankStatistics){state->nodes, state->steals, fmax(seconds - busy, 0)};
        nodes -= state->nodes;
    }
    statistics[MASTER] =
        (RankStatistics){nodes, counts->state[MASTER].steals, master->idle_seconds};
}

bool master_solve(Session *session, const Graph *graph, const SolveOptions *options,
                  Outcome *outcome, RankStatistics *statistics, Failure *failure) {
    double start = clock_seconds();
    int ranks = transport_size(session->transport);
    Arena arena = {0};
    Master master = {
        .shared = session->eager,
        .session = session,
        .transport = session->transport,
        .pool = {.transport = session->transport, .control = session->control},
        .counts = {.ranks = ranks,
                   .state = ARENA_ZEROED(&arena, RankState, ranks),
                   .rationed = options->node_limit > 0},
        .tree = ARENA_NEW(&arena, int32_t, graph->n),
    };
    master.jobs.count = jobs_choose(options->jobs, graph, master.jobs.waiting, failure);
    if (arena.failed)
        (void)FAIL_MEMORY(failure);
    else if (master.jobs.count >= 0)
        master.search = search_create(graph, options, session->control, outcome, failure);
    bool ok = master.search != NULL;
    if (ok) {
        run_search(&master, options);
        ok = search_finish(master.search, failure);
        fill_statistics(&master, clock_seconds() - start, outcome->nodes, statistics);
    }
    arena_release(&arena);
    return ok;
}
