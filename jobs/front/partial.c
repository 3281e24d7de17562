#include "jobs/front/partial.h"

#include "bound/dominance.h"
#include "jobs/front/hull.h"

/* What a point takes in the finished Front. */
static size_t point_bytes(const Graph *graph, bool trees) {
    return sizeof(FrontPoint) + (trees ? (size_t)graph->n * sizeof(int32_t) : 0);
}

int32_t most_points(const Graph *graph, bool trees, const Control *control) {
    enum { FEWEST = 1 << 20, BYTES = 1 << 27 };
    return control->memory_limit > 0
               ? 0
               : (int32_t)max64(FEWEST, BYTES / (int64_t)point_bytes(graph, trees));
}

void partial_count_points(PartialFront *partial, int64_t more) {
    const FrontOptions *options = partial->options;
    partial->points += more;
    const Control *control = partial->work.control;
    bool endless = control->stop == STOP_MEMORY && control->memory_limit == 0;
    if (!partial->is_long && (partial->points > LONG_FRONT || endless)) {
        partial->is_long = true;
        if (options->grew_long)
            options->grew_long(options->user);
    }
    work_afford(&partial->work,
                (size_t)(partial->points + partial->corner_count) * partial->point_bytes);
}

bool partial_begin(PartialFront *partial, const Graph *graph, const FrontOptions *options,
                   Control *control) {
    *partial = (PartialFront){.options = options,
                              .work = work_start(control, INT64_MAX),
                              .point_bytes = point_bytes(graph, options->trees)};
    if (!dominance_cut(graph, &partial->minor))
        return false;
    partial->staircase = staircase_create(&partial->minor.graph, &partial->work);
    if (!hull_find(&partial->minor.graph, &partial->work, &partial->staircase))
        return false;
    partial->whole_hull = !partial->work.halted;
    int32_t count = staircase_size(&partial->staircase);
    partial->corners = ARENA_NEW(&partial->arena, CostWeight, count);
    partial->corner_trees = ARENA_NEW(&partial->arena, Flips, count);
    partial->stretches = ARENA_NEW(&partial->arena, Stretch, count);
    if (partial->arena.failed)
        return false;
    for (int32_t i = 0; i < count; i++) {
        partial->corners[i] = staircase_at(&partial->staircase, i)->point;
        partial->corner_trees[i] = staircase_at(&partial->staircase, i)->tree;
        partial->stretches[i] = UNEXPLORED;
    }
    partial->corner_count = count;
    return true;
}

void partial_free(PartialFront *partial) {
    for (int32_t i = 0; i < partial->corner_count; i++)
        bytes_free(&partial->stretches[i].points);
    minor_free(&partial->minor);
    staircase_free(&partial->staircase);
    arena_release(&partial->arena);
}

typedef struct Writer {
    const PartialFront *partial;
    Front *front;
    CostWeight offset, unit;
    int64_t seen, whole, stride; /* after the first `whole` points, one in `stride` is kept */
    int32_t *trees;              /* room for the next tree, or NULL */
    int32_t tree_size;
} Writer;

static void write_point(Writer *writer, CostWeight point, const int32_t *tree, bool corner,
                        bool proven) {
    int64_t beyond = writer->seen++ - writer->whole;
    if (beyond > 0 && beyond % writer->stride != 0)
        return;
    point = point_add(point, writer->offset);
    writer->front->points[writer->front->count++] = (FrontPoint){.cost = point.cost,
                                                                 .weight = point.weight,
                                                                 .supported = corner,
                                                                 .proven = proven && beyond < 0,
                                                                 .tree = writer->trees};
    if (writer->trees) {
        minor_lift(&writer->partial->minor, tree, writer->trees);
        writer->trees += writer->tree_size;
    }
}

/* Whether no tree is at or below the local nadir of two neighbours in a stretch. */
static bool is_closed(const Writer *writer, int32_t index, Price price, CostWeight left,
                      CostWeight right) {
    const PartialFront *partial = writer->partial;
    CostWeight nadir =
        point_subtract(local_nadir(left, right, writer->unit), partial->corners[index]);
    const Stretch *stretch = &partial->stretches[index];
    return partial->whole_hull &&
           (priced(price, nadir) <= stretch->closed || right.cost <= stretch->settled);
}

/* Whatever dominated a point would lie in the gap before it or in the one after it. */
static bool write_stretch(Writer *writer, int32_t index) {
    const PartialFront *partial = writer->partial;
    const Graph *graph = &partial->minor.graph;
    const Stretch *stretch = &partial->stretches[index];
    int32_t *tree = partial->staircase.edges;
    CostWeight point = partial->corners[index];
    if (writer->trees)
        staircase_tree(&partial->staircase, partial->corner_trees[index]);
    if (index == partial->corner_count - 1) {
        write_point(writer, point, tree, true, true);
        return true;
    }
    Price price = price_between(point, partial->corners[index + 1]);
    ByteReader points = bytes_reader(&stretch->points);
    bool closed_before = true;
    for (int32_t i = 0; i <= stretch->count && !points.failed; i++) {
        ByteReader ahead = points;
        CostWeight next = i < stretch->count ? stretch_read_point(&ahead, graph, NULL, 0)
                                             : partial->corners[index + 1];
        bool closed_after = is_closed(writer, index, price, point, next);
        write_point(writer, point, tree, i == 0, closed_before && closed_after);
        closed_before = closed_after;
        if (i < stretch->count)
            point = stretch_read_point(&points, graph, tree, writer->trees ? graph->n - 1 : 0);
    }
    return !points.failed;
}

bool partial_finish(const PartialFront *partial, const Graph *graph, Front *front) {
    enum { LEAST_ROOM = 1 << 20 };
    int64_t count = partial->corner_count;
    for (int32_t i = 0; i < partial->corner_count; i++)
        count += partial->stretches[i].count;
    size_t left = control_memory_left(partial->work.control);
    int64_t room = (int64_t)((left > LEAST_ROOM ? left : LEAST_ROOM) / partial->point_bytes) + 1;
    Writer writer = {.partial = partial,
                     .front = front,
                     .offset =
                         edges_point(graph, partial->minor.forced, partial->minor.forced_count),
                     .unit = graph_unit(&partial->minor.graph),
                     .whole = count,
                     .stride = 1,
                     .tree_size = graph->n - 1};
    if (count > room) {
        control_stop(partial->work.control, STOP_MEMORY);
        writer.whole = room / 2;
        writer.stride = (int64_t)ceil_divide(count - writer.whole, room - writer.whole);
        count = room;
    }
    front->nodes = partial->work.nodes;
    front->points = ARENA_NEW(&front->arena, FrontPoint, count);
    if (partial->options->trees)
        writer.trees = ARENA_NEW(&front->arena, int32_t, count * writer.tree_size);
    bool ok = !front->arena.failed;
    for (int32_t i = 0; ok && i < partial->corner_count; i++)
        ok = write_stretch(&writer, i);
    return ok;
}
