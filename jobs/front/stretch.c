#include "jobs/front/stretch.h"

static void put_label(Bytes *points, const Staircase *staircase, int32_t index, int32_t tree_size) {
    const Label *label = staircase_at(staircase, index);
    bytes_put_int(points, label->point.cost);
    bytes_put_int(points, label->point.weight);
    const int32_t *tree = tree_size > 0 ? staircase_tree(staircase, label->tree) : NULL;
    for (int32_t i = 0; i < tree_size; i++)
        bytes_put_int(points, tree[i]);
}

/* The bytes are copied twice on their way to the result, and memory is checked as they grow. */
void stretch_fill(Stretch *stretch, const Staircase *staircase, int32_t tree_size, int32_t first,
                  int32_t end, Control *control) {
    enum { CHECK_EVERY = 1 << 16, COPIES = 2 };
    Bytes *points = &stretch->points;
    size_t checked = 0;
    for (int32_t i = first; i < end; i++) {
        put_label(points, staircase, i, tree_size);
        bool due = points->size > checked + CHECK_EVERY;
        checked = due ? points->size : checked;
        if (points->failed || (due && control_memory_left(control) < COPIES * points->size)) {
            control_stop(control, STOP_MEMORY);
            stretch->closed = UNEXPLORED.closed;
            stretch->settled = UNEXPLORED.settled;
            stretch->complete = false;
            return;
        }
        stretch->count++;
    }
}

CostWeight stretch_read_point(ByteReader *points, const Graph *graph, int32_t *tree,
                              int32_t tree_size) {
    CostWeight point;
    point.cost = bytes_get_int(points);
    point.weight = bytes_get_int(points);
    for (int32_t i = 0; i < tree_size; i++)
        tree[i] = (int32_t)bytes_get_between(points, 0, graph->m - 1);
    return point;
}

void stretch_encode(const Stretch *stretch, Bytes *bytes) {
    bytes_put_word(bytes, (uint64_t)((UnsignedWide)stretch->closed >> 64));
    bytes_put_word(bytes, (uint64_t)stretch->closed);
    bytes_put_word(bytes, (uint64_t)stretch->settled);
    bytes_put_int(bytes, stretch->steps);
    bytes_put_int(bytes, stretch->complete);
    bytes_put_int(bytes, stretch->count);
    bytes_put_int(bytes, (int64_t)stretch->points.size);
    if (stretch->points.size > 0)
        bytes_put(bytes, stretch->points.data, stretch->points.size);
}

Stretch stretch_decode(ByteReader *reader) {
    Stretch stretch = {0};
    UnsignedWide high = bytes_get_word(reader);
    stretch.closed = (Wide)(high << 64 | bytes_get_word(reader));
    stretch.settled = (int64_t)bytes_get_word(reader);
    stretch.steps = bytes_get_int(reader);
    stretch.complete = bytes_get_between(reader, 0, 1);
    stretch.count = (int32_t)bytes_get_between(reader, 0, INT32_MAX);
    size_t size = (size_t)bytes_get_between(reader, 0, (int64_t)reader->left);
    const uint8_t *points = bytes_get(reader, size);
    if (points && size > 0)
        bytes_put(&stretch.points, points, size);
    return stretch;
}
