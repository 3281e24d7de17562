/* Andersen, Jornsten and Lind (1996), as Henn describes them in 6.3, with one tree for each point.
 */
#include "jobs/front/neighbors.h"

#include <stdlib.h>

#include "base/rng.h"
#include "graph/rooted_tree.h"

enum { WALK_LENGTH = 4, WALK_SPREAD = 32 };

/* A tree that was met once. Its name is the xor of its edges' hashes; 0 marks a free place. */
typedef struct SeenTree {
    uint64_t name;
    CostWeight point;
} SeenTree;

typedef VECTOR(SeenTree) SeenTrees;

/* The edge above a vertex of the tree being expanded. Vertices go by their place in its order. */
typedef struct Branch {
    Wide key;
    int32_t parent, edge;
} Branch;

typedef struct Search {
    const Graph *graph;
    const NeighborRule *rule;
    Work *work;
    Staircase *staircase;
    RootedTree rooted;
    Branch *branches;
    const int32_t *tree;
    int32_t *place;
    SeenTrees table; /* open addressing; `count` is the number of places, a power of two */
    int32_t seen;
    Label parent; /* the tree being expanded */
    uint64_t name;
    Wide room; /* the most that an exchange may rise */
    /* An exchange that costs d more must weigh less than bar[(d + cost_range) >> shift] more. */
    int64_t *bar, cost_range;
    int shift;
    int32_t near;
    int64_t leftmost; /* the least cost that its expansion added, or its own */
    Rng rng;
    /* A walk's next exchange is drawn from the `choices` that rise by at most `walk_room`. */
    bool walking;
    Wide walk_room;
    int32_t choices, choice[2];
    Arena arena;
} Search;

static uint64_t edge_hash(int32_t edge) {
    return mix64((uint64_t)edge + 1);
}

static SeenTree *place_of(const SeenTrees *table, uint64_t name) {
    uint64_t mask = (uint64_t)table->count - 1;
    uint64_t place = name & mask;
    while (table->at[place].name != 0 && table->at[place].name != name)
        place = (place + 1) & mask;
    return &table->at[place];
}

/* Trees that have become dominated are forgotten, so the table grows only with the live ones. */
static bool renew_table(Search *search) {
    SeenTrees old = search->table;
    int32_t live = 0;
    for (int32_t i = 0; i < old.count; i++)
        if (old.at[i].name != 0 && staircase_admits(search->staircase, old.at[i].point, 0))
            old.at[live++] = old.at[i];
    int64_t places = 16;
    while (places < 4 * (int64_t)live)
        places *= 2;
    search->table = (SeenTrees){0};
    if (RESERVE(search->work, &search->table, places)) {
        while (search->table.count < places)
            search->table.at[search->table.count++].name = 0;
        for (int32_t i = 0; i < live; i++)
            *place_of(&search->table, old.at[i].name) = old.at[i];
    }
    search->seen = live;
    free(old.at);
    return search->table.count > 0;
}

/* A tree is expanded once and meets each neighbour once, so two sightings come from two trees. */
static bool was_met_before(Search *search, uint64_t name, CostWeight point) {
    if (search->seen >= search->table.count / 2 && !renew_table(search))
        return false;
    SeenTree *place = place_of(&search->table, name);
    if (place->name != 0)
        return true;
    *place = (SeenTree){name, point};
    search->seen++;
    return false;
}

/* Supported trees belong to the set that the search starts from, but are too many to list first. */
static bool is_on_hull(const NeighborRule *rule, CostWeight point) {
    const CostWeight *left = rule->hull;
    for (int32_t length = rule->corner_count - 1; length > 1; length -= length / 2)
        left += left[length / 2].cost <= point.cost ? length / 2 : 0;
    Price price = {left[0].weight - left[1].weight, left[1].cost - left[0].cost};
    return priced(price, point) == priced(price, *left);
}

static void try_exchange(Search *search, int32_t leaving, int32_t entering, CostWeight change) {
    Staircase *staircase = search->staircase;
    CostWeight point = point_add(search->parent.point, change);
    if (!staircase_admits(staircase, point, search->near))
        return;
    uint64_t name = search->name ^ edge_hash(leaving) ^ edge_hash(entering);
    if (search->rule->hull && !is_on_hull(search->rule, point) &&
        !was_met_before(search, name, point))
        return;
    Flips tree = flips_add(&staircase->flips, search->work, search->parent.tree,
                           (int32_t[]){leaving, entering}, 2);
    staircase_insert(staircase, search->work, point, tree);
    search->near = (int32_t)min64(search->near, staircase_size(staircase) - 1);
    search->leftmost = min64(search->leftmost, point.cost);
}

static void consider(Search *search, int32_t leaving, int32_t entering) {
    CostWeight change =
        point_subtract(edge_point(search->graph, entering), edge_point(search->graph, leaving));
    if (change.weight < search->bar[(change.cost + search->cost_range) >> search->shift])
        try_exchange(search, leaving, entering, change);
    if (search->walking && priced(search->rule->price, change) <= search->walk_room &&
        rng_below(&search->rng, ++search->choices) == 0) {
        search->choice[0] = leaving;
        search->choice[1] = entering;
    }
}

/* The end that comes earlier in the rooted tree's order is never above the other, so it climbs. */
static void try_entering(Search *search, int32_t entering) {
    const Graph *graph = search->graph;
    Wide least_key = priced(search->rule->price, edge_point(graph, entering)) - search->room;
    const Branch *branches = search->branches;
    int32_t a = search->place[graph->u[entering]];
    int32_t b = search->place[graph->v[entering]];
    if (branches[a < b ? a : b].edge == entering)
        return;
    int64_t length = 0;
    for (; a != b; length++) {
        const Branch *branch = &branches[a < b ? a : b];
        b = a < b ? b : a;
        a = branch->parent;
        if (branch->key >= least_key)
            consider(search, branch->edge, entering);
    }
    search->work->spent += length;
}

static void hang_tree(Search *search) {
    const Graph *graph = search->graph;
    const RootedTree *rooted = &search->rooted;
    search->tree = staircase_tree(search->staircase, search->parent.tree);
    rooted_tree_build(&search->rooted, graph, search->tree);
    search->place[rooted->order[graph->n - 1]] = graph->n - 1;
    for (int32_t i = graph->n - 2; i >= 0; i--) {
        int32_t vertex = rooted->order[i];
        int32_t edge = rooted->edge[vertex];
        search->place[vertex] = i;
        search->branches[i] = (Branch){priced(search->rule->price, edge_point(graph, edge)),
                                       search->place[rooted->parent[vertex]], edge};
    }
}

/* Each range of costs gets the weight of the staircase at its cheap end. Nearly all exchanges fail
 * against that, at the price of one load; the staircase only falls, so it stays valid. */
static void set_bars(Search *search) {
    const Staircase *staircase = search->staircase;
    CostWeight parent = search->parent.point;
    int64_t cost = parent.cost - search->cost_range;
    int32_t index = (int32_t)max64(staircase_find(staircase, cost, search->near), 0);
    int32_t first = index;
    int64_t bars = (2 * search->cost_range >> search->shift) + 1;
    for (int64_t i = 0; i < bars; i++, cost += (int64_t)1 << search->shift) {
        while (index + 1 < staircase_size(staircase) &&
               staircase_at(staircase, index + 1)->point.cost <= cost)
            index++;
        search->bar[i] = staircase_at(staircase, index)->point.weight - parent.weight;
    }
    search->work->spent += (bars + index - first) / 2;
}

static void expand(Search *search, Label parent) {
    const Graph *graph = search->graph;
    const NeighborRule *rule = search->rule;
    search->parent = parent;
    search->choices = 0;
    search->leftmost = search->parent.point.cost;
    search->room = rule->ceiling - priced(rule->price, parent.point);
    set_bars(search);
    hang_tree(search);
    search->name = 0;
    for (int32_t i = 0; rule->hull && i < graph->n - 1; i++)
        search->name ^= edge_hash(search->tree[i]);
    search->work->nodes++;
    search->work->spent += 4 * (int64_t)graph->n;
    int32_t count = rule->entering ? rule->entering_count : graph->m;
    for (int32_t i = 0; i < count && work_spend(search->work, 2); i++)
        try_entering(search, rule->entering ? rule->entering[i] : i);
}

static bool is_open_after(const Search *search, int32_t index) {
    const Staircase *staircase = search->staircase;
    const NeighborRule *rule = search->rule;
    if (index < 0 || index + 1 >= staircase_size(staircase))
        return false;
    CostWeight nadir = local_nadir(staircase_at(staircase, index)->point,
                                   staircase_at(staircase, index + 1)->point, rule->unit);
    return priced(rule->price, nadir) >= rule->floor;
}

static void expand_all(Search *search) {
    Staircase *staircase = search->staircase;
    for (int32_t i = 0; i < staircase_size(staircase); i++)
        staircase_at(staircase, i)->expanded = false;
    for (int32_t i = 0; i < staircase_size(staircase) && work_spend(search->work, 1); i++)
        if (!staircase_at(staircase, i)->expanded &&
            (is_open_after(search, i - 1) || is_open_after(search, i))) {
            staircase_at(staircase, i)->expanded = true;
            search->near = i;
            expand(search, *staircase_at(staircase, i));
            i = staircase_find(staircase, search->leftmost - 1, search->near);
        }
}

/* The first open gap from a random one on, or -1. */
static int32_t draw_open_gap(Search *search) {
    int32_t size = staircase_size(search->staircase);
    int32_t start = rng_below(&search->rng, size);
    for (int32_t i = 0; i < size && work_spend(search->work, 1); i++) {
        int32_t gap = i < size - start ? start + i : start + (i - size);
        if (is_open_after(search, gap))
            return gap;
    }
    return -1;
}

/* Walks stay no higher than where they begin. */
static void walk_from(Search *search, int32_t index) {
    const Graph *graph = search->graph;
    Label label = *staircase_at(search->staircase, index);
    search->near = index;
    search->walking = true;
    Wide top = priced(search->rule->price, label.point);
    for (int step = 0; step < WALK_LENGTH; step++) {
        search->walk_room = top - priced(search->rule->price, label.point);
        expand(search, label);
        if (search->choices == 0 || search->work->halted)
            return;
        label.point = point_add(label.point, point_subtract(edge_point(graph, search->choice[1]),
                                                            edge_point(graph, search->choice[0])));
        label.tree =
            flips_add(&search->staircase->flips, search->work, label.tree, search->choice, 2);
        if (search->work->halted)
            return;
    }
}

static void wander(Search *search) {
    for (int32_t gap = draw_open_gap(search); gap >= 0; gap = draw_open_gap(search)) {
        int64_t last = staircase_size(search->staircase) - 1;
        walk_from(search, (int32_t)rng_between(&search->rng, max64(gap - WALK_SPREAD, 0),
                                               min64((int64_t)gap + WALK_SPREAD, last)));
    }
}

/* At most a few bars for each entering edge, so that setting them is a small part of the work. */
static void create_bars(Search *search) {
    const Graph *graph = search->graph;
    int64_t least = graph->cost[0];
    int64_t most = least;
    for (int32_t e = 1; e < graph->m; e++) {
        least = min64(least, graph->cost[e]);
        most = max64(most, graph->cost[e]);
    }
    search->cost_range = most - least;
    int64_t room =
        16 + 2 * (int64_t)(search->rule->entering ? search->rule->entering_count : graph->m);
    while (2 * search->cost_range >> search->shift >= room)
        search->shift++;
    search->bar = ARENA_NEW(&search->arena, int64_t, room);
}

static void run(void (*strategy)(Search *), const Graph *graph, const NeighborRule *rule,
                Work *work, Staircase *staircase) {
    Search search = {.graph = graph,
                     .rule = rule,
                     .work = work,
                     .staircase = staircase,
                     .rng = {(uint64_t)work->spent}};
    search.rooted = rooted_tree_create(&search.arena, graph->n);
    search.place = ARENA_NEW(&search.arena, int32_t, graph->n);
    search.branches = ARENA_NEW(&search.arena, Branch, graph->n);
    create_bars(&search);
    if (work_check(work, !search.arena.failed))
        strategy(&search);
    free(search.table.at);
    arena_release(&search.arena);
}

void neighbors_search(const Graph *graph, const NeighborRule *rule, Work *work,
                      Staircase *staircase) {
    run(expand_all, graph, rule, work, staircase);
}

void neighbors_wander(const Graph *graph, const NeighborRule *rule, Work *work,
                      Staircase *staircase) {
    run(wander, graph, rule, work, staircase);
}
