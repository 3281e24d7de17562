#include "io/write/labels.h"

#include <math.h>
#include <string.h>

static double angle_of(int direction) {
    return 2 * M_PI * direction / DIRECTIONS;
}

void crowding_add(Crowding *crowding, Point from, Point to, double share) {
    double angle = atan2(to.y - from.y, to.x - from.x);
    for (int k = 0; k < DIRECTIONS; k++)
        crowding->in[k] = fmax(crowding->in[k], share * (1 + cos(angle_of(k) - angle)));
}

/* Sideways if there is a choice. */
static double free_angle(const Crowding *crowding) {
    double best = 0, least = INFINITY;
    for (int k = 0; k < DIRECTIONS; k++) {
        double cost = crowding->in[k] + 0.3 * fabs(sin(angle_of(k)));
        if (cost < least) {
            least = cost;
            best = angle_of(k);
        }
    }
    return best;
}

void draw_label(FILE *file, Point vertex, const Crowding *crowding, const char *name) {
    double angle = free_angle(crowding);
    Point at = {vertex.x + 9 * cos(angle), vertex.y + 4 + 13 * sin(angle)};
    const char *anchor = cos(angle) > 0.2    ? "text-anchor=\"start\""
                         : cos(angle) < -0.2 ? "text-anchor=\"end\""
                                             : "text-anchor=\"middle\"";
    svg_text(file, at, anchor, name, MAX_NAME);
}

int label_width(const char *name) {
    return (int)strnlen(name, MAX_NAME) * CHARACTER_WIDTH;
}
