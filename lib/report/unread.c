/* The result of a run that was stopped while it was reading. */
#include "lib/report/parts.h"
#include "lib/report/report.h"

/* The keys of the command's result, with nothing in them. */
static void print_json(const Request *request) {
    static const char *const tree_keys[][2] = {{"cost", NULL},      {"weights", "[]"},
                                               {"budgets", "[]"},   {"bound", NULL},
                                               {"gap", NULL},       {"edges", "[]"},
                                               {"found_by", NULL},  {"reason", NULL},
                                               {"guarantee", NULL}, {"within_budgets", "false"}};
    JsonWriter json = {.file = request->out};
    json_begin_object(&json, NULL);
    report_status(&json, STATUS_UNKNOWN, request->control.stop);
    if (request->command & (FOR_RANK | FOR_FRONT)) {
        json_literal(&json, request->command == FOR_RANK ? "trees" : "points", "[]");
        json_integer(&json, "count", 0);
    } else {
        for (size_t i = 0; i < sizeof tree_keys / sizeof *tree_keys; i++)
            json_literal(&json, tree_keys[i][0], tree_keys[i][1]);
    }
    json_integer(&json, "nodes", 0);
    Request unread = *request;
    unread.instance = &(Instance){.notes = "the run stopped before the input was read\n"};
    report_run(&json, &unread, request_seconds(request), 0);
    report_end(&json);
}

bool report_stopped_reading(const Request *request, const Failure *failure) {
    if (failure->kind != FAILURE_RUN || request->control.stop == STOP_NONE ||
        request->command & (FOR_GENERATE | FOR_EXPORT))
        return false;
    if (request->options.json)
        print_json(request);
    else
        print(request->out, "status      unknown: stopped by %s before the input was read\n",
              stop_phrase(request->control.stop));
    return true;
}
