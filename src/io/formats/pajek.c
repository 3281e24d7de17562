/* Pajek's .net files (Batagelj and Mrvar): *Vertices with their labels, then *Edges and *Arcs. */
#include "io/formats/formats.h"
#include "io/formats/words.h"
#include "io/read/encoding.h"

#include <string.h>

typedef struct Pajek {
    Reading *reading;
    Bytes label;
    bool in_links, directed, lists; /* the section at hand */
    bool labelled;
} Pajek;

bool is_pajek(Reading *reading) {
    Span rest = reading_content(reading), line = span_line(&rest);
    while (rest.start < rest.end && (line.start == line.end || *line.start == '%'))
        line = span_line(&rest);
    Span word = span_word(&line);
    return span_is(word, "*vertices") || span_is(word, "*network");
}

static bool read_section(Pajek *file, Span line) {
    Reading *reading = file->reading;
    Text *text = &reading->text;
    Span name = span_word(&line);
    bool started = reading->graph->n > 0;
    if (span_is(name, "*network") || span_is(name, "*vertices")) {
        if (started)
            return TEXT_FAIL(text, "a second network; give each its own file");
        return span_is(name, "*network") || take_count(text, &line, "the number of vertices", 1,
                                                       MAX_VERTICES, &reading->graph->n);
    }
    file->in_links = true;
    file->lists = span_is(name, "*edgeslist") || span_is(name, "*arcslist");
    file->directed = span_is(name, "*arcs") || span_is(name, "*arcslist");
    return file->lists || file->directed || span_is(name, "*edges") ||
           TEXT_FAIL(text,
                     "Pajek's section %.*s is not read; save the network with *Edges or *Arcs",
                     SHOWN(name));
}

static Span take_label(Span line) {
    line = span_trim(line);
    if (!span_drop_prefix(&line, "\""))
        return span_word(&line);
    const char *quote = memchr(line.start, '"', span_length(line));
    return span_trim((Span){line.start, quote ? quote : line.end});
}

/* What follows the label says how to draw the vertex. */
static bool read_vertex(Pajek *file, Span line) {
    Reading *reading = file->reading;
    Names *names = &reading->originals->vertices;
    int32_t number = 0;
    if (!take_count(&reading->text, &line, "the vertex", 1, reading->graph->n, &number))
        return false;
    Span label = take_label(line);
    reading->text.idle = 0;
    file->labelled |= label.start < label.end;
    if (number != names->count + 1 || label.start == label.end)
        return true;
    const char *name = reading_utf8(reading, label, &file->label);
    return name && (names_add(names, name) != NO_NAME || TEXT_FAIL_MEMORY(&reading->text));
}

/* What follows the value says how to draw the link, as in `c Blue`. */
static bool read_link(Pajek *file, Span line) {
    Reading *reading = file->reading;
    if (!take_edge(reading, &line) || !(file->directed || reading_mark_two_way(reading)))
        return false;
    Span rest = line, word = span_word(&rest);
    bool is_style = span_length(word) <= 2 && word.start < word.end && is_letter(*word.start) &&
                    rest.start < rest.end;
    return is_style ? reading_set_integer(reading, COST_COLUMN, 1)
                    : take_cost_or_one(reading, &line);
}

static bool read_list(Pajek *file, Span line) {
    Reading *reading = file->reading;
    int32_t u = 0, v = 0, n = reading->graph->n;
    bool done = take_count(&reading->text, &line, "the first vertex", 1, n, &u);
    while (done && line.start < line.end)
        done = take_count(&reading->text, &line, "a neighbour", 1, n, &v) &&
               reading_add_edge(reading, u - 1, v - 1) &&
               (file->directed || reading_mark_two_way(reading)) &&
               reading_set_integer(reading, COST_COLUMN, 1);
    return done;
}

static bool read_line(Pajek *file, Span line) {
    if (*line.start == '*')
        return read_section(file, line);
    if (file->reading->graph->n == 0)
        return TEXT_FAIL(&file->reading->text, "expected '*Vertices N' before this line");
    if (!file->in_links)
        return read_vertex(file, line);
    return (!file->directed || reading_allow_arcs(file->reading)) &&
           (file->lists ? read_list(file, line) : read_link(file, line));
}

bool read_pajek(Reading *reading) {
    Pajek file = {.reading = reading};
    Names *names = &reading->originals->vertices;
    for (Span line; next_line(&reading->text, "%", &line) && read_line(&file, line);)
        continue;
    bytes_free(&file.label);
    if (file.labelled && names->count < reading->graph->n) {
        reading_note(reading,
                     "not every vertex has a label of its own, so all go by their numbers");
        names_free(names);
    }
    return !reading->text.failed;
}
