#include "io/write/svg.h"

#include <math.h>
#include <string.h>

#include "io/write/text.h"

enum { TICK_TEXT = 32, MAX_AXIS_NAME = 50 };

void svg_begin(FILE *file, int width, int height) {
    fprintf(file,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "viewBox=\"0 0 %d %d\" font-family=\"sans-serif\" font-size=\"12\" fill=\"#222\">\n",
            width, height, width, height);
    svg_box(file, (Box){0, 0, width, height}, "fill=\"white\"");
}

void svg_end(FILE *file) {
    fputs("</svg>\n", file);
}

void svg_text(FILE *file, Point at, const char *style, const char *text, size_t limit) {
    fprintf(file, "<text x=\"%.1f\" y=\"%.1f\" %s>", at.x, at.y, style);
    put_xml_clipped(file, text, limit);
    fputs("</text>\n", file);
}

void svg_line(FILE *file, Point from, Point to, const char *style) {
    fprintf(file, "<path d=\"M%.1f %.1fL%.1f %.1f\" %s/>\n", from.x, from.y, to.x, to.y, style);
}

void svg_box(FILE *file, Box box, const char *style) {
    fprintf(file, "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" %s/>\n", box.left,
            box.top, box.right - box.left, box.bottom - box.top, style);
}

void svg_dot(FILE *file, Point at, double radius, const char *colour) {
    fprintf(file, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\"/>\n", at.x, at.y, radius,
            colour);
}

Box empty_box(void) {
    return (Box){INFINITY, INFINITY, -INFINITY, -INFINITY};
}

void box_include(Box *box, Point point) {
    *box = (Box){fmin(box->left, point.x), fmin(box->top, point.y), fmax(box->right, point.x),
                 fmax(box->bottom, point.y)};
}

/* Leaves a margin, and gives a width to a range that doubles cannot resolve. */
static void widen(double *low, double *high) {
    double size = fmax(fabs(*low), fabs(*high));
    double margin = fmax((*high - *low) * 0.05, size * 1e-13);
    if (*high == *low)
        margin = size * 0.05;
    if (margin < 1e-300)
        margin = 1;
    *low -= margin;
    *high += margin;
}

typedef struct Ticks {
    double first, step; /* the first is a number of steps */
    int count, digits, longest;
} Ticks;

static double tick_value(const Ticks *ticks, int index, char text[TICK_TEXT]) {
    double value = (ticks->first + index) * ticks->step + 0.0; /* the sum turns -0 into 0 */
    snprintf(text, TICK_TEXT, "%.*g", ticks->digits, value);
    return value;
}

double round_step(double least) {
    double power = pow(10, floor(log10(least))), ratio = least / power;
    return power * (ratio > 5 ? 10 : ratio > 2 ? 5 : ratio > 1 ? 2 : 1);
}

/* At most `wanted` round steps. */
static Ticks choose_ticks(double low, double high, double wanted) {
    double least = (high - low) / wanted;
    double power = pow(10, floor(log10(least)));
    Ticks ticks = {.step = round_step(least)};
    ticks.first = ceil(low / ticks.step);
    ticks.count = (int)(floor(high / ticks.step) - ticks.first) + 1;
    ticks.digits = (int)fmin(fmax(ceil(log10(fmax(fabs(low), fabs(high)) / power)) + 1, 9), 17);
    for (int i = 0; i < ticks.count; i++) {
        char text[TICK_TEXT];
        tick_value(&ticks, i, text);
        ticks.longest = (int)fmax(ticks.longest, (double)strlen(text));
    }
    return ticks;
}

Point chart_point(const Chart *chart, Point value) {
    const Box *frame = &chart->frame;
    const Box *values = &chart->values;
    double across = (value.x - values->left) / (values->right - values->left);
    double up = (value.y - values->top) / (values->bottom - values->top);
    return (Point){frame->left + across * (frame->right - frame->left),
                   frame->bottom - up * (frame->bottom - frame->top)};
}

static void draw_x_axis(FILE *file, const Chart *chart, const char *name) {
    const Box *frame = &chart->frame;
    Ticks ticks = choose_ticks(chart->values.left, chart->values.right, 8);
    double fitting = (frame->right - frame->left) / ((ticks.longest + 3) * CHARACTER_WIDTH);
    if (fitting < 8)
        ticks = choose_ticks(chart->values.left, chart->values.right, fitting);
    for (int i = 0; i < ticks.count; i++) {
        char text[TICK_TEXT];
        double x = chart_point(chart, (Point){tick_value(&ticks, i, text), 0}).x;
        svg_line(file, (Point){x, frame->top}, (Point){x, frame->bottom}, "stroke=\"" PALE "\"");
        svg_text(file, (Point){x, frame->bottom + 18}, "text-anchor=\"middle\"", text, TICK_TEXT);
    }
    svg_text(file, (Point){(frame->left + frame->right) / 2, frame->bottom + 40},
             "text-anchor=\"middle\" font-size=\"13\"", name, MAX_AXIS_NAME);
}

static void draw_y_ticks(FILE *file, const Chart *chart, const Ticks *ticks) {
    const Box *frame = &chart->frame;
    for (int i = 0; i < ticks->count; i++) {
        char text[TICK_TEXT];
        double y = chart_point(chart, (Point){0, tick_value(ticks, i, text)}).y;
        svg_line(file, (Point){frame->left, y}, (Point){frame->right, y}, "stroke=\"" PALE "\"");
        svg_text(file, (Point){frame->left - 6, y + 4}, "text-anchor=\"end\"", text, TICK_TEXT);
    }
}

Chart svg_chart(FILE *file, Box area, Box values, const char *x_name, const char *y_name) {
    widen(&values.left, &values.right);
    widen(&values.top, &values.bottom);
    Ticks y_ticks = choose_ticks(values.top, values.bottom, 8);
    Chart chart = {area, values};
    chart.frame.left += 30 + y_ticks.longest * (CHARACTER_WIDTH + 1);
    chart.frame.bottom -= 46;
    draw_x_axis(file, &chart, x_name);
    draw_y_ticks(file, &chart, &y_ticks);
    svg_text(file, (Point){-(chart.frame.top + chart.frame.bottom) / 2, area.left + 12},
             "transform=\"rotate(-90)\" text-anchor=\"middle\" font-size=\"13\"", y_name,
             MAX_AXIS_NAME);
    svg_box(file, chart.frame, "fill=\"none\" stroke=\"" GREY "\"");
    return chart;
}
