/* The drawing of a tree without coordinates, which shows only what is joined to what. */
#include <math.h>
#include <string.h>

#include "graph/union_find.h"
#include "io/write/labels.h"
#include "io/write/plot.h"

enum { MAX_VALUED = 16, MAX_EDGE_LENGTH = 130, NO_LINK = -1 };

static double name_width(const Instance *instance, const Layout *layout) {
    double widest = 0;
    char text[NUMBER_TEXT];
    for (int32_t i = 0; layout->count <= MAX_NAMED && i < layout->count; i++)
        widest = fmax(widest,
                      label_width(instance_vertex_name(instance, layout->places[i].vertex, text)));
    return widest;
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

static void draw_edge(FILE *file, Point from, Point to, bool directed, bool existing,
                      double radius) {
    svg_line(file, from, to, existing ? "stroke-dasharray=\"5 3\"" : "");
    if (!directed || existing || radius < 2)
        return;
    double back = direction(to, from);
    Point tip = step(to, back, radius);
    svg_line(file, tip, step(tip, back + 0.45, 2 * radius), "");
    svg_line(file, tip, step(tip, back - 0.45, 2 * radius), "");
}

static void draw_name(FILE *file, const Instance *instance, const Layout *layout, int32_t i) {
    const Place *places = layout->places;
    Crowding crowding = {0};
    char text[NUMBER_TEXT];
    for (int32_t j = 0; j < layout->count; j++)
        if (places[j].parent == i || places[i].parent == j)
            crowding_add(&crowding, places[i].at, places[j].at, 1);
    draw_label(file, places[i].at, &crowding,
               instance_vertex_name(instance, places[i].vertex, text));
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
    bool existing = false;
    for (int32_t i = 1; i < layout->count; i++)
        existing |= layout->places[i].edge != NO_LINK &&
                    is_marked(instance, layout->places[i].edge, MARK_EXISTING);
    size_t used = strlen(caption);
    snprintf(caption + used, sizeof caption - used, "%s%s",
             existing ? " Dashed ones exist already." : "",
             graph->root != UNDIRECTED ? " The root is red." : "");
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
        if (places[i].edge != NO_LINK)
            draw_edge(file, places[places[i].parent].at, places[i].at, directed,
                      is_marked(instance, places[i].edge, MARK_EXISTING), radius);
    fputs("</g>\n", file);
    for (int32_t i = 1; layout->count <= MAX_VALUED && i < layout->count; i++)
        if (places[i].edge != NO_LINK && !is_marked(instance, places[i].edge, MARK_EXISTING))
            draw_cost(file, instance, layout, i);
    for (int32_t i = 0; radius > 0.8 && i < layout->count; i++)
        svg_dot(file, places[i].at, radius, BLUE);
    if (directed)
        svg_dot(file, places[0].at, 5.5, RED);
    for (int32_t i = 0; layout->count <= MAX_NAMED && i < layout->count; i++)
        draw_name(file, instance, layout, i);
    draw_caption(file, area, instance, layout);
}

/* A tree on all vertices, which is what can be laid out. */
typedef struct Skeleton {
    Graph graph;
    int32_t *link; /* by its edge: the instance's, or NO_LINK between the parts of a forest */
    int32_t *sets;
} Skeleton;

static void join_vertices(Skeleton *skeleton, int32_t u, int32_t v, int32_t link) {
    Graph *graph = &skeleton->graph;
    if (!sets_join(skeleton->sets, u, v))
        return;
    graph->u[graph->m] = u;
    graph->v[graph->m] = v;
    skeleton->link[graph->m++] = link;
}

static Layout lay_out(Arena *arena, const Instance *instance, const Outcome *outcome) {
    const Graph *graph = &instance->graph;
    int32_t n = graph->n, *all = ARENA_NEW(arena, int32_t, n);
    Skeleton skeleton = {{.n = n,
                          .root = graph->root,
                          .u = ARENA_NEW(arena, int32_t, n),
                          .v = ARENA_NEW(arena, int32_t, n)},
                         ARENA_NEW(arena, int32_t, n),
                         ARENA_NEW(arena, int32_t, n)};
    if (arena->failed)
        return (Layout){0};
    sets_reset(skeleton.sets, n);
    for (const int32_t *edge = outcome->tree; edge < outcome->tree + outcome->size; edge++)
        join_vertices(&skeleton, graph->u[*edge], graph->v[*edge], *edge);
    for (int32_t e = 0; e < graph->m; e++)
        if (is_marked(instance, e, MARK_EXISTING))
            join_vertices(&skeleton, graph->u[e], graph->v[e], e);
    for (int32_t v = 0; v < n; v++) {
        join_vertices(&skeleton, 0, v, NO_LINK);
        all[v] = v;
    }
    Layout layout = layout_tree(arena, &skeleton.graph, all);
    for (int32_t i = 1; !arena->failed && i < layout.count; i++)
        layout.places[i].edge = skeleton.link[layout.places[i].edge];
    return layout;
}

bool plot_tree(FILE *file, Box area, const Instance *instance, const Outcome *outcome) {
    Arena arena = {0};
    Layout layout = lay_out(&arena, instance, outcome);
    bool allocated = !arena.failed;
    if (allocated)
        draw_layout(file, area, instance, &layout);
    arena_release(&arena);
    return allocated;
}
