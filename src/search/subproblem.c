#include "search/subproblem.h"

#include <float.h>
#include <string.h>

size_t subproblem_size(const Graph *core) {
    size_t price_words = ((size_t)core->degrees.sites + 1) / 2;
    return sizeof(Subproblem) +
           (3 * (size_t)bitset_words(core->m) + price_words) * sizeof(uint64_t);
}

void subproblem_init(Subproblem *node, const Graph *core, int64_t bound) {
    memset(node, 0, subproblem_size(core));
    node->bound = bound;
    node->words = bitset_words(core->m);
    node->branch = -1;
}

static bool rows_equal(const CountRow *a, const CountRow *b) {
    return a->count == b->count && a->at_least == b->at_least &&
           a->classes.threshold == b->classes.threshold && a->classes.column == b->classes.column &&
           a->classes.top == b->classes.top && a->classes.per_unit == b->classes.per_unit;
}

bool subproblem_same_rows(const Subproblem *a, const Subproblem *b) {
    bool same = a->rows == b->rows;
    for (int32_t i = 0; same && i < a->rows; i++)
        same = rows_equal(&a->row[i], &b->row[i]);
    return same;
}

/* Optional parts are announced by bits above a small number, so bytes written before a part
 * existed still decode. The number of rows has room for the parts of the subproblem itself. */
enum { ROW_AT_LEAST = 1, ROW_HAS_UNIT = 2 };
enum { ROWS_MASK = 15, HAS_SLICE = 16, KNOWN_PARTS = HAS_SLICE };

static void encode_row(const CountRow *row, Bytes *bytes) {
    bool has_unit = row->classes.top > 1;
    bytes_put_int(bytes, row->classes.threshold);
    bytes_put_int(bytes, row->count);
    bytes_put_int(bytes, row->classes.column);
    bytes_put_int(bytes, (row->at_least ? ROW_AT_LEAST : 0) | (has_unit ? ROW_HAS_UNIT : 0));
    if (has_unit) {
        bytes_put_double(bytes, row->classes.per_unit);
        bytes_put_int(bytes, row->classes.top);
    }
}

static void encode_slice(const Slice *slice, Bytes *bytes) {
    const Band *band = &slice->band;
    const int64_t values[] = {slice->cutoff,        band->low,  band->high,  band->stored_end,
                              band->streamed_first, band->cell, slice->from, slice->to};
    for (size_t i = 0; i < sizeof values / sizeof *values; i++)
        bytes_put_int(bytes, values[i]);
}

void subproblem_encode(const Subproblem *node, const Graph *core, Bytes *bytes) {
    bytes_put_int(bytes, node->bound);
    bytes_put_int(bytes, node->depth);
    bytes_put_int(bytes, node->stage);
    bytes_put_int(bytes, node->branch);
    bytes_put_double(bytes, node->branch_distance);
    bytes_put_double(bytes, node->parent_value);
    bytes_put_int(bytes, node->rows | (subproblem_is_slice(node) ? HAS_SLICE : 0));
    if (subproblem_is_slice(node))
        encode_slice(&node->slice, bytes);
    for (int32_t i = 0; i < node->rows; i++)
        encode_row(&node->row[i], bytes);
    for (int32_t i = 0; i < core->resources + node->rows; i++)
        bytes_put_double(bytes, node->multiplier[i]);
    for (int32_t i = 0; i < 3 * node->words; i++)
        bytes_put_word(bytes, node->sets[i]);
    const float *price = (const float *)(node->sets + 3 * (size_t)node->words);
    for (int32_t i = 0; i < core->degrees.sites; i++)
        bytes_put_double(bytes, price[i]);
}

static float get_float(ByteReader *reader, double least) {
    double value = bytes_get_double(reader);
    reader->failed = reader->failed || !(value >= least && value <= FLT_MAX);
    return reader->failed ? 0 : (float)value;
}

static CountRow decode_row(ByteReader *reader, const Graph *core) {
    int64_t threshold = bytes_get_between(reader, -2 * MAX_TOTAL, INT64_MAX);
    CountRow row = {.count = (int32_t)bytes_get_between(reader, -1, INT32_MAX - 1)};
    row.classes =
        two_classes((int)bytes_get_between(reader, COST_COLUMN, core->resources - 1), threshold);
    int64_t flags = bytes_get_between(reader, 0, ROW_AT_LEAST | ROW_HAS_UNIT);
    row.at_least = (flags & ROW_AT_LEAST) != 0;
    if (flags & ROW_HAS_UNIT) {
        row.classes.per_unit = get_float(reader, 0);
        row.classes.top = (int16_t)bytes_get_between(reader, 2, MAX_CLASS);
    }
    return row;
}

static Slice decode_slice(ByteReader *reader) {
    enum { MOST = 1 << 24 };
    Slice slice = {.cutoff = bytes_get_between(reader, 1, FAR_COST)};
    slice.band.low = (int32_t)bytes_get_between(reader, 0, MOST);
    slice.band.high = (int32_t)bytes_get_between(reader, slice.band.low, MOST);
    slice.band.stored_end = (int32_t)bytes_get_between(reader, 0, MOST);
    slice.band.streamed_first = (int32_t)bytes_get_between(reader, 0, MOST);
    slice.band.cell = (int32_t)bytes_get_between(reader, 1, MOST);
    slice.from = bytes_get_between(reader, -FAR_COST, FAR_COST);
    slice.to = bytes_get_between(reader, slice.from, FAR_COST);
    return slice;
}

bool subproblem_decode(ByteReader *reader, const Graph *core, Subproblem *node) {
    subproblem_init(node, core, bytes_get_between(reader, -INT64_MAX, INT64_MAX));
    node->depth = (int32_t)bytes_get_between(reader, 0, INT32_MAX / 2);
    node->stage = (int32_t)bytes_get_between(reader, INT32_MIN, INT32_MAX);
    node->branch = (int32_t)bytes_get_between(reader, -1, core->m - 1);
    node->branch_distance = get_float(reader, -FLT_MAX);
    node->parent_value = get_float(reader, -FLT_MAX);
    int64_t parts = bytes_get_between(reader, 0, ROWS_MASK | KNOWN_PARTS);
    reader->failed = reader->failed || (parts & ROWS_MASK) > MAX_COUNT_ROWS;
    node->rows = reader->failed ? 0 : (int32_t)(parts & ROWS_MASK);
    if (parts & HAS_SLICE)
        node->slice = decode_slice(reader);
    for (int32_t i = 0; i < node->rows; i++)
        node->row[i] = decode_row(reader, core);
    for (int32_t i = 0; i < core->resources + node->rows; i++)
        node->multiplier[i] = get_float(reader, 0);
    for (int32_t i = 0; i < 3 * node->words; i++) {
        node->sets[i] = bytes_get_word(reader);
        if (i % node->words == node->words - 1 && node->sets[i] >> (core->m & 63))
            reader->failed = true;
    }
    for (int32_t i = 0; i < core->degrees.sites; i++)
        subproblem_prices(node)[i] = get_float(reader, 0);
    return !reader->failed;
}
