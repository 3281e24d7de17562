#include "cli/progress.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "cli/command.h"

static const double SILENT_SECONDS = 1;
static const double SECONDS_BETWEEN_IMPROVEMENTS = 0.5;
static const double SECONDS_BEFORE_ADVICE = 2;
static const double TINY_GAP = 1e-3;

double seconds_between_rows(double seconds) {
    return fmin(fmax(1, seconds / 5), 300);
}

static void print_row(const News *row) {
    char gap[32] = "-";
    if (isfinite(row->gap))
        (void)snprintf(gap, sizeof gap, "%.3g%%", 100 * row->gap);
    print(stderr, "%9.2f %12" PRId64 " %9" PRId64 " %14s %14s %9s%s%s\n", row->seconds, row->nodes,
          row->open, *row->bound ? row->bound : "-", *row->cost ? row->cost : "-", gap,
          *row->source ? "  " : "", row->source);
}

static void print_waiting_rows(ProgressTable *table) {
    for (int i = 0; i < table->waiting_count; i++)
        print_row(&table->waiting[i]);
    table->waiting_count = 0;
}

static void add_waiting_row(ProgressTable *table, const News *row) {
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

/* The gap is rounded up to one digit. */
static void advise_gap(ProgressTable *table, const News *news) {
    if (table->advised || news->rounded || news->seconds < SECONDS_BEFORE_ADVICE ||
        !(news->gap > 0 && news->gap < TINY_GAP))
        return;
    double unit = pow(10, floor(log10(news->gap)));
    print(stderr,
          "The best tree is within %.2g%% of the bound; --gap %.1g would end the search here.\n",
          100 * news->gap, (floor(news->gap / unit) + 1) * unit);
    table->advised = true;
}

void progress_note(void *user, const News *news) {
    ProgressTable *table = user;
    if (news->warning)
        print_message(news->warning);
    if (table->quiet)
        return;
    double now = news->seconds;
    if (*news->source)
        add_waiting_row(table, news);
    double pause = now - table->last_print;
    bool tick_is_due = pause >= seconds_between_rows(now);
    bool news_is_due = table->waiting_count > 0 && pause >= SECONDS_BETWEEN_IMPROVEMENTS;
    if (now < SILENT_SECONDS || !(tick_is_due || news_is_due))
        return;
    if (table->last_print == 0)
        print(stderr, "%9s %12s %9s %14s %14s %9s  %s\n", "seconds", "nodes", "open", "bound",
              "best", "gap", "source");
    print_waiting_rows(table);
    if (tick_is_due && !*news->source)
        print_row(news);
    advise_gap(table, news);
    table->last_print = now;
}

void progress_finish(ProgressTable *table) {
    if (table->last_print > 0)
        print_waiting_rows(table);
}
