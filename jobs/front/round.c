/* The changes to a corner's tree that stay in the region are the sums of one change from each block
 * of the exchange graph. Most blocks have two or three edges. */
#include "jobs/front/round.h"

/* The rations that a round without a wide block may take. */
enum { NARROW_SHARE = 4 };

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

static bool is_in_region(const void *user, int32_t out, int32_t in) {
    const TriangleSearch *search = user;
    const Graph *core = &search->core.minor.graph;
    CostWeight change = point_subtract(edge_point(core, in), edge_point(core, out));
    return region_holds(&search->region, region_rise(&search->region, change));
}

static Wide top_of(const Region *region) {
    return region->limits.count > 0 ? region->limits.at->height : -1;
}

/* Offers the staircase each change of the largest block with each sum of the others. */
static void offer_sums(TriangleSearch *search, Side side, List changes) {
    Lists *lists = &search->lists;
    union_add_sums(lists, points_list(&search->sum), changes, top_of(&search->region));
    search->portion.count = 0;
    union_append(lists, &search->portion, (Rise){0});
    Label corner = {search->triangle.corner[side], search->corner_tree[side], false};
    triangle_offer_changes(search, corner, &lists->flips, search->core.minor.origin,
                           points_list(&search->portion));
}

static void load_block(TriangleSearch *search, const Blocks *blocks, int32_t index) {
    network_load(&search->network, &search->lists, &search->core.minor.graph, blocks->in_tree,
                 blocks->at[index], top_of(&search->region));
}

/* High blocks come last, and seldom combine, so sums that begin with them stay short for longest.
 * Each portion of the largest block shrinks the region for the next. */
static void add_blocks(TriangleSearch *search, Side side, Wide height, const Blocks *blocks) {
    Lists *lists = &search->lists;
    Sweep *sweep = &search->sweep;
    Wide top = top_of(&search->region);
    points_start(lists, &search->sum, unchanged_list());
    for (int32_t b = blocks->count - 1; b >= 0 && !search->work->halted; b--) {
        if (b == blocks->largest)
            continue;
        load_block(search, blocks, b);
        points_add_class(lists, &search->sum, sweep_network(sweep, lists, &search->network, top),
                         top);
    }
    load_block(search, blocks, blocks->largest);
    if (search->work->halted || search->network.links.count == 1) {
        offer_sums(search, side, sweep_network(sweep, lists, &search->network, top));
        return;
    }
    sweep->layer_bytes = search->tuning.layer_bytes;
    sweep_start(sweep, lists, plan_sweep(lists, &search->network, &lists->arena), unchanged_list(),
                top);
    for (List changes = sweep_next(sweep); changes.count > 0; changes = sweep_next(sweep)) {
        offer_sums(search, side, changes);
        if (sweep->depth > 0)
            find_region(search, side, height);
    }
}

bool round_search(TriangleSearch *search, Side side, Wide height) {
    const Graph *core = &search->core.minor.graph;
    Lists *lists = &search->lists;
    Work *work = search->work;
    find_region(search, side, height);
    if (search->region.limits.count == 0 || !work_spend(work, 8 * (int64_t)core->m))
        return !work->halted;
    lists_clear(lists);
    lists->price = search->price;
    core_restrict(&search->core, search->graph, search->tree[side], search->core_tree);
    Blocks blocks;
    if (!work_check(work,
                    blocks_filter(core, search->core_tree, (ExchangeFilter){is_in_region, search},
                                  &lists->arena, &blocks)) ||
        blocks.count == 0)
        return !work->halted;
    bool wide = blocks.at[blocks.largest].size >= search->tuning.wide_block;
    int64_t limit = work_ration(work, search->ration * (wide ? 1 : NARROW_SHARE));
    add_blocks(search, side, height, &blocks);
    return work_release(work, limit);
}
