/* NetworkX's write_edgelist: two vertices and a Python dictionary, as in 0 1 {'cost': 9}. */
#include "io/formats/formats.h"
#include "io/read/fields.h"

#include <string.h>

typedef struct EdgeList {
    Reading *reading;
    Names keys; /* of the first edge */
    Fields fields;
    Span entries; /* of the line at hand */
    Bytes line, name;
} EdgeList;

static bool is_skipped(Span line) {
    return line.start == line.end || *line.start == '#';
}

bool is_networkx(Reading *reading) {
    Span start = reading_content(reading), line = span_line(&start);
    while (is_skipped(line) && start.start < start.end)
        line = span_line(&start);
    const char *brace = memchr(line.start, '{', span_length(line));
    if (!brace || brace == line.start || line.end[-1] != '}')
        return false;
    /* In a table, a cell of JSON may follow the values. */
    Span ends = {line.start, brace - 1}, first = span_word(&ends);
    return (brace[1] == '\'' || brace[1] == '"' || brace[1] == '}') && brace[-1] != '"' &&
           (span_count_items(first) <= 2 || *first.start == '(');
}

/* Takes the text before the first of `stops` that is outside quotes and brackets. */
static Span take_until(Span *rest, const char *stops, const char *quotes) {
    const char *next = rest->start;
    int depth = 0;
    for (char quote = 0; next < rest->end && (quote || depth > 0 || !strchr(stops, *next));
         next++) {
        if (quote && *next == '\\' && next + 1 < rest->end)
            next++;
        else if (quote ? *next == quote : strchr(quotes, *next) != NULL)
            quote = (char)(quote ? 0 : *next);
        else if (!quote)
            depth += (strchr("([{", *next) != NULL) - (strchr(")]}", *next) != NULL);
    }
    Span taken = span_trim((Span){rest->start, next});
    rest->start = next + (next < rest->end);
    return taken;
}

/* Without quotes, or a wrapper such as np.float64(...) or Decimal('...'). */
static Span unwrap(Span literal) {
    const char *open = memchr(literal.start, '(', span_length(literal));
    if (open && open > literal.start && literal.end[-1] == ')')
        literal = (Span){open + 1, literal.end - 1};
    if (span_length(literal) >= 2 && strchr("'\"", *literal.start) &&
        literal.end[-1] == *literal.start)
        literal = (Span){literal.start + 1, literal.end - 1};
    return literal;
}

static bool take_entry(Span *entries, Span *key, Span *value) {
    *key = unwrap(take_until(entries, ":", "'\""));
    *value = unwrap(take_until(entries, ",", "'\""));
    return key->start < key->end || entries->start < entries->end;
}

/* Valid until the next call; NULL without memory. */
static const char *as_string(EdgeList *list, Span span) {
    list->name.size = 0;
    bytes_put(&list->name, span.start, span_length(span));
    bytes_put(&list->name, "", 1);
    return list->name.failed ? NULL : (const char *)list->name.data;
}

static bool pick_attributes(EdgeList *list, Span entries) {
    Headings headings = {.kind = HEADINGS_ATTRIBUTES};
    for (Span key, value; list->keys.count < MAX_HEADINGS && take_entry(&entries, &key, &value);) {
        const char *name = as_string(list, key);
        int32_t position = name ? names_add(&list->keys, name) : NO_NAME;
        if (position == NO_NAME)
            return TEXT_FAIL_MEMORY(&list->reading->text);
        heading_observe(&headings.items[position], value);
    }
    for (; headings.count < list->keys.count; headings.count++)
        headings.items[headings.count].name = names_get(&list->keys, headings.count);
    return fields_pick(list->reading, &list->fields, &headings);
}

static bool read_vertex(EdgeList *list, Span cell, int32_t *vertex) {
    const char *name = as_string(list, cell);
    return name ? reading_vertex(list->reading, name, vertex)
                : TEXT_FAIL_MEMORY(&list->reading->text);
}

/* The character before the dictionary is the delimiter. Tuples are names, blanks and all. */
static bool read_ends(EdgeList *list, Span ends) {
    const char delimiter[] = {ends.end[-1], '\0'};
    Span rest = span_trim((Span){ends.start, ends.end - 1});
    Span first = take_until(&rest, delimiter, "");
    rest = span_trim(rest);
    Span second = take_until(&rest, delimiter, "");
    if (first.start == first.end || second.start == second.end || rest.start < rest.end)
        return TEXT_FAIL(&list->reading->text,
                         "cannot tell the two vertices in '%.*s'; write names that hold spaces "
                         "with write_edgelist(..., delimiter=';')",
                         SHOWN(ends));
    int32_t u = 0, v = 0;
    return read_vertex(list, first, &u) && read_vertex(list, second, &v) &&
           reading_add_edge(list->reading, u, v);
}

static Span cell_at(const void *record, int position) {
    const EdgeList *list = record;
    Span entries = list->entries, wanted = span_of(names_get(&list->keys, position)),
         cell = span_of("");
    for (Span key, value; take_entry(&entries, &key, &value);)
        if (spans_equal(key, wanted))
            cell = value;
    return cell;
}

static bool read_line(EdgeList *list, Span raw) {
    const char *start = reading_utf8(list->reading, raw, &list->line);
    if (!start)
        return false;
    const char *end = start + list->line.size - 1;
    const char *brace = memchr(start, '{', list->line.size);
    if (!brace || brace == start || end[-1] != '}')
        return TEXT_FAIL(&list->reading->text, "expected U V {'cost': ..., 'weight': ...}");
    list->entries = (Span){brace + 1, end - 1};
    if (list->keys.count == 0 && list->reading->graph->m > 0 && !list->reading->options->cost &&
        list->entries.start < list->entries.end)
        return TEXT_FAIL(&list->reading->text, "this edge has attributes, but the first has none");
    return (list->reading->graph->m > 0 || pick_attributes(list, list->entries)) &&
           read_ends(list, (Span){start, brace}) &&
           fields_read(list->reading, &list->fields, cell_at, list);
}

bool read_networkx(Reading *reading) {
    EdgeList list = {.reading = reading, .fields.notation.mark = '.'};
    for (Span line; text_line(&reading->text, &line);) {
        line = span_trim(line);
        if (!is_skipped(line) && !read_line(&list, line))
            break;
    }
    bool done = !reading->text.failed && fields_settle(reading, &list.fields);
    names_free(&list.keys);
    fields_free(&list.fields);
    bytes_free(&list.line);
    bytes_free(&list.name);
    return done;
}
