#include "jobs/front/neighbors.h"

#include <stdlib.h>

#include "base/rng.h"
#include "graph/rooted_tree.h"

enum { EXPANDED = 1 };

/* A tree that was met once. Its name is the xor of its edges' hashes; 0 marks a free place. */
typedef struct Sighting {
    uint64_t name;
    Point point;
} Sighting;

typedef VECTOR(Sighting) Sightings;

typedef struct Search {
    const Graph *graph;
    const NeighborRule *rule;
    Meter *meter;
    Staircase *staircase;
    RootedTree rooted;
    int32_t *tree;
    bool *odd;
    Sightings table; /* open addressing; `count` is the number of places, a power of two */
    int32_t sightings;
    Label parent; /* the tree being expanded */
    uint64_t name;
    int32_t near;
    int64_t leftmost; /* the least cost that its expansion added, or its own */
} Search;

static uint64_t edge_hash(int32_t edge) {
    return mix64((uint64_t)edge + 1);
}

static Sighting *place_of(const Sightings *table, uint64_t name) {
    uint64_t mask = (uint64_t)table->count - 1;
    uint64_t place = name & mask;
    while (table->at[place].name != 0 && table->at[place].name != name)
        place = (place + 1) & mask;
    return &table->at[place];
}

/* Trees that have become dominated are forgotten, so the table grows only with the live ones. */
static bool renew_table(Search *search) {
    Sightings old = search->table;
    int32_t live = 0;
    for (int32_t i = 0; i < old.count; i++)
        if (old.at[i].name != 0 && staircase_admits(search->staircase, old.at[i].point, 0))
            old.at[live++] = old.at[i];
    int64_t places = 16;
    while (places < 4 * (int64_t)live)
        places *= 2;
    search->table = (Sightings){0};
    if (RESERVE(search->meter, &search->table, places)) {
        while (search->table.count < places)
            search->table.at[search->table.count++].name = 0;
        for (int32_t i = 0; i < live; i++)
            *place_of(&search->table, old.at[i].name) = old.at[i];
    }
    search->sightings = live;
    free(old.at);
    return search->table.count > 0;
}

/* A tree is expanded once and meets each neighbour once, so two sightings come from two trees. */
static bool was_met_before(Search *search, uint64_t name, Point point) {
    if (search->sightings >= search->table.count / 2 && !renew_table(search))
        return false;
    Sighting *place = place_of(&search->table, name);
    if (place->name != 0)
        return true;
    *place = (Sighting){name, point};
    search->sightings++;
    return false;
}

static void try_exchange(Search *search, int32_t leaving, int32_t entering, Point change) {
    Staircase *staircase = search->staircase;
    Point point = point_add(search->parent.point, change);
    if (priced(search->rule->price, point) > search->rule->ceiling ||
        !staircase_admits(staircase, point, search->near))
        return;
    uint64_t name = search->name ^ edge_hash(leaving) ^ edge_hash(entering);
    if (search->rule->twice && !was_met_before(search, name, point))
        return;
    int32_t chain = trail_toggle_all(&staircase->trail, search->meter, search->parent.chain,
                                     (int32_t[]){leaving, entering}, 2);
    staircase_insert(staircase, search->meter, point, chain);
    search->near = (int32_t)min64(search->near, staircase_size(staircase) - 1);
    search->leftmost = min64(search->leftmost, point.cost);
}

static void try_entering(Search *search, int32_t entering) {
    const Graph *graph = search->graph;
    int32_t *cycle = search->tree;
    int32_t length =
        rooted_tree_path(&search->rooted, graph->u[entering], graph->v[entering], cycle);
    for (int32_t i = 0; i < length; i++) {
        Point change = point_subtract(edge_point(graph, entering), edge_point(graph, cycle[i]));
        if (change.cost < 0 || change.weight < 0)
            try_exchange(search, cycle[i], entering, change);
    }
    search->meter->work += 2 * (int64_t)length;
}

static void expand(Search *search, int32_t index) {
    const Graph *graph = search->graph;
    const NeighborRule *rule = search->rule;
    staircase_at(search->staircase, index)->note = EXPANDED;
    search->parent = *staircase_at(search->staircase, index);
    search->near = index;
    search->leftmost = search->parent.point.cost;
    trail_edges(&search->staircase->trail, search->parent.chain, search->odd, search->tree);
    rooted_tree_build(&search->rooted, graph, search->tree);
    search->name = 0;
    for (int32_t i = 0; rule->twice && i < graph->n - 1; i++)
        search->name ^= edge_hash(search->tree[i]);
    search->meter->nodes++;
    search->meter->work += 4 * (int64_t)graph->n;
    int32_t count = rule->entering ? rule->entering_count : graph->m;
    for (int32_t i = 0; i < count && meter_spend(search->meter, 2); i++)
        try_entering(search, rule->entering ? rule->entering[i] : i);
}

static bool is_open_after(const Search *search, int32_t index) {
    const Staircase *staircase = search->staircase;
    const NeighborRule *rule = search->rule;
    if (index < 0 || index + 1 >= staircase_size(staircase))
        return false;
    Point nadir = local_nadir(staircase_at(staircase, index)->point,
                              staircase_at(staircase, index + 1)->point, rule->unit);
    return priced(rule->price, nadir) >= rule->floor;
}

static void expand_all(Search *search) {
    Staircase *staircase = search->staircase;
    for (int32_t i = 0; i < staircase_size(staircase); i++)
        staircase_at(staircase, i)->note = 0;
    for (int32_t i = 0; i < staircase_size(staircase) && meter_spend(search->meter, 1); i++)
        if (staircase_at(staircase, i)->note != EXPANDED &&
            (is_open_after(search, i - 1) || is_open_after(search, i))) {
            expand(search, i);
            i = staircase_find(staircase, search->leftmost - 1, search->near);
        }
}

void neighbors_search(const Graph *graph, const NeighborRule *rule, Meter *meter,
                      Staircase *staircase) {
    Arena arena = {0};
    Search search = {.graph = graph, .rule = rule, .meter = meter, .staircase = staircase};
    search.rooted = rooted_tree_create(&arena, graph->n);
    search.tree = ARENA_NEW(&arena, int32_t, graph->n);
    search.odd = ARENA_ZEROED(&arena, bool, graph->m);
    if (meter_check(meter, !arena.failed))
        expand_all(&search);
    free(search.table.at);
    arena_release(&arena);
}
