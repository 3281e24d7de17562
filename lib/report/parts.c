#include "lib/report/parts.h"

#include "wcmst.h"

enum { LIST_COLUMN = 14 };

void report_totals(JsonWriter *json, const Instance *instance, const Tree *tree) {
    json_literal(json, "cost", tree ? tree->totals[0] : NULL);
    json_begin_array(json, "weights");
    for (int r = 0; tree && r < instance->graph.resources; r++)
        json_literal(json, NULL, tree->totals[1 + r]);
    json_end_array(json);
}

void report_status(JsonWriter *json, Status status, StopReason stop) {
    json_string(json, "status", status_name(status));
    json_string(json, "stopped_by", stop_reason_name(stop));
}

void report_budgets(JsonWriter *json, const Instance *instance) {
    char text[NUMBER_TEXT];
    json_begin_array(json, "budgets");
    for (int r = 0; instance->has_budgets && r < instance->graph.resources; r++)
        json_literal(json, NULL, instance_budget_text(instance, r, text));
    json_end_array(json);
}

/* `check` reads the instance again with these. */
static void report_reading_options(JsonWriter *json, Options options) {
    json_begin_object(json, "read_with");
    const Option *option = NULL;
    for (int i = 0; (option = option_at(i)); i++) {
        if (option->section != SECTION_READING || !option_is_given(option, &options))
            continue;
        if (option->type == OPTION_FLAG)
            json_boolean(json, option->name, true);
        else
            json_string(json, option->name, *(const char **)option_field(option, &options));
    }
    json_end_object(json);
}

void report_run(JsonWriter *json, const Request *request, double seconds, unsigned rounded) {
    const Instance *instance = request->instance;
    json_integer(json, "ranks", request_farm(request).ranks);
    json_real(json, "seconds", seconds);
    json_string(json, "command", request->name);
    json_string(json, "version", WCMST_VERSION);
    json_integer(json, "vertex_count", instance->graph.n);
    json_integer(json, "edge_count", instance->graph.m);
    report_reading_options(json, request->options);
    json_string(json, "notes", *instance->notes ? instance->notes : NULL);
    json_begin_array(json, "rounded");
    for (int column = COST_COLUMN; column < instance->graph.resources; column++)
        if (rounded >> (1 + column) & 1)
            json_string(json, NULL, column_at(instance, column)->name);
    json_end_array(json);
}

void report_end(JsonWriter *json) {
    json_end_object(json);
    print(json->file, "\n");
}

void print_list_heading(FILE *out, const Instance *instance, const char *first, const char *last) {
    print(out, "%8s", first);
    for (int column = COST_COLUMN; column < instance->graph.resources; column++) {
        const char *name = column_at(instance, column)->name;
        int width = print_text(NULL, name);
        print(out, " %*s", width < LIST_COLUMN ? LIST_COLUMN - width : 0, "");
        print_text(out, name);
    }
    print(out, "  %s\n", last);
}

void print_list_totals(FILE *out, const Instance *instance, const Tree *tree) {
    for (int i = 0; i <= instance->graph.resources; i++)
        print(out, " %*s", LIST_COLUMN, tree->totals[i]);
}

const char *stop_phrase(StopReason stop) {
    static const char *const phrases[] = {[STOP_TIME] = "the time limit",
                                          [STOP_NODES] = "the node limit",
                                          [STOP_GAP] = "the gap limit",
                                          [STOP_MEMORY] = "the memory limit",
                                          [STOP_SIGNAL] = "a signal"};
    return phrases[stop];
}

void print_reason(FILE *out, const char *reason) {
    if (!*reason)
        return;
    print(out, "Infeasible: ");
    print_text(out, reason);
    print(out, ".\n");
}

void print_rounding_notes(FILE *out, const Instance *instance, unsigned rounded) {
    for (int column = COST_COLUMN; column < instance->graph.resources; column++) {
        if (!(rounded >> (1 + column) & 1))
            continue;
        print(out, "Note: the values of '");
        print_text(out, column_at(instance, column)->name);
        print(out, "' have more digits than fit, and were rounded%s.\n",
              column == COST_COLUMN ? "" : "; a budget is still kept exactly");
    }
}
