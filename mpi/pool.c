#include "mpi/pool.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "base/wide.h"

/* A parcel is a few subtrees, not half a large pool: it must be quick to pack and to unpack. */
enum { LARGEST_PARCEL = 64 };

static const double SHORTEST_SLICE = 100e-6, LONGEST_SLICE = 500e-6;

double slice_seconds(double calm) {
    return fmin(fmax(calm / 8, SHORTEST_SLICE), LONGEST_SLICE);
}

int64_t local_pool_count(const LocalPool *local) {
    return local->explorer ? pool_count(explorer_pool(local->explorer)) : 0;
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

/* The larger of two sums is the better informed, and taking it counts no sample twice. */
static void merge_learned(Explorer *explorer, ByteReader *reader) {
    size_t count = 0;
    double *learned = explorer_learned(explorer, &count);
    for (uint64_t word = 0; (word = bytes_get_word(reader)) != 0;) {
        size_t i = (size_t)(word >> 32) - 1;
        uint32_t bits = (uint32_t)word;
        float value = 0;
        memcpy(&value, &bits, sizeof value);
        if (i < count)
            learned[i] = fmax(learned[i], value);
    }
}

void local_pool_give(LocalPool *local, int thief, int64_t most) {
    Pool *pool = explorer_pool(local->explorer);
    Bytes *parcel = transport_draft(local->transport);
    Report *report = &local->report;
    report->answered = true;
    most = min64(most, LARGEST_PARCEL);
    put_learned(local->explorer, parcel);
    if (most >= pool_count(pool)) {
        report->given = pool_count(pool);
        report->given_bound = pool_bound(pool);
        pool_encode(pool, parcel);
        pool_clear(pool);
    } else if (most > 0) {
        report->given = pool_donate(pool, most, parcel, &report->given_bound);
    }
    if (report->given > 0)
        transport_send(local->transport, thief, TAG_PARCEL);
}

void local_pool_take(LocalPool *local, const Message *parcel) {
    ByteReader reader = bytes_reader(&parcel->body);
    local->report.received = true;
    merge_learned(local->explorer, &reader);
    ByteReader list = reader;
    if (pool_decode(explorer_pool(local->explorer), &reader))
        return;
    expect_understood(local->transport, &reader);
    control_stop(local->control, STOP_MEMORY);
    bytes_put(&local->unread, list.next, list.left);
    if (local->unread.failed)
        transport_abort(local->transport, "out of memory");
}

/* Zero bounds the unread subproblems, since a core has no negative cost. */
Report local_pool_report(LocalPool *local) {
    Report report = local->report;
    bool unread = local->unread.size > 0;
    report.open = local_pool_count(local) + unread;
    report.bound = local->explorer ? pool_bound(explorer_pool(local->explorer)) : INFINITE_COST;
    if (unread)
        report.bound = min64(report.bound, 0);
    local->report = (Report){.round = report.round};
    return report;
}
