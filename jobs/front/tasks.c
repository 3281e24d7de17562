/* Shares the triangles among the ranks. A first pass gives every triangle a bounded amount of work,
 * so that one hard triangle cannot keep the others from a run that is stopped early; a second pass
 * finishes those that are left.
 *
 * Shared:  whether trees are wanted, and the graph.
 * Task:    the work limit, the number of its first triangle, how many there are, where they begin
 *          among the corners that follow, and those corners with one more on each side.
 * Result:  the first triangle's number, then a stretch for each triangle begun, each preceded by 1;
 *          then 0, the nodes, and the reason if the task was stopped. */
#include "jobs/front.h"
#include "jobs/front/partial.h"
#include "jobs/front/triangle.h"

enum {
    MAX_BATCH = 64,
    TASKS_PER_RANK = 16,
    FIRST_PASS_WORK = 1 << 26,
};

typedef struct Batch {
    int64_t work_limit; /* for each triangle */
    int32_t first, count;
    int32_t offset; /* of the first triangle in `corners` */
    int32_t corner_count;
    CostWeight corners[MAX_BATCH + 3];
} Batch;

static bool decode_batch(ByteReader *task, Batch *batch) {
    batch->work_limit = bytes_get_between(task, 1, INT64_MAX);
    batch->first = (int32_t)bytes_get_between(task, 0, INT32_MAX);
    batch->count = (int32_t)bytes_get_between(task, 1, MAX_BATCH);
    batch->offset = (int32_t)bytes_get_between(task, 0, 1);
    int32_t needed = batch->offset + batch->count + 1;
    batch->corner_count = (int32_t)bytes_get_between(task, needed, needed + 1);
    for (int32_t i = 0; i < batch->corner_count; i++)
        batch->corners[i] = stretch_read_point(task, NULL, NULL, 0);
    return !task->failed;
}

static void solve_triangle(TriangleSearch *search, const Triangle *triangle, bool trees,
                           Bytes *result) {
    Stretch stretch = {.complete = triangle_solve(search, triangle)};
    stretch.closed = search->closed;
    stretch.settled = search->settled;
    stretch.steps = search->work->spent;
    stretch_fill(&stretch, &search->staircase, trees ? search->graph->n - 1 : 0, 1,
                 staircase_size(&search->staircase) - 1, search->work->control);
    bytes_put_int(result, 1);
    stretch_encode(&stretch, result);
    bytes_free(&stretch.points);
}

static void solve_batch(const Graph *graph, const Batch *batch, bool trees, Control *control,
                        Bytes *result) {
    Work work = work_start(control, batch->work_limit);
    TriangleSearch search;
    Tuning tuning = default_tuning();
    size_t share = control_memory_left(control) / 32;
    tuning.layer_bytes = share < tuning.layer_bytes ? share + 1 : tuning.layer_bytes;
    triangle_search_create(&search, graph, &tuning, &work);
    search.staircase.most = search.lists.most = most_points(graph, trees, control);
    int64_t nodes = 0;
    bytes_put_int(result, batch->first);
    for (int32_t i = 0; i < batch->count && !control_should_stop(control); i++) {
        Triangle triangle = triangle_at(batch->corners, batch->corner_count, batch->offset + i);
        work = work_start(control, batch->work_limit);
        solve_triangle(&search, &triangle, trees, result);
        nodes += work.nodes;
    }
    bytes_put_int(result, 0);
    bytes_put_int(result, nodes);
    bytes_put_int(result, control->stop);
    triangle_search_free(&search);
}

static bool run_task(ByteReader shared, ByteReader task, Control *control, Bytes *result,
                     Failure *failure) {
    Batch batch;
    Graph graph;
    bool trees = bytes_get_between(&shared, 0, 1);
    if (!decode_batch(&task, &batch))
        return FAIL(failure, FAILURE_RUN, "a task of the front is damaged");
    if (!graph_decode(&shared, &graph))
        return shared.failed ? FAIL(failure, FAILURE_RUN, "the front's graph is damaged")
                             : FAIL_MEMORY(failure);
    solve_batch(&graph, &batch, trees, control, result);
    graph_free(&graph);
    return true;
}

const TaskType front_task = {.name = "front", .run = run_task};

typedef struct Pass {
    PartialFront *partial;
    int64_t work_limit;
    int32_t batch_size;
    int32_t next; /* triangle */
} Pass;

static bool next_task(void *user, Bytes *task) {
    Pass *pass = user;
    const PartialFront *partial = pass->partial;
    int32_t triangles = partial->corner_count - 1;
    while (pass->next < triangles && partial->stretches[pass->next].complete)
        pass->next++;
    int32_t first = pass->next;
    if (first == triangles)
        return false;
    pass->next = (int32_t)min64((int64_t)first + pass->batch_size, triangles);
    int32_t from = first - (first > 0);
    int32_t to = pass->next + (pass->next < triangles);
    bytes_put_int(task, pass->work_limit);
    bytes_put_int(task, first);
    bytes_put_int(task, pass->next - first);
    bytes_put_int(task, first - from);
    bytes_put_int(task, to - from + 1);
    for (int32_t i = from; i <= to; i++) {
        bytes_put_int(task, partial->corners[i].cost);
        bytes_put_int(task, partial->corners[i].weight);
    }
    return true;
}

/* The second pass starts afresh, and may be stopped before it gets as far as the first. Returns the
 * points gained. */
static int64_t keep_better(Pass *pass, Stretch *known, Stretch found) {
    if (found.points.failed)
        control_stop(pass->partial->work.control, STOP_MEMORY);
    if (found.points.failed || !(found.complete || found.steps > known->steps)) {
        bytes_free(&found.points);
        return 0;
    }
    int64_t more = found.count - known->count;
    bytes_free(&known->points);
    *known = found;
    return more;
}

static bool take_result(void *user, ByteReader result, Failure *failure) {
    Pass *pass = user;
    PartialFront *partial = pass->partial;
    int32_t triangles = partial->corner_count - 1;
    int64_t index = bytes_get_between(&result, 0, triangles - 1);
    int64_t more = 0;
    while (bytes_get_between(&result, 0, index < triangles))
        more += keep_better(pass, &partial->stretches[index++], stretch_decode(&result));
    partial->work.nodes += bytes_get_int(&result);
    control_stop(partial->work.control, (StopReason)bytes_get_between(&result, 0, STOP_SIGNAL));
    partial_count_points(partial, more);
    return !result.failed || FAIL(failure, FAILURE_RUN, "a stretch of the front came back damaged");
}

bool partial_triangles(PartialFront *partial, const Farm *farm, Failure *failure) {
    Control *control = partial->work.control;
    Bytes shared = {0};
    bytes_put_int(&shared, partial->options->trees);
    graph_encode(&partial->minor.graph, &shared);
    int64_t tasks_wanted = farm->ranks > 1 ? (int64_t)farm->ranks * TASKS_PER_RANK : 1;
    Pass pass = {.partial = partial,
                 .work_limit = FIRST_PASS_WORK,
                 .batch_size = (int32_t)min64(1 + partial->corner_count / tasks_wanted, MAX_BATCH)};
    TaskList tasks = {&front_task, &shared, next_task, take_result, &pass};
    bool ok =
        shared.failed ? FAIL_MEMORY(failure) : farm->run(farm->self, &tasks, control, failure);
    pass = (Pass){partial, .work_limit = INT64_MAX, .batch_size = 1};
    while (pass.next < partial->corner_count - 1 && partial->stretches[pass.next].complete)
        pass.next++;
    if (ok && pass.next < partial->corner_count - 1 && !control_should_stop(control))
        ok = farm->run(farm->self, &tasks, control, failure);
    bytes_free(&shared);
    return ok;
}
