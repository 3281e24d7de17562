#include "mpi/stock.h"

#include "base/wide.h"

/* A parcel is a few subtrees, not half a large pool: it must be quick to pack and to unpack. */
enum { LARGEST_PARCEL = 64 };

int64_t stock_count(const Stock *stock) {
    return stock->explorer ? pool_count(explorer_pool(stock->explorer)) : 0;
}

void stock_give(Stock *stock, int thief, int64_t most) {
    Pool *pool = explorer_pool(stock->explorer);
    Bytes *parcel = wire_draft(stock->wire);
    Report *report = &stock->report;
    report->answered = true;
    most = min64(most, LARGEST_PARCEL);
    if (most >= pool_count(pool)) {
        report->given = pool_count(pool);
        report->given_bound = pool_bound(pool);
        pool_encode(pool, parcel);
        pool_clear(pool);
    } else if (most > 0) {
        report->given = pool_donate(pool, most, parcel, &report->given_bound);
    }
    if (report->given > 0)
        wire_send(stock->wire, thief, TAG_PARCEL);
}

void stock_take(Stock *stock, const Message *parcel) {
    ByteReader reader = bytes_reader(&parcel->body);
    stock->report.received = true;
    if (pool_decode(explorer_pool(stock->explorer), &reader))
        return;
    expect_understood(stock->wire, &reader);
    control_stop(stock->control, STOP_MEMORY);
    bytes_put(&stock->unread, parcel->body.data, parcel->body.size);
    if (stock->unread.failed)
        wire_abort(stock->wire, "out of memory");
}

/* Zero bounds the unread subproblems, since a core has no negative cost. */
Report stock_report(Stock *stock) {
    Report report = stock->report;
    bool unread = stock->unread.size > 0;
    report.open = stock_count(stock) + unread;
    report.bound = stock->explorer ? pool_bound(explorer_pool(stock->explorer)) : INFINITE_COST;
    if (unread)
        report.bound = min64(report.bound, 0);
    stock->report = (Report){.round = report.round};
    return report;
}
