#include "jobs/front/nested.h"

#include "jobs/front/hull.h"

typedef struct Nested {
    Lists *lists;
    Block block;
    const bool *in_tree;
    Graph graph;     /* the block */
    CostWeight base; /* of its edges in the tree */
    bool *differs;
    Points changes; /* by rising cost */
} Nested;

static bool build_graph(Nested *nested, const Graph *whole) {
    Graph *graph = &nested->graph;
    if (!graph_create(graph, nested->block.vertices, nested->block.size, 1))
        return false;
    for (int32_t e = 0; e < graph->m; e++) {
        const BlockEdge *edge = &nested->block.edges[e];
        CostWeight point = edge_point(whole, edge->edge);
        graph->u[e] = edge->u;
        graph->v[e] = edge->v;
        graph->cost[e] = point.cost;
        graph->weight[0][e] = point.weight;
        if (nested->in_tree[edge->edge])
            nested->base = point_add(nested->base, point);
    }
    nested->differs = ARENA_NEW(&graph->arena, bool, graph->m);
    return !graph->arena.failed;
}

static Rise rise_to(const Nested *nested, CostWeight point) {
    return region_rise(nested->lists->region, point_subtract(point, nested->base));
}

/* Within a triangle, each price is least at a corner. */
static bool meets_region(const Nested *nested, const Triangle *triangle) {
    Rise a = rise_to(nested, triangle->corner[CHEAPER]);
    Rise b = rise_to(nested, triangle->corner[LIGHTER]);
    return region_holds(nested->lists->region, (Rise){a.height < b.height ? a.height : b.height,
                                                      a.reach < b.reach ? a.reach : b.reach});
}

static Flips flips_to(const Nested *nested, const int32_t *tree) {
    const BlockEdge *edges = nested->block.edges;
    for (int32_t e = 0; e < nested->graph.m; e++)
        nested->differs[e] = nested->in_tree[edges[e].edge];
    for (int32_t i = 0; i < nested->graph.n - 1; i++)
        nested->differs[tree[i]] ^= true;
    Flips flips = 0;
    for (int32_t e = 0; e < nested->graph.m; e++)
        flips = lists_join(nested->lists, flips, nested->differs[e] ? ~edges[e].edge : 0);
    return flips;
}

static void keep_points(Nested *nested, const Staircase *staircase) {
    Work *work = nested->lists->work;
    Points *changes = &nested->changes;
    for (int32_t i = 0; i < staircase_size(staircase); i++) {
        const Label *label = staircase_at(staircase, i);
        CostWeight change = point_subtract(label->point, nested->base);
        bool known = changes->count > 0 && changes->at[changes->count - 1].cost == change.cost;
        if (known || !region_holds(nested->lists->region, rise_to(nested, label->point)))
            continue;
        if (!work_spend(work, nested->graph.m) || !RESERVE(work, changes, 1))
            return;
        changes->at[changes->count++] =
            (Point){change.weight, change.cost,
                    flips_to(nested, staircase_tree(staircase, label->tree)), 0};
    }
}

static void solve_triangles(Nested *nested, const Staircase *hull, const Tuning *tuning) {
    Work *work = nested->lists->work;
    int32_t count = staircase_size(hull);
    CostWeight *corners = ARENA_NEW(&nested->graph.arena, CostWeight, count);
    if (!work_check(work, corners != NULL))
        return;
    for (int32_t i = 0; i < count; i++)
        corners[i] = staircase_at(hull, i)->point;
    if (count == 1)
        keep_points(nested, hull);
    TriangleSearch search;
    triangle_search_create(&search, &nested->graph, tuning, work);
    for (int32_t i = 0; i + 1 < count && !work->halted; i++) {
        Triangle triangle = triangle_at(corners, count, i);
        if (meets_region(nested, &triangle) && triangle_solve(&search, &triangle))
            keep_points(nested, &search.staircase);
    }
    triangle_search_free(&search);
}

List nested_solve(Lists *lists, const Graph *graph, const bool *in_tree, Block block,
                  Tuning tuning) {
    Nested nested = {.lists = lists, .block = block, .in_tree = in_tree};
    tuning.nested_depth--;
    tuning.gaps_ration = 0;
    work_check(lists->work, build_graph(&nested, graph));
    Staircase hull = staircase_create(&nested.graph, lists->work);
    if (!lists->work->halted && hull_find(&nested.graph, lists->work, &hull) &&
        !lists->work->halted)
        solve_triangles(&nested, &hull, &tuning);
    int32_t count = nested.changes.count;
    Point *kept = lists_new_points(lists, count);
    for (int32_t i = 0; kept && i < count; i++)
        kept[i] = nested.changes.at[count - 1 - i];
    free(nested.changes.at);
    staircase_free(&hull);
    graph_free(&nested.graph);
    return (List){kept, kept ? count : 0};
}
