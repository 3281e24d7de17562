#include "jobs/front/survey.h"

#include <stdlib.h>

#include "bound/dominance.h"
#include "jobs/front/hull.h"

bool survey_begin(Survey *survey, const Graph *graph, bool trees, Control *control) {
    *survey = (Survey){.meter = meter_start(control, INT64_MAX),
                       .point_bytes =
                           sizeof(FrontPoint) + (trees ? (size_t)graph->n * sizeof(int32_t) : 0)};
    if (!dominance_cut(graph, &survey->minor) ||
        !hull_find(&survey->minor.graph, &survey->meter, &survey->staircase))
        return false;
    survey->whole_hull = !survey->meter.halted;
    int32_t count = staircase_size(&survey->staircase);
    survey->packer = packer_create(&survey->arena, &survey->minor.graph, trees);
    survey->corners = ARENA_NEW(&survey->arena, CostWeight, count);
    survey->chains = ARENA_NEW(&survey->arena, int32_t, count);
    survey->stretches = ARENA_NEW(&survey->arena, Stretch, count);
    if (survey->arena.failed)
        return false;
    for (int32_t i = 0; i < count; i++) {
        survey->corners[i] = staircase_at(&survey->staircase, i)->point;
        survey->chains[i] = staircase_at(&survey->staircase, i)->chain;
        survey->stretches[i] = UNEXPLORED;
    }
    survey->corner_count = count;
    return true;
}

void survey_free(Survey *survey) {
    for (int32_t i = 0; i < survey->corner_count; i++)
        bytes_free(&survey->stretches[i].points);
    minor_free(&survey->minor);
    staircase_free(&survey->staircase);
    arena_release(&survey->arena);
}

typedef struct Writer {
    const Survey *survey;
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
        minor_lift(&writer->survey->minor, tree, writer->trees);
        writer->trees += writer->tree_size;
    }
}

/* Whether no tree is at or below the local nadir of two neighbours in a stretch. */
static bool is_closed(const Writer *writer, int32_t index, Price price, CostWeight left,
                      CostWeight right) {
    const Survey *survey = writer->survey;
    CostWeight nadir =
        point_subtract(local_nadir(left, right, writer->unit), survey->corners[index]);
    const Stretch *stretch = &survey->stretches[index];
    return survey->whole_hull &&
           (priced(price, nadir) <= stretch->closed || right.cost <= stretch->settled);
}

/* Whatever dominated a point would lie in the gap before it or in the one after it. */
static bool write_stretch(Writer *writer, int32_t index) {
    const Survey *survey = writer->survey;
    const Graph *graph = &survey->minor.graph;
    const Stretch *stretch = &survey->stretches[index];
    int32_t *tree = survey->packer.tree;
    CostWeight point = survey->corners[index];
    if (writer->trees)
        packer_tree(&survey->packer, &survey->staircase.trail, survey->chains[index]);
    if (index == survey->corner_count - 1) {
        write_point(writer, point, tree, true, true);
        return true;
    }
    Price price = price_between(point, survey->corners[index + 1]);
    ByteReader points = bytes_reader(&stretch->points);
    bool closed_before = true;
    for (int32_t i = 0; i <= stretch->count && !points.failed; i++) {
        ByteReader ahead = points;
        CostWeight next = i < stretch->count ? stretch_read_point(&ahead, graph, NULL, 0)
                                             : survey->corners[index + 1];
        bool closed_after = is_closed(writer, index, price, point, next);
        write_point(writer, point, tree, i == 0, closed_before && closed_after);
        closed_before = closed_after;
        if (i < stretch->count)
            point = stretch_read_point(&points, graph, tree, writer->trees ? graph->n - 1 : 0);
    }
    return !points.failed;
}

bool survey_finish(const Survey *survey, const Graph *graph, Front *front) {
    enum { LEAST_ROOM = 1 << 20 };
    int64_t count = survey->corner_count;
    for (int32_t i = 0; i < survey->corner_count; i++)
        count += survey->stretches[i].count;
    size_t left = control_memory_left(survey->meter.control);
    int64_t room = (int64_t)((left > LEAST_ROOM ? left : LEAST_ROOM) / survey->point_bytes) + 1;
    Writer writer = {.survey = survey,
                     .front = front,
                     .offset = edges_point(graph, survey->minor.forced, survey->minor.forced_count),
                     .unit = graph_unit(&survey->minor.graph),
                     .whole = count,
                     .stride = 1,
                     .tree_size = graph->n - 1};
    if (count > room) {
        control_stop(survey->meter.control, STOP_MEMORY);
        writer.whole = room / 2;
        writer.stride = (int64_t)ceil_divide(count - writer.whole, room - writer.whole);
        count = room;
    }
    front->nodes = survey->meter.nodes;
    front->points = ARENA_NEW(&front->arena, FrontPoint, count);
    if (survey->packer.trees)
        writer.trees = ARENA_NEW(&front->arena, int32_t, count * writer.tree_size);
    bool ok = !front->arena.failed;
    for (int32_t i = 0; ok && i < survey->corner_count; i++)
        ok = write_stretch(&writer, i);
    return ok;
}
