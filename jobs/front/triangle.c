/* The second phase of the two-phase method, by shooting. A round finds every non-dominated tree up
 * to some height above the hull edge, each half of the triangle from its own corner. The points
 * found lower the local nadirs, and the height grows until no nadir is above it. */
#include "jobs/front/triangle.h"

#include <stdlib.h>
#include <string.h>

#include "graph/spanning.h"
#include "jobs/front/gaps.h"
#include "jobs/front/neighbors.h"
#include "jobs/front/nested.h"

/* The rations that the first local search may take, a round without a wide piece, and an attempt at
 * all gaps. */
enum { FILL_SHARE = 128, NARROW_SHARE = 4, GAPS_SHARE = 128 };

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
                               .inner_tuning = *tuning,
                               .unit = graph_unit(graph)};
    search->inner_tuning.nested_depth--;
    search->inner_tuning.gaps_ration = 0;
    search->changes = (Changes){.graph = graph,
                                .work = work,
                                .region = &search->region,
                                .solver_user = &search->inner_tuning,
                                .solver_size = tuning->wide_piece,
                                .sweep.layer_bytes = tuning->layer_bytes};
    for (Side side = CHEAPER; side <= LIGHTER; side++) {
        search->tree[side] = ARENA_NEW(&search->arena, int32_t, graph->n);
        search->rooted[side] = rooted_tree_create(&search->arena, graph->n);
    }
    work_check(work, !search->arena.failed);
}

void triangle_search_free(TriangleSearch *search) {
    staircase_free(&search->staircase);
    core_free(&search->core);
    changes_free(&search->changes);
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

/* Lowers one value of a change until its height is as little above `height` as integers allow. */
static int64_t clip(int64_t value, int64_t price, Wide other_priced, Wide height) {
    if ((Wide)price * value + other_priced <= height)
        return value;
    return (int64_t)ceil_divide(height - other_priced, price);
}

/* The most that a change can rise if it is within `height`, at most `nadir`, and costs at least
 * `least_cost`. Reach is greatest at the end that is far from the corner. */
static Rise limit_below(const TriangleSearch *search, Side side, CostWeight nadir,
                        int64_t least_cost, Wide height) {
    Price price = search->price;
    Wide top = priced(price, nadir);
    if (side == CHEAPER) {
        nadir.weight = clip(nadir.weight, price.weight, (Wide)price.cost * nadir.cost, height);
    } else {
        nadir.weight = clip(nadir.weight, price.weight, (Wide)price.cost * least_cost, height);
        nadir.cost = clip(nadir.cost, price.cost, (Wide)price.weight * nadir.weight, height);
    }
    return (Rise){top < height ? top : height, priced(search->region.reach, nadir)};
}

/* The open gaps of the staircase in this side's half of the costs, up to `height`. */
static void find_region(TriangleSearch *search, Side side, Wide height) {
    const CostWeight *corner = search->triangle.corner;
    Region *region = &search->region;
    region->height = search->price;
    region->reach = search->triangle.beyond[side];
    region->limits.count = 0;
    int64_t middle = corner[CHEAPER].cost + (corner[LIGHTER].cost - corner[CHEAPER].cost) / 2;
    int32_t gaps = staircase_size(&search->staircase) - 1;
    for (int32_t i = 0; i < gaps; i++) {
        int32_t gap = side == CHEAPER ? gaps - 1 - i : i;
        CostWeight nadir = triangle_nadir(search, gap);
        int64_t least_cost = staircase_at(&search->staircase, gap)->point.cost;
        if (side == CHEAPER)
            nadir.cost = min64(nadir.cost, middle);
        else
            least_cost = max64(least_cost, middle + 1);
        if (least_cost <= nadir.cost && triangle_height(search, nadir) > search->closed)
            region_add(region, search->work,
                       limit_below(search, side, point_subtract(nadir, corner[side]),
                                   least_cost - corner[side].cost, height));
    }
    work_spend(search->work, gaps);
}

static bool widen_core(TriangleSearch *search, Wide limit) {
    return core_find(&search->core, search->graph, search->price, search->tree[CHEAPER], limit,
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

static void offer_changes(TriangleSearch *search, Side side) {
    Staircase *staircase = &search->staircase;
    const Changes *changes = &search->changes;
    for (int32_t i = 0; i < changes->result.count; i++) {
        const Label *change = &changes->result.at[i];
        CostWeight point = point_add(search->triangle.corner[side], change->point);
        if (staircase_admits(staircase, point, 0))
            staircase_insert(staircase, search->work, point,
                             trail_append(&staircase->trail, search->work, search->chain[side],
                                          &changes->trail, change->chain));
    }
}

/* False if the ration ran out. Without a wide piece, that means a long front. */
static bool search_side(TriangleSearch *search, Side side, Wide height) {
    Changes *changes = &search->changes;
    Pieces *pieces = &changes->pieces;
    find_region(search, side, height);
    changes->tree = &search->rooted[side];
    if (search->region.limits.count == 0 ||
        !pieces_find(pieces, search->graph, changes->tree, search->core.edges.at,
                     core_size(&search->core, search->region.limits.at->height), &search->region,
                     search->work) ||
        pieces->list.count == 0)
        return !search->work->halted;
    bool wide = pieces->list.at[pieces->list.count - 1].size >= search->tuning.wide_piece;
    int64_t limit = work_ration(search->work, search->ration * (wide ? 1 : NARROW_SHARE));
    for (changes_begin(changes); changes_next(changes);) {
        offer_changes(search, side);
        if (changes->pending)
            find_region(search, side, height);
    }
    return work_release(search->work, limit);
}

/* Tries the way that last succeeded first. */
static bool attempt_side(TriangleSearch *search, Side side, Wide height) {
    Changes *changes = &search->changes;
    if (search_side(search, side, height))
        return true;
    if (search->work->halted || search->tuning.nested_depth == 0 ||
        search->ration < search->tuning.nested_ration)
        return false;
    PieceSolver *first = changes->solver;
    changes->solver = first ? NULL : nested_solve;
    if (search_side(search, side, height))
        return true;
    changes->solver = first;
    return false;
}

/* Each attempt goes on where the last one ended. A long staircase waits longer, since its gaps are
 * many and local search tends to fill them. */
static bool attempt_gaps(TriangleSearch *search) {
    enum { LONG_STAIRCASE = 2048 };
    int64_t due =
        search->tuning.gaps_ration * (1 + staircase_size(&search->staircase) / LONG_STAIRCASE);
    if (due == 0 || search->ration < due)
        return false;
    int64_t limit = work_ration(search->work, GAPS_SHARE * search->ration);
    bool closed = gaps_close(search);
    work_release(search->work, limit);
    if (closed)
        search->closed = highest_nadir(search);
    return closed;
}

/* Where trees abound, finding a point is far cheaper than listing all that lie below it. So the
 * round takes turns with local searches, and with closing the gaps one by one, on growing rations.
 */
static void shoot(TriangleSearch *search, Side side, Wide height) {
    while (!search->work->halted && !attempt_side(search, side, height) && !search->work->halted) {
        search->filled =
            search->filled || fill_by_exchanges(search, height, FILL_SHARE * search->ration);
        if (search->filled)
            wander(search, search->ration);
        if (attempt_gaps(search))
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
        memcpy(search->tree[CHEAPER], search->tree[LIGHTER],
               (size_t)(graph->n - 1) * sizeof(int32_t));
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
        rooted_tree_build(&search->rooted[side], search->graph, search->tree[side]);
        search->chain[side] = trail_toggle_all(&search->staircase.trail, search->work, EMPTY_CHAIN,
                                               search->tree[side], search->graph->n - 1);
        staircase_insert(&search->staircase, search->work, search->triangle.corner[side],
                         search->chain[side]);
    }
}

bool triangle_begin(TriangleSearch *search, const Triangle *triangle) {
    search->closed = -1;
    search->settled = triangle->corner[CHEAPER].cost;
    search->ration = search->tuning.first_ration;
    search->filled = false;
    search->changes.solver = NULL;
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
        for (Side side = CHEAPER; side <= LIGHTER && work_poll(search->work); side++)
            shoot(search, side, height);
        if (!search->work->halted && height > search->closed)
            search->closed = height;
    }
    return false;
}
