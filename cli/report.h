/* The parts that the results of all commands share. Values are in the user's units. */
#ifndef WCMST_CLI_REPORT_H
#define WCMST_CLI_REPORT_H

#include "cli/command.h"
#include "io/json_writer.h"

/* Puts trees in the order of the input, in time linear in their size and a 64th of the graph's. */
typedef struct TreeSorter {
    const Graph *graph;
    uint64_t *marks; /* all zero between two trees */
    int32_t *sorted;
} TreeSorter;

/* Test `arena->failed` afterwards. */
TreeSorter tree_sorter(const Graph *graph, Arena *arena);
/* Valid until the next call. */
const int32_t *sort_tree(const TreeSorter *sorter, const int32_t *tree);

/* A tree's totals as text: text[0] is the cost, and the weights follow. */
typedef struct TotalsText {
    char text[1 + MAX_RESOURCES][NUMBER_TEXT];
} TotalsText;

/* `tree` may be NULL; where there is one, a rounded column is summed from the user's own values. */
void format_totals(const Instance *instance, const int32_t *tree, const Totals *totals,
                   TotalsText *text);

const Column *column_at(const Instance *instance, int column);

/* "cost" and "weights"; `totals` is NULL without a tree. */
void report_totals(JsonWriter *json, const Instance *instance, const TotalsText *totals);
/* "status" and "stopped_by". */
void report_status(JsonWriter *json, Status status, StopReason stop);
/* "budgets", which is empty where there are none. */
void report_budgets(JsonWriter *json, const Instance *instance);
/* "ranks", "seconds", and what was asked of which instance. */
void report_run(JsonWriter *json, const Call *call, const Instance *instance, double seconds);
/* Closes the result's object and its line. */
void report_end(JsonWriter *json);

/* A list of trees or points for people: a heading, then one row for each. */
void print_list_heading(FILE *out, const Instance *instance, const char *first, const char *last);
void print_list_totals(FILE *out, const Instance *instance, const TotalsText *totals);

/* The status of a list of trees or points: optimal once it is known to lack none. */
Status list_status(int64_t count, bool complete);

/* "the time limit", "a signal", ... */
const char *stop_phrase(StopReason stop);

/* A line for each rounded column. */
void print_rounding_notes(FILE *out, const Instance *instance);

#endif
