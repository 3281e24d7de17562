/* The two ends come first, and give the range of the budgets. Under a time limit each budget then
 * gets its share, so that a hard one cannot starve the others, and a last pass returns to those
 * that are left. */
#include "jobs/front/budgets.h"

#include "jobs/front/budget_task.h"
#include "jobs/front/hull.h"

enum { CHEAPEST, LIGHTEST, ENDS };

/* More budgets than this are likely to share their optima. */
enum { MOST_SHARES = 1000 };

typedef struct Answer {
    BudgetTask task;
    int32_t *tree;
} Answer;

typedef struct Sample {
    const Graph *graph;
    int64_t spaces; /* between the budgets */
    int ranks;
    Work work;
    VECTOR(Answer) answers; /* the ends, and then by falling budget */
    int32_t next;           /* the first answer that this pass has not looked at */
    int64_t ceiling;        /* every budget above it is sent, or has a known optimum */
    int32_t *tree;          /* scratch */
    Arena *arena;           /* of the trees */
} Sample;

static bool add_answer(Sample *sample, int64_t budget) {
    int32_t *tree = ARENA_NEW(sample->arena, int32_t, sample->graph->n);
    if (!work_check(&sample->work, tree != NULL) || !RESERVE(&sample->work, &sample->answers, 1))
        return false;
    BudgetTask task = {.index = sample->answers.count, .budget = budget};
    sample->answers.at[sample->answers.count++] = (Answer){task, tree};
    return true;
}

static bool next_unproven(void *user, Bytes *bytes) {
    Sample *sample = user;
    while (sample->next < sample->answers.count) {
        Answer *answer = &sample->answers.at[sample->next++];
        answer->task.seconds = 0;
        answer->task.nodes = 0;
        if (!answer->task.proven) {
            budget_task_encode(&answer->task, sample->graph, answer->tree, bytes);
            return true;
        }
    }
    return false;
}

static double share_of_time(const Sample *sample, int64_t budgets_left) {
    double deadline = sample->work.control->deadline;
    if (deadline <= 0 || min64(budgets_left, MOST_SHARES) <= sample->ranks)
        return 0;
    return (deadline - clock_seconds()) * sample->ranks / (double)min64(budgets_left, MOST_SHARES);
}

/* Budget i is the lightest weight plus i / spaces of the range, rounded down. Each starts from the
 * lightest tree. */
static bool next_budget(void *user, Bytes *bytes) {
    Sample *sample = user;
    Answer lightest = sample->answers.at[LIGHTEST];
    int64_t least = lightest.task.point.weight;
    int64_t range = sample->answers.at[CHEAPEST].task.point.weight - least;
    if (sample->ceiling <= least)
        return false;
    Wide i = ceil_divide((Wide)(sample->ceiling - least + 1) * sample->spaces, range) - 1;
    BudgetTask task = {.index = sample->answers.count,
                       .budget = least + (int64_t)(i * range / sample->spaces),
                       .seconds = share_of_time(sample, (int64_t)i),
                       .found = true};
    if (task.budget == least || !add_answer(sample, task.budget))
        return false;
    sample->ceiling = task.budget - 1;
    budget_task_encode(&task, sample->graph, lightest.tree, bytes);
    return true;
}

/* An optimum is also that of the smaller budgets that it keeps. */
static bool take_answer(void *user, ByteReader result, Failure *failure) {
    Sample *sample = user;
    BudgetTask task = budget_task_decode(&result, sample->graph, sample->tree);
    if (result.failed || task.index >= sample->answers.count)
        return FAIL(failure, FAILURE_RUN, "a point of the front came back damaged");
    Answer *answer = &sample->answers.at[task.index];
    answer->task = task;
    if (task.found)
        graph_copy_tree(sample->graph, answer->tree, sample->tree);
    if (task.found && task.proven && task.index >= ENDS)
        sample->ceiling = min64(sample->ceiling, task.point.weight - 1);
    sample->work.nodes += task.nodes;
    control_stop(sample->work.control, task.stop);
    return true;
}

static bool run_passes(Sample *sample, const Farm *farm, const Bytes *shared, Failure *failure) {
    Control *control = sample->work.control;
    TaskList unproven = {&budget_task, shared, next_unproven, take_answer, sample};
    TaskList budgets = {&budget_task, shared, next_budget, take_answer, sample};
    if (shared->failed || !sample->tree || !add_answer(sample, MAX_TOTAL) ||
        !add_answer(sample, LEAST_BUDGET))
        return FAIL_MEMORY(failure);
    sample->next = sample->spaces > 0 ? CHEAPEST : LIGHTEST;
    if (!farm->run(farm->self, &unproven, control, failure))
        return false;
    const Answer *ends = sample->answers.at;
    if (!ends[CHEAPEST].task.found || !ends[LIGHTEST].task.found)
        return true;
    sample->ceiling = ends[CHEAPEST].task.point.weight - 1;
    return farm->run(farm->self, &budgets, control, failure) &&
           farm->run(farm->self, &unproven, control, failure);
}

/* Of equal points, a proven one comes first. */
static int by_cost_and_weight(const void *first, const void *second) {
    const BudgetTask *a = &((const Answer *)first)->task;
    const BudgetTask *b = &((const Answer *)second)->task;
    if (a->point.cost != b->point.cost)
        return a->point.cost < b->point.cost ? -1 : 1;
    if (a->point.weight != b->point.weight)
        return a->point.weight < b->point.weight ? -1 : 1;
    return a->proven != b->proven ? b->proven - a->proven : a->index - b->index;
}

/* Drops repeats, and the unproven points that others dominate. */
static bool list_points(Sample *sample, bool trees, Front *front) {
    Answer *answers = sample->answers.at;
    front->nodes = sample->work.nodes;
    front->points = ARENA_NEW(&front->arena, FrontPoint, sample->answers.count);
    qsort(answers, (size_t)sample->answers.count, sizeof *answers, by_cost_and_weight);
    for (int32_t i = 0; front->points && i < sample->answers.count; i++) {
        const BudgetTask *task = &answers[i].task;
        if (task->found &&
            (front->count == 0 || task->point.weight < front->points[front->count - 1].weight))
            front->points[front->count++] =
                (FrontPoint){.cost = task->point.cost,
                             .weight = task->point.weight,
                             .supported = task->proven && task->index < ENDS,
                             .proven = task->proven,
                             .tree = trees ? answers[i].tree : NULL};
    }
    return front->points != NULL;
}

static void mark_corners(const Graph *graph, Control *control, Front *front) {
    Work work = work_start(control, INT64_MAX);
    Staircase hull = {0};
    hull_find(graph, &work, &hull);
    for (FrontPoint *point = front->points; point < front->points + front->count; point++) {
        int32_t corner = staircase_find(&hull, point->cost, 0);
        if (corner >= 0 && staircase_at(&hull, corner)->point.cost == point->cost &&
            staircase_at(&hull, corner)->point.weight == point->weight)
            point->supported = true;
    }
    staircase_free(&hull);
}

bool budgets_solve(const Graph *graph, const FrontOptions *options, const Farm *farm,
                   Control *control, Front *front, Failure *failure) {
    Sample sample = {.graph = graph,
                     .spaces = options->points - 1,
                     .ranks = farm->ranks,
                     .work = work_start(control, INT64_MAX),
                     .tree = ARENA_NEW(&front->arena, int32_t, graph->n),
                     .arena = &front->arena};
    Bytes shared = {0};
    front->sampled = true;
    budget_task_share(graph, options->tolerance, &shared);
    bool ok = run_passes(&sample, farm, &shared, failure) &&
              (list_points(&sample, options->trees, front) || FAIL_MEMORY(failure));
    if (ok && front->count > ENDS && graph->root == UNDIRECTED)
        mark_corners(graph, control, front);
    bytes_free(&shared);
    free(sample.answers.at);
    return ok;
}
