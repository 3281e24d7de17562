#include "problem/scale.h"

#include <stdlib.h>

#include "base/wide.h"
#include "graph/graph.h"

enum {
    ORDERS = 2 * MAX_PLACES + 1,
    ORDER_OF_ZERO = -MAX_PLACES,
    MOST_MULTIPLE = 1000000,
    LEAST_ROOM = 100, /* for the ordinary values */
    WORTHWHILE_DIGITS = 2,
    COARSE_SHARE = 8,
    VAST_GAP_BITS = 22,
};

/* An edge of this size in the graph has lost less than a tenth of the tolerance. */
#define FINE_ENOUGH INT64_C(10000000000)

void scale_plainly(Scale *scale, const Selection *selection, int64_t *scaled) {
    Fit fit = values_fit(&selection->values, selection->edges, selection->count,
                         MAX_TOTAL / selection->n);
    scale->decimals = fit.decimals + selection->decimals;
    scale->rounded = fit.rounded;
    scale->tier_count = 0;
    scale->reach = fit.largest * (selection->n - 1);
    values_scale(&selection->values, selection->edges, selection->count, fit.decimals,
                 selection->negate, scaled);
}

/* Fewer small values than a share of a tree leave most of every tree to the fine ones. */
bool scale_is_coarse(const Selection *selection, const int64_t *scaled) {
    int32_t small = 0;
    for (int32_t i = 0; i < selection->count; i++)
        if (llabs(scaled[i]) < FINE_ENOUGH)
            small +=
                !values_is_zero(&selection->values, selection->edges ? selection->edges[i] : i);
    return small > (selection->n - 1) / COARSE_SHARE;
}

bool scale_has_vast_gap(const int64_t *scaled, int32_t count) {
    uint64_t used = 0, leading = 0; /* the bits that some size has, and has first */
    for (int32_t i = 0; i < count; i++)
        used |= (uint64_t)llabs(scaled[i]);
    for (int32_t i = 0; used >> VAST_GAP_BITS && i < count; i++)
        leading |=
            scaled[i] == 0 ? 0 : UINT64_C(1) << (63 - __builtin_clzll((uint64_t)llabs(scaled[i])));
    for (uint64_t higher = 0; (higher = leading & (leading - 1)) != 0; leading = higher)
        if (__builtin_ctzll(higher) - __builtin_ctzll(leading) > VAST_GAP_BITS)
            return true;
    return false;
}

bool scale_is_finer(const Scale *a, const Scale *b) {
    return b->rounded && (!a->rounded || a->decimals >= b->decimals + WORTHWHILE_DIGITS);
}

/* The selected values by their order of magnitude. */
typedef struct Census {
    const Selection *selection;
    int16_t *order;
    int32_t count[ORDERS]; /* by MAX_PLACES + order */
} Census;

static void get_value(const Selection *selection, int32_t i, Decimal *value) {
    values_get(&selection->values, selection->edges[i], value);
    value->exponent -= value->count > 0 ? selection->decimals : 0;
    if (selection->negate)
        decimal_negate(value);
}

static void take_census(Census *census) {
    for (int32_t i = 0; i < census->selection->count; i++) {
        Decimal size;
        get_value(census->selection, i, &size);
        census->order[i] = (int16_t)(size.count > 0 ? decimal_order(&size) : ORDER_OF_ZERO);
        census->count[MAX_PLACES + census->order[i]]++;
    }
}

static int next_order_below(const Census *census, int order) {
    do
        order--;
    while (order > ORDER_OF_ZERO && census->count[MAX_PLACES + order] == 0);
    return order;
}

/* Makes the tier's unit a divisor of `size` too. False if the multiples would grow too large. */
static bool share_unit(Tier *tier, int top_order, const Decimal *size) {
    if (tier->most == 0) {
        decimal_copy(size, &tier->unit);
        tier->most = 1;
    }
    if (decimal_compare(size, &tier->unit) == 0)
        return true;
    int exponent = (int)min64(size->exponent, tier->unit.exponent);
    if (top_order - exponent > WORD_DIGITS)
        return false;
    int64_t unit = decimal_floor(&tier->unit, -exponent), value = decimal_floor(size, -exponent);
    int64_t divisor = gcd64(unit, value);
    tier->most = max64(tier->most * (unit / divisor), value / divisor);
    decimal_from_integer(divisor, exponent, &tier->unit);
    return tier->most <= MOST_MULTIPLE;
}

/* Takes order after order from `top_order` down, until the unit is more than twice what a tree can
 * gather below it. False if there is no such unit, or nothing below. */
static bool find_tier(const Census *census, int top_order, int32_t *left, Tier *tier) {
    const Selection *selection = census->selection;
    Decimal size;
    tier->most = 0;
    for (int order = top_order; order > ORDER_OF_ZERO;) {
        for (int32_t i = 0; i < selection->count; i++) {
            if (census->order[i] != order)
                continue;
            get_value(selection, i, &size);
            size.negative = false;
            if (!share_unit(tier, top_order, &size))
                return false;
        }
        *left -= census->count[MAX_PLACES + order];
        tier->least_order = order;
        tier->edges_below = (int32_t)min64(*left, selection->n - 1);
        order = next_order_below(census, order);
        decimal_from_integer(2 * (int64_t)tier->edges_below + 1, order, &size);
        if (*left > 0 && decimal_compare(&size, &tier->unit) <= 0)
            return true;
    }
    return false;
}

/* Scales the values below the scale's tiers to the room that those leave, and sets the steps. */
static bool fit_below_tiers(Scale *scale, const Census *census, int32_t *ordinary) {
    const Selection *selection = census->selection;
    int64_t room = MAX_TOTAL / selection->n;
    for (int t = 0; t < scale->tier_count; t++)
        room /= scale->tiers[t].most * (2 * (int64_t)scale->tiers[t].edges_below + 1);
    if (room < LEAST_ROOM)
        return false;
    int32_t count = 0;
    for (int32_t i = 0; i < selection->count; i++)
        if (census->order[i] < scale->tiers[scale->tier_count - 1].least_order)
            ordinary[count++] = selection->edges[i];
    Fit fit = values_fit(&selection->values, ordinary, count, room);
    scale->decimals = fit.decimals + selection->decimals;
    scale->rounded = fit.rounded;
    int64_t largest = fit.largest;
    for (Tier *tier = scale->tiers + scale->tier_count; tier-- > scale->tiers;) {
        tier->step = 2 * largest * tier->edges_below + 1;
        largest = tier->step * tier->most;
    }
    scale->reach = largest * (selection->n - 1);
    return true;
}

static int64_t scale_one(const Scale *scale, const Census *census, int32_t i) {
    Decimal value;
    get_value(census->selection, i, &value);
    for (const Tier *tier = scale->tiers; tier < scale->tiers + scale->tier_count; tier++) {
        if (census->order[i] < tier->least_order)
            continue;
        if (tier->most == 1)
            return value.negative ? -tier->step : tier->step;
        int places = -tier->unit.exponent;
        return decimal_floor(&value, places) / decimal_floor(&tier->unit, places) * tier->step;
    }
    return decimal_floor(&value, scale->decimals);
}

bool scale_in_tiers(Scale *scale, const Selection *selection, int64_t *scaled) {
    Arena arena = {0};
    Census census = {.selection = selection, .order = ARENA_NEW(&arena, int16_t, selection->count)};
    int32_t *ordinary = ARENA_NEW(&arena, int32_t, selection->count);
    bool allocated = !arena.failed;
    if (allocated) {
        take_census(&census);
        Scale trial = *scale;
        int32_t left = selection->count - census.count[MAX_PLACES + ORDER_OF_ZERO];
        for (int order = MAX_PLACES + 1; trial.tier_count < MAX_TIERS;) {
            Tier *tier = &trial.tiers[trial.tier_count++];
            if (!find_tier(&census, next_order_below(&census, order), &left, tier) ||
                !fit_below_tiers(&trial, &census, ordinary))
                break;
            bool smaller =
                !trial.rounded && trial.reach <= scale->reach / POWERS_OF_TEN[WORTHWHILE_DIGITS];
            if (scale_is_finer(&trial, scale) || smaller)
                *scale = trial;
            order = tier->least_order;
        }
        for (int32_t i = 0; scale->tier_count > 0 && i < selection->count; i++)
            scaled[i] = scale_one(scale, &census, i);
    }
    arena_release(&arena);
    return allocated;
}

void scale_lift(const Scale *scale, int64_t total, Decimal *exact) {
    DecimalSum sum = {0};
    total = max64(-scale->reach, min64(total, scale->reach));
    for (const Tier *tier = scale->tiers; tier < scale->tiers + scale->tier_count; tier++) {
        int64_t units = (int64_t)floor_divide(total + tier->step / 2, tier->step);
        decimal_sum_add(&sum, &tier->unit, units);
        total -= units * tier->step;
    }
    decimal_from_integer(total, -scale->decimals, exact);
    decimal_sum_add(&sum, exact, 1);
    decimal_sum_add(&sum, &scale->offset, 1);
    decimal_sum_total(&sum, exact);
}

/* A tree has fewer than n edges, so none reaches MAX_TOTAL in size. */
int64_t scale_lower(const Scale *scale, const Decimal *exact) {
    Decimal number;
    if (scale->tier_count == 0) {
        decimal_add(exact, -1, &scale->offset, &number);
        return max64(-MAX_TOTAL, min64(decimal_floor(&number, scale->decimals), MAX_TOTAL));
    }
    int64_t within = -scale->reach - 1, beyond = scale->reach + 1;
    while (beyond - within > 1) {
        int64_t middle = within + (beyond - within) / 2;
        scale_lift(scale, middle, &number);
        *(decimal_compare(&number, exact) <= 0 ? &within : &beyond) = middle;
    }
    return within;
}
