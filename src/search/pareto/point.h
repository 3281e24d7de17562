/* Points of the cost-weight plane, and the prices that rank them along one direction. */
#ifndef WCMST_SEARCH_PARETO_POINT_H
#define WCMST_SEARCH_PARETO_POINT_H

#include "base/work.h"
#include "graph/weighting.h"

/* The totals of some edges, or the difference of two such totals. */
typedef struct CostWeight {
    int64_t cost, weight;
} CostWeight;

/* A Weighting of one resource, small enough to pass by value. */
typedef struct Price {
    int64_t cost, weight;
} Price;

#define COST_ALONE ((Price){1, 0})
#define WEIGHT_ALONE ((Price){0, 1})

static inline CostWeight point_add(CostWeight a, CostWeight b) {
    return (CostWeight){a.cost + b.cost, a.weight + b.weight};
}

static inline CostWeight point_subtract(CostWeight a, CostWeight b) {
    return (CostWeight){a.cost - b.cost, a.weight - b.weight};
}

static inline CostWeight edge_point(const Graph *graph, int32_t edge) {
    return (CostWeight){graph->cost[edge], graph->weight[0][edge]};
}

static inline CostWeight edges_point(const Graph *graph, const int32_t *edges, int32_t count) {
    Totals totals = graph_totals(graph, edges, count);
    return (CostWeight){totals.cost, totals.weight[0]};
}

static inline Wide priced(Price price, CostWeight point) {
    return (Wide)price.cost * point.cost + (Wide)price.weight * point.weight;
}

/* The price that is the same for a cheaper and a lighter point. */
static inline Price price_between(CostWeight cheaper, CostWeight lighter) {
    Price price = {cheaper.weight - lighter.weight, lighter.cost - cheaper.cost};
    int64_t divisor = gcd64(price.cost, price.weight);
    return divisor > 1 ? (Price){price.cost / divisor, price.weight / divisor} : price;
}

static inline Weighting price_weighting(Price price) {
    return (Weighting){.cost = price.cost, .weight = {price.weight}};
}

/* The dearest and heaviest point that neither of two neighbours dominates, where totals differ by
 * multiples of `unit`. Every point still to be found between the two is at or below it. */
static inline CostWeight local_nadir(CostWeight cheaper, CostWeight lighter, CostWeight unit) {
    return (CostWeight){lighter.cost - unit.cost, cheaper.weight - unit.weight};
}

/* The greatest common divisors of the differences between edges; 1 where all are equal. */
static inline CostWeight graph_unit(const Graph *graph) {
    CostWeight unit = {0, 0};
    for (int32_t e = 1; e < graph->m && (unit.cost != 1 || unit.weight != 1); e++) {
        CostWeight step = point_subtract(edge_point(graph, e), edge_point(graph, 0));
        unit = (CostWeight){gcd64(step.cost, unit.cost), gcd64(step.weight, unit.weight)};
    }
    return (CostWeight){max64(unit.cost, 1), max64(unit.weight, 1)};
}

#endif
