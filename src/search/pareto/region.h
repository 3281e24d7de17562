/* Where points can still be found, as seen from one corner of the hull.
 *
 * A corner's tree is minimal under the prices of both hull edges that meet there. Any change to it
 * therefore rises under both: in `height` above the triangle's own edge, and in `reach` above the
 * other edge, which grows with the distance along the triangle. Rises add up and are never
 * negative, so a partial change whose rise has left the region can be dropped. */
#ifndef WCMST_SEARCH_PARETO_REGION_H
#define WCMST_SEARCH_PARETO_REGION_H

#include "search/pareto/point.h"

typedef struct Rise {
    Wide height, reach;
} Rise;

/* The rises that are at most one of the limits in both parts. */
typedef struct Region {
    Price height, reach;
    VECTOR(Rise) limits; /* by falling height and rising reach */
} Region;

static inline Rise region_rise(const Region *region, CostWeight change) {
    return (Rise){priced(region->height, change), priced(region->reach, change)};
}

static inline Rise rise_add(Rise a, Rise b) {
    return (Rise){a.height + b.height, a.reach + b.reach};
}

static inline bool region_holds(const Region *region, Rise rise) {
    const Rise *limit = region->limits.at;
    int32_t length = region->limits.count;
    if (length == 0 || rise.height > limit->height)
        return false;
    for (; length > 1; length -= length / 2)
        limit += limit[length / 2].height >= rise.height ? length / 2 : 0;
    return rise.reach <= limit->reach;
}

void region_add(Region *region, Work *work, Rise limit);

#endif
