/* The pages, and their panels in the cost-weight plane. Weight runs across, and cost up. */
#include "io/write/plot.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "io/write/formats.h"

enum { OUTCOME_WIDTH = 1120, PANEL_WIDTH = 800, HEIGHT = 600, MARGIN = 24, PANEL_TOP = 76 };
enum { LINE_TEXT = 512 };

#define HULL_STYLE "fill=\"none\" stroke=\"" BLUE "\" stroke-width=\"1.5\""
#define BUDGET_STYLE "stroke=\"" RED "\" stroke-width=\"1.5\" stroke-dasharray=\"6 4\""

/* A number in the user's units, kept within what an axis can subtract. */
static double number(const char *text) {
    return fmax(fmin(strtod(text, NULL), 1e300), -1e300);
}

static Point plane_point(const Instance *instance, int64_t cost, int64_t weight) {
    char text[NUMBER_TEXT];
    double x = number(instance_value_text(instance, 0, weight, text));
    return (Point){x, number(instance_value_text(instance, COST_COLUMN, cost, text))};
}

static Point tree_point(const Instance *instance, const int32_t *edges, int32_t count) {
    char text[NUMBER_TEXT];
    double x = number(instance_total_text(instance, 0, edges, count, text));
    return (Point){x, number(instance_total_text(instance, COST_COLUMN, edges, count, text))};
}

static Point front_point(const Instance *instance, const Front *front, int64_t i) {
    const FrontPoint *point = &front->points[i];
    return point->tree ? tree_point(instance, point->tree, front->tree_size)
                       : plane_point(instance, point->cost, point->weight);
}

/* Cost rises and weight falls along a front, so its ends span it. */
static Box front_box(const Instance *instance, const Front *front) {
    Box box = empty_box();
    box_include(&box, front_point(instance, front, 0));
    box_include(&box, front_point(instance, front, front->count - 1));
    return box;
}

/* Marks nearer than this to the last one are left out, which bounds the size of the file. */
static bool too_close(Point a, Point b) {
    return fabs(a.x - b.x) + fabs(a.y - b.y) < 0.7;
}

static void draw_hull(FILE *file, const Chart *chart, const Instance *instance,
                      const Front *front) {
    Point last = chart_point(chart, front_point(instance, front, 0));
    fprintf(file, "<path " HULL_STYLE " d=\"M%.1f %.1f", last.x, last.y);
    for (int64_t i = 1; i < front->count; i++) {
        if (!front->points[i].supported)
            continue;
        Point at = chart_point(chart, front_point(instance, front, i));
        if (!too_close(at, last)) {
            fprintf(file, "L%.1f %.1f", at.x, at.y);
            last = at;
        }
    }
    fputs("\"/>\n", file);
}

typedef enum PointKind { POINT_CORNER, POINT_PROVEN, POINT_UNPROVEN, POINT_KINDS } PointKind;
static const char *const point_colours[] = {BLUE, GREEN, RED};

static PointKind point_kind(const FrontPoint *point) {
    return point->supported ? POINT_CORNER : point->proven ? POINT_PROVEN : POINT_UNPROVEN;
}

/* False if the front has no such point. */
static bool draw_points(FILE *file, const Chart *chart, const Instance *instance,
                        const Front *front, PointKind kind) {
    double radius = front->count <= 100 ? 3.5 : front->count <= 1000 ? 2 : 1.2;
    Point last = {-1, -1};
    for (int64_t i = 0; i < front->count; i++) {
        if (point_kind(&front->points[i]) != kind)
            continue;
        Point at = chart_point(chart, front_point(instance, front, i));
        if (!too_close(at, last)) {
            svg_dot(file, at, radius, point_colours[kind]);
            last = at;
        }
    }
    return last.x >= 0;
}

/* Adds an entry to the row above a chart, and moves `at` past it. */
static void draw_legend(FILE *file, Point *at, const char *colour, const char *text) {
    svg_dot(file, (Point){at->x + 4, at->y - 4}, 4, colour);
    svg_text(file, (Point){at->x + 13, at->y}, "", text, LINE_TEXT);
    at->x += 26 + CHARACTER_WIDTH * (double)strlen(text);
}

static Point legend_start(const Chart *chart) {
    return (Point){chart->frame.left, chart->frame.top - 8};
}

/* A budget far outside the hull would squeeze it into a line, so the legend alone tells of it. */
static bool budget_in_view(const Box *values, double budget) {
    double reach = values->right > values->left ? values->right - values->left : fabs(values->left);
    return budget >= values->left - reach && budget <= values->right + reach;
}

static void draw_plane(FILE *file, Box area, const Instance *instance, const Outcome *outcome,
                       const Front *hull) {
    char text[NUMBER_TEXT];
    Box values = front_box(instance, hull);
    Point tree = {values.left, values.top};
    if (outcome_has_tree(outcome))
        tree = tree_point(instance, outcome->tree, outcome->size);
    box_include(&values, tree);
    double budget = instance->has_budgets ? number(instance_budget_text(instance, 0, text)) : 0;
    bool budget_shown = instance->has_budgets && budget_in_view(&values, budget);
    if (budget_shown)
        box_include(&values, (Point){budget, tree.y});

    Chart chart = svg_chart(file, area, values, instance->weight[0].name, instance->cost.name);
    Point legend = legend_start(&chart);
    draw_hull(file, &chart, instance, hull);
    draw_points(file, &chart, instance, hull, POINT_CORNER);
    draw_legend(file, &legend, BLUE, "hull of all trees");
    if (budget_shown) {
        double x = chart_point(&chart, (Point){budget, 0}).x;
        svg_line(file, (Point){x, chart.frame.top}, (Point){x, chart.frame.bottom}, BUDGET_STYLE);
    }
    if (instance->has_budgets)
        draw_legend(file, &legend, RED, budget_shown ? "budget" : "budget (off the scale)");
    if (outcome_has_tree(outcome)) {
        svg_dot(file, chart_point(&chart, tree), 7.5, "white");
        svg_dot(file, chart_point(&chart, tree), 6, GREEN);
        draw_legend(file, &legend, GREEN,
                    outcome->status == STATUS_OPTIMAL ? "optimum" : "this tree");
    }
}

/* "NAME TOTAL, budget BUDGET", without the parts that do not exist. */
static void describe_resource(const Instance *instance, const Outcome *outcome, int resource,
                              char line[LINE_TEXT]) {
    char total[NUMBER_TEXT] = "";
    char budget[NUMBER_TEXT] = "";
    if (outcome_has_tree(outcome))
        instance_total_text(instance, resource, outcome->tree, outcome->size, total);
    if (instance->has_budgets)
        instance_budget_text(instance, resource, budget);
    const char *limit = instance->weight[resource].reliability ? ", at least " : ", budget ";
    const char *name = instance->weight[resource].name;
    snprintf(line, LINE_TEXT, "%s%s%s%s%s", strlen(name) < LINE_TEXT / 2 ? name : "weight",
             *total ? " " : "", total, *budget ? limit : "", budget);
}

/* The bar runs from zero to the total, on a scale that also holds the budget. */
static void draw_bar(FILE *file, Box track, double total, double budget) {
    double low = fmin(0, fmin(total, budget));
    double scale = (track.right - track.left) / fmax(fmax(0, fmax(total, budget)) - low, 1);
    double zero = track.left - low * scale;
    svg_box(file, track, "fill=\"" PALE "\"");
    svg_box(file,
            (Box){zero + fmin(total, 0) * scale, track.top, zero + fmax(total, 0) * scale,
                  track.bottom},
            total <= budget ? "fill=\"" GREEN "\"" : "fill=\"" RED "\"");
    svg_line(file, (Point){zero + budget * scale, track.top - 3},
             (Point){zero + budget * scale, track.bottom + 3},
             "stroke=\"" RED "\" stroke-width=\"2\"");
}

static void draw_budgets(FILE *file, Box area, const Instance *instance, const Outcome *outcome) {
    const Graph *graph = &instance->graph;
    double pitch = fmin((area.bottom - area.top) / fmax(graph->resources, 1), 64);
    double top = (area.top + area.bottom - pitch * graph->resources) / 2;
    for (int r = 0; r < graph->resources; r++) {
        char line[LINE_TEXT];
        double y = top + r * pitch + 12;
        describe_resource(instance, outcome, r, line);
        svg_text(file, (Point){area.left, y}, "", line, 70);
        if (instance->has_budgets && outcome_has_tree(outcome))
            draw_bar(file, (Box){area.left, y + 6, area.right, y + 6 + pitch / 4},
                     (double)outcome->totals.weight[r], (double)graph->budget[r]);
    }
}

static void draw_heading(FILE *file, const char *title, const char *details) {
    svg_text(file, (Point){MARGIN, 30}, "font-size=\"18\" font-weight=\"bold\"", title, 90);
    svg_text(file, (Point){MARGIN, 49}, "fill=\"" GREY "\"", details, 150);
}

static void draw_outcome_heading(FILE *file, const Instance *instance, const Outcome *outcome) {
    static const char *const titles[] = {
        [STATUS_UNKNOWN] = "No tree found yet",    [STATUS_FEASIBLE] = "Feasible tree",
        [STATUS_OPTIMAL] = "Optimal tree",         [STATUS_INFEASIBLE] = "Infeasible",
        [STATUS_OVER_BUDGET] = "Tree over budget",
    };
    const Graph *graph = &instance->graph;
    char title[LINE_TEXT];
    char text[NUMBER_TEXT];
    if (outcome_has_tree(outcome))
        snprintf(title, sizeof title, "%s: %s %s", titles[outcome->status], instance->cost.name,
                 instance_total_text(instance, COST_COLUMN, outcome->tree, outcome->size, text));
    else
        snprintf(title, sizeof title, "%s%s%s", titles[outcome->status],
                 *outcome->reason ? ": " : "", outcome->reason);
    char resource[LINE_TEXT] = "";
    char details[2 * LINE_TEXT];
    if (graph->resources == 1)
        describe_resource(instance, outcome, 0, resource);
    bool bounded = outcome->status != STATUS_OPTIMAL && outcome->bound != NO_BOUND &&
                   outcome->bound != INFINITE_COST;
    snprintf(details, sizeof details, "n = %d, m = %d%s%s%s%s", graph->n, graph->m,
             *resource ? "; " : "", resource, bounded ? "; bound " : "",
             bounded ? instance_value_text(instance, COST_COLUMN, outcome->bound, text) : "");
    draw_heading(file, title, details);
}

bool plot_outcome(FILE *file, const Instance *instance, const Outcome *outcome, const Front *hull) {
    bool mapped = has_map(instance), drawn = mapped || outcome_has_tree(outcome);
    bool alone = mapped && instance->graph.resources == 0;
    Box left = {MARGIN, PANEL_TOP - 8, alone ? PANEL_WIDTH - MARGIN : 590, HEIGHT - 14};
    Box right = {drawn ? left.right + MARGIN : MARGIN, PANEL_TOP, OUTCOME_WIDTH - MARGIN,
                 HEIGHT - 8};
    svg_begin(file, alone ? PANEL_WIDTH : OUTCOME_WIDTH, HEIGHT);
    draw_outcome_heading(file, instance, outcome);
    if (drawn && !(mapped ? plot_map : plot_tree)(file, left, instance, outcome))
        return false;
    if (hull && hull->count > 0)
        draw_plane(file, right, instance, outcome, hull);
    else if (outcome_has_tree(outcome) || instance->graph.resources > 1)
        draw_budgets(file, right, instance, outcome);
    svg_end(file);
    return true;
}

static void draw_front(FILE *file, const Instance *instance, const Front *front) {
    static const char *const names[] = {"corner of the hull", "other efficient point", "unproven"};
    Box area = {MARGIN, PANEL_TOP, PANEL_WIDTH - MARGIN, HEIGHT - 8};
    Chart chart = svg_chart(file, area, front_box(instance, front), column_name(instance, 0),
                            column_name(instance, COST_COLUMN));
    Point legend = legend_start(&chart);
    if (!front->sampled)
        draw_hull(file, &chart, instance, front);
    for (int kind = POINT_KINDS; kind-- > 0;)
        if (draw_points(file, &chart, instance, front, kind))
            draw_legend(file, &legend, point_colours[kind], names[kind]);
}

void plot_front(FILE *file, const Instance *instance, const Front *front) {
    int64_t proven = 0;
    for (int64_t i = 0; i < front->count; i++)
        proven += front->points[i].proven;
    char title[LINE_TEXT];
    char details[LINE_TEXT];
    snprintf(title, sizeof title, "Pareto front: %lld point%s", (long long)front->count,
             front->count == 1 ? "" : "s");
    snprintf(details, sizeof details, "n = %d, m = %d; %s", instance->graph.n, instance->graph.m,
             front->count == 0        ? "no spanning tree was found"
             : front->sampled         ? "the optima of evenly spaced budgets"
             : proven == front->count ? "complete"
                                      : "not proven complete");
    svg_begin(file, PANEL_WIDTH, HEIGHT);
    draw_heading(file, title, details);
    if (front->count > 0)
        draw_front(file, instance, front);
    svg_end(file);
}
