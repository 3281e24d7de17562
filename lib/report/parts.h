/* The parts that the reports of all commands share. Values are in the user's units. */
#ifndef WCMST_LIB_REPORT_PARTS_H
#define WCMST_LIB_REPORT_PARTS_H

#include "io/json_writer.h"
#include "lib/report/text.h"
#include "lib/request.h"
#include "lib/tree.h"

/* "cost" and "weights"; `tree` may be NULL. */
void report_totals(JsonWriter *json, const Instance *instance, const Tree *tree);
/* "status" and "stopped_by". */
void report_status(JsonWriter *json, Status status, StopReason stop);
/* "budgets", which is empty where there are none. */
void report_budgets(JsonWriter *json, const Instance *instance);
/* "ranks", "seconds", and what was asked of which instance. */
void report_run(JsonWriter *json, const Request *request, double seconds, unsigned rounded);
/* Closes the result's object and its line. */
void report_end(JsonWriter *json);

/* A tree's edges for people, with the input's text columns. Unless `whole` is set, a long tree
 * shows only its first rows; on a terminal, long is more than fits a screen. */
void print_edge_table(FILE *out, const Instance *instance, const Tree *tree, bool whole);

/* A list of trees or points for people: a heading, then one row for each. */
void print_list_heading(FILE *out, const Instance *instance, const char *first, const char *last);
void print_list_totals(FILE *out, const Instance *instance, const Tree *tree);

/* "the time limit", "a signal", ... */
const char *stop_phrase(StopReason stop);

/* A line that says why a list is empty, if there is a reason. */
void print_reason(FILE *out, const char *reason);

/* A line for each column that has a bit in `rounded`, by 1 + column. */
void print_rounding_notes(FILE *out, const Instance *instance, unsigned rounded);

#endif
