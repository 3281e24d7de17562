#include "mpi/worker/search.h"

#include <math.h>

/* The master gets a routine report about this often, from one worker or another. */
static const double SECONDS_BETWEEN_REPORTS = 100e-6, SHORTEST_REPORT_PERIOD = 5e-3;

static const double SECONDS_BEFORE_IDLE_SEARCH = 500e-6, SECONDS_BETWEEN_THEFTS = 1e-3;
static const double NEWCOMER_SECONDS = 30e-3;

static Verdict await_verdict(WorkerSearch *search) {
    while (!transport_receive(search->pool.transport, MASTER, TAG_VERDICT, &search->verdict))
        (void)transport_rest(search->pool.transport);
    return (Verdict)message_int(&search->verdict);
}

/* Only the master has the instance, and so its check. */
static Verdict send_tree(void *user, const int32_t *tree, int64_t cost, const char *source) {
    (void)cost;
    WorkerSearch *search = user;
    Bytes *draft = transport_draft(search->pool.transport);
    bytes_put_int(draft, search->pool.report.round);
    bytes_put_int(draft, search->round.checked);
    bytes_put_text(draft, source);
    tree_encode(&search->core, tree, draft);
    transport_send(search->pool.transport, MASTER, TAG_TREE);
    return search->round.checked ? await_verdict(search) : ACCEPTED;
}

static void leave_round(WorkerSearch *search) {
    if (search->pool.explorer)
        explorer_free(search->pool.explorer);
    search->pool.explorer = NULL;
    bytes_free(&search->pool.unread);
    idle_search_free(&search->idle);
    graph_free(&search->core);
}

static void join_round(WorkerSearch *search, ByteReader reader) {
    LocalPool *pool = &search->pool;
    leave_round(search);
    search->round_seconds = 0;
    pool->report.round = bytes_get_int(&reader);
    search->rationed = bytes_get_int(&reader);
    search->incumbent = bytes_get_int(&reader);
    if (round_decode(&reader, &search->round, &search->core))
        pool->explorer =
            explorer_create(&search->round, (TreeSink){send_tree, search}, pool->control);
    expect_understood(pool->transport, &reader);
    if (!pool->explorer)
        control_stop(pool->control, STOP_MEMORY);
    search->has_news = pool->explorer != NULL;
}

static void send_pool(const LocalPool *pool) {
    Bytes *draft = transport_draft(pool->transport);
    pool_encode(explorer_pool(pool->explorer), draft);
    bytes_put(draft, pool->unread.data, pool->unread.size);
    transport_send(pool->transport, MASTER, TAG_POOL);
}

void worker_search_handle(WorkerSearch *search, const Message *message) {
    LocalPool *pool = &search->pool;
    if (message->tag == TAG_ROUND) {
        join_round(search, bytes_reader(&message->body));
    } else if (message->tag == TAG_CUTOFF && pool->explorer) {
        ByteReader reader = bytes_reader(&message->body);
        explorer_lower_cutoff(pool->explorer, bytes_get_int(&reader));
        search->incumbent = bytes_get_int(&reader);
    } else if (message->tag == TAG_QUOTA) {
        search->quota += message_int(message);
    } else if (message->tag == TAG_DONATE) {
        search->asked = true;
        search->thief = (int)message_int(message);
        search->last_theft = clock_seconds();
    } else if (message->tag == TAG_PARCEL) {
        local_pool_take(pool, message);
        search->has_news = true;
        search->last_theft = clock_seconds();
    } else if (message->tag == TAG_COLLECT) {
        send_pool(pool);
    }
}

static bool can_search(const WorkerSearch *search) {
    return local_pool_count(&search->pool) > 0 && search->pool.control->stop == STOP_NONE &&
           (!search->rationed || search->quota > 0);
}

static void send_report(WorkerSearch *search) {
    Report report = local_pool_report(&search->pool);
    if (report.open == 0) {
        report.released = search->quota;
        search->quota = 0;
    }
    report_encode(&report, transport_draft(search->pool.transport));
    transport_send(search->pool.transport, MASTER, TAG_REPORT);
    search->has_news = false;
    search->last_report = clock_seconds();
}

/* A thief waits until there are two subproblems to share, or no prospect of that. */
static void speak(WorkerSearch *search) {
    int64_t count = local_pool_count(&search->pool);
    if (search->asked && (count >= 2 || !can_search(search))) {
        local_pool_give(&search->pool, search->thief, count / 2);
        search->asked = false;
        search->last_theft = clock_seconds();
        search->has_news = true;
    }
    if (search->has_news || (search->pool.explorer && count == 0 && search->quota > 0))
        send_report(search);
}

/* On many ranks, one theft announces the next. */
static bool thieves_are_near(const WorkerSearch *search) {
    return !master_works(search->pool.transport) &&
           (search->asked || clock_seconds() < search->last_theft + SECONDS_BETWEEN_THEFTS);
}

/* On many ranks, its subproblems are then likely to be wanted, and its pseudo-costs are few. */
static bool is_new_to_round(const WorkerSearch *search) {
    return !master_works(search->pool.transport) && search->round_seconds < NEWCOMER_SECONDS;
}

static void search_one_slice(WorkerSearch *search) {
    LocalPool *pool = &search->pool;
    int64_t most = search->rationed ? search->quota : INT64_MAX;
    double start = clock_seconds();
    explorer_hurry(pool->explorer, thieves_are_near(search) || is_new_to_round(search));
    int64_t charged = explorer_charged_nodes(pool->explorer);
    int64_t nodes = explorer_run(pool->explorer, search->eager ? 1 : most,
                                 search->asked ? 0 : slice_seconds(start - search->last_theft));
    nodes = min64(nodes, most);
    double end = clock_seconds();
    pool->report.nodes += nodes;
    pool->report.charged += explorer_charged_nodes(pool->explorer) - charged;
    pool->report.busy_seconds += end - start;
    search->round_seconds += end - start;
    if (search->rationed)
        search->quota -= nodes;
    double period =
        fmax(SECONDS_BETWEEN_REPORTS * transport_size(pool->transport), SHORTEST_REPORT_PERIOD);
    search->has_news = !can_search(search) || search->eager || end - search->last_report >= period;
}

/* A thief's wait is mostly short, and it must not be made longer. */
static bool search_while_idle(WorkerSearch *search) {
    const LocalPool *pool = &search->pool;
    if (!pool->explorer || pool->control->stop != STOP_NONE ||
        !idle_search_applies(&search->idle, &search->round, pool->transport) ||
        clock_seconds() < search->last_report + SECONDS_BEFORE_IDLE_SEARCH)
        return false;
    const int32_t *tree =
        idle_search_run(&search->idle, &search->round, search->incumbent, pool->transport);
    if (tree) {
        search->incumbent = graph_totals(&search->core, tree, search->core.n - 1).cost;
        (void)send_tree(search, tree, search->incumbent, "exchanges");
    }
    return true;
}

bool worker_search_work(WorkerSearch *search) {
    speak(search);
    if (!can_search(search))
        return search_while_idle(search);
    /* Before a long expansion, the thieves should have their share. */
    if (local_pool_count(&search->pool) > 1 && explorer_slice_is_next(search->pool.explorer) &&
        thieves_are_near(search))
        return false;
    search_one_slice(search);
    speak(search);
    return true;
}

void worker_search_finish(WorkerSearch *search) {
    if (search->pool.explorer)
        send_report(search);
    leave_round(search);
    bytes_free(&search->verdict.body);
}
