#include "search/subproblem.h"

#include <float.h>
#include <string.h>

size_t subproblem_size(const Graph *core) {
    return sizeof(Subproblem) + 3 * (size_t)bitset_words(core->m) * sizeof(uint64_t);
}

void subproblem_init(Subproblem *node, const Graph *core, int64_t bound) {
    memset(node, 0, subproblem_size(core));
    node->bound = bound;
    node->words = bitset_words(core->m);
    node->branch = -1;
}

void subproblem_encode(const Subproblem *node, const Graph *core, Bytes *bytes) {
    bytes_put_int(bytes, node->bound);
    bytes_put_int(bytes, node->depth);
    bytes_put_int(bytes, node->stage);
    bytes_put_int(bytes, node->branch);
    bytes_put_double(bytes, node->branch_distance);
    bytes_put_double(bytes, node->parent_value);
    bytes_put_int(bytes, node->rows);
    for (int32_t i = 0; i < node->rows; i++) {
        bytes_put_int(bytes, node->row[i].threshold);
        bytes_put_int(bytes, node->row[i].count);
        bytes_put_int(bytes, node->row[i].column);
        bytes_put_int(bytes, node->row[i].at_least);
    }
    for (int32_t i = 0; i < core->resources + node->rows; i++)
        bytes_put_double(bytes, node->multiplier[i]);
    for (int32_t i = 0; i < 3 * node->words; i++)
        bytes_put_word(bytes, node->sets[i]);
}

static float get_float(ByteReader *reader, double least) {
    double value = bytes_get_double(reader);
    reader->failed = reader->failed || !(value >= least && value <= FLT_MAX);
    return reader->failed ? 0 : (float)value;
}

bool subproblem_decode(ByteReader *reader, const Graph *core, Subproblem *node) {
    subproblem_init(node, core, bytes_get_between(reader, -INT64_MAX, INT64_MAX));
    node->depth = (int32_t)bytes_get_between(reader, 0, INT32_MAX / 2);
    node->stage = (int32_t)bytes_get_between(reader, INT32_MIN, INT32_MAX);
    node->branch = (int32_t)bytes_get_between(reader, -1, core->m - 1);
    node->branch_distance = get_float(reader, -FLT_MAX);
    node->parent_value = get_float(reader, -FLT_MAX);
    node->rows = (int32_t)bytes_get_between(reader, 0, MAX_COUNT_ROWS);
    for (int32_t i = 0; i < node->rows; i++) {
        node->row[i].threshold = bytes_get_int(reader);
        node->row[i].count = (int32_t)bytes_get_between(reader, -1, core->n);
        node->row[i].column = (int16_t)bytes_get_between(reader, 0, core->resources - 1);
        node->row[i].at_least = (int16_t)bytes_get_between(reader, 0, 1);
    }
    for (int32_t i = 0; i < core->resources + node->rows; i++)
        node->multiplier[i] = get_float(reader, 0);
    for (int32_t i = 0; i < 3 * node->words; i++) {
        node->sets[i] = bytes_get_word(reader);
        if (i % node->words == node->words - 1 && node->sets[i] >> (core->m & 63))
            reader->failed = true;
    }
    return !reader->failed;
}
