/* The tree on a map: the chosen links over the faint candidates, and those that exist apart. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "io/geometry.h"
#include "io/write/formats.h"
#include "io/write/labels.h"
#include "io/write/plot.h"
#include "io/write/projection.h"

/* More candidates than these would be a grey sheet, or a file that viewers choke on. */
enum { FEW_CANDIDATES = 2000, CANDIDATES_A_VERTEX = 10, MAX_CANDIDATES = 100000 };
enum { MAX_DOTS = 1000, LINKS_A_PATH = 200, MAX_KINDS = 4 };

/* What a link is drawn as, from the bottom up. Chosen ones add the number of their kind. */
enum {
    LAYER_NONE,
    LAYER_CANDIDATE,
    LAYER_EXISTING,
    LAYER_CHOSEN,
    LAYERS = LAYER_CHOSEN + MAX_KINDS
};
static const char *const COLOURS[LAYERS] = {NULL, "#c4c4c4", "#222", BLUE, ORANGE, GREEN, PURPLE};

typedef struct Map {
    FILE *file;
    const Instance *instance;
    const Graph *graph;
    Projection projection;
    uint8_t *layer;            /* by edge */
    const char *names[LAYERS]; /* for the legend; NULL for an empty layer */
    bool hides_candidates;
    int32_t unplaced; /* chosen links without coordinates */
} Map;

static bool is_placed(const Instance *instance, int32_t edge) {
    Position ends[2];
    return attributes_geometry(instance->attributes, edge) || edge_positions(instance, edge, ends);
}

bool has_map(const Instance *instance) {
    int32_t placed = 0;
    Position position;
    for (int32_t v = 0; instance->attributes && v < instance->graph.n; v++)
        placed += attributes_position(instance->attributes, v, &position);
    return placed > instance->graph.n / 2;
}

/* The positions along a link: its own geometry, or else its two vertices. */
typedef struct Course {
    Walk walk;
    Position ends[2];
    int ends_left;
} Course;

static Course course_of(const Map *map, int32_t edge) {
    Course course = {.walk.next = attributes_geometry(map->instance->attributes, edge)};
    if (!course.walk.next && edge_positions(map->instance, edge, course.ends))
        course.ends_left = 2;
    return course;
}

static bool course_on(Course *course) {
    Walk *walk = &course->walk;
    while (walk->next && walk_on(walk))
        if (fabs(walk->at.x) <= MAX_COORDINATE && fabs(walk->at.y) <= MAX_COORDINATE)
            return true;
    if (course->ends_left == 0)
        return false;
    walk->starts_part = course->ends_left == 2;
    walk->at = course->ends[2 - course->ends_left--];
    return true;
}

/* Colours the chosen links by a column's text. False if it has too many values to tell apart. */
static bool sort_by_kind(Map *map, int column, const Outcome *outcome) {
    const char **kinds = map->names + LAYER_CHOSEN;
    int count = 0;
    for (int32_t i = 0; i < outcome->size; i++) {
        const char *text = attribute_text(map->instance->attributes, column, outcome->tree[i]);
        int kind = 0;
        while (kind < count && strcmp(kinds[kind], text) != 0)
            kind++;
        if (kind == MAX_KINDS || !*text)
            return false;
        kinds[kind] = text;
        count += kind == count;
        map->layer[outcome->tree[i]] = (uint8_t)(LAYER_CHOSEN + kind);
    }
    return count > 1 && count < outcome->size;
}

static void sort_chosen(Map *map, const Outcome *outcome) {
    const Attributes *attributes = map->instance->attributes;
    for (int32_t i = 0; i < outcome->size; i++)
        map->unplaced += !is_placed(map->instance, outcome->tree[i]);
    for (int column = 0; column < attributes->count; column++) {
        if (attributes->columns[column].shown && !attributes->columns[column].numeric &&
            sort_by_kind(map, column, outcome))
            return;
        memset(map->names + LAYER_CHOSEN, 0, MAX_KINDS * sizeof *map->names);
    }
    for (int32_t i = 0; i < outcome->size; i++)
        map->layer[outcome->tree[i]] = LAYER_CHOSEN;
    map->names[LAYER_CHOSEN] = outcome->size > 0 ? "chosen" : NULL;
}

static void sort_links(Map *map, const Outcome *outcome) {
    int32_t m = map->graph->m;
    map->hides_candidates =
        m > MAX_CANDIDATES || (m > FEW_CANDIDATES && m / CANDIDATES_A_VERTEX > map->graph->n);
    for (int32_t e = 0; e < m; e++)
        if (is_marked(map->instance, e, MARK_EXISTING))
            map->layer[e] = LAYER_EXISTING;
        else if (!map->hides_candidates &&
                 !is_marked(map->instance, e, MARK_FORBIDDEN | MARK_ABSENT))
            map->layer[e] = LAYER_CANDIDATE;
    if (outcome_has_tree(outcome))
        sort_chosen(map, outcome);
    for (int32_t e = 0; e < m; e++)
        if (map->layer[e] == LAYER_EXISTING || map->layer[e] == LAYER_CANDIDATE)
            map->names[map->layer[e]] = map->layer[e] == LAYER_EXISTING ? "existing" : "not chosen";
}

static bool shows_names(const Map *map) {
    return map->graph->n <= MAX_NAMED && !map->instance->attributes->named_by_place;
}

static void fit_map(Map *map, Box area) {
    const Attributes *attributes = map->instance->attributes;
    double margin = 0;
    char name[NUMBER_TEXT];
    Position position;
    map->projection = projection_start(attributes->geographic);
    for (int32_t v = 0; v < map->graph->n; v++) {
        if (attributes_position(attributes, v, &position))
            projection_include(&map->projection, position);
        if (shows_names(map))
            margin = fmax(margin, label_width(instance_vertex_name(map->instance, v, name)));
    }
    for (int32_t e = 0; e < map->graph->m; e++)
        if (map->layer[e] != LAYER_NONE)
            for (Course course = course_of(map, e); course_on(&course);)
                projection_include(&map->projection, course.walk.at);
    projection_fit(&map->projection, (Box){area.left + margin + 10, area.top + 40,
                                           area.right - margin - 10, area.bottom - 40});
}

/* Bends of less than a pixel are left out, which bounds the size of the file. */
static void draw_link(const Map *map, int32_t edge) {
    Point drawn = {0}, at = {0};
    for (Course course = course_of(map, edge); course_on(&course);) {
        at = project(&map->projection, course.walk.at);
        if (course.walk.starts_part || fabs(at.x - drawn.x) + fabs(at.y - drawn.y) >= 1.5) {
            fprintf(map->file, "%c%.1f %.1f", course.walk.starts_part ? 'M' : 'L', at.x, at.y);
            drawn = at;
        }
    }
    if (at.x != drawn.x || at.y != drawn.y)
        fprintf(map->file, "L%.1f %.1f", at.x, at.y);
}

static void begin_layer(const Map *map, int layer, double width) {
    fprintf(map->file,
            "<g fill=\"none\" stroke=\"%s\" stroke-width=\"%.2f\" stroke-linejoin=\"round\" %s>\n",
            COLOURS[layer], layer == LAYER_CANDIDATE ? width / 3 : width,
            layer == LAYER_EXISTING ? "stroke-dasharray=\"5 3\"" : "stroke-linecap=\"round\"");
}

static void draw_layer(const Map *map, int layer, double width) {
    begin_layer(map, layer, width);
    fputs("<path d=\"M0 0", map->file);
    for (int32_t e = 0, count = 0; e < map->graph->m; e++)
        if (map->layer[e] == layer) {
            fputs(++count % LINKS_A_PATH == 0 ? "\"/>\n<path d=\"M0 0" : "", map->file);
            draw_link(map, e);
        }
    fputs("\"/>\n</g>\n", map->file);
}

static Point place_of(const Map *map, int32_t vertex) {
    Position position;
    return attributes_position(map->instance->attributes, vertex, &position)
               ? project(&map->projection, position)
               : (Point){NAN, NAN};
}

/* A name keeps away from the links at its vertex, and from the vertices close by. */
static void draw_name(const Map *map, int32_t vertex, Point at) {
    const Graph *graph = map->graph;
    Crowding crowding = {0};
    char name[NUMBER_TEXT];
    for (int32_t e = 0; e < graph->m; e++)
        if (map->layer[e] != LAYER_NONE && (graph->u[e] == vertex) != (graph->v[e] == vertex))
            crowding_add(&crowding, at, place_of(map, graph_other_end(graph, e, vertex)),
                         map->layer[e] == LAYER_CANDIDATE ? 0.6 : 1);
    for (int32_t other = 0; other < graph->n; other++) {
        Point there = place_of(map, other);
        if (other != vertex && fabs(there.x - at.x) < 80 && fabs(there.y - at.y) < 25)
            crowding_add(&crowding, at, there, 1);
    }
    draw_label(map->file, at, &crowding, instance_vertex_name(map->instance, vertex, name));
}

static void draw_vertices(const Map *map, double radius) {
    const Graph *graph = map->graph;
    for (int32_t v = 0; v < graph->n; v++) {
        Point at = place_of(map, v);
        if (!isnan(at.x) && (graph->n <= MAX_DOTS || v == graph->root))
            svg_dot(map->file, at, v == graph->root ? 5.5 : radius,
                    v == graph->root ? RED : "#222");
        if (!isnan(at.x) && shows_names(map))
            draw_name(map, v, at);
    }
}

static void draw_key(const Map *map, Point at) {
    static const int ORDER[] = {LAYER_CHOSEN,     LAYER_CHOSEN + 1, LAYER_CHOSEN + 2,
                                LAYER_CHOSEN + 3, LAYER_EXISTING,   LAYER_CANDIDATE};
    double left = at.x;
    for (size_t i = 0; i < sizeof ORDER / sizeof *ORDER; i++) {
        const char *name = map->names[ORDER[i]];
        if (!name)
            continue;
        if (at.x > left + 420)
            at = (Point){left, at.y + 16};
        begin_layer(map, ORDER[i], 3);
        svg_line(map->file, (Point){at.x, at.y - 4}, (Point){at.x + 21, at.y - 4}, "");
        fputs("</g>\n", map->file);
        svg_text(map->file, (Point){at.x + 27, at.y}, "", name, MAX_NAME);
        at.x += 40 + label_width(name);
    }
}

static void draw_caption(const Map *map, Point at) {
    char unplaced[64] = "", caption[160];
    if (map->unplaced > 0)
        snprintf(unplaced, sizeof unplaced, "Without coordinates: %d chosen. ", map->unplaced);
    snprintf(caption, sizeof caption, "%s%s%s", unplaced,
             map->hides_candidates ? "Too many other links to show. " : "",
             map->graph->root != UNDIRECTED ? "The root is red." : "");
    svg_text(map->file, at, "fill=\"" GREY "\"", caption, sizeof caption);
}

bool plot_map(FILE *file, Box area, const Instance *instance, const Outcome *outcome) {
    Map map = {.file = file,
               .instance = instance,
               .graph = &instance->graph,
               .layer = calloc((size_t)instance->graph.m + 1, 1)};
    if (!map.layer)
        return false;
    double width = fmax(fmin(30 / sqrt(instance->graph.n), 3), 0.3);
    sort_links(&map, outcome);
    fit_map(&map, area);
    for (int layer = LAYER_CANDIDATE; layer < LAYERS; layer++)
        if (map.names[layer])
            draw_layer(&map, layer, width);
    draw_vertices(&map, 1.3 * width);
    draw_key(&map, (Point){area.left, area.top + 8});
    draw_caption(&map, (Point){area.left, area.bottom});
    draw_scale(file, &map.projection, (Point){area.right - 10, area.bottom});
    free(map.layer);
    return true;
}
