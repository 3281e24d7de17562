#include "mpi/searcher.h"

#include <math.h>

static const double SHORTEST_SLICE = 100e-6, LONGEST_SLICE = 500e-6;

/* The master gets a routine report about this often, from one worker or another. */
static const double SECONDS_BETWEEN_REPORTS = 100e-6, SHORTEST_REPORT_PERIOD = 5e-3;

static const double SECONDS_BEFORE_FORAGING = 500e-6;

double slice_seconds(double calm) {
    return fmin(fmax(calm / 8, SHORTEST_SLICE), LONGEST_SLICE);
}

static bool await_verdict(Searcher *searcher) {
    while (!wire_receive(searcher->stock.wire, MASTER, TAG_VERDICT, &searcher->verdict))
        (void)wire_rest(searcher->stock.wire);
    return message_int(&searcher->verdict);
}

/* Only the master has the instance, and so its check. */
static bool send_tree(void *user, const int32_t *tree, int64_t cost, const char *source) {
    (void)cost;
    Searcher *searcher = user;
    Bytes *draft = wire_draft(searcher->stock.wire);
    bytes_put_int(draft, searcher->stock.report.round);
    bytes_put_int(draft, searcher->round.checked);
    bytes_put_text(draft, source);
    tree_encode(&searcher->core, tree, draft);
    wire_send(searcher->stock.wire, MASTER, TAG_TREE);
    return !searcher->round.checked || await_verdict(searcher);
}

static void leave_round(Searcher *searcher) {
    if (searcher->stock.explorer)
        explorer_free(searcher->stock.explorer);
    searcher->stock.explorer = NULL;
    bytes_free(&searcher->stock.unread);
    forager_free(&searcher->forager);
    graph_free(&searcher->core);
}

static void join_round(Searcher *searcher, ByteReader reader) {
    Stock *stock = &searcher->stock;
    leave_round(searcher);
    stock->report.round = bytes_get_int(&reader);
    searcher->rationed = bytes_get_int(&reader);
    searcher->incumbent = bytes_get_int(&reader);
    if (round_decode(&reader, &searcher->round, &searcher->core))
        stock->explorer =
            explorer_create(&searcher->round, (TreeSink){send_tree, searcher}, stock->control);
    expect_understood(stock->wire, &reader);
    if (!stock->explorer)
        control_stop(stock->control, STOP_MEMORY);
    searcher->has_news = stock->explorer != NULL;
}

static void send_pool(const Stock *stock) {
    Bytes *draft = wire_draft(stock->wire);
    pool_encode(explorer_pool(stock->explorer), draft);
    bytes_put(draft, stock->unread.data, stock->unread.size);
    wire_send(stock->wire, MASTER, TAG_POOL);
}

void searcher_handle(Searcher *searcher, const Message *message) {
    Stock *stock = &searcher->stock;
    if (message->tag == TAG_ROUND) {
        join_round(searcher, bytes_reader(&message->body));
    } else if (message->tag == TAG_CUTOFF && stock->explorer) {
        ByteReader reader = bytes_reader(&message->body);
        explorer_lower_cutoff(stock->explorer, bytes_get_int(&reader));
        searcher->incumbent = bytes_get_int(&reader);
    } else if (message->tag == TAG_QUOTA) {
        searcher->quota += message_int(message);
    } else if (message->tag == TAG_DONATE) {
        searcher->asked = true;
        searcher->thief = (int)message_int(message);
        searcher->last_theft = clock_seconds();
    } else if (message->tag == TAG_PARCEL) {
        stock_take(stock, message);
        searcher->has_news = true;
        searcher->last_theft = clock_seconds();
    } else if (message->tag == TAG_COLLECT) {
        send_pool(stock);
    }
}

static bool can_search(const Searcher *searcher) {
    return stock_count(&searcher->stock) > 0 && searcher->stock.control->stop == STOP_NONE &&
           (!searcher->rationed || searcher->quota > 0);
}

static void send_report(Searcher *searcher) {
    Report report = stock_report(&searcher->stock);
    if (report.open == 0) {
        report.released = searcher->quota;
        searcher->quota = 0;
    }
    report_encode(&report, wire_draft(searcher->stock.wire));
    wire_send(searcher->stock.wire, MASTER, TAG_REPORT);
    searcher->has_news = false;
    searcher->last_report = clock_seconds();
}

/* A thief waits until there are two subproblems to share, or no prospect of that. */
static void speak(Searcher *searcher) {
    int64_t count = stock_count(&searcher->stock);
    if (searcher->asked && (count >= 2 || !can_search(searcher))) {
        stock_give(&searcher->stock, searcher->thief, count / 2);
        searcher->asked = false;
        searcher->has_news = true;
    }
    if (searcher->has_news || (searcher->stock.explorer && count == 0 && searcher->quota > 0))
        send_report(searcher);
}

static void search_one_slice(Searcher *searcher) {
    Stock *stock = &searcher->stock;
    int64_t most = searcher->rationed ? searcher->quota : INT64_MAX;
    double start = clock_seconds();
    int64_t nodes = explorer_run(stock->explorer, searcher->asked || searcher->eager ? 1 : most,
                                 slice_seconds(start - searcher->last_theft));
    double end = clock_seconds();
    stock->report.nodes += nodes;
    stock->report.busy_seconds += end - start;
    if (searcher->rationed)
        searcher->quota -= nodes;
    double period = fmax(SECONDS_BETWEEN_REPORTS * wire_size(stock->wire), SHORTEST_REPORT_PERIOD);
    searcher->has_news =
        !can_search(searcher) || searcher->eager || end - searcher->last_report >= period;
}

/* A thief's wait is mostly short, and it must not be made longer. */
static bool forage(Searcher *searcher) {
    const Stock *stock = &searcher->stock;
    if (!stock->explorer || stock->control->stop != STOP_NONE ||
        !forager_applies(&searcher->forager, &searcher->round, stock->wire) ||
        clock_seconds() < searcher->last_report + SECONDS_BEFORE_FORAGING)
        return false;
    const int32_t *tree =
        forager_search(&searcher->forager, &searcher->round, searcher->incumbent, stock->wire);
    if (tree) {
        searcher->incumbent = graph_totals(&searcher->core, tree, searcher->core.n - 1).cost;
        (void)send_tree(searcher, tree, searcher->incumbent, "exchanges");
    }
    return true;
}

bool searcher_work(Searcher *searcher) {
    speak(searcher);
    if (!can_search(searcher))
        return forage(searcher);
    search_one_slice(searcher);
    speak(searcher);
    return true;
}

void searcher_finish(Searcher *searcher) {
    if (searcher->stock.explorer)
        send_report(searcher);
    leave_round(searcher);
    bytes_free(&searcher->verdict.body);
}
