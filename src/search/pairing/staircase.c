#include "search/pairing/staircase.h"

#include <math.h>

#include "search/pairing/join.h"

enum {
    BINS = 64,            /* of loss */
    CELL_SIZES = 33,      /* four to an octave, around the reach */
    BAND_WORK = 30000,    /* to set up a band */
    FIRST_STAIRS = 500000 /* the work from which a second band pays */
};

/* No join takes less than the square root of its sets. */
static const double far_too_many = 1e22;

/* The number of sets up to each loss. */
typedef struct Counts {
    double up_to[BINS];
} Counts;

typedef struct Forecast {
    const Space *space;
    int32_t reach;
    double overlap;        /* the least share of a band's stored sums that a piece holds */
    Counts *before, *from; /* of the items before each one, and from it on */
    double side[CELL_SIZES], hit_chance[CELL_SIZES];
    /* Summed against the counts up to each loss, it gives the cells that those sets touch. */
    double cells[CELL_SIZES][BINS];
} Forecast;

typedef struct Stairs {
    int bands;
    int32_t cut[MOST_BANDS];
    int cell[MOST_BANDS];
    double work;
} Stairs;

/* The item's loss is shared between two bins. */
static void add_item(const Counts *restrict old, double place, double weight,
                     Counts *restrict counts) {
    int shift = (int)fmin(place, BINS - 1);
    double upper = weight * fmin(place - shift, 1);
    double lower = weight - upper;
    *counts = *old;
    counts->up_to[shift] += lower * old->up_to[0];
    for (int bin = shift + 1; bin < BINS; bin++)
        counts->up_to[bin] += lower * old->up_to[bin - shift] + upper * old->up_to[bin - shift - 1];
}

static void count_sets(Forecast *forecast, const double *chance) {
    const Space *space = forecast->space;
    double weight[MOST_ITEMS];
    double per_unit = (BINS - 0.5) / (forecast->reach + 1);
    for (int bin = 0; bin < BINS; bin++)
        forecast->before[0].up_to[bin] = forecast->from[space->count].up_to[bin] = 1;
    for (int32_t i = 0; i < space->count; i++) {
        weight[i] = item_discount(space, i, chance);
        add_item(&forecast->before[i], space->items[i].loss * per_unit, weight[i],
                 &forecast->before[i + 1]);
    }
    /* The items that conflict with a late one are mostly early, and so not on its side. */
    for (int32_t i = space->count; i-- > 0;)
        add_item(&forecast->from[i + 1], space->items[i].loss * per_unit, sqrt(weight[i]),
                 &forecast->from[i]);
}

/* A simplex of side t touches the sum over k of C(d, k) t^k / k! unit cells, on average. */
static void measure_cells(Forecast *forecast, const Spread *spread) {
    double margin = forecast->space->margin;
    for (int size = 0; size < CELL_SIZES; size++) {
        double side =
            fmax(1, (forecast->reach + margin) * exp2((size - (CELL_SIZES - 1) / 2.0) / 4));
        forecast->side[size] = side;
        forecast->hit_chance[size] = spread_chance(spread, side);
        int lanes = spread_lanes_above(spread, side);
        double term[MAX_RESOURCES + 1] = {1};
        for (int k = 1; k <= lanes; k++)
            term[k] = term[k - 1] * (lanes - k + 1) / k / k;
        double step = (forecast->reach + 1) / side / BINS;
        double touched[BINS] = {0};
        for (int k = lanes; k >= 0; k--)
            for (int bin = 0; bin < BINS; bin++)
                touched[bin] = touched[bin] * ((bin + 0.5) * step + margin / side) + term[k];
        for (int bin = 0; bin < BINS; bin++)
            forecast->cells[size][BINS - 1 - bin] = touched[bin] - (bin ? touched[bin - 1] : 0);
    }
}

static int32_t lowest_loss(int32_t reach, int bands, int band) {
    return (int32_t)(((int64_t)reach + 1) * band / bands);
}

/* Going back from the cut, losses only fall, so the band that is one item lower only rises. */
Band staircase_band(const Space *space, int32_t reach, int bands, const int32_t *cuts, int band) {
    int32_t low = lowest_loss(reach, bands, band);
    int32_t first = cuts[band];
    for (int lower = 0; first > 0; first--) {
        while (lower < band &&
               lowest_loss(reach, bands, lower + 1) <= low - space->items[first - 1].loss)
            lower++;
        if (first - 1 < cuts[lower])
            break;
    }
    return (Band){low, lowest_loss(reach, bands, band + 1) - 1, cuts[band], first, .cell = 1};
}

/* Each half of a side has about this many sets, if the side has `count` up to its highest loss. */
static double list_size(double count) {
    return 2 * pow(count, 0.68);
}

static double band_work(const Forecast *forecast, const Stairs *stairs, int band,
                        double *most_sets) {
    int low = BINS * band / stairs->bands;
    int high = BINS * (band + 1) / stairs->bands - 1;
    Band items = staircase_band(forecast->space, forecast->reach, stairs->bands, stairs->cut, band);
    const double *from = forecast->from[items.streamed_first].up_to;
    const double *before = forecast->before[items.stored_end].up_to;
    const double *cells = forecast->cells[stairs->cell[band]] + low;
    double streamed = from[high] - (low > 0 ? from[low - 1] : 0);
    double stored = 0;
    for (int bin = 0; bin < BINS - low; bin++)
        stored += before[bin] * cells[bin];
    double lists[2] = {list_size(from[high]), list_size(before[BINS - 1 - low])};
    *most_sets = fmax(*most_sets, fmax(lists[0], lists[1]));
    return BAND_WORK + 2 * LIST_WORK * (lists[0] + lists[1]) +
           STREAM_WORK * streamed * fmax(1, stored * forecast->overlap / MOST_TABLE) +
           stored * (STORE_WORK + HIT_WORK * streamed * forecast->hit_chance[stairs->cell[band]]);
}

/* Keeps the trial if it is better. */
static bool try_stairs(const Forecast *forecast, Stairs *stairs, Stairs trial) {
    double unused = 0;
    trial.work = 0;
    for (int band = 0; band < trial.bands && trial.work < stairs->work; band++)
        trial.work += band_work(forecast, &trial, band, &unused);
    bool better = trial.work < stairs->work * 0.999;
    if (better)
        *stairs = trial;
    return better;
}

/* Moves one cut, and with it those that must for the cuts to keep rising. */
static bool try_cut(const Forecast *forecast, Stairs *stairs, int band, int32_t change) {
    Stairs trial = *stairs;
    int32_t cut = (int32_t)min64(max64(trial.cut[band] + change, 0), forecast->space->count);
    for (int other = 0; other < trial.bands; other++)
        if (other == band || (other < band) == (trial.cut[other] > cut))
            trial.cut[other] = cut;
    return try_stairs(forecast, stairs, trial);
}

static bool try_cell(const Forecast *forecast, Stairs *stairs, int band, int change) {
    Stairs trial = *stairs;
    trial.cell[band] += change;
    return trial.cell[band] >= 0 && trial.cell[band] < CELL_SIZES &&
           try_stairs(forecast, stairs, trial);
}

/* Coordinate descent, by ever smaller steps. */
static void improve(const Forecast *forecast, Stairs *stairs, int32_t first_step) {
    stairs->work = INFINITY;
    try_stairs(forecast, stairs, *stairs);
    for (int32_t step = first_step; step > 0; step = step * 2 / 3)
        for (int band = 0; band < stairs->bands; band++)
            for (int sign = -1; sign <= 1; sign += 2) {
                while (try_cut(forecast, stairs, band, sign * step)) {
                }
                while (try_cell(forecast, stairs, band, sign)) {
                }
            }
}

static Stairs find_stairs(const Forecast *forecast) {
    int32_t count = forecast->space->count;
    int32_t even = 0;
    while (even < count &&
           forecast->before[even].up_to[BINS - 1] < forecast->from[even].up_to[BINS - 1])
        even++;
    Stairs one = {.bands = 1, .work = INFINITY};
    for (int cell = 0; cell < CELL_SIZES; cell += 4)
        try_stairs(forecast, &one, (Stairs){.bands = 1, .cut = {even}, .cell = {cell}});
    improve(forecast, &one, even / 6 + 1);
    Stairs many = {.bands = (int)fmin(1.5 * log2(one.work / FIRST_STAIRS) + 2, MOST_BANDS)};
    if (many.bands < 2 || many.bands > forecast->reach)
        return one;
    for (int band = 0; band < many.bands; band++) {
        many.cut[band] = (int32_t)fmin(count, one.cut[0] * (0.5 + 1.5 * band / many.bands));
        many.cell[band] = one.cell[0];
    }
    improve(forecast, &many, one.cut[0] / 6 + 1);
    return many.work < one.work ? many : one;
}

bool staircase_plan(Staircase *staircase, const Space *space, const Spread *spread,
                    const double *chance, int32_t reach, int64_t costs) {
    Arena arena = {0};
    Forecast forecast = {space, reach, fmin(1, 4 * (double)costs / (spread->cost_width + 1)),
                         .before = ARENA_NEW(&arena, Counts, space->count + 1),
                         .from = ARENA_NEW(&arena, Counts, space->count + 1)};
    bool ok = !arena.failed;
    if (ok) {
        count_sets(&forecast, chance);
        ok = forecast.before[space->count].up_to[BINS - 1] < far_too_many;
    }
    if (ok) {
        measure_cells(&forecast, spread);
        Stairs stairs = find_stairs(&forecast);
        *staircase = (Staircase){staircase->cutoff, .bands = stairs.bands};
        for (int band = 0; band < stairs.bands; band++) {
            staircase->band_work[band] = band_work(&forecast, &stairs, band, &staircase->most_sets);
            staircase->work += staircase->band_work[band];
            staircase->band[band] = staircase_band(space, reach, stairs.bands, stairs.cut, band);
            staircase->band[band].cell = (int32_t)forecast.side[stairs.cell[band]];
        }
    }
    arena_release(&arena);
    return ok;
}
