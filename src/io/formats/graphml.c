/* GraphML (Brandes et al., graphml.graphdrawing.org). Nested graphs are flattened. */
#include "io/formats/formats.h"
#include "io/formats/graphml_nodes.h"
#include "io/read/fields.h"
#include "io/read/xml.h"

#include <stdlib.h>
#include <string.h>

enum { NO_KEY = -1, MAX_VALUE_TEXT = MAX_LINE };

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
    Fields fields;
    int depth, graphs;
    int skipped_below; /* the depth of an element whose content is foreign; 0 outside one */
    int open_key;
    bool in_edge, two_way;
    bool directed;  /* unless an edge says otherwise */
    int32_t u, v;   /* of the open edge */
    Bytes *content; /* where characters go, or NULL */
    GraphmlNodes nodes;
    NodeField node_field; /* that `node_value` is of */
    Bytes node_value;
} Graphml;

bool is_graphml(Reading *reading) {
    Span start = reading_content(reading);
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
    nodes_declare_key(&file->nodes, id, scope, xml_attribute(attributes, "attr.name", ""));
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
    *heading =
        (Heading){(const char *)name->data, .numeric = !is(type, "string") && !is(type, "boolean")};
    heading->figures = !is(type, "boolean");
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

static bool open_graph(Graphml *file, const char **attributes) {
    const char *direction = xml_attribute(attributes, "edgedefault", "");
    if (file->depth == 2 && file->graphs++ > 0)
        return TEXT_FAIL(file->text, "a second graph; give each graph its own file");
    if (file->depth == 2 && is(direction, "undirected") && file->reading->options->root &&
        !file->reading->options->undirected)
        reading_note(file->reading, "the graph is declared undirected; with --root each edge is "
                                    "one arc, from its source to its target");
    if (file->depth == 2 || *direction)
        file->directed = is(direction, "directed");
    return true;
}

static bool read_vertex(Graphml *file, const char **attributes, const char *name, int32_t *vertex) {
    const char *id = xml_attribute(attributes, name, NULL);
    return id ? reading_vertex(file->reading, id, vertex)
              : TEXT_FAIL(file->text, "the element has no '%s'", name);
}

static bool open_edge(Graphml *file, const char **attributes) {
    const char *given = xml_attribute(attributes, "directed", "");
    if (file->in_edge)
        return TEXT_FAIL(file->text, "an edge inside an edge");
    file->in_edge = true;
    file->two_way = is(given, "false") || is(given, "0");
    bool directed = is(given, "true") || is(given, "1") || (file->directed && !file->two_way);
    return (!directed || reading_allow_arcs(file->reading)) &&
           read_vertex(file, attributes, "source", &file->u) &&
           read_vertex(file, attributes, "target", &file->v);
}

static void collect(Graphml *file, Bytes *content) {
    content->size = 0;
    file->content = content;
}

static void open_data(Graphml *file, const char **attributes) {
    const char *given = xml_attribute(attributes, "key", "");
    int32_t id = names_find(&file->ids, given);
    file->node_field = file->in_edge ? NODE_FIELDS : nodes_field(&file->nodes, given);
    if (file->node_field != NODE_FIELDS)
        collect(file, &file->node_value);
    if (!file->in_edge || id == NO_NAME)
        return;
    Key *key = &file->keys[file->keys[id].first];
    key->edge = file->reading->graph->m + 1;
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
        nodes_open(&file->nodes, vertex);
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

static Span cell_at(const void *record, int position) {
    const Graphml *file = record;
    const Key *key = &file->keys[position];
    const Bytes *value = key->edge == file->reading->graph->m ? &key->value : &key->fallback;
    return span_trim(span_of(value->size > 0 ? (const char *)value->data : ""));
}

static bool close_edge(Graphml *file) {
    Reading *reading = file->reading;
    file->in_edge = false;
    return (reading->graph->m > 0 || fields_pick(reading, &file->fields, &file->headings)) &&
           reading_add_edge(reading, file->u, file->v) &&
           (!file->two_way || reading_mark_two_way(reading)) &&
           fields_read(reading, &file->fields, cell_at, file);
}

static void close_content(Graphml *file) {
    Bytes *content = file->content;
    bytes_put(content, "", 1);
    if (content->failed || content->size > MAX_VALUE_TEXT)
        text_fail(file->text, "a value is longer than %d MB", MAX_VALUE_TEXT >> 20);
    else if (content == &file->node_value)
        nodes_set(file->reading, &file->nodes, file->node_field, (const char *)content->data);
}

static void on_close(void *user, const char *element) {
    Graphml *file = user;
    if (file->skipped_below == file->depth) {
        if (file->content)
            close_content(file);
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
    file->fields.notation.mark = '.';
    file->open_key = NO_KEY;
    bool done =
        xml_parse(file->text, &(XmlHandlers){file, on_open, on_close, on_characters}) &&
        (reading->graph->m > 0 ? fields_settle(reading, &file->fields) : declare_empty(file));
    nodes_close(reading, &file->nodes);
    for (int i = 0; i < file->ids.count; i++) {
        bytes_free(&file->keys[i].name);
        bytes_free(&file->keys[i].fallback);
        bytes_free(&file->keys[i].value);
    }
    bytes_free(&file->node_value);
    names_free(&file->ids);
    fields_free(&file->fields);
    free(file);
    return done;
}
