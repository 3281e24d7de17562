#include "bound/degrees/bundle.h"

#include <math.h>
#include <string.h>

#include "base/vector.h"
#include "base/wide.h"

enum { FEWEST_CUTS = 8, CUT_ENTRIES = 1 << 22, CLAMPING_PASSES = 4, PATIENCE = 3 };

static const double serious_share =
    0.02; /* of the rise, which a trial must gain to be the center */

static int32_t whole_lanes(int32_t rows) {
    return (rows + LANES - 1) / LANES * LANES;
}

Bundle *bundle_create(int32_t rows, int32_t columns, Arena *arena) {
    Bundle *bundle = ARENA_NEW(arena, Bundle, 1);
    size_t width = (size_t)whole_lanes(rows);
    int64_t capacity = max64(FEWEST_CUTS, min64(MOST_CUTS, CUT_ENTRIES / (rows + columns)));
    double *slopes = ARENA_NEW(arena, double, (capacity + 4) * width);
    float *shares = ARENA_NEW(arena, float, capacity *columns);
    if (arena->failed)
        return NULL;
    bundle->capacity = (int)capacity;
    double **vectors[] = {&bundle->center, &bundle->trial, &bundle->direction, &bundle->free};
    for (int i = 0; i < 4; i++, slopes += width)
        *vectors[i] = slopes;
    for (int i = 0; i < capacity; i++, slopes += width, shares += columns)
        bundle->cut[i] = (Cut){.slope = slopes, .share = shares};
    return bundle;
}

void bundle_start(Bundle *bundle, int32_t rows, int32_t columns, double reach) {
    bundle->rows = whole_lanes(rows);
    bundle->columns = columns;
    bundle->reach = reach;
    bundle->streak = 0;
    bundle->program.size = bundle->program.supported = bundle->program.factored = 0;
    for (int32_t j = 0; j < bundle->rows; j++) {
        bundle->trial[j] = bundle->center[j] = j < rows ? bundle->center[j] : 0;
        bundle->free[j] = bundle->center[j] > 0;
    }
}

ALWAYS_INLINE double product(double *a, double *b, int32_t rows) {
    Lanes sum = {0};
    for (int32_t j = 0; j < rows; j += LANES)
        sum += *lanes(a + j) * *lanes(b + j);
    return (sum[0] + sum[1]) + (sum[2] + sum[3]);
}

/* Fills in what the quadratic program needs to know of a cut; `direction` is its scratch. */
WIDEST_VECTORS static void measure_cut(Bundle *bundle, int index) {
    Quadratic *program = &bundle->program;
    Cut *cut = &bundle->cut[index];
    double *masked = bundle->direction;
    for (int32_t j = 0; j < bundle->rows; j++)
        masked[j] = cut->slope[j] * (1 - bundle->free[j]);
    cut->pinned = product(masked, bundle->center, bundle->rows);
    for (int32_t j = 0; j < bundle->rows; j++)
        masked[j] = cut->slope[j] * bundle->free[j];
    for (int i = 0; i < program->size; i++)
        program->gram[index][i] = program->gram[i][index] =
            product(masked, bundle->cut[i].slope, bundle->rows);
}

static int lightest_place(const Quadratic *program) {
    int lightest = 0;
    for (int i = 1; i < program->supported; i++)
        if (program->weight[program->support[i]] < program->weight[program->support[lightest]])
            lightest = i;
    return lightest;
}

/* Every cut has weight: mixes the two lightest into one, and returns the index that is left over.
 */
WIDEST_VECTORS static int merge_cuts(Bundle *bundle) {
    Quadratic *program = &bundle->program;
    int index[2];
    double weight[2];
    for (int i = 0; i < 2; i++) {
        int place = lightest_place(program);
        index[i] = program->support[place];
        weight[i] = program->weight[index[i]];
        quadratic_drop(program, place);
    }
    Cut *into = &bundle->cut[index[0]];
    const Cut *from = &bundle->cut[index[1]];
    double part = weight[1] / (weight[0] + weight[1]);
    for (int32_t j = 0; j < bundle->rows; j++)
        into->slope[j] += part * (from->slope[j] - into->slope[j]);
    for (int32_t e = 0; e < bundle->columns; e++)
        into->share[e] += (float)part * (from->share[e] - into->share[e]);
    into->error += part * (from->error - into->error);
    measure_cut(bundle, index[0]);
    program->weight[index[0]] = weight[0] + weight[1];
    program->support[program->supported++] = index[0];
    return index[1];
}

Cut *bundle_new_cut(Bundle *bundle) {
    Quadratic *program = &bundle->program;
    int index = 0;
    if (program->size < bundle->capacity) {
        index = program->size++;
    } else if (program->supported == program->size) {
        index = merge_cuts(bundle);
    } else {
        for (int i = 1; i < program->size; i++)
            index = bundle->cut[i].idle > bundle->cut[index].idle ? i : index;
    }
    Cut *cut = &bundle->cut[bundle->newest = index];
    program->weight[index] = 0;
    cut->idle = 0;
    memset(cut->slope, 0, (size_t)bundle->rows * sizeof *cut->slope);
    memset(cut->share, 0, (size_t)bundle->columns * sizeof *cut->share);
    return cut;
}

/* `direction` holds the way from the center to the trial. */
WIDEST_VECTORS static void move_center(Bundle *bundle, double value) {
    double gain = value - bundle->value;
    for (int i = 0; i < bundle->program.size; i++) {
        Cut *cut = &bundle->cut[i];
        double error = cut->error + product(cut->slope, bundle->direction, bundle->rows) - gain;
        cut->error = error > 0 ? error : 0;
        cut->pinned = 0;
    }
    memcpy(bundle->center, bundle->trial, (size_t)bundle->rows * sizeof *bundle->center);
    bundle->value = value;
}

/* Good steps lengthen the reach, and a run of trials that land far down a slope shortens it. */
static void adapt_reach(Bundle *bundle, bool moved, double gain, double error) {
    bundle->streak = moved ? (int)max64(bundle->streak, 0) + 1 : (int)min64(bundle->streak, 0) - 1;
    if (moved && gain > bundle->rise / 2) {
        bundle->reach *= bundle->streak > 1 ? 2 : 1.5;
    } else if (bundle->streak < -PATIENCE && gain < -bundle->rise && error > bundle->rise) {
        bundle->reach *= 0.7;
        bundle->streak = 0;
    }
}

WIDEST_VECTORS static double rise_along(Bundle *bundle, const Cut *cut) {
    for (int32_t j = 0; j < bundle->rows; j++)
        bundle->direction[j] = bundle->trial[j] - bundle->center[j];
    return product(cut->slope, bundle->direction, bundle->rows);
}

void bundle_add(Bundle *bundle, double value) {
    Quadratic *program = &bundle->program;
    Cut *cut = &bundle->cut[bundle->newest];
    if (program->supported == 0) {
        bundle->value = value;
        cut->error = 0;
        program->weight[bundle->newest] = 1;
        program->support[program->supported++] = bundle->newest;
    } else {
        double gain = value - bundle->value;
        double error = cut->error = fmax(gain - rise_along(bundle, cut), 0);
        bool moved = gain > 0 && gain > serious_share * bundle->rise;
        if (moved)
            move_center(bundle, value);
        adapt_reach(bundle, moved, gain, error);
    }
    measure_cut(bundle, bundle->newest);
}

WIDEST_VECTORS static void mix_slopes(Bundle *bundle) {
    const Quadratic *program = &bundle->program;
    double *direction = bundle->direction;
    memset(direction, 0, (size_t)bundle->rows * sizeof *direction);
    for (int i = 0; i < program->supported; i++) {
        double weight = program->weight[program->support[i]];
        double *slope = bundle->cut[program->support[i]].slope;
        for (int32_t j = 0; j < bundle->rows; j += LANES)
            *lanes(direction + j) += weight * *lanes(slope + j);
    }
}

/* A clamped row leaves the Gram matrix, and a freed one comes back. */
WIDEST_VECTORS static void toggle_row(Bundle *bundle, int32_t row) {
    Quadratic *program = &bundle->program;
    double column[MOST_CUTS];
    double sign = 1 - 2 * bundle->free[row];
    bundle->free[row] += sign;
    for (int i = 0; i < program->size; i++)
        column[i] = bundle->cut[i].slope[row];
    for (int i = 0; i < program->size; i++) {
        double entry = sign * column[i];
        bundle->cut[i].pinned -= entry * bundle->center[row];
        for (int k = 0; entry != 0 && k < program->size; k++)
            program->gram[i][k] += entry * column[k];
    }
    program->factored = 0;
}

/* Clamps the rows that the step would take below zero, and only those. False if none changed. */
static bool update_clamps(Bundle *bundle) {
    bool changed = false;
    for (int32_t j = 0; j < bundle->rows; j++) {
        double end = bundle->center[j] + bundle->reach * bundle->direction[j];
        if (end * (1 - 2 * bundle->free[j]) > 1e-9 * bundle->reach) {
            toggle_row(bundle, j);
            changed = true;
        }
    }
    return changed;
}

static void place_trial(Bundle *bundle) {
    const Quadratic *program = &bundle->program;
    double rise = 0;
    double length = 0;
    for (int32_t j = 0; j < bundle->rows; j++) {
        double end = bundle->center[j] + bundle->reach * bundle->direction[j];
        end = end < LARGEST_MULTIPLIER ? end : LARGEST_MULTIPLIER;
        bundle->trial[j] = end > 0 ? end * bundle->free[j] : 0;
        double move = bundle->trial[j] - bundle->center[j];
        rise += move * bundle->direction[j];
        length += move * move;
    }
    for (int i = 0; i < program->size; i++) {
        Cut *cut = &bundle->cut[i];
        rise += program->weight[i] * cut->error;
        cut->idle = program->weight[i] > 0 ? 0 : cut->idle + 1;
    }
    bundle->rise = rise;
    bundle->violation = length / (bundle->reach * bundle->reach);
}

void bundle_step(Bundle *bundle) {
    Quadratic *program = &bundle->program;
    bundle->reach = fmin(fmax(bundle->reach, 1e-12), LARGEST_MULTIPLIER);
    int passes = 0;
    do {
        for (int i = 0; i < program->size; i++)
            program->linear[i] = (bundle->cut[i].error - bundle->cut[i].pinned) / bundle->reach;
        quadratic_solve(program);
        mix_slopes(bundle);
    } while (update_clamps(bundle) && ++passes < CLAMPING_PASSES);
    place_trial(bundle);
}

void bundle_mix(const Bundle *bundle, float *share) {
    const Quadratic *program = &bundle->program;
    memset(share, 0, (size_t)bundle->columns * sizeof *share);
    for (int i = 0; i < program->supported; i++) {
        float weight = (float)program->weight[program->support[i]];
        const float *part = bundle->cut[program->support[i]].share;
        for (int32_t e = 0; e < bundle->columns; e++)
            share[e] += weight * part[e];
    }
}
