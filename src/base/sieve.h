/* Keeping the items that pass a test, without a branch for each. */
#ifndef WCMST_BASE_SIEVE_H
#define WCMST_BASE_SIEVE_H

#include <stdbool.h>

#include "base/vector.h"
#include "base/wide.h"

typedef bool SieveTest(const void *user, int32_t item);

/* Writes those that pass to `kept`, in order, and returns their number. `items` may be `kept`, or
 * NULL for 0 .. count - 1.
 *
 * It tests 64 items before it stores any. Many virtual machines let no load pass a store whose
 * address is still unknown (against Spectre), and there `kept[size] = item; size += test` takes
 * five times as long. */
ALWAYS_INLINE int32_t sieve(const int32_t *items, int32_t count, SieveTest *passes,
                            const void *user, int32_t *kept) {
    int32_t size = 0;
    for (int64_t first = 0; first < count; first += 64) {
        uint64_t passed = 0;
#pragma GCC unroll 4
        for (int64_t i = min64(first + 64, count) - 1; i >= first; i--)
            passed = 2 * passed + passes(user, items ? items[i] : (int32_t)i);
        for (; passed; passed &= passed - 1) {
            int64_t i = first + __builtin_ctzll(passed);
            kept[size++] = items ? items[i] : (int32_t)i;
        }
    }
    return size;
}

#endif
