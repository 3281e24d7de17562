#include "jobs/front/nested.h"

#include "jobs/front/hull.h"
#include "jobs/front/stretch.h"
#include "jobs/front/triangle.h"

typedef struct Nested {
    Changes *changes;
    Graph graph;     /* the piece; its first n - 1 edges are the corner's tree */
    CostWeight base; /* of those edges */
    Packer packer;
    bool *differs;
} Nested;

static bool build_graph(Nested *nested, const Piece *piece) {
    const Changes *changes = nested->changes;
    Graph *graph = &nested->graph;
    if (!graph_create(graph, piece->inside + 1, piece->size, 1))
        return false;
    for (int32_t e = 0; e < graph->m; e++) {
        const PieceEdge *edge = &changes->pieces.minor.at[e];
        CostWeight point = edge_point(changes->graph, edge->edge);
        graph->u[e] = edge->end[0];
        graph->v[e] = edge->end[1];
        graph->cost[e] = point.cost;
        graph->weight[0][e] = point.weight;
        if (edge->in_tree)
            nested->base = point_add(nested->base, point);
    }
    nested->packer = packer_create(&graph->arena, graph, true);
    nested->differs = ARENA_NEW(&graph->arena, bool, graph->m);
    return !graph->arena.failed;
}

static Rise rise_to(const Nested *nested, CostWeight point) {
    return region_rise(nested->changes->region, point_subtract(point, nested->base));
}

/* Within a triangle, each price is least at a corner. */
static bool meets_region(const Nested *nested, const Triangle *triangle) {
    Rise a = rise_to(nested, triangle->corner[CHEAPER]);
    Rise b = rise_to(nested, triangle->corner[LIGHTER]);
    return region_holds(nested->changes->region, (Rise){a.height < b.height ? a.height : b.height,
                                                        a.reach < b.reach ? a.reach : b.reach});
}

static int32_t chain_of_change(const Nested *nested, const int32_t *tree) {
    Changes *changes = nested->changes;
    const Graph *graph = &nested->graph;
    for (int32_t e = 0; e < graph->m; e++)
        nested->differs[e] = e < graph->n - 1;
    for (int32_t i = 0; i < graph->n - 1; i++)
        nested->differs[tree[i]] ^= true;
    int32_t chain = EMPTY_CHAIN;
    for (int32_t e = 0; e < graph->m; e++)
        if (nested->differs[e])
            chain = trail_toggle(&changes->trail, changes->work, chain,
                                 changes->pieces.minor.at[e].edge);
    return chain;
}

static void keep_points(Nested *nested, const Staircase *staircase) {
    Changes *changes = nested->changes;
    Labels *options = &changes->options;
    for (int32_t i = 0; i < staircase_size(staircase); i++) {
        const Label *label = staircase_at(staircase, i);
        CostWeight change = point_subtract(label->point, nested->base);
        bool known =
            options->count > 0 && options->at[options->count - 1].point.cost == change.cost;
        if (known || !region_holds(changes->region, rise_to(nested, label->point)))
            continue;
        if (!work_spend(changes->work, nested->graph.m) || !RESERVE(changes->work, options, 1))
            return;
        const int32_t *tree = packer_tree(&nested->packer, &staircase->trail, label->chain);
        options->at[options->count++] = (Label){change, chain_of_change(nested, tree), 0};
    }
}

static void solve_triangles(Nested *nested, const Staircase *hull, const Tuning *tuning) {
    Work *work = nested->changes->work;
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

void nested_solve(const void *user, Changes *changes, const Piece *piece) {
    Nested nested = {.changes = changes};
    Staircase hull = {0};
    if (work_check(changes->work, build_graph(&nested, piece)) &&
        hull_find(&nested.graph, changes->work, &hull) && !changes->work->halted)
        solve_triangles(&nested, &hull, user);
    staircase_free(&hull);
    graph_free(&nested.graph);
}
