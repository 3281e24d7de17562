/* The drawing of a tree. The input has no coordinates, so it shows only what is joined to what. */
#include <math.h>
#include <string.h>

#include "io/write/plot.h"

enum { MAX_NAMED = 60, MAX_VALUED = 16, MAX_NAME = 18, MAX_EDGE_LENGTH = 130 };

static int name_width(const Instance *instance, const Layout *layout) {
    size_t longest = 0;
    for (int32_t i = 0; layout->count <= MAX_NAMED && i < layout->count; i++) {
        char text[NUMBER_TEXT];
        size_t length = strlen(instance_vertex_name(instance, layout->places[i].vertex, text));
        longest = length > longest ? length : longest;
    }
    return (int)(longest < MAX_NAME ? longest : MAX_NAME) * CHARACTER_WIDTH;
}

/* Centres the layout in `area` and returns the length of an edge there. */
static double fit_layout(const Layout *layout, Box area) {
    Box box = empty_box();
    for (int32_t i = 0; i < layout->count; i++)
        box_include(&box, layout->places[i].at);
    double scale = fmin((area.right - area.left) / fmax(box.right - box.left, 1),
                        (area.bottom - area.top) / fmax(box.bottom - box.top, 1));
    scale = fmin(scale, MAX_EDGE_LENGTH);
    for (int32_t i = 0; i < layout->count; i++) {
        Point *at = &layout->places[i].at;
        at->x = (area.left + area.right + scale * (2 * at->x - box.left - box.right)) / 2;
        at->y = (area.top + area.bottom + scale * (2 * at->y - box.top - box.bottom)) / 2;
    }
    return scale;
}

static Point step(Point from, double angle, double length) {
    return (Point){from.x + length * cos(angle), from.y + length * sin(angle)};
}

static double direction(Point from, Point to) {
    return atan2(to.y - from.y, to.x - from.x);
}

static void draw_edge(FILE *file, Point from, Point to, bool directed, double radius) {
    svg_line(file, from, to, "");
    if (!directed || radius < 2)
        return;
    double back = direction(to, from);
    Point tip = step(to, back, radius);
    svg_line(file, tip, step(tip, back + 0.45, 2 * radius), "");
    svg_line(file, tip, step(tip, back - 0.45, 2 * radius), "");
}

/* The direction from a place that keeps farthest from its edges, sideways if there is a choice. */
static double free_direction(const Layout *layout, int32_t i) {
    enum { DIRECTIONS = 16 };
    const Place *places = layout->places;
    double best = 0;
    double least_crowding = INFINITY;
    for (int k = 0; k < DIRECTIONS; k++) {
        double angle = 2 * M_PI * k / DIRECTIONS;
        double crowding = -1;
        for (int32_t j = 0; j < layout->count; j++)
            if (places[j].parent == i || places[i].parent == j)
                crowding = fmax(crowding, cos(angle - direction(places[i].at, places[j].at)));
        crowding += 0.3 * fabs(sin(angle));
        if (crowding < least_crowding) {
            least_crowding = crowding;
            best = angle;
        }
    }
    return best;
}

static void draw_name(FILE *file, const Instance *instance, const Layout *layout, int32_t i) {
    double angle = free_direction(layout, i);
    Point at = step(layout->places[i].at, angle, 9);
    at.y += 4 + 4 * sin(angle);
    const char *anchor = cos(angle) > 0.2    ? "text-anchor=\"start\""
                         : cos(angle) < -0.2 ? "text-anchor=\"end\""
                                             : "text-anchor=\"middle\"";
    char text[NUMBER_TEXT];
    svg_text(file, at, anchor, instance_vertex_name(instance, layout->places[i].vertex, text),
             MAX_NAME);
}

static void draw_cost(FILE *file, const Instance *instance, const Layout *layout, int32_t i) {
    const Place *place = &layout->places[i];
    Point from = layout->places[place->parent].at;
    Point at = {(from.x + place->at.x) / 2, (from.y + place->at.y) / 2};
    char text[NUMBER_TEXT];
    instance_total_text(instance, COST_COLUMN, &place->edge, 1, text);
    double half = 3 * fmin((double)strlen(text), MAX_NAME) + 2;
    svg_box(file, (Box){at.x - half, at.y - 6, at.x + half, at.y + 6}, "fill=\"white\"");
    svg_text(file, (Point){at.x, at.y + 3.5}, "text-anchor=\"middle\" font-size=\"10\"", text,
             MAX_NAME);
}

static void draw_caption(FILE *file, Box area, const Instance *instance, const Layout *layout) {
    const Graph *graph = &instance->graph;
    char caption[256] = "";
    if (layout->count < graph->n)
        snprintf(caption, sizeof caption, "The trunk: the %d of %d vertices with most behind them.",
                 layout->count, graph->n);
    else if (layout->count <= MAX_VALUED && layout->count > 1)
        snprintf(caption, sizeof caption, "Edges show their cost.");
    size_t used = strlen(caption);
    if (graph->root != UNDIRECTED)
        snprintf(caption + used, sizeof caption - used, " The root is red.");
    svg_text(file, (Point){area.left, area.bottom}, "fill=\"" GREY "\"", caption, sizeof caption);
}

static void draw_layout(FILE *file, Box area, const Instance *instance, const Layout *layout) {
    const Place *places = layout->places;
    bool directed = instance->graph.root != UNDIRECTED;
    double margin = 10 + name_width(instance, layout);
    Box inner = {area.left + margin, area.top + 20, area.right - margin, area.bottom - 40};
    double radius = fmin(fit_layout(layout, inner) / 5, 4.5);
    fprintf(file, "<g stroke=\"" GREY "\" stroke-width=\"%.1f\">\n", fmax(radius / 3, 0.8));
    for (int32_t i = 1; i < layout->count; i++)
        draw_edge(file, places[places[i].parent].at, places[i].at, directed, radius);
    fputs("</g>\n", file);
    for (int32_t i = 1; layout->count <= MAX_VALUED && i < layout->count; i++)
        draw_cost(file, instance, layout, i);
    for (int32_t i = 0; radius > 0.8 && i < layout->count; i++)
        svg_dot(file, places[i].at, radius, BLUE);
    if (directed)
        svg_dot(file, places[0].at, 5.5, RED);
    for (int32_t i = 0; layout->count <= MAX_NAMED && i < layout->count; i++)
        draw_name(file, instance, layout, i);
    draw_caption(file, area, instance, layout);
}

bool plot_tree(FILE *file, Box area, const Instance *instance, const int32_t *tree) {
    Arena arena = {0};
    Layout layout = layout_tree(&arena, &instance->graph, tree);
    bool allocated = !arena.failed;
    if (allocated)
        draw_layout(file, area, instance, &layout);
    arena_release(&arena);
    return allocated;
}
