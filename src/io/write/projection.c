#include "io/write/projection.h"

#include <math.h>

#include "io/geometry.h"

enum { LONGEST_BAR = 120 };

static double eastward(double longitude) {
    return longitude < 0 ? longitude + 360 : longitude;
}

Projection projection_start(bool geographic) {
    return (Projection){geographic, .extent = empty_box(), .eastward = empty_box()};
}

void projection_include(Projection *projection, Position position) {
    box_include(&projection->extent, (Point){position.x, position.y});
    box_include(&projection->eastward, (Point){eastward(position.x), position.y});
}

static double width_of(Box box) {
    return box.right - box.left;
}

void projection_fit(Projection *projection, Box area) {
    projection->wraps =
        projection->geographic && width_of(projection->eastward) < width_of(projection->extent) / 2;
    Box extent = projection->wraps ? projection->eastward : projection->extent;
    Point middle = {(extent.left + extent.right) / 2, (extent.top + extent.bottom) / 2};
    double squeeze = projection->geographic ? fmax(cos(middle.y * M_PI / 180), 0.01) : 1;
    double unit = fmax(squeeze * width_of(extent) / width_of(area),
                       (extent.bottom - extent.top) / (area.bottom - area.top));
    /* Points that coincide, or that doubles can hardly tell apart, get some room around them. */
    unit = fmax(unit, 1e-13 * fmax(fabs(middle.x), fabs(middle.y)));
    double scale = unit > 1e-200 ? 1 / unit : 1;
    projection->scale = (Point){squeeze * scale, -scale};
    projection->origin = (Point){(area.left + area.right) / 2 - middle.x * projection->scale.x,
                                 (area.top + area.bottom) / 2 - middle.y * projection->scale.y};
}

Point project(const Projection *projection, Position position) {
    double x = projection->wraps ? eastward(position.x) : position.x;
    return (Point){projection->origin.x + x * projection->scale.x,
                   projection->origin.y + position.y * projection->scale.y};
}

void draw_scale(FILE *file, const Projection *projection, Point corner) {
    double unit = (projection->geographic ? EARTH_RADIUS * M_PI / 180 : 1) / -projection->scale.y;
    double length = round_step(unit * LONGEST_BAR / 2.5), left = corner.x - length / unit;
    bool kilometres = projection->geographic && length >= 1000;
    char text[40];
    snprintf(text, sizeof text, "%g%s", kilometres ? length / 1000 : length,
             kilometres               ? " km"
             : projection->geographic ? " m"
                                      : "");
    fprintf(file, "<path d=\"M%.1f %.1fv5H%.1fv-5\" fill=\"none\" stroke=\"#222\"/>\n", left,
            corner.y - 5, corner.x);
    svg_text(file, (Point){(left + corner.x) / 2, corner.y - 6}, "text-anchor=\"middle\"", text,
             sizeof text);
}
