/* wcmst rank */
#include "jobs/rank.h"

#include <inttypes.h>

#include "cli/input.h"
#include "cli/report.h"

/* Trees reach a reader as they are found, unless they come so fast that a buffer pays. */
static const double SECONDS_BETWEEN_FLUSHES = 0.05;
enum { UNBUFFERED_TREES = 100 };

typedef struct Listing {
    const Call *call;
    const Instance *instance;
    TreeSorter sorter;
    JsonWriter json;
    int64_t count;
    double last_flush;
} Listing;

/* Only with the first tree, so that a refusal leaves standard output empty. */
static void begin_listing(Listing *listing) {
    if (listing->call->arguments.options.json) {
        json_begin_object(&listing->json, NULL);
        json_begin_array(&listing->json, "trees");
    } else {
        print_list_heading(listing->call->out, listing->instance, "tree", "edges");
    }
}

static void print_tree(Listing *listing, const int32_t *tree, const TotalsText *totals) {
    int32_t edges = listing->instance->graph.n - 1;
    FILE *out = listing->call->out;
    if (listing->call->arguments.options.json) {
        listing->json.new_line = true;
        json_begin_object(&listing->json, NULL);
        report_totals(&listing->json, listing->instance, totals);
        json_positions(&listing->json, "edges", tree, edges);
        json_end_object(&listing->json);
    } else {
        print(out, "%8" PRId64, listing->count);
        print_list_totals(out, listing->instance, totals);
        print_list_edges(out, tree, edges);
        print(out, "\n");
    }
}

static bool emit(void *user, const int32_t *tree, const Totals *totals) {
    Listing *listing = user;
    TotalsText text;
    if (listing->count++ == 0)
        begin_listing(listing);
    format_totals(listing->instance, tree, totals, &text);
    print_tree(listing, sort_tree(&listing->sorter, tree), &text);
    double now = clock_seconds();
    if (listing->count <= UNBUFFERED_TREES || now > listing->last_flush + SECONDS_BETWEEN_FLUSHES) {
        (void)fflush(listing->call->out);
        listing->last_flush = now;
    }
    return !ferror(listing->call->out);
}

static void end_json(Listing *listing, StopReason stop, bool complete) {
    JsonWriter *json = &listing->json;
    if (listing->count == 0)
        begin_listing(listing);
    json_end_array(json);
    json->new_line = listing->count > 0;
    report_status(json, list_status(listing->count, complete), stop);
    json_integer(json, "count", listing->count);
    report_budgets(json, listing->instance);
    report_run(json, listing->call, listing->instance, call_seconds(listing->call));
    report_end(json);
}

static void end_text(const Listing *listing, StopReason stop, bool complete) {
    FILE *out = listing->call->out;
    print(out, "%" PRId64 " tree%s%s in %.3f s", listing->count, plural(listing->count),
          listing->instance->has_budgets ? " within the budgets" : "", call_seconds(listing->call));
    if (stop != STOP_NONE)
        print(out, "; stopped by %s", stop_phrase(stop));
    else if (complete && listing->count < listing->call->arguments.options.count)
        print(out, "; there are no more");
    print(out, ".\n");
    print_rounding_notes(out, listing->instance);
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
    StopReason stop = listing->count == request.count ? STOP_NONE : call->control.stop;
    bool complete = ok && stop == STOP_NONE;
    if (call->arguments.options.json)
        end_json(listing, stop, complete);
    else
        end_text(listing, stop, complete);
    return ok;
}

bool command_rank(Call *call, Failure *failure) {
    Instance instance;
    if (!load_instance(call, &instance, failure))
        return false;
    Arena arena = {0};
    Listing listing = {.call = call,
                       .instance = &instance,
                       .sorter = tree_sorter(&instance.graph, &arena),
                       .json.file = call->out};
    bool ok = arena.failed ? FAIL_MEMORY(failure) : list_trees(call, &listing, failure);
    arena_release(&arena);
    instance_free(&instance);
    return ok;
}
