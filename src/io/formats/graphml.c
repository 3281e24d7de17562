/* GraphML (Brandes et al., graphml.graphdrawing.org). Nested graphs are flattened. */
#include "io/formats/formats.h"
#include "io/read/cell.h"
#include "io/read/columns.h"
#include "io/read/xml.h"

#include <stdlib.h>
#include <string.h>

enum { NO_KEY = -1, MAX_VALUE_TEXT = 1 << 16 };

/* An attribute of edges. */
typedef struct Key {
    Bytes name, fallback, value;
    int first;    /* the first key of the same name */
    int32_t edge; /* 1 + the edge that `value` belongs to */
} Key;

typedef struct Graphml {
    Reading *reading;
    Text *text;
    Names ids; /* of the keys */
    Key keys[MAX_HEADINGS];
    Headings headings;
    Picks picks;
    Notation notation;
    int depth, graphs;
    int skipped_below; /* the depth of an element whose content is foreign; 0 outside one */
    int open_key;
    bool in_edge;
    Bytes *content;       /* where characters go, or NULL */
    Bytes name_key, name; /* the id of the nodes' `name` attribute, and its latest value */
    Names names;          /* of the vertices, while each has had its own */
} Graphml;

bool is_xml(Span start) {
    return span_drop_prefix(&start, "<?xml") || span_drop_prefix(&start, "<!") ||
           span_drop_prefix(&start, "<graphml");
}

static bool is(const char *text, const char *expected) {
    return strcmp(text, expected) == 0;
}

static bool open_key(Graphml *file, const char **attributes) {
    const char *scope = xml_attribute(attributes, "for", "all");
    const char *id = xml_attribute(attributes, "id", "");
    const char *type = xml_attribute(attributes, "attr.type", "string");
    if (is(scope, "node") && is(xml_attribute(attributes, "attr.name", ""), "name"))
        bytes_put_text(&file->name_key, id);
    if ((!is(scope, "edge") && !is(scope, "all")) || file->reading->graph->m > 0)
        return true;
    if (file->ids.count == MAX_HEADINGS || names_find(&file->ids, id) != NO_NAME)
        return TEXT_FAIL(file->text, "the key '%.60s' is declared twice, or is one too many", id);
    int key = names_add(&file->ids, id);
    if (key == NO_NAME)
        return TEXT_FAIL_MEMORY(file->text);
    Bytes *name = &file->keys[key].name;
    bytes_put_text(name, xml_attribute(attributes, "attr.name", id));
    if (name->failed)
        return TEXT_FAIL_MEMORY(file->text);
    Heading *heading = &file->headings.items[file->headings.count++];
    *heading = (Heading){(const char *)name->data, !is(type, "string") && !is(type, "boolean")};
    /* NetworkX declares a key for each type that an attribute has; the first stands for all. */
    for (file->open_key = 0;
         !is((const char *)file->keys[file->open_key].name.data, heading->name);)
        file->open_key++;
    file->keys[key].first = file->open_key;
    if (file->open_key != key) {
        file->headings.items[file->open_key].numeric |= heading->numeric;
        heading->name = NULL;
    }
    return true;
}

static bool check_direction(Graphml *file, bool directed) {
    return !directed || file->reading->options->root ||
           TEXT_FAIL(file->text, "the graph is directed: give --root VERTEX to find the "
                                 "arborescence that points away from it");
}

static bool open_graph(Graphml *file, const char **attributes) {
    const char *direction = xml_attribute(attributes, "edgedefault", "");
    if (file->depth == 2 && file->graphs++ > 0)
        return TEXT_FAIL(file->text, "a second graph; give each graph its own file");
    if (file->depth == 2 && is(direction, "undirected") && file->reading->options->root)
        reading_note(file->reading, "the graph is declared undirected; with --root each edge is "
                                    "one arc, from its source to its target");
    return check_direction(file, is(direction, "directed"));
}

static bool read_vertex(Graphml *file, const char **attributes, const char *name, int32_t *vertex) {
    const char *id = xml_attribute(attributes, name, NULL);
    return id ? reading_vertex(file->reading, id, vertex)
              : TEXT_FAIL(file->text, "the element has no '%s'", name);
}

static bool open_edge(Graphml *file, const char **attributes) {
    Reading *reading = file->reading;
    const char *directed = xml_attribute(attributes, "directed", "");
    int32_t u = 0, v = 0;
    if (file->in_edge)
        return TEXT_FAIL(file->text, "an edge inside an edge");
    file->in_edge = true;
    return check_direction(file, is(directed, "true") || is(directed, "1")) &&
           (reading->graph->m > 0 || pick_columns(reading, &file->headings, &file->picks)) &&
           read_vertex(file, attributes, "source", &u) &&
           read_vertex(file, attributes, "target", &v) && reading_add_edge(reading, u, v);
}

static void collect(Graphml *file, Bytes *content) {
    content->size = 0;
    file->content = content;
}

static void open_data(Graphml *file, const char **attributes) {
    const char *given = xml_attribute(attributes, "key", "");
    int32_t id = names_find(&file->ids, given);
    if (!file->in_edge && file->name_key.data && is(given, (const char *)file->name_key.data))
        collect(file, &file->name);
    if (!file->in_edge || id == NO_NAME)
        return;
    Key *key = &file->keys[file->keys[id].first];
    key->edge = file->reading->graph->m;
    collect(file, &key->value);
}

static void on_open(void *user, const char *element, const char **attributes) {
    Graphml *file = user;
    int32_t vertex = 0;
    if (++file->depth == 1 && !is(element, "graphml"))
        text_fail(file->text, "this XML is not GraphML: it starts with <%.60s>", element);
    if (file->depth == 1 || file->skipped_below > 0)
        return;
    if (is(element, "edge")) {
        open_edge(file, attributes);
    } else if (is(element, "node")) {
        read_vertex(file, attributes, "id", &vertex);
    } else if (is(element, "graph")) {
        open_graph(file, attributes);
    } else if (is(element, "key")) {
        open_key(file, attributes);
    } else if (is(element, "hyperedge")) {
        text_fail(file->text, "a hyperedge; only edges with two ends are read");
    } else {
        file->skipped_below = file->depth;
        if (is(element, "data"))
            open_data(file, attributes);
        else if (is(element, "default") && file->open_key != NO_KEY)
            collect(file, &file->keys[file->open_key].fallback);
    }
}

static void close_edge(Graphml *file) {
    const Graph *graph = file->reading->graph;
    file->in_edge = false;
    for (int column = COST_COLUMN; column < graph->resources && !file->text->failed; column++) {
        Key *key = &file->keys[file->picks.value[1 + column]];
        Bytes *value = key->edge == graph->m ? &key->value : &key->fallback;
        bytes_put(value, "", 1);
        if (value->failed || --value->size > MAX_VALUE_TEXT)
            text_fail(file->text, "a value of '%.60s' is too long", (const char *)key->name.data);
        else
            read_cell(file->reading, &file->notation, column,
                      span_trim(span_of((const char *)value->data)));
    }
}

/* Ids of the form n0, n1, ... are a program's; igraph keeps the user's names in an attribute. */
static void close_name(Graphml *file) {
    const Names *ids = &file->reading->originals->vertices;
    if (ids->count != file->names.count + 1 || file->name.size == 0)
        return;
    Span id = span_of(names_get(ids, ids->count - 1));
    int64_t number = 0;
    if (!span_drop_prefix(&id, "n") || !span_integer(id, &number) ||
        file->name.size > MAX_VALUE_TEXT)
        return;
    bytes_put(&file->name, "", 1);
    if (file->name.failed || names_add(&file->names, (const char *)file->name.data) == NO_NAME)
        (void)TEXT_FAIL_MEMORY(file->text);
}

/* Unless --root refers to a vertex by its id. */
static void prefer_names(Graphml *file) {
    Names *vertices = &file->reading->originals->vertices, ids = *vertices;
    const char *root = file->reading->options->root;
    if (file->names.count == ids.count && (!root || names_find(&ids, root) == NO_NAME)) {
        *vertices = file->names;
        file->names = ids;
    }
}

static void on_close(void *user, const char *element) {
    Graphml *file = user;
    if (file->skipped_below == file->depth) {
        if (file->content == &file->name)
            close_name(file);
        file->skipped_below = 0;
        file->content = NULL;
    } else if (file->skipped_below == 0 && is(element, "edge")) {
        close_edge(file);
    } else if (file->skipped_below == 0) {
        file->open_key = NO_KEY;
    }
    file->depth--;
}

static void on_characters(void *user, const char *characters, size_t count) {
    Graphml *file = user;
    if (file->content && file->content->size <= MAX_VALUE_TEXT)
        bytes_put(file->content, characters, count);
}

/* Without edges there was no occasion to pick the columns. */
static bool declare_empty(Graphml *file) {
    const ReadOptions *options = file->reading->options;
    int weights = options->budget ? span_count_items(span_of(options->budget)) : 0;
    if (options->reliability || weights > MAX_RESOURCES)
        return TEXT_FAIL(file->text, "the graph is empty: it has no edges");
    return reading_set_resources(file->reading, weights);
}

bool read_graphml(Reading *reading) {
    Graphml *file = calloc(1, sizeof *file);
    if (!file)
        return TEXT_FAIL_MEMORY(&reading->text);
    file->reading = reading;
    file->text = &reading->text;
    file->headings.kind = HEADINGS_ATTRIBUTES;
    file->notation.mark = '.';
    file->open_key = NO_KEY;
    bool done = xml_parse(file->text, &(XmlHandlers){file, on_open, on_close, on_characters}) &&
                (reading->graph->m > 0 || declare_empty(file));
    prefer_names(file);
    for (int i = 0; i < file->ids.count; i++) {
        bytes_free(&file->keys[i].name);
        bytes_free(&file->keys[i].fallback);
        bytes_free(&file->keys[i].value);
    }
    bytes_free(&file->name_key);
    bytes_free(&file->name);
    names_free(&file->names);
    names_free(&file->ids);
    notation_free(&file->notation);
    free(file);
    return done;
}
