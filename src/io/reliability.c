#include "io/reliability.h"

#include "base/wide.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    LIMB = 1000000000,
    LIMB_DIGITS = 9,
    FACTOR_LIMBS = MAX_PLACES / LIMB_DIGITS + 1,
    QUICK_LIMBS = 6,
    MAX_LIMBS = 1024,
    MAX_LOG_DECIMALS = 15,
};

bool is_probability(const Decimal *number) {
    return !number->negative &&
           (decimal_order(number) <= 0 || (number->exponent == 0 && decimal_floor(number, 0) == 1));
}

/* Of a probability above 0. */
static long double negative_log(const Decimal *probability) {
    int order = decimal_order(probability);
    long double leading = (long double)decimal_floor(probability, WORD_DIGITS - order) / 1e18L;
    return -logl(leading) - (long double)order * logl(10);
}

/* Covers the digits that negative_log drops, its rounding, and that of one more product. */
static long double log_error(long double logarithm) {
    return 2e-17L + 16 * LDBL_EPSILON * (logarithm + 3);
}

/* A logarithm that no weight and no budget exceeds. With an edge that always fails it exceeds
 * every sound tree's sum too, so that such an edge can outweigh them all. */
static long double largest_log(const Graph *graph, const Values *probabilities,
                               const Decimal *least) {
    Decimal smallest, probability;
    bool any_zero = false;
    decimal_from_integer(5, -1, &smallest);
    for (int32_t e = 0; e < graph->m; e++) {
        values_get(probabilities, e, &probability);
        any_zero |= probability.count == 0;
        if (probability.count > 0 && decimal_compare(&probability, &smallest) < 0)
            decimal_copy(&probability, &smallest);
    }
    long double largest = negative_log(&smallest) * (any_zero ? graph->n : 1);
    return least && least->count > 0 ? fmaxl(largest, negative_log(least)) : largest;
}

int reliability_relax(Graph *graph, int resource, const Values *probabilities,
                      const Decimal *least) {
    int64_t limit = MAX_TOTAL / graph->n;
    long double room = (long double)limit / 2 / largest_log(graph, probabilities, least);
    int decimals = (int)fminl(floorl(log10l(room)), MAX_LOG_DECIMALS);
    long double scale = powl(10, decimals);
    for (int32_t e = 0; e < graph->m; e++) {
        Decimal probability;
        values_get(probabilities, e, &probability);
        graph->weight[resource][e] = limit;
        if (probability.count > 0) {
            long double logarithm = negative_log(&probability);
            graph->weight[resource][e] =
                max64(0, (int64_t)((logarithm - log_error(logarithm)) * scale));
        }
    }
    graph->budget[resource] = MAX_TOTAL;
    if (least && least->count > 0) {
        long double logarithm = negative_log(least);
        graph->budget[resource] = (int64_t)((logarithm + log_error(logarithm)) * scale);
    }
    return decimals;
}

void reliability_from_weight(int64_t weight, int decimals, Decimal *probability) {
    long double power = -(long double)max64(weight, 0) / powl(10, decimals) / logl(10);
    if (power < -MAX_PLACES) {
        decimal_from_integer(0, 0, probability);
        return;
    }
    int exponent = (int)floorl(power) - 11;
    decimal_from_integer(llroundl(powl(10, power - exponent)), exponent, probability);
}

/* limbs * 10^exponent, the lowest limb first. */
typedef struct Product {
    int count;
    int64_t exponent;
    bool cut; /* low limbs were dropped on the way, so the true product is a little larger */
    uint32_t limbs[MAX_LIMBS + FACTOR_LIMBS];
} Product;

static void multiply(Product *product, const Decimal *factor, int limbs_kept) {
    uint32_t small[FACTOR_LIMBS] = {0}, result[MAX_LIMBS + FACTOR_LIMBS];
    int small_count = (factor->count + LIMB_DIGITS - 1) / LIMB_DIGITS;
    for (int i = 0; i < factor->count; i++) {
        uint32_t *limb = &small[(factor->count - 1 - i) / LIMB_DIGITS];
        *limb = *limb * 10 + factor->digits[i];
    }
    int high = product->count + small_count, low = 0;
    memset(result, 0, (size_t)high * sizeof *result);
    for (int i = 0; i < small_count; i++) {
        uint64_t carry = 0;
        for (int j = 0; j < product->count; j++, carry /= LIMB) {
            carry += result[i + j] + (uint64_t)small[i] * product->limbs[j];
            result[i + j] = (uint32_t)(carry % LIMB);
        }
        result[i + product->count] = (uint32_t)carry;
    }
    while (high > 0 && result[high - 1] == 0)
        high--;
    for (; low < high && (high - low > limbs_kept || result[low] == 0); low++)
        product->cut |= result[low] != 0;
    product->count = high - low;
    product->exponent += factor->exponent + LIMB_DIGITS * low;
    memcpy(product->limbs, result + low, (size_t)product->count * sizeof *result);
}

/* Writes the product's first `digits` digits. False if cutting it short may have changed them,
 * which takes a run of nines from there down to where the cuts act. */
static bool leading_digits(const Product *product, int digits, Decimal *leading) {
    int64_t position = (int64_t)product->count * LIMB_DIGITS;
    bool certain = !product->cut || product->count == 0;
    *leading = (Decimal){0};
    for (int i = product->count - 1; i >= 0; i--)
        for (uint32_t unit = LIMB / 10; unit > 0; unit /= 10) {
            uint8_t digit = (uint8_t)(product->limbs[i] / unit % 10);
            if (leading->count == digits) {
                certain |= digit != 9 && i >= 2;
                continue;
            }
            position--;
            if (digit != 0 || leading->count > 0)
                leading->digits[leading->count++] = digit;
        }
    leading->exponent = (int)max64(product->exponent + position, INT32_MIN / 2);
    decimal_normalize(leading);
    return certain;
}

void reliability_product(const Values *probabilities, const int32_t *edges, int32_t count,
                         const Decimal *least, Decimal *product) {
    int digits = (int)max64(17, least ? least->count : 0);
    const int precisions[] = {QUICK_LIMBS + digits / LIMB_DIGITS, MAX_LIMBS};
    for (int attempt = 0; attempt < 2; attempt++) {
        Product partial = {.count = 1, .limbs = {1}};
        for (int32_t i = 0; i < count; i++) {
            values_get(probabilities, edges[i], product);
            multiply(&partial, product, precisions[attempt]);
        }
        if (leading_digits(&partial, digits, product))
            return;
    }
}

/* Cutting a number after as many digits as `least` has leaves it on the same side of `least`. */
bool reliability_reaches(const Values *probabilities, const int32_t *edges, int32_t count,
                         const Decimal *least) {
    Decimal product;
    reliability_product(probabilities, edges, count, least, &product);
    return decimal_compare(&product, least) >= 0;
}
