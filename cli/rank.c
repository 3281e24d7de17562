/* wcmst rank */
#include "jobs/rank.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "base/atomic_file.h"
#include "cli/destination.h"
#include "cli/report.h"
#include "io/digits.h"
#include "io/write/text.h"

/* Trees reach a reader as they are found, unless they come so fast that a buffer pays. */
static const double SECONDS_BETWEEN_FLUSHES = 0.05;
enum { UNBUFFERED_TREES = 100 };

typedef enum ListFormat { LIST_TEXT, LIST_JSON, LIST_CSV } ListFormat;

typedef struct Sink {
    ListFormat format;
    JsonWriter json; /* its file serves every format */
} Sink;

typedef struct Listing {
    const Call *call;
    const Instance *instance;
    TreeSorter sorter;
    Sink sinks[2]; /* standard output, and the file of -o */
    int sink_count;
    int64_t count;
    double last_flush;
    bool complete;
    StopReason stop;
    double seconds;
} Listing;

static void begin_list(const Instance *instance, Sink *sink) {
    FILE *file = sink->json.file;
    if (sink->format == LIST_JSON) {
        json_begin_object(&sink->json, NULL);
        json_begin_array(&sink->json, "trees");
    } else if (sink->format == LIST_TEXT) {
        print_list_heading(file, instance, "tree", "edges");
    } else {
        for (int column = COST_COLUMN; column < instance->graph.resources; column++) {
            put_csv_text(file, column_at(instance, column)->name);
            print(file, ",");
        }
        print(file, "edges\n");
    }
}

static void print_tree(const Listing *listing, Sink *sink, const int32_t *tree,
                       const TotalsText *totals) {
    const Graph *graph = &listing->instance->graph;
    FILE *file = sink->json.file;
    if (sink->format == LIST_JSON) {
        sink->json.new_line = true;
        json_begin_object(&sink->json, NULL);
        report_totals(&sink->json, listing->instance, totals);
        json_positions(&sink->json, "edges", tree, graph->n - 1);
        json_end_object(&sink->json);
        return;
    }
    if (sink->format == LIST_TEXT) {
        print(file, "%8" PRId64, listing->count);
        print_list_totals(file, listing->instance, totals);
        print(file, "  ");
    } else {
        for (int i = 0; i <= graph->resources; i++)
            print(file, "%s,", totals->text[i]);
    }
    print_positions(file, tree, graph->n - 1, " ");
    print(file, "\n");
}

/* A list begins only with its first tree, so that a refusal leaves standard output empty. */
static bool emit(void *user, const int32_t *tree, const Totals *totals) {
    Listing *listing = user;
    TotalsText text;
    format_totals(listing->instance, tree, totals, &text);
    const int32_t *sorted = sort_tree(&listing->sorter, tree);
    listing->count++;
    for (int i = 0; i < listing->sink_count; i++) {
        if (listing->count == 1)
            begin_list(listing->instance, &listing->sinks[i]);
        print_tree(listing, &listing->sinks[i], sorted, &text);
    }
    double now = clock_seconds();
    if (listing->count <= UNBUFFERED_TREES || now > listing->last_flush + SECONDS_BETWEEN_FLUSHES) {
        (void)fflush(listing->call->out);
        listing->last_flush = now;
    }
    return listing->sink_count > 1 || !ferror(listing->call->out);
}

static void end_json(const Listing *listing, JsonWriter *json) {
    json_end_array(json);
    json->new_line = listing->count > 0;
    report_status(json, list_status(listing->count, listing->complete), listing->stop);
    json_integer(json, "count", listing->count);
    report_budgets(json, listing->instance);
    report_run(json, listing->call, listing->instance, listing->seconds);
    report_end(json);
}

static void end_text(const Listing *listing, FILE *out) {
    print(out, "%" PRId64 " tree%s%s in %.3f s", listing->count, plural(listing->count),
          listing->instance->has_budgets ? " within the budgets" : "", listing->seconds);
    if (listing->stop != STOP_NONE)
        print(out, "; stopped by %s", stop_phrase(listing->stop));
    else if (listing->complete && listing->count < listing->call->arguments.options.count)
        print(out, "; there are no more");
    print(out, ".\n");
    print_rounding_notes(out, listing->instance);
}

static void end_list(const Listing *listing, Sink *sink) {
    if (listing->count == 0 && sink->format != LIST_TEXT)
        begin_list(listing->instance, sink);
    if (sink->format == LIST_JSON)
        end_json(listing, &sink->json);
    if (sink->format == LIST_TEXT)
        end_text(listing, sink->json.file);
}

/* A failure half way still closes the list, which is right as far as it goes. */
static bool list_trees(Call *call, Listing *listing, Failure *failure) {
    RankRequest request = {.count = call->arguments.options.count,
                           .within_budgets = listing->instance->has_budgets,
                           .emit = emit,
                           .user = listing};
    bool ok = rank_trees(&listing->instance->graph, &request, &call->control, failure);
    if (!ok && listing->count == 0)
        return false;
    listing->stop = listing->count == request.count ? STOP_NONE : call->control.stop;
    listing->complete = ok && listing->stop == STOP_NONE;
    listing->seconds = call_seconds(call);
    for (int i = 0; i < listing->sink_count; i++)
        end_list(listing, &listing->sinks[i]);
    return ok;
}

static bool list_and_save_trees(Call *call, Listing *listing, Failure *failure) {
    const char *path = call->arguments.options.output;
    AtomicFile file;
    if (!path)
        return list_trees(call, listing, failure);
    if (!atomic_file_open(&file, path, failure))
        return false;
    bool is_json = strcasecmp(strrchr(path, '.'), ".json") == 0;
    listing->sinks[listing->sink_count++] =
        (Sink){is_json ? LIST_JSON : LIST_CSV, {.file = file.stream}};
    if (list_trees(call, listing, failure))
        return atomic_file_commit(&file, failure);
    atomic_file_discard(&file);
    return false;
}

bool command_rank(Call *call, Failure *failure) {
    Instance instance;
    if (!check_destinations(call, OUTPUT_FRONT, failure) ||
        !load_instance(call, &instance, failure))
        return false;
    Arena arena = {0};
    ListFormat format = call->arguments.options.json ? LIST_JSON : LIST_TEXT;
    Listing listing = {.call = call,
                       .instance = &instance,
                       .sorter = tree_sorter(&instance.graph, &arena),
                       .sinks = {{format, {.file = call->out}}},
                       .sink_count = 1};
    bool ok = arena.failed ? FAIL_MEMORY(failure) : list_and_save_trees(call, &listing, failure);
    arena_release(&arena);
    instance_free(&instance);
    return ok;
}
