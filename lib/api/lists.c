/* The public functions that give a list of trees: a ranking or a front. */
#include <stdlib.h>
#include <string.h>

#include "lib/api/settings.h"
#include "lib/report/report.h"

/* The public part comes first, so that its address is the whole's. */
typedef struct PublicList {
    wcmst_list shown;
    PublicRequest run;
    Bytes trees;
    Instance unbudgeted; /* what a front is of; it borrows the caller's arrays */
    FrontResult front;
    RankResult ranking;
} PublicList;

/* One allocation holds a tree's numbers, its edges and its texts. NULL without memory. */
static wcmst_tree *append_tree(PublicList *list, const Tree *tree) {
    int columns = 1 + list->run.request.instance->graph.resources;
    size_t edge_bytes = (size_t)tree->count * sizeof *tree->edges;
    size_t bytes = (size_t)columns * sizeof(wcmst_number) + edge_bytes;
    for (int i = 0; i < columns; i++)
        bytes += strlen(tree->totals[i]) + 1;
    wcmst_number *numbers = arena_allocate(&list->run.arena, bytes, 1);
    wcmst_tree *shown = numbers ? (wcmst_tree *)bytes_extend(&list->trees, sizeof *shown) : NULL;
    if (!shown)
        return NULL;
    char *text = (char *)(numbers + columns) + edge_bytes;
    for (int i = 0; i < columns; i++, text += strlen(text) + 1)
        numbers[i] = number_of(memcpy(text, tree->totals[i], strlen(tree->totals[i]) + 1));
    *shown = (wcmst_tree){.edges = tree->edges ? memcpy(numbers + columns, tree->edges, edge_bytes)
                                               : NULL,
                          .edge_count = tree->edges ? tree->count : 0,
                          .proven = true,
                          .cost = numbers[0],
                          .weights = numbers + 1};
    return shown;
}

static bool receive_tree(void *list, const Tree *tree) {
    return append_tree(list, tree) != NULL;
}

static bool publish(PublicList *list, Status status, StopReason stop, int64_t count,
                    const char *reason) {
    list->shown = (wcmst_list){.status = (wcmst_status)status,
                               .stopped_by = (wcmst_stop)stop,
                               .trees = (const wcmst_tree *)list->trees.data,
                               .count = count,
                               .seconds = request_seconds(&list->run.request),
                               .reason = reason};
    return list->trees.size == (size_t)count * sizeof(wcmst_tree) ||
           FAIL_MEMORY(&list->run.visit.failure);
}

static bool fill_ranking(PublicList *list, int64_t count) {
    Failure *failure = &list->run.visit.failure;
    RankResult *result = &list->ranking;
    if (count < 1)
        return FAIL(failure, FAILURE_INPUT, "a ranking needs a count of at least 1");
    list->run.request.options.count = count;
    return report_ranking(&list->run.request, receive_tree, list, result, failure) &&
           publish(list, result->status, result->stop, result->count, result->reason);
}

/* Logarithms of probabilities are scaled to their budget, so that one cannot be lifted later. */
static bool lift_budgets(Instance *instance, Failure *failure) {
    for (int r = 0; instance->has_budgets && r < instance->graph.resources; r++) {
        if (instance->weight[r].reliability)
            return FAIL(
                failure, FAILURE_INPUT,
                "for a front of reliabilities, read the instance with the command \"front\"");
        instance->graph.budget[r] = MAX_TOTAL;
    }
    instance->has_budgets = false;
    return true;
}

static bool fill_front(PublicList *list) {
    Request *request = &list->run.request;
    Failure *failure = &list->run.visit.failure;
    FrontResult *result = &list->front;
    list->unbudgeted = *request->instance;
    request->instance = &list->unbudgeted;
    request_drop_budgets(request);
    if (!lift_budgets(&list->unbudgeted, failure) ||
        !front_result_compute(request, result, failure) || !report_front(result, failure))
        return false;
    for (int64_t i = 0; i < result->front.count; i++) {
        Tree tree;
        front_result_point(result, i, &tree);
        if (!request->options.trees)
            tree.edges = NULL;
        wcmst_tree *point = append_tree(list, &tree);
        if (!point)
            return FAIL_MEMORY(failure);
        point->supported = result->front.points[i].supported;
        point->proven = result->front.points[i].proven;
    }
    return publish(list, result->status, result->stop, result->front.count, result->reason);
}

static wcmst_list *answer(const char *command, int64_t count, const wcmst_instance *instance,
                          const wcmst_options *options, wcmst_error *error) {
    PublicList *list = calloc(1, sizeof *list);
    if (!list)
        return without_memory(error);
    visit_begin(&list->run.visit);
    bool ok =
        begin_running(&list->run, command, NULL, instance, options) &&
        (list->run.request.command == FOR_RANK ? fill_ranking(list, count) : fill_front(list));
    if (visit_end(&list->run.visit, ok, error))
        return &list->shown;
    wcmst_list_free(&list->shown);
    return NULL;
}

wcmst_list *wcmst_rank(const wcmst_instance *instance, int64_t count, const wcmst_options *options,
                       wcmst_error *error) {
    return answer("rank", count, instance, options, error);
}

wcmst_list *wcmst_front(const wcmst_instance *instance, const wcmst_options *options,
                        wcmst_error *error) {
    return answer("front", 0, instance, options, error);
}

void wcmst_list_free(wcmst_list *list) {
    PublicList *whole = (PublicList *)list;
    if (whole) {
        front_result_free(&whole->front);
        bytes_free(&whole->trees);
        arena_release(&whole->run.arena);
    }
    free(whole);
}

bool wcmst_front_write(const wcmst_list *front, const char *path, wcmst_error *error) {
    FrontResult copy = ((const PublicList *)front)->front;
    Request request;
    Visit visit;
    visit_begin(&visit);
    bool ok = (copy.request || FAIL(&visit.failure, FAILURE_INPUT, "this list is not a front")) &&
              begin_writing(copy.request, path, &request, &visit.failure);
    copy.request = &request;
    return visit_end(&visit, ok && report_front(&copy, &visit.failure), error);
}
