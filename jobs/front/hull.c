/* The dichotomic search of Aggarwal, Aneja and Nair (Henn, Algorithm 7.2): a minimal tree under the
 * price that ties two corners is a new corner between them, or proves that there is none.
 * Ties go to the lightest tree, so no point inside a hull edge is ever met. */
#include "jobs/front/hull.h"

#include <stdlib.h>

#include "bound/reduced_cost.h"
#include "graph/spanning.h"

typedef struct Corner {
    CostWeight point;
    Price price; /* under which it is minimal */
} Corner;

/* Two corners, and a minor that holds a minimal tree for every price between theirs. */
typedef struct Span {
    Corner cheaper, lighter;
    Minor minor; /* its origins are edges of the whole graph */
    Label contracted;
} Span;

typedef VECTOR(Span) Spans;

typedef struct Hull {
    Work *work;
    Staircase *corners;
    int32_t *tree; /* the latest minimal tree, in its minor */
    Spans next;    /* the spans of the next level */
} Hull;

static Label with_edges(Hull *hull, const Span *span, const int32_t *edges, int32_t count) {
    Label label = span->contracted;
    label.point = point_add(label.point, edges_point(&span->minor.graph, edges, count));
    for (int32_t i = 0; i < count; i++)
        label.tree = flips_add(&hull->corners->flips, hull->work, label.tree,
                               &span->minor.origin[edges[i]], 1);
    return label;
}

/* False if the minor is disconnected, or without memory. */
static bool find_corner(Hull *hull, const Span *span, Price price, Corner *corner) {
    const Graph *graph = &span->minor.graph;
    Weighting weighting = price_weighting(price);
    int32_t size = minimum_spanning_forest(graph, &weighting, NULL, graph->m, hull->tree);
    hull->work->nodes++;
    if (!work_check(hull->work, size >= 0) || size < graph->n - 1)
        return false;
    *corner =
        (Corner){point_add(span->contracted.point, edges_point(graph, hull->tree, size)), price};
    return true;
}

static void record_corner(Hull *hull, const Span *span) {
    Label label = with_edges(hull, span, hull->tree, span->minor.graph.n - 1);
    staircase_insert(hull->corners, hull->work, label.point, label.tree);
}

/* The latest tree is minimal at one end of the new span, and `other` is the price at the other.
 * An exchange that gains at neither end gains nowhere between, so only the edges of exchanges
 * that gain under `other` stay in the minor. */
static void push_span(Hull *hull, const Span *parent, Corner cheaper, Corner lighter, Price other) {
    const Graph *graph = &parent->minor.graph;
    if (!RESERVE(hull->work, &hull->next, 1))
        return;
    Span span = {.cheaper = cheaper, .lighter = lighter};
    Weighting weighting = price_weighting(other);
    ReducedCosts reduced;
    bool ok = reduced_costs_compute(&reduced, graph, &weighting, hull->tree, -1) &&
              reduced_costs_cut(&reduced, graph, -1, &span.minor);
    arena_release(&reduced.arena);
    work_check(hull->work, ok);
    if (!ok)
        return;
    for (int32_t e = 0; e < span.minor.graph.m; e++)
        span.minor.origin[e] = parent->minor.origin[span.minor.origin[e]];
    span.contracted = with_edges(hull, parent, span.minor.forced, span.minor.forced_count);
    hull->next.at[hull->next.count++] = span;
}

static void split_span(Hull *hull, const Span *span) {
    Price price = price_between(span->cheaper.point, span->lighter.point);
    Corner middle;
    if (!find_corner(hull, span, price, &middle) ||
        priced(price, middle.point) >= priced(price, span->cheaper.point))
        return;
    record_corner(hull, span);
    push_span(hull, span, span->cheaper, middle, span->cheaper.price);
    push_span(hull, span, middle, span->lighter, span->lighter.price);
}

/* The two lexicographic optima (Procedure 7.1). */
static void find_ends(Hull *hull, const Span *whole) {
    Corner cheapest;
    Corner lightest;
    if (!find_corner(hull, whole, COST_ALONE, &cheapest))
        return;
    record_corner(hull, whole);
    if (!find_corner(hull, whole, WEIGHT_ALONE, &lightest) ||
        lightest.point.weight == cheapest.point.weight)
        return;
    record_corner(hull, whole);
    push_span(hull, whole, cheapest, lightest, COST_ALONE);
}

bool hull_find(const Graph *graph, Work *work, Staircase *corners) {
    Arena arena = {0};
    Hull hull = {.work = work, .corners = corners, .tree = ARENA_NEW(&arena, int32_t, graph->n)};
    Span whole = {0};
    bool ok = hull.tree && minor_create(&whole.minor, graph, NULL, 0, NULL, graph->m);
    work_check(work, ok);
    if (ok)
        find_ends(&hull, &whole);
    minor_free(&whole.minor);
    bool has_ends = !work->halted;
    while (hull.next.count > 0) {
        Spans level = hull.next;
        hull.next = (Spans){0};
        for (Span *span = level.at; span < level.at + level.count; span++) {
            if (work_spend(work, 256 + 16 * (int64_t)span->minor.graph.m) && work_poll(work))
                split_span(&hull, span);
            minor_free(&span->minor);
        }
        free(level.at);
    }
    free(hull.next.at);
    arena_release(&arena);
    return has_ends;
}
