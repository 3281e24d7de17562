/* A ranking as JSON, CSV or a table, written as its trees are found. */
#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "base/atomic_file.h"
#include "io/digits.h"
#include "io/write/text.h"
#include "lib/report/parts.h"
#include "lib/report/report.h"

/* Trees reach a reader as they are found, unless they come so fast that a buffer pays. */
static const double SECONDS_BETWEEN_FLUSHES = 0.05;
enum { UNBUFFERED_TREES = 100 };

typedef enum ListFormat { LIST_TEXT, LIST_JSON, LIST_CSV } ListFormat;

typedef struct Sink {
    ListFormat format;
    JsonWriter json; /* its file serves every format */
} Sink;

typedef struct Listing {
    const Request *request;
    const RankResult *result;
    TreeReceiver *receive;
    void *user;
    Sink sinks[2]; /* the request's stream, and the file of -o */
    int sink_count;
    double last_flush;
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

static void print_tree(const Listing *listing, Sink *sink, const Tree *tree) {
    FILE *file = sink->json.file;
    if (sink->format == LIST_JSON) {
        sink->json.new_line = true;
        json_begin_object(&sink->json, NULL);
        report_totals(&sink->json, listing->request->instance, tree);
        json_positions(&sink->json, "edges", tree->edges, tree->count);
        json_end_object(&sink->json);
        return;
    }
    if (sink->format == LIST_TEXT) {
        print(file, "%8" PRId64, listing->result->count);
        print_list_totals(file, listing->request->instance, tree);
        print(file, "  ");
    } else {
        for (int i = 0; i <= listing->request->instance->graph.resources; i++)
            print(file, "%s,", tree->totals[i]);
    }
    print_positions(file, tree->edges, tree->count, " ");
    print(file, "\n");
}

/* A list begins only with its first tree, so that a refusal leaves standard output empty. */
static bool emit(void *user, const Tree *tree) {
    Listing *listing = user;
    FILE *out = listing->request->out;
    for (int i = 0; i < listing->sink_count; i++) {
        if (listing->result->count == 1)
            begin_list(listing->request->instance, &listing->sinks[i]);
        print_tree(listing, &listing->sinks[i], tree);
    }
    if (listing->receive && !listing->receive(listing->user, tree))
        return false;
    if (!out)
        return true;
    double now = clock_seconds();
    if (listing->result->count <= UNBUFFERED_TREES ||
        now > listing->last_flush + SECONDS_BETWEEN_FLUSHES) {
        (void)fflush(out);
        listing->last_flush = now;
    }
    return listing->sink_count > 1 || !ferror(out);
}

static void end_json(const Listing *listing, JsonWriter *json) {
    json_end_array(json);
    json->new_line = listing->result->count > 0;
    report_status(json, listing->result->status, listing->result->stop);
    json_integer(json, "count", listing->result->count);
    report_budgets(json, listing->request->instance);
    report_run(json, listing->request, listing->result->seconds, listing->result->rounded);
    json_string(json, "reason", *listing->result->reason ? listing->result->reason : NULL);
    report_end(json);
}

static void end_text(const Listing *listing, FILE *out) {
    print(out, "%" PRId64 " tree%s%s in %.3f s", listing->result->count,
          plural(listing->result->count),
          listing->request->instance->has_budgets ? " within the budgets" : "",
          listing->result->seconds);
    if (listing->result->stop != STOP_NONE)
        print(out, "; stopped by %s", stop_phrase(listing->result->stop));
    else if (listing->result->status != STATUS_FEASIBLE &&
             listing->result->count < listing->request->options.count)
        print(out, "; there are no more");
    print(out, ".\n");
    print_reason(out, listing->result->reason);
    print_rounding_notes(out, listing->request->instance, listing->result->rounded);
}

static void end_list(const Listing *listing, Sink *sink) {
    if (listing->result->count == 0 && sink->format != LIST_TEXT)
        begin_list(listing->request->instance, sink);
    if (sink->format == LIST_JSON)
        end_json(listing, &sink->json);
    if (sink->format == LIST_TEXT)
        end_text(listing, sink->json.file);
}

/* A failure half way still closes the list. */
bool report_ranking(Request *request, TreeReceiver *receive, void *user, RankResult *result,
                    Failure *failure) {
    const char *path = request->options.output;
    Listing listing = {.request = request, .result = result, .receive = receive, .user = user};
    AtomicFile file;
    if (path && !atomic_file_open(&file, path, failure))
        return false;
    if (request->out)
        listing.sinks[listing.sink_count++] =
            (Sink){request->options.json ? LIST_JSON : LIST_TEXT, {.file = request->out}};
    if (path)
        listing.sinks[listing.sink_count++] =
            (Sink){strcasecmp(strrchr(path, '.'), ".json") == 0 ? LIST_JSON : LIST_CSV,
                   {.file = file.stream}};
    bool ok = rank_result_compute(request, emit, &listing, result, failure);
    for (int i = 0; (ok || result->count > 0) && i < listing.sink_count; i++)
        end_list(&listing, &listing.sinks[i]);
    return path ? atomic_file_close(&file, ok, failure) : ok;
}
