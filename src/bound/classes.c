/* Finding a column's unit. Wind the values round a circle, one turn to the unit: if they are near
 * multiples of it, they bunch, and their mean lies near the rim. The length of that mean is the
 * *coherence*, and the unit is at its highest peak over the frequency (Schuster's periodogram,
 * 1898). A few stray values lower the peak a little and do not move it. */
#include "bound/classes.h"

#include <math.h>

#include "base/rng.h"
#include "base/wide.h"
#include "graph/sort.h"

enum {
    SAMPLES = 96,
    STEPS_PER_TURN = 8, /* between two frequencies, the sample's ends drift apart by 1/8 turn */
    LEAST_UNIT = 3,
    STRAYS = 12, /* one value in so many, at each end, may lie far from the others */
    FAR = 8,
    MOST_KINDS = 6,
    GAPS_IN_RANGE = 32,
    EDGES_OF_A_KIND = 4,
};

static const double turn = 6.283185307179586;
static const double least_coherence = 0.6;
/* A finer unit must fit better by this much, or every multiple of a frequency would tie with it. */
static const double finer_margin = 0.02;

/* Rising values, less the first. */
typedef struct Sample {
    int count;
    int64_t origin;
    double value[SAMPLES];
} Sample;

static Sample sample_of(const int64_t *sorted, int count) {
    Sample sample = {.count = count, .origin = sorted[0]};
    for (int i = 0; i < count; i++)
        sample.value[i] = (double)(sorted[i] - sorted[0]);
    return sample;
}

static int draw_sorted(const int64_t *column, int32_t m, int64_t sorted[SAMPLES]) {
    int count = (int)min64(m, SAMPLES);
    int32_t edges[SAMPLES];
    uint64_t scratch[2 * SAMPLES];
    Rng rng = {0};
    for (int i = 0; i < count; i++)
        edges[i] =
            (int32_t)rng_between(&rng, (int64_t)m * i / count, (int64_t)m * (i + 1) / count - 1);
    sort_by_key_using(column, edges, count, scratch);
    for (int i = 0; i < count; i++)
        sorted[i] = column[edges[i]];
    return count;
}

enum { WIDTH = 8, BLOCKS = SAMPLES / WIDTH };
typedef float Floats __attribute__((vector_size(WIDTH * sizeof(float))));

/* The sample on the circle, and how far each value moves on it from one frequency to the next. */
typedef struct Winding {
    Floats x[BLOCKS], y[BLOCKS], cosine[BLOCKS], sine[BLOCKS];
} Winding;

/* Moves on to the next frequency, and returns the squared length of the points' sum. */
WIDEST_VECTORS static double wind(Winding *winding, int count) {
    Floats x = {0};
    Floats y = {0};
    for (int k = 0; k * WIDTH < count; k++) {
        Floats old = winding->x[k];
        x += winding->x[k] = old * winding->cosine[k] - winding->y[k] * winding->sine[k];
        y += winding->y[k] = old * winding->sine[k] + winding->y[k] * winding->cosine[k];
    }
    float sum_x = ((x[0] + x[1]) + (x[2] + x[3])) + ((x[4] + x[5]) + (x[6] + x[7]));
    float sum_y = ((y[0] + y[1]) + (y[2] + y[3])) + ((y[4] + y[5]) + (y[6] + y[7]));
    return sum_x * sum_x + sum_y * sum_y;
}

/* Random points reach a coherence of c with a chance of about exp(-count * c^2) at each frequency.
 * Of very few points, only a perfect fit counts. */
static bool is_beyond_chance(double coherence, int count, int frequencies) {
    return count * coherence * coherence > 3 + log(frequencies) || count * (1 - coherence) < 0.1;
}

/* The frequency of the best peak; 0 if there is none that chance would not give. */
static double find_frequency(const Sample *sample, int most) {
    double range = sample->value[sample->count - 1];
    double turns = fmin(most, range / LEAST_UNIT);
    if (turns < 1)
        return 0;
    double step = 1 / (STEPS_PER_TURN * range);
    Winding winding = {.x = {{0}}};
    for (int i = 0; i < sample->count; i++) {
        winding.x[i / WIDTH][i % WIDTH] = 1;
        winding.cosine[i / WIDTH][i % WIDTH] = (float)cos(turn * step * sample->value[i]);
        winding.sine[i / WIDTH][i % WIDTH] = (float)sin(turn * step * sample->value[i]);
    }
    double best = 0;
    double before = INFINITY;
    double last = INFINITY;
    double to_beat = least_coherence;
    for (int k = 0; k <= STEPS_PER_TURN * turns + 2 && to_beat < 1; k++) {
        double next = wind(&winding, sample->count);
        if (last > before && last >= next) {
            /* The top of the parabola through the three. */
            double shift = 0.5 * (next - before) / (2 * last - before - next);
            double coherence = sqrt(last + 0.25 * shift * (next - before)) / sample->count;
            if (coherence > to_beat && is_beyond_chance(coherence, sample->count, k)) {
                best = (k + shift) * step;
                to_beat = coherence + finer_margin;
            }
        }
        before = last;
        last = next;
    }
    return best;
}

/* Puts the borders between the classes opposite the sample's mean on the circle. */
static Classes lay_out(const Graph *graph, int column, const Sample *sample, double frequency) {
    double x = 0;
    double y = 0;
    for (int i = 0; i < sample->count; i++) {
        x += cos(turn * frequency * sample->value[i]);
        y += sin(turn * frequency * sample->value[i]);
    }
    const int64_t *values = column_values(graph, column);
    int64_t least = sample->origin;
    int64_t most = sample->origin;
    for (int32_t e = 0; e < graph->m; e++) {
        least = min64(least, values[e]);
        most = max64(most, values[e]);
    }
    double top = (double)min64(MAX_CLASS, (INT32_MAX - 2) / graph->n);
    double lowest = fmax((double)(least - sample->origin) * frequency, -top / 2);
    double border = atan2(y, x) / turn + 0.5;
    border += floor(lowest - border) + 1;
    int64_t threshold = sample->origin + (int64_t)ceil(border / frequency);
    top = fmin(top, 1 + floor((double)(most - threshold) * frequency));
    if (top <= 1)
        return two_classes(column, threshold);
    return (Classes){threshold, (float)frequency, (int16_t)top, (int16_t)column};
}

bool classes_find(const Graph *graph, int column, int most, Classes *classes) {
    if (graph->m < 2)
        return false;
    int64_t sorted[SAMPLES];
    int count = draw_sorted(column_values(graph, column), graph->m, sorted);
    int strays = count / STRAYS;
    bool has_strays =
        (sorted[count - 1] - sorted[0]) / FAR > sorted[count - 1 - strays] - sorted[strays];
    for (int pass = !has_strays; pass < 2; pass++) {
        int skipped = pass == 0 ? strays : 0;
        Sample sample = sample_of(sorted + skipped, count - 2 * skipped);
        double frequency = find_frequency(&sample, most);
        if (frequency > 0) {
            *classes = lay_out(graph, column, &sample, frequency);
            return true;
        }
    }
    return false;
}

/* The least value from `border` up, so that rows on one border are equal whoever makes them. */
static int64_t least_from(const int64_t *values, int32_t m, int64_t border) {
    int64_t least = INT64_MAX;
    for (int32_t e = 0; e < m; e++)
        least = values[e] >= border ? min64(least, values[e]) : least;
    return least;
}

/* Edges are of few kinds if a few wide gaps take up nearly the whole range of their weights. */
static void add_kinds(PriceClasses *prices, const Graph *graph, int resource) {
    const int64_t *weight = graph->weight[resource];
    int64_t sorted[SAMPLES];
    int count = draw_sorted(weight, graph->m, sorted);
    int64_t wide = (sorted[count - 1] - sorted[0]) / GAPS_IN_RANGE;
    int64_t narrow = 0;
    int borders[SAMPLES];
    int found = 0;
    for (int i = 1; i < count; i++)
        if (sorted[i] - sorted[i - 1] > wide)
            borders[found++] = i;
        else
            narrow += sorted[i] - sorted[i - 1];
    if (found >= MOST_KINDS || count < EDGES_OF_A_KIND * (found + 1) || narrow > wide)
        return;
    for (int k = 0; k < found && prices->count < MAX_PRICE_CLASSES; k++) {
        int64_t high = sorted[borders[k]];
        int64_t middle = high - (high - sorted[borders[k] - 1]) / 2;
        prices->classes[prices->count++] =
            two_classes(resource, least_from(weight, graph->m, middle));
    }
}

/* The budget of a zone leaves out most edges. Their zeros would fit any unit, and make a kind. */
static bool is_zone(const Graph *graph, int column) {
    int32_t zeros = 0;
    for (int32_t e = 0; graph->resources > 2 && column != COST_COLUMN && e < graph->m; e++)
        zeros += graph->weight[column][e] == 0;
    return zeros > graph->m / 3 * 2;
}

void price_classes_update(PriceClasses *prices, const Graph *graph) {
    enum { COARSE_CLASSES = 48, WORK_BEFORE_FINE = 40000 }; /* in edges, for each column */
    int64_t before = prices->work;
    int64_t due = (int64_t)WORK_BEFORE_FINE * (1 + graph->resources);
    prices->work += 64 + graph->m;
    bool fine = before < due && prices->work >= due;
    if (before > 0 && !fine)
        return;
    prices->count = 0;
    for (int column = COST_COLUMN; column < graph->resources; column++) {
        Classes *classes = &prices->classes[prices->count];
        prices->count += !is_zone(graph, column) &&
                         classes_find(graph, column, fine ? MAX_CLASS : COARSE_CLASSES, classes) &&
                         classes->top > 1;
    }
    for (int r = 0; r < graph->resources && graph->m > 0; r++)
        if (!is_zone(graph, r))
            add_kinds(prices, graph, r);
}
