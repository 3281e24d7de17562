#include "cli/progress.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "cli/text.h"
#include "graph/outcome.h"

static const double SILENT_SECONDS = 1;
static const double SECONDS_BETWEEN_IMPROVEMENTS = 0.5;

double seconds_between_rows(double seconds) {
    return fmin(fmax(1, seconds / 5), 300);
}

static const char *cost_text(const Instance *instance, int64_t cost, char text[NUMBER_TEXT]) {
    if (cost == INFINITE_COST || cost == NO_BOUND)
        return "-";
    return instance_value_text(instance, COST_COLUMN, cost, text);
}

static void print_row(const Instance *instance, const ProgressRow *row) {
    const Progress *progress = &row->progress;
    char bound[NUMBER_TEXT];
    char cost[NUMBER_TEXT];
    char gap_text[32] = "-";
    double gap = relative_gap(progress->cost, progress->bound);
    if (isfinite(gap))
        (void)snprintf(gap_text, sizeof gap_text, "%.3g%%", 100 * gap);
    print(stderr, "%9.2f %12" PRId64 " %9" PRId64 " %14s %14s %9s%s%s\n", progress->seconds,
          progress->nodes, progress->open, cost_text(instance, progress->bound, bound),
          cost_text(instance, progress->cost, cost), gap_text, *row->source ? "  " : "",
          row->source);
}

static void print_waiting_rows(ProgressTable *table) {
    for (int i = 0; i < table->waiting_count; i++)
        print_row(table->instance, &table->waiting[i]);
    table->waiting_count = 0;
}

static void add_waiting_row(ProgressTable *table, const ProgressRow *row) {
    int count = table->waiting_count;
    if (count == WAITING_ROWS) {
        memmove(table->waiting, table->waiting + 1, (WAITING_ROWS - 1) * sizeof *row);
        count--;
    }
    if (count > 0 && strcmp(table->waiting[count - 1].source, row->source) == 0)
        count--;
    table->waiting[count] = *row;
    table->waiting_count = count + 1;
}

void progress_note(void *user, const Progress *progress) {
    ProgressTable *table = user;
    if (progress->warning)
        print_message(progress->warning);
    if (table->quiet)
        return;
    double now = clock_seconds() - table->start;
    ProgressRow row = {.progress = *progress};
    row.progress.seconds = now;
    if (progress->source) {
        (void)snprintf(row.source, sizeof row.source, "%s", progress->source);
        add_waiting_row(table, &row);
    }
    double pause = now - table->last_print;
    bool tick_is_due = pause >= seconds_between_rows(now);
    bool news_is_due = table->waiting_count > 0 && pause >= SECONDS_BETWEEN_IMPROVEMENTS;
    if (now < SILENT_SECONDS || !(tick_is_due || news_is_due))
        return;
    if (table->last_print == 0)
        print(stderr, "%9s %12s %9s %14s %14s %9s  %s\n", "seconds", "nodes", "open", "bound",
              "best", "gap", "source");
    print_waiting_rows(table);
    if (tick_is_due && !progress->source)
        print_row(table->instance, &row);
    table->last_print = now;
}

void progress_finish(ProgressTable *table) {
    if (table->last_print > 0)
        print_waiting_rows(table);
}
