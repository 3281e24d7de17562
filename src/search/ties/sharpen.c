/* Each weight is written as unit * class + noise, where a tree's noise is less than a unit. The
 * budget allows any smaller sum of classes than its own, and the same sum with little enough noise.
 * That stays so if the unit shrinks to just above a tree's noise. */
#include "search/ties/sharpen.h"

#include "base/wide.h"

enum { NOISE_SHARE = 1 << 20 }; /* of the unit, at most; chance gives no less */

#define LEAST_SHARPENED INT64_C(10000000000) /* smaller weights need no help */
#define GREATEST_POWER INT64_C(1000000000000000000)
#define FINER INT64_C(1000000000000)
_Static_assert(FINER_DIGITS == 12, "FINER has that many zeros");

/* The second takes in thirds, minutes and seconds of an hour, and days of a week. */
static const int64_t denominators[] = {1, 63};

/* A column of the core, in the graph's own units. Noise is in units of 1 / FINER. */
typedef struct Column {
    const Graph *graph;
    const Minor *core;
    int resource;
    int64_t heaviest; /* an edge above it is in no feasible tree, and may have any weight */
    int64_t power;    /* of ten: the other weights are near multiples of power / denominator */
    int64_t denominator;
} Column;

/* Numbers from `least` to `most`, all a multiple of `step` apart. */
typedef struct Progression {
    Wide least, most, step;
} Progression;

static void include(Progression *progression, Wide value) {
    if (progression->least > progression->most)
        progression->least = progression->most = value;
    Wide other =
        value > progression->least ? value - progression->least : progression->least - value;
    while (other != 0) {
        Wide rest = progression->step % other;
        progression->step = other;
        other = rest;
    }
    progression->least = value < progression->least ? value : progression->least;
    progression->most = value > progression->most ? value : progression->most;
}

static Wide steps_to(const Progression *progression, Wide value) {
    return progression->step > 0 ? (value - progression->least) / progression->step : 0;
}

static int64_t weight_of(const Column *column, int32_t e) {
    return column->graph->weight[column->resource][column->core->origin[e]];
}

/* An edge of the graph, or the budget for edge -1, with the digits that it has lost. */
static Wide finely(const Column *column, int32_t edge) {
    const Graph *graph = column->graph;
    const TrueWeights *truth = &graph->check.weights;
    int r = column->resource;
    return (Wide)(edge < 0 ? graph->budget[r] : graph->weight[r][edge]) * FINER +
           (truth->dropped ? truth->dropped(truth->data, r, edge) : 0);
}

/* What the forced edges leave of the budget, finely. */
static Wide room_of(const Column *column) {
    Wide room = finely(column, -1);
    for (int32_t i = 0; i < column->core->forced_count; i++)
        room -= finely(column, column->core->forced[i]);
    return room;
}

/* The multiple of the power that is nearest to the weight times the denominator. */
static Wide nearest_multiple(const Column *column, int32_t e) {
    return floor_divide((Wide)weight_of(column, e) * column->denominator + column->power / 2,
                        column->power) *
           column->power;
}

static Wide noise_of(const Column *column, int32_t e) {
    return finely(column, column->core->origin[e]) * column->denominator -
           nearest_multiple(column, e) * FINER;
}

static bool is_usable(const Column *column, int32_t e) {
    return weight_of(column, e) <= column->heaviest;
}

static bool near_multiples(const Column *column, int64_t distance) {
    for (int32_t e = 0; e < column->core->graph.m; e++) {
        Wide noise = (Wide)weight_of(column, e) * column->denominator - nearest_multiple(column, e);
        if (is_usable(column, e) && (noise >= distance || -noise >= distance))
            return false;
    }
    return true;
}

/* False if the noise is too fine for the integers. */
static bool rewrite(const Column *column, Graph *core) {
    Progression classes = {.least = 1};
    Progression noise = {.least = 1};
    for (int32_t e = 0; e < core->m; e++)
        if (is_usable(column, e)) {
            include(&classes, nearest_multiple(column, e));
            include(&noise, noise_of(column, e));
        }
    int32_t size = core->n - 1;
    Wide room =
        room_of(column) * column->denominator - size * (classes.least * FINER + noise.least);
    Wide old_unit = (classes.step > 0 ? classes.step : column->power) * FINER;
    Wide top = steps_to(&classes, classes.most);
    Wide sum = floor_divide(room, old_unit);
    Wide spare = room - sum * old_unit;
    bool noise_decides = sum >= 0 && sum <= size * top && spare < size * (noise.most - noise.least);
    Wide unit = noise_decides ? size * steps_to(&noise, noise.most) + 1 : 1;
    Wide most = MAX_TOTAL / core->n / (top + 1) / core->n;
    if (unit > most)
        return false;
    sum = sum < 0 ? -1 : sum < size * top ? sum : size * top;
    int64_t budget =
        (int64_t)(unit * sum + (noise_decides ? steps_to(&noise, noise.least + spare) : 0));
    core->budget[column->resource] = budget;
    for (int32_t e = 0; e < core->m; e++)
        core->weight[column->resource][e] =
            !is_usable(column, e)
                ? budget + 1
                : (int64_t)(unit * steps_to(&classes, nearest_multiple(column, e)) +
                            (noise_decides ? steps_to(&noise, noise_of(column, e)) : 0));
    return true;
}

static bool sharpen_column(Column *column, Graph *core) {
    int64_t least = INT64_MAX;
    int64_t most = -INT64_MAX;
    for (int32_t e = 0; e < core->m; e++) {
        least = min64(least, weight_of(column, e));
        most = max64(most, weight_of(column, e));
    }
    if (max64(most, -least) < LEAST_SHARPENED)
        return false;
    Wide heaviest = floor_divide(room_of(column), FINER) - (Wide)least * (core->n - 2);
    column->heaviest = max64(least, min64(saturate(heaviest), most));
    int64_t largest = max64(column->heaviest, -least);
    int64_t share = max64(NOISE_SHARE, 8 * (int64_t)core->n);
    for (size_t i = 0; i < sizeof denominators / sizeof *denominators; i++) {
        column->denominator = denominators[i];
        for (column->power = GREATEST_POWER; column->power / share >= column->denominator;
             column->power /= 10)
            if (column->power / 2 / column->denominator < largest &&
                near_multiples(column, column->power / share) && rewrite(column, core))
                return true;
    }
    return false;
}

bool core_sharpen(Minor *core, const Graph *graph) {
    bool any = false;
    for (int r = 0; core->graph.n > 1 && core->graph.m > 0 && r < graph->resources; r++) {
        Column column = {.graph = graph, .core = core, .resource = r};
        any = sharpen_column(&column, &core->graph) || any;
    }
    if (any)
        minor_normalize(core);
    return any;
}
