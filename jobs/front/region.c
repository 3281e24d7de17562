#include "jobs/front/region.h"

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

int32_t region_merge(const Region *region, ParetoList kept, ParetoList source,
                     const Extension *extension, Label *merged) {
    int32_t count = 0;
    int32_t next = 0;
    int64_t lightest = INT64_MAX;
    for (int32_t i = 0; i < source.count; i++) {
        CostWeight point = point_add(source.at[i].point, extension->shift);
        if (!region_holds(region, rise_add(region_rise(region, point), extension->rest)))
            continue;
        for (; next < kept.count && kept.at[next].point.cost <= point.cost; next++)
            if (kept.at[next].point.weight < lightest) {
                lightest = kept.at[next].point.weight;
                merged[count++] = kept.at[next];
            }
        if (point.weight >= lightest)
            continue;
        count -= count > 0 && merged[count - 1].point.cost == point.cost;
        merged[count++] = (Label){point, source.at[i].chain, extension->note};
        lightest = point.weight;
    }
    for (; next < kept.count; next++)
        if (kept.at[next].point.weight < lightest)
            merged[count++] = kept.at[next];
    return count;
}
