/* wcmst check */
#include <inttypes.h>

#include "cli/input.h"
#include "cli/verify.h"
#include "lib/report/parts.h"
#include "lib/statement.h"

static bool load_result(const Call *call, Bytes *text, JsonValue *result, Failure *failure) {
    const char *name = input_name(call->result);
    if (is_standard_input(call->request.input) && is_standard_input(call->result))
        return FAIL(failure, FAILURE_INPUT, "only one of the two files can be standard input");
    if (!load_text(call->result, text, failure) ||
        !json_parse((const char *)text->data, text->size, name, result, failure))
        return false;
    JsonValue list = result_list(*result);
    JsonValue first = {0};
    if (json_next(list, &first) && json_member(first, "edges").type == JSON_ABSENT)
        return FAIL(failure, FAILURE_INPUT, "%s has no trees to check; run front with --trees",
                    name);
    if (list.type != JSON_ABSENT && call->request.options.certificate)
        return FAIL(failure, FAILURE_INPUT,
                    "%s is a list; only a result of solve has a certificate", name);
    if (list.type == JSON_ABSENT && json_member(*result, "edges").type == JSON_ABSENT &&
        json_member(*result, "status").type == JSON_ABSENT)
        return FAIL(failure, FAILURE_INPUT, "%s is not a result: it has no status and no edges",
                    name);
    return true;
}

/* The instance is read as it was for the result, except where the call says otherwise. */
static void adopt_reading_options(JsonValue recorded, Options *options, Arena *arena) {
    const Option *option = NULL;
    for (int i = 0; (option = option_at(i)); i++) {
        if (option->section != SECTION_READING || option_is_given(option, options))
            continue;
        JsonValue value = json_member(recorded, option->name);
        if (option->type == OPTION_FLAG)
            *(bool *)option_field(option, options) = value.type == JSON_TRUE;
        else
            *(const char **)option_field(option, options) = json_to_text(value, arena);
    }
}

static void print_verdict(FILE *out, const Instance *instance, int64_t trees) {
    char text[NUMBER_TEXT];
    if (trees == 0) {
        print(out, "valid: the result has no tree, and nothing contradicts it\n");
        return;
    }
    print(out, "valid: %" PRId64 " spanning tree%s with the stated totals and status", trees,
          plural(trees));
    for (int r = 0; instance->has_budgets && r < instance->graph.resources; r++)
        print(out, "%s%s", r == 0 ? ", for a limit of " : " and ",
              instance_budget_text(instance, r, text));
    print(out, "\n");
}

static void report_verdict(FILE *out, int64_t trees, const char *reason) {
    JsonWriter json = {.file = out};
    json_begin_object(&json, NULL);
    json_boolean(&json, "valid", !reason);
    json_integer(&json, "count", trees);
    json_string(&json, "reason", reason);
    report_end(&json);
}

static bool check(Call *call, JsonValue result, Failure *failure) {
    Instance instance;
    bool is_list = result_list(result).type != JSON_ABSENT;
    if (!load_instance(call, &instance, failure))
        return false;
    if (!is_list && !request_check_budgets(&call->request, failure)) {
        instance_free(&instance);
        return false;
    }
    int64_t trees = 0;
    Failure cause = {0};
    bool valid = verify_result(&instance, result, &trees, &cause);
    const char *certificate = call->request.options.certificate;
    if (valid && certificate)
        valid = statement_matches(certificate, &instance, result, &cause);
    if (call->request.options.json && cause.kind != FAILURE_MEMORY)
        report_verdict(call->request.out, trees, valid ? NULL : cause.message);
    else if (valid)
        print_verdict(call->request.out, &instance, trees);
    if (valid && certificate && !call->request.options.json)
        print(call->request.out, "the certificate states this instance and this result; "
                                 "wcmst-verify checks its proof\n");
    instance_free(&instance);
    return valid || FAIL(failure, cause.kind, "%s: %s", input_name(call->result), cause.message);
}

bool command_check(Call *call, Failure *failure) {
    Arena arena = {0};
    Bytes text = {0};
    JsonValue result;
    bool ok = load_result(call, &text, &result, failure);
    if (ok) {
        adopt_reading_options(json_member(result, "read_with"), &call->request.options, &arena);
        ok = arena.failed ? FAIL_MEMORY(failure) : check(call, result, failure);
    }
    bytes_free(&text);
    arena_release(&arena);
    return ok;
}
