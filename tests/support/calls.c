#include "tests/support/calls.h"

#include <stdlib.h>
#include <string.h>

#include "tests/support/test.h"

static Arena texts;

int calls_setup(void **state) {
    int status = scratch_create(state);
    scratch_write("example.wcmst", EXAMPLE);
    return status;
}

int calls_teardown(void **state) {
    arena_release(&texts);
    return scratch_remove(state);
}

const char *example_path(void) {
    return scratch_path("example.wcmst");
}

static const char *keep(const char *text) {
    size_t size = strlen(text) + 1;
    char *copy = ARENA_NEW(&texts, char, size);
    assert_non_null(copy);
    return memcpy(copy, text, size);
}

const char *take_output(Process *process) {
    if (process->status != 0)
        fail_msg("exit status %d: %s", process->status, process->err);
    const char *output = keep(process->out);
    process_free(process);
    return output;
}

const char *output_of(const char *const *arguments) {
    Process process = run_wcmst(arguments, NULL);
    return take_output(&process);
}

JsonValue parse_json(const char *text) {
    JsonValue value;
    Failure failure;
    if (!json_parse(text, strlen(text), "output", &value, &failure))
        fail_msg("%s", failure.message);
    return value;
}

JsonValue take_result(Process *process) {
    return parse_json(take_output(process));
}

JsonValue result_of(const char *const *arguments) {
    return parse_json(output_of(arguments));
}

const char *member_text(JsonValue object, const char *key) {
    JsonValue member = json_member(object, key);
    if (member.type == JSON_ABSENT)
        fail_msg("no \"%s\" in %.1000s", key, object.start);
    return member.type == JSON_NULL ? "null" : json_to_text(member, &texts);
}

double member_number(JsonValue object, const char *key) {
    if (json_member(object, key).type != JSON_NUMBER)
        fail_msg("\"%s\" is no number in %.1000s", key, object.start);
    return strtod(member_text(object, key), NULL);
}

void assert_fails(int status, const char *cause, const char *const *arguments) {
    Process process = run_wcmst(arguments, NULL);
    assert_contains(process.err, cause);
    assert_int_equal(process.status, status);
    assert_int_equal(count_of(process.err, "\n"), 1);
    assert_string_equal(process.out, "");
    process_free(&process);
}

const char *file_text(const char *path) {
    char *text = read_text_file(path);
    const char *copy = keep(text);
    free(text);
    return copy;
}

int count_of(const char *text, const char *part) {
    int count = 0;
    for (; (text = strstr(text, part)); text += strlen(part))
        count++;
    return count;
}
