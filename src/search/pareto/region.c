#include "search/pareto/region.h"

#include <string.h>

void region_add(Region *region, Work *work, Rise limit) {
    if (limit.reach < 0 || region_holds(region, limit) || !RESERVE(work, &region->limits, 1))
        return;
    Rise *at = region->limits.at;
    int32_t count = region->limits.count;
    int32_t first = count;
    while (first > 0 && at[first - 1].height <= limit.height)
        first--;
    int32_t end = first;
    while (end < count && at[end].reach <= limit.reach)
        end++;
    memmove(at + first + 1, at + end, (size_t)(count - end) * sizeof *at);
    at[first] = limit;
    region->limits.count += first + 1 - end;
}
