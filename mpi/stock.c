#include "mpi/stock.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "base/wide.h"

/* A parcel is a few subtrees, not half a large pool: it must be quick to pack and to unpack. */
enum { LARGEST_PARCEL = 64 };

int64_t stock_count(const Stock *stock) {
    return stock->explorer ? pool_count(explorer_pool(stock->explorer)) : 0;
}

/* What the scheme has learned, such as pseudo-costs, travels with each parcel; otherwise every rank
 * would pay to learn it again. A word holds an index and a value; most values are zero. */
static void put_learned(Explorer *explorer, Bytes *parcel) {
    size_t count = 0;
    const double *learned = explorer_learned(explorer, &count);
    for (size_t i = 0; i < count && i < UINT32_MAX; i++) {
        if (learned[i] > 0) {
            float value = (float)fmin(learned[i], FLT_MAX);
            uint32_t bits = 0;
            memcpy(&bits, &value, sizeof bits);
            bytes_put_word(parcel, (uint64_t)(i + 1) << 32 | bits);
        }
    }
    bytes_put_word(parcel, 0);
}

/* The larger of two sums is the better informed, and taking it counts no sample twice. Another
 * rank's samples come from another part of the tree, so they count for a third. */
static void merge_learned(Explorer *explorer, ByteReader *reader) {
    size_t count = 0;
    double *learned = explorer_learned(explorer, &count);
    for (uint64_t word = 0; (word = bytes_get_word(reader)) != 0;) {
        size_t i = (size_t)(word >> 32) - 1;
        uint32_t bits = (uint32_t)word;
        float value = 0;
        memcpy(&value, &bits, sizeof value);
        if (i < count)
            learned[i] = fmax(learned[i], value / 3);
    }
}

void stock_give(Stock *stock, int thief, int64_t most) {
    Pool *pool = explorer_pool(stock->explorer);
    Bytes *parcel = wire_draft(stock->wire);
    Report *report = &stock->report;
    report->answered = true;
    most = min64(most, LARGEST_PARCEL);
    put_learned(stock->explorer, parcel);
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
    merge_learned(stock->explorer, &reader);
    ByteReader list = reader;
    if (pool_decode(explorer_pool(stock->explorer), &reader))
        return;
    expect_understood(stock->wire, &reader);
    control_stop(stock->control, STOP_MEMORY);
    bytes_put(&stock->unread, list.next, list.left);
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
