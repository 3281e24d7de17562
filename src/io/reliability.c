#include "io/reliability.h"

#include "base/wide.h"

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

/* Logarithms are integers in units of 2^-64, so that every machine gets the same weights and can
 * resume another's checkpoint. LOG_ERROR covers the digits that negative_log drops (185 units), its
 * series (100) and its constants (240). */
#define LOG_OF_TWO ((Wide)UINT64_C(0xb17217f7d1cf79ac))
#define LOG_OF_TEN (((Wide)2 << 64) + UINT64_C(0x4d763776aaa2b05c))
enum { LOG_ERROR = 600 };

/* Of a probability above 0. For x from 1 to 2, log x is 2 artanh z, with z = (x - 1) / (x + 1). */
static Wide negative_log(const Decimal *probability) {
    int places = WORD_DIGITS - decimal_order(probability);
    uint64_t leading = (uint64_t)decimal_floor(probability, places);
    int bits = 63 - __builtin_clzll(leading);
    uint64_t one = UINT64_C(1) << bits;
    uint64_t z = (uint64_t)(((UnsignedWide)(leading - one) << 64) / (leading + one));
    uint64_t square = (uint64_t)((UnsignedWide)z * z >> 64), artanh = 0;
    for (uint64_t power = z, k = 1; power > 0; k += 2) {
        artanh += power / k;
        power = (uint64_t)((UnsignedWide)power * square >> 64);
    }
    return places * LOG_OF_TEN - bits * LOG_OF_TWO - 2 * (Wide)artanh;
}

static int64_t scale_log(Wide logarithm, int decimals) {
    Wide scaled =
        decimals >= 0 ? logarithm * POWERS_OF_TEN[decimals] : logarithm / POWERS_OF_TEN[-decimals];
    return scaled > 0 ? (int64_t)(scaled >> 64) : 0;
}

/* A logarithm that no weight and no budget exceeds. With an edge that always fails it exceeds
 * every sound tree's sum too, so that such an edge can outweigh them all. */
static Wide largest_log(const Graph *graph, const Values *probabilities, const Decimal *least) {
    Decimal smallest, probability;
    bool any_zero = false;
    decimal_from_integer(5, -1, &smallest);
    for (int32_t e = 0; e < graph->m; e++) {
        values_get(probabilities, e, &probability);
        any_zero |= probability.count == 0;
        if (probability.count > 0 && decimal_compare(&probability, &smallest) < 0)
            decimal_copy(&probability, &smallest);
    }
    Wide largest = negative_log(&smallest) * (any_zero ? graph->n : 1);
    return least && least->count > 0 && negative_log(least) > largest ? negative_log(least)
                                                                      : largest;
}

int reliability_relax(Graph *graph, int resource, const Values *probabilities,
                      const Decimal *least) {
    int64_t limit = MAX_TOTAL / graph->n;
    Wide room = ((Wide)limit << 63) / POWERS_OF_TEN[MAX_LOG_DECIMALS];
    int decimals = MAX_LOG_DECIMALS;
    for (Wide largest = largest_log(graph, probabilities, least); room < largest; room *= 10)
        decimals--;
    for (int32_t e = 0; e < graph->m; e++) {
        Decimal probability;
        values_get(probabilities, e, &probability);
        graph->weight[resource][e] =
            probability.count > 0 ? scale_log(negative_log(&probability) - LOG_ERROR, decimals)
                                  : limit;
    }
    bool limited = least && least->count > 0;
    graph->budget[resource] =
        limited ? scale_log(negative_log(least) + LOG_ERROR, decimals) : MAX_TOTAL;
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
