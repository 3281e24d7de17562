#include "cli/input.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/signals.h"
#include "graph/generate.h"

enum { DEFAULT_RANGE = 1000, READ_SIZE = 1 << 16 };

bool is_standard_input(const char *path) {
    return path && strcmp(path, "-") == 0;
}

const char *input_name(const char *path) {
    if (!path)
        return "the generated instance";
    return is_standard_input(path) ? "standard input" : path;
}

static int64_t given_or(int64_t value, int64_t otherwise) {
    return value == NOT_GIVEN ? otherwise : value;
}

/* The small addition keeps a product such as 0.29 * 100 from falling short of its whole value. */
static int64_t edge_count(const Options *options) {
    if (options->edges != NOT_GIVEN || options->vertices > MAX_VERTICES)
        return options->edges;
    int64_t pairs = options->vertices * (options->vertices - 1) / 2;
    return options->density == NOT_GIVEN ? pairs
                                         : (int64_t)(options->density * (double)pairs + 1e-6);
}

static bool generate_instance(const Options *options, Instance *instance, Failure *failure) {
    if (options->vertices == NOT_GIVEN)
        return FAIL(failure, FAILURE_INPUT, "a generated instance needs -n N, its vertices");
    if (options->density > 1)
        return FAIL(failure, FAILURE_INPUT, "--density is a fraction of at most 1, not %g",
                    options->density);
    const char *limit = options->limit ? options->limit : "medium";
    GeneratorSettings settings = {.family = options->family,
                                  .vertices = options->vertices,
                                  .edges = edge_count(options),
                                  .range = given_or(options->range, DEFAULT_RANGE),
                                  .resources = given_or(options->resources, 1),
                                  .quarters = 1 + choose_name(limit_name, limit, "limit", failure),
                                  .seed = given_or(options->seed, 1)};
    Graph graph;
    return generate_graph(&settings, &graph, failure) &&
           instance_from_graph(&graph, &options->read, instance, failure);
}

/* A terminal or a pipe may keep a reader waiting for ever. */
static bool may_stall(const char *path) {
    struct stat about;
    return is_standard_input(path) || (stat(path, &about) == 0 && !S_ISREG(about.st_mode));
}

static void print_notes(const Instance *instance) {
    for (const char *line = instance->notes; *line; line += *line == '\n') {
        char note[sizeof instance->notes];
        int length = (int)strcspn(line, "\n");
        (void)snprintf(note, sizeof note, "%.*s", length, line);
        print_message(note);
        line += length;
    }
}

bool load_instance(const Call *call, Instance *instance, Failure *failure) {
    const Arguments *arguments = &call->arguments;
    if (!arguments->input)
        return generate_instance(&arguments->options, instance, failure);
    bool exposed = call->cluster && arguments->command->stoppable && may_stall(arguments->input);
    if (exposed)
        signals_set_fatal(true);
    bool ok = instance_read(arguments->input, &arguments->options.read, instance, failure);
    if (exposed)
        signals_set_fatal(false);
    if (ok && !arguments->options.quiet)
        print_notes(instance);
    return ok;
}

bool load_budgeted_instance(const Call *call, Instance *instance, Failure *failure) {
    if (!load_instance(call, instance, failure))
        return false;
    if (instance->has_budgets || instance->graph.resources == 0)
        return true;
    instance_free(instance);
    return FAIL(failure, FAILURE_INPUT,
                "%s has no budget; give one with --budget W, or see what each budget buys with "
                "`wcmst front`",
                input_name(call->arguments.input));
}

/* A zero byte ends the reading, so that an endless device is refused at once. */
static bool read_text(FILE *file, const char *name, Bytes *text, Failure *failure) {
    for (size_t count = READ_SIZE; count == READ_SIZE;) {
        uint8_t *place = bytes_extend(text, READ_SIZE);
        if (!place)
            return FAIL_MEMORY(failure);
        count = fread(place, 1, READ_SIZE, file);
        text->size -= READ_SIZE - count;
        if (ferror(file))
            return FAIL(failure, FAILURE_INPUT, "cannot read %s: %s", name, strerror(errno));
        if (memchr(place, 0, count))
            return FAIL(failure, FAILURE_INPUT, "%s is not UTF-8 text: it has a zero byte", name);
    }
    text->data[text->size] = '\0';
    if (strncmp((const char *)text->data, "\xef\xbb\xbf", 3) == 0)
        memset(text->data, ' ', 3);
    return true;
}

bool load_text(const char *path, Bytes *text, Failure *failure) {
    FILE *file = is_standard_input(path) ? stdin : fopen(path, "r");
    if (!file)
        return FAIL(failure, FAILURE_INPUT, "cannot open %s: %s", path, strerror(errno));
    bool ok = read_text(file, input_name(path), text, failure);
    if (file != stdin)
        (void)fclose(file);
    return ok;
}
