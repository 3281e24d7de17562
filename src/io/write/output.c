#include "io/write/output.h"

#include <string.h>
#include <strings.h>

#include "base/atomic_file.h"
#include "io/write/formats.h"
#include "io/write/plot.h"

typedef struct Format {
    OutputKind kind;
    bool json;
    const char *extension;
    EdgeWriter *write_edges;
} Format;

static const Format formats[] = {
    {OUTPUT_TREE, false, ".csv", write_edges_csv},
    {OUTPUT_TREE, true, ".json", NULL},
    {OUTPUT_TREE, false, ".graphml", write_edges_graphml},
    {OUTPUT_TREE, false, ".dot", write_edges_dot},
    {OUTPUT_TREE, false, ".gv", write_edges_dot},
    {OUTPUT_TREE, false, ".geojson", write_edges_geojson},
    {OUTPUT_FRONT, false, ".csv", NULL},
    {OUTPUT_FRONT, true, ".json", NULL},
    {OUTPUT_PLOT, false, ".svg", NULL},
};

static const Format *find_format(const char *path, OutputKind kind, Failure *failure) {
    const char *extension = strrchr(path, '.');
    char known[64] = "";
    for (const Format *row = formats; row < formats + sizeof formats / sizeof *formats; row++) {
        if (row->kind != kind)
            continue;
        if (extension && strcasecmp(extension, row->extension) == 0)
            return row;
        size_t used = strlen(known);
        snprintf(known + used, sizeof known - used, "%s%s", used ? ", " : "", row->extension);
    }
    failure_set(failure, FAILURE_INPUT, "%s: the extension picks the format; use %s", path, known);
    return NULL;
}

bool output_check(const char *path, OutputKind kind, const char *input, Failure *failure) {
    if (input && is_same_file(path, strcmp(input, "-") == 0 ? "/dev/stdin" : input))
        return FAIL(failure, FAILURE_INPUT, "%s: this is the input file; choose another name",
                    path);
    return find_format(path, kind, failure) && atomic_file_probe(path, failure);
}

bool output_tree(const char *path, const Instance *instance, const Outcome *outcome,
                 JsonResult json, Failure *failure) {
    const Format *format = find_format(path, OUTPUT_TREE, failure);
    AtomicFile file;
    if (!format || !atomic_file_open(&file, path, failure))
        return false;
    if (format->json)
        json.print(file.stream, json.user);
    else
        format->write_edges(file.stream, instance, outcome->tree,
                            outcome_has_tree(outcome) ? outcome->size : 0);
    return atomic_file_close(&file, true, failure);
}

bool output_front(const char *path, const Instance *instance, const Front *front, JsonResult json,
                  Failure *failure) {
    const Format *format = find_format(path, OUTPUT_FRONT, failure);
    AtomicFile file;
    if (!format || !atomic_file_open(&file, path, failure))
        return false;
    if (format->json)
        json.print(file.stream, json.user);
    else
        write_front_csv(file.stream, instance, front);
    return atomic_file_close(&file, true, failure);
}

bool output_tree_plot(const char *path, const Instance *instance, const Outcome *outcome,
                      const Front *hull, Failure *failure) {
    AtomicFile file;
    if (!atomic_file_open(&file, path, failure))
        return false;
    bool drawn = plot_outcome(file.stream, instance, outcome, hull) || FAIL_MEMORY(failure);
    return atomic_file_close(&file, drawn, failure);
}

bool output_front_plot(const char *path, const Instance *instance, const Front *front,
                       Failure *failure) {
    AtomicFile file;
    if (!atomic_file_open(&file, path, failure))
        return false;
    plot_front(file.stream, instance, front);
    return atomic_file_close(&file, true, failure);
}
