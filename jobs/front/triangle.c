/* The second phase of the two-phase method, by shooting. A round finds every non-dominated tree up
 * to some height above the hull edge, each half of the triangle from its own corner. The points
 * found lower the local nadirs, and the height grows until no nadir is above it. */
#include "jobs/front/triangle.h"

#include <string.h>

#include "graph/spanning.h"
#include "jobs/front/counts.h"
#include "jobs/front/gaps.h"
#include "jobs/front/neighbors.h"
#include "jobs/front/round.h"

/* The rations that the first local search may take, and an attempt at all gaps. */
enum { FILL_SHARE = 128, GAPS_SHARE = 128 };

Triangle triangle_at(const CostWeight *corners, int32_t count, int32_t index) {
    const CostWeight *at = corners + index;
    return (Triangle){.corner = {at[0], at[1]},
                      .beyond = {index > 0 ? price_between(at[-1], at[0]) : COST_ALONE,
                                 index + 2 < count ? price_between(at[1], at[2]) : WEIGHT_ALONE}};
}

void triangle_search_create(TriangleSearch *search, const Graph *graph, const Tuning *tuning,
                            Work *work) {
    *search = (TriangleSearch){.graph = graph,
                               .work = work,
                               .tuning = *tuning,
                               .unit = graph_unit(graph),
                               .staircase = staircase_create(graph, work),
                               .lists = {.work = work, .region = &search->region}};
    search->core_tree = ARENA_NEW(&search->arena, int32_t, graph->n);
    for (Side side = CHEAPER; side <= LIGHTER; side++)
        search->tree[side] = ARENA_NEW(&search->arena, int32_t, graph->n);
    work_check(work, !search->arena.failed);
}

void triangle_search_free(TriangleSearch *search) {
    staircase_free(&search->staircase);
    core_free(&search->core);
    lists_free(&search->lists);
    network_free(&search->network);
    sweep_free(&search->sweep);
    free(search->sum.at);
    free(search->portion.at);
    free(search->flipped.at);
    free(search->region.limits.at);
    arena_release(&search->arena);
}

static Wide highest_nadir(const TriangleSearch *search) {
    Wide highest = -1;
    for (int32_t i = 0; i + 1 < staircase_size(&search->staircase); i++) {
        Wide height = triangle_height(search, triangle_nadir(search, i));
        highest = height > highest ? height : highest;
    }
    return highest;
}

static bool widen_core(TriangleSearch *search, Wide limit) {
    Weighting weighting = price_weighting(search->price);
    return core_find(&search->core, search->graph, &weighting, search->tree[CHEAPER], limit,
                     search->work);
}

static NeighborRule rule_up_to(TriangleSearch *search, Wide height) {
    Wide base = priced(search->price, search->triangle.corner[CHEAPER]);
    if (height > search->core.limit)
        widen_core(search, height);
    return (NeighborRule){.entering = search->core.edges.at,
                          .entering_count = core_size(&search->core, height),
                          .price = search->price,
                          .ceiling = base + height,
                          .unit = search->unit,
                          .floor = base + search->closed + 1};
}

/* Raises the ceiling in steps, since low trees make most of the high ones needless. False if the
 * work did not suffice. */
static bool fill_by_exchanges(TriangleSearch *search, Wide height, int64_t steps) {
    int64_t limit = work_ration(search->work, steps);
    while (!search->work->halted) {
        NeighborRule rule = rule_up_to(search, height);
        neighbors_search(search->graph, &rule, search->work, &search->staircase);
        Wide needed = highest_nadir(search);
        if (needed <= height)
            break;
        height = 2 * height + 1 < needed ? 2 * height + 1 : needed;
    }
    return work_release(search->work, limit);
}

static void wander(TriangleSearch *search, int64_t steps) {
    NeighborRule rule = rule_up_to(search, highest_nadir(search));
    int64_t limit = work_ration(search->work, steps);
    neighbors_wander(search->graph, &rule, search->work, &search->staircase);
    work_release(search->work, limit);
}

bool triangle_cut(TriangleSearch *search, Wide height) {
    return (height <= search->core.limit || widen_core(search, height)) &&
           core_cut(&search->core, search->graph, search->tree[CHEAPER], height, search->work);
}

Label triangle_offer_tree(TriangleSearch *search, const int32_t *core_tree) {
    Staircase *staircase = &search->staircase;
    int32_t *tree = staircase->edges;
    int32_t size = search->graph->n - 1;
    minor_lift(&search->core.minor, core_tree, tree);
    Label label = {edges_point(search->graph, tree, size),
                   flips_add(&staircase->flips, search->work, 0, tree, size), false};
    if (staircase_admits(staircase, label.point, 0))
        staircase_insert(staircase, search->work, label.point, label.tree);
    return label;
}

void triangle_offer_changes(TriangleSearch *search, Label reference, const FlipStore *store,
                            const int32_t *origin, List changes) {
    Staircase *staircase = &search->staircase;
    Integers *flipped = &search->flipped;
    for (int32_t i = changes.count - 1; i >= 0 && !search->work->halted; i--) {
        CostWeight point = point_add(reference.point, point_totals(&changes.at[i]));
        if (!staircase_admits(staircase, point, 0) ||
            !flips_list(store, search->work, changes.at[i].flips, flipped))
            continue;
        for (int32_t k = 0; k < flipped->count; k++)
            flipped->at[k] = origin[flipped->at[k]];
        staircase_insert(staircase, search->work, point,
                         flips_add(&staircase->flips, search->work, reference.tree, flipped->at,
                                   flipped->count));
    }
}

/* Each attempt goes on where the last one ended. A long staircase waits longer, since its gaps are
 * many and local search tends to fill them. */
static bool attempt_gaps(TriangleSearch *search) {
    enum { LONG_STAIRCASE = 2048 };
    int64_t due =
        search->tuning.gaps_ration * (1 + staircase_size(&search->staircase) / LONG_STAIRCASE);
    if (!search->clustered && (due == 0 || search->ration < due))
        return false;
    int64_t limit =
        work_ration(search->work, search->clustered ? INT64_MAX : GAPS_SHARE * search->ration);
    bool closed = gaps_close(search);
    work_release(search->work, limit);
    if (closed)
        search->closed = highest_nadir(search);
    return closed;
}

/* The first hard round of a triangle shows whether counts of edges explain its height. */
static void examine(TriangleSearch *search, Wide height) {
    if (search->examined || search->tuning.counts_ration == 0)
        return;
    search->examined = true;
    search->clustered = counts_pay(search, height);
    if (search->clustered)
        search->ration = max64(search->ration, search->tuning.counts_ration);
}

/* Where trees abound, finding a point is far cheaper than listing all that lie below it. So the
 * round takes turns with local searches, and with closing the gaps one by one, on growing rations.
 */
static void shoot(TriangleSearch *search, Side side, Wide height) {
    while (!search->work->halted && !round_search(search, side, height) && !search->work->halted) {
        examine(search, height);
        if (search->clustered && attempt_gaps(search))
            return;
        search->filled =
            search->filled || fill_by_exchanges(search, height, FILL_SHARE * search->ration);
        if (search->filled)
            wander(search, search->ration);
        if ((!search->clustered && attempt_gaps(search)) || !triangle_cut(search, height))
            return;
        search->ration = min64(4 * search->ration, INT64_MAX / FILL_SHARE);
    }
}

/* The height that lets about half as many edges again into the core, and at most `needed`. */
static Wide next_height(TriangleSearch *search, Wide needed) {
    const Core *core = &search->core;
    int32_t size = core_size(core, search->closed);
    int64_t wanted = (int64_t)size + size / 2 + search->tuning.first_core;
    while (core->edges.count < wanted && core->limit < needed) {
        Wide wider = 2 * core->limit + 1 + needed / 4096;
        if (!widen_core(search, wider < needed ? wider : needed))
            return needed;
    }
    Wide height = core->edges.count < wanted ? needed : core_height(core, (int32_t)wanted - 1);
    return height < needed ? height : needed;
}

static bool minimal_tree(TriangleSearch *search, Price price, const int32_t *edges, int32_t count,
                         int32_t *tree) {
    Weighting weighting = price_weighting(price);
    return work_check(search->work, minimum_spanning_forest(search->graph, &weighting, edges, count,
                                                            tree) == search->graph->n - 1);
}

/* The lighter corner's tree needs only the cheaper one's edges and those that tie with them. */
static bool find_lighter_tree(TriangleSearch *search) {
    int32_t tree_size = search->graph->n - 1;
    int32_t tied = core_size(&search->core, 0);
    Arena arena = {0};
    int32_t *edges = ARENA_NEW(&arena, int32_t, (int64_t)tree_size + tied);
    if (!edges)
        return work_check(search->work, false);
    memcpy(edges, search->tree[CHEAPER], (size_t)tree_size * sizeof *edges);
    memcpy(edges + tree_size, search->core.edges.at, (size_t)tied * sizeof *edges);
    bool ok = minimal_tree(search, search->price, edges, tree_size + tied, search->tree[LIGHTER]);
    arena_release(&arena);
    return ok;
}

static bool find_corner_trees(TriangleSearch *search, const Triangle *triangle) {
    const Graph *graph = search->graph;
    bool follows = search->has_trees &&
                   search->triangle.corner[LIGHTER].cost == triangle->corner[CHEAPER].cost;
    search->triangle = *triangle;
    search->price = price_between(triangle->corner[CHEAPER], triangle->corner[LIGHTER]);
    if (follows)
        graph_copy_tree(graph, search->tree[CHEAPER], search->tree[LIGHTER]);
    double guess = 1.5 * search->usual_height * (double)(search->price.cost + search->price.weight);
    Wide most = (Wide)search->price.cost *
                (triangle->corner[LIGHTER].cost - triangle->corner[CHEAPER].cost);
    search->has_trees =
        (follows ||
         minimal_tree(search, triangle->beyond[CHEAPER], NULL, graph->m, search->tree[CHEAPER])) &&
        widen_core(search, guess < (double)most ? (Wide)guess : most) && find_lighter_tree(search);
    return search->has_trees;
}

static void start_staircase(TriangleSearch *search) {
    for (Side side = CHEAPER; side <= LIGHTER; side++) {
        search->corner_tree[side] = flips_add(&search->staircase.flips, search->work, 0,
                                              search->tree[side], search->graph->n - 1);
        staircase_insert(&search->staircase, search->work, search->triangle.corner[side],
                         search->corner_tree[side]);
    }
}

bool triangle_begin(TriangleSearch *search, const Triangle *triangle) {
    search->closed = -1;
    search->settled = triangle->corner[CHEAPER].cost;
    search->ration = search->tuning.first_ration;
    search->filled = search->examined = search->clustered = false;
    staircase_clear(&search->staircase);
    if (!work_poll(search->work) || !find_corner_trees(search, triangle))
        return false;
    start_staircase(search);
    return !search->work->halted;
}

bool triangle_solve(TriangleSearch *search, const Triangle *triangle) {
    if (!triangle_begin(search, triangle))
        return false;
    while (!search->work->halted) {
        Wide needed = highest_nadir(search);
        if (needed <= search->closed) {
            search->usual_height =
                (double)(search->closed + 1) / (double)(search->price.cost + search->price.weight);
            return true;
        }
        Wide height = next_height(search, needed);
        triangle_cut(search, height);
        for (Side side = CHEAPER; side <= LIGHTER && work_poll(search->work); side++)
            shoot(search, side, height);
        if (!search->work->halted && height > search->closed)
            search->closed = height;
    }
    return false;
}
