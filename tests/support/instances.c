#include "tests/support/instances.h"

#include "tests/support/process.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

static const char *const MARKS[] = {"required", "forbidden", "existing", "absent", "two-way"};

static char *describe(const Instance *instance) {
    const Graph *graph = &instance->graph;
    char *description = NULL, text[NUMBER_TEXT];
    size_t size = 0;
    FILE *out = open_memstream(&description, &size);
    assert_non_null(out);
    for (int32_t e = 0; e < graph->m; e++) {
        fprintf(out, "%s%s-", e > 0 ? "; " : "", instance_vertex_name(instance, graph->u[e], text));
        fputs(instance_vertex_name(instance, graph->v[e], text), out);
        for (int column = COST_COLUMN; column < graph->resources; column++)
            fprintf(out, " %s", instance_total_text(instance, column, &e, 1, text));
        for (int bit = 0; instance->marks && bit < (int)(sizeof MARKS / sizeof *MARKS); bit++)
            if (instance->marks[e] >> bit & 1)
                fprintf(out, " %s", MARKS[bit]);
    }
    assert_int_equal(fclose(out), 0);
    return description;
}

static bool reads_as(const char *path, const ReadOptions *options, const char *expected) {
    Instance instance;
    Failure failure = {0};
    char *description = NULL;
    if (instance_read(path, options, &instance, &failure)) {
        description = *expected == '?' ? strdup(instance.notes) : describe(&instance);
        instance_free(&instance);
    }
    bool right =
        description
            ? strcmp(description, expected) == 0 ||
                  (*expected == '?' &&
                   (expected[1] ? strstr(description, expected + 1) != NULL : !*description))
            : *expected == '!' && failure.kind == FAILURE_INPUT &&
                  strstr(failure.message, expected + 1);
    if (!right)
        print_error("expected: %s\n     got: %s\n", expected,
                    description ? description : failure.message);
    free(description);
    return right;
}

void assert_reads(const ReadCase *cases, size_t count) {
    int wrong = 0;
    for (size_t i = 0; i < count; i++)
        if (!reads_as(scratch_write("in", cases[i].text), &cases[i].options, cases[i].expected)) {
            print_error("    from: %s\n", cases[i].text);
            wrong++;
        }
    assert_int_equal(wrong, 0);
}

void assert_file_reads(const char *path, ReadOptions options, const char *expected) {
    assert_true(reads_as(path, &options, expected));
}

void read_instance(const char *text, ReadOptions options, Instance *instance) {
    Failure failure = {0};
    if (!instance_read(scratch_write("in", text), &options, instance, &failure))
        fail_msg("%s", failure.message);
}
