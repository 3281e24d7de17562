/* The public functions that give one tree at most, and a bound. */
#include <stdlib.h>

#include "lib/api/settings.h"
#include "lib/report/report.h"

#define SAME(ours, theirs) ((int)(ours) == (int)(theirs))
_Static_assert(SAME(STATUS_UNKNOWN, WCMST_UNKNOWN) && SAME(STATUS_FEASIBLE, WCMST_FEASIBLE) &&
                   SAME(STATUS_OPTIMAL, WCMST_OPTIMAL) &&
                   SAME(STATUS_INFEASIBLE, WCMST_INFEASIBLE) &&
                   SAME(STATUS_OVER_BUDGET, WCMST_OVER_BUDGET),
               "a status is handed over by its number");
_Static_assert(SAME(STOP_NONE, WCMST_STOP_NONE) && SAME(STOP_TIME, WCMST_STOP_TIME) &&
                   SAME(STOP_NODES, WCMST_STOP_NODES) && SAME(STOP_GAP, WCMST_STOP_GAP) &&
                   SAME(STOP_MEMORY, WCMST_STOP_MEMORY) && SAME(STOP_SIGNAL, WCMST_STOP_INTERRUPT),
               "a reason to stop is handed over by its number");

/* The public part comes first, so that its address is the whole's. */
typedef struct PublicResult {
    wcmst_result shown;
    PublicRequest run;
    Result inner;
    wcmst_number weights[MAX_RESOURCES];
} PublicResult;

static void publish(PublicResult *result, const Instance *instance) {
    const Result *inner = &result->inner;
    for (int r = 0; r < instance->graph.resources; r++)
        result->weights[r] = number_of(inner->tree.totals[1 + r]);
    result->shown = (wcmst_result){
        .status = (wcmst_status)inner->outcome.status,
        .stopped_by = (wcmst_stop)inner->outcome.stopped_by,
        .reason = inner->outcome.reason,
        .edges = inner->tree.edges,
        .edge_count = inner->tree.count,
        .rounded = inner->rounded & 1,
        .cost = number_of(inner->tree.totals[0]),
        .weights = result->weights,
        .bound = number_of(inner->bound),
        .gap = inner->gap,
        .nodes = inner->outcome.nodes,
        .seconds = inner->seconds,
        .guarantee = inner->outcome.guarantee,
    };
}

static wcmst_result *answer(const char *command, const char *method, const wcmst_instance *instance,
                            const wcmst_options *options, wcmst_error *error) {
    PublicResult *result = calloc(1, sizeof *result);
    if (!result)
        return without_memory(error);
    PublicRequest *run = &result->run;
    visit_begin(&run->visit);
    bool ok = begin_running(run, command, method, instance, options) &&
              result_compute(&run->request, &result->inner, &run->visit.failure) &&
              report_result(&result->inner, &run->visit.failure);
    if (!visit_end(&run->visit, ok, error)) {
        wcmst_result_free(&result->shown);
        return NULL;
    }
    publish(result, &instance->inner);
    return &result->shown;
}

wcmst_result *wcmst_solve(const wcmst_instance *instance, const wcmst_options *options,
                          wcmst_error *error) {
    return answer("solve", NULL, instance, options, error);
}

wcmst_result *wcmst_approx(const wcmst_instance *instance, const char *method,
                           const wcmst_options *options, wcmst_error *error) {
    return answer("approx", method, instance, options, error);
}

wcmst_result *wcmst_bound(const wcmst_instance *instance, const char *method,
                          const wcmst_options *options, wcmst_error *error) {
    return answer("bound", method, instance, options, error);
}

void wcmst_result_free(wcmst_result *result) {
    PublicResult *whole = (PublicResult *)result;
    if (whole) {
        result_free(&whole->inner);
        arena_release(&whole->run.arena);
    }
    free(whole);
}

bool wcmst_result_write(const wcmst_result *result, const char *path, wcmst_error *error) {
    Result copy = ((const PublicResult *)result)->inner;
    Request request;
    Visit visit;
    visit_begin(&visit);
    bool ok = begin_writing(copy.request, path, &request, &visit.failure);
    copy.request = &request;
    return visit_end(&visit, ok && report_result(&copy, &visit.failure), error);
}

size_t wcmst_result_summary(const wcmst_result *result, char *text, size_t size) {
    char *whole = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&whole, &length);
    if (stream) {
        Visit visit;
        visit_begin(&visit);
        print_summary(stream, &((const PublicResult *)result)->inner, false);
        visit_end(&visit, fclose(stream) == 0, NULL);
    }
    length = (size_t)snprintf(text, size, "%s", whole ? whole : "");
    free(whole);
    return length;
}

const char *wcmst_status_name(wcmst_status status) {
    return status_name(status <= WCMST_OVER_BUDGET ? (Status)status : STATUS_UNKNOWN);
}
