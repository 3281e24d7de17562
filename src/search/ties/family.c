#include "search/ties/family.h"

#include <string.h>

#include "base/wide.h"
#include "search/count_row.h"

enum { LEAST_MEMBERS = 16, PLACES = KEPT_FAMILIES + 1 };

Families families_create(const Graph *core, Arena *arena) {
    return (Families){.core = core,
                      .family = ARENA_NEW(arena, Family, PLACES),
                      .trees = ARENA_NEW(arena, int32_t, (size_t)PLACES * (size_t)core->n)};
}

static Kind *find_kind(Family *family, int64_t weight) {
    for (int k = 0; k < family->kinds; k++)
        if (family->kind[k].weight == weight)
            return &family->kind[k];
    return NULL;
}

/* Any edge can stand in for one of weight 0, so that is no kind. False if they are too many. */
static bool list_kinds(Family *family, const Graph *core) {
    const int64_t *weight = core->weight[family->resource];
    for (int32_t i = 0; i < core->n - 1; i++) {
        Kind *kind = find_kind(family, weight[family->tree[i]]);
        if (kind)
            *kind = (Kind){kind->weight, kind->in_tree + 1, kind->others - 1};
        else if (weight[family->tree[i]] > 0 && family->kinds == FAMILY_KINDS)
            return false;
        else if (weight[family->tree[i]] > 0)
            family->kind[family->kinds++] = (Kind){weight[family->tree[i]], 1, -1};
    }
    return true;
}

static Family *family_aged(const Families *families, int age) {
    return &families->family[(families->next + PLACES - age) % PLACES];
}

static bool has_kinds_of(Family *family, const Family *other) {
    bool same = family->resource == other->resource && family->kinds == other->kinds;
    for (int k = 0; same && k < other->kinds; k++) {
        const Kind *kind = find_kind(family, other->kind[k].weight);
        same = kind && kind->in_tree == other->kind[k].in_tree;
    }
    return same;
}

/* If so, the cheaper tree's cost is kept. */
static bool is_known(Families *families, const Family *family) {
    for (int age = 1; age <= families->count; age++) {
        Family *known = family_aged(families, age);
        if (has_kinds_of(known, family)) {
            known->cost = min64(known->cost, family->cost);
            return true;
        }
    }
    return false;
}

void families_add(Families *families, const int32_t *tree, int resource) {
    const Graph *core = families->core;
    int32_t *copy = families->trees + (size_t)families->next * (size_t)core->n;
    Family *family = &families->family[families->next];
    int64_t cost = graph_totals(core, tree, core->n - 1).cost;
    *family = (Family){
        memcpy(copy, tree, (size_t)(core->n - 1) * sizeof *tree), cost, resource, 0, {{0}}};
    if (!list_kinds(family, core) || is_known(families, family))
        return;
    double members = 1; /* if any edges of a kind would do */
    for (int32_t e = 0; e < core->m; e++) {
        Kind *kind = find_kind(family, core->weight[resource][e]);
        if (kind && ++kind->others > 0)
            members *= 1 + (double)kind->in_tree / kind->others;
    }
    if (members < LEAST_MEMBERS)
        return;
    families->next = (families->next + 1) % PLACES;
    families->count += families->count < KEPT_FAMILIES;
}

/* Fewer edges from this weight up than the family has. */
static CountRow fewer_row(const Graph *core, const Family *family, const Kind *kind) {
    CountRow row = {.classes = two_classes(family->resource, kind->weight)};
    row.count = (int32_t)count_row_total(&row, core, family->tree) - 1;
    return row;
}

static bool is_of_kind(const Graph *core, const Family *family, const Kind *kind, int32_t edge) {
    return core->weight[family->resource][edge] == kind->weight;
}

/* False for each child of the split, so that it is made once. */
static bool can_split(const Graph *core, const Family *family, Subproblem *node) {
    for (const Kind *kind = family->kind; kind < family->kind + family->kinds; kind++) {
        CountRow row = fewer_row(core, family, kind);
        if (kind->others > 0 && !count_row_fits(&row, node))
            return false;
        for (int32_t i = 0; kind->others == 0 && i < core->n - 1; i++)
            if (is_of_kind(core, family, kind, family->tree[i]) &&
                bitset_has(subproblem_forbidden(node), family->tree[i]))
                return false;
    }
    return true;
}

const Family *families_find(const Families *families, Subproblem *node, int64_t cutoff) {
    for (int age = 1; age <= families->count; age++) {
        const Family *family = family_aged(families, age);
        if (family->cost < cutoff && can_split(families->core, family, node))
            return family;
    }
    return NULL;
}

/* A tree that lacks one of some edges lacks a first one, which names its child (Lawler, 1972). */
static void branch_on_edge(int32_t edge, Explorer *explorer, Subproblem *node) {
    if (bitset_has(subproblem_forced(node), edge))
        return;
    bitset_add(subproblem_forbidden(explorer_branch(explorer, node)), edge);
    bitset_add(subproblem_forced(node), edge);
}

/* The later children are told the opposite of the row only while half the places stay free. Without
 * it they overlap, which loses nothing but time. */
static void branch_on_row(CountRow row, int resources, Explorer *explorer, Subproblem *node) {
    count_row_add(&row, resources, explorer_branch(explorer, node));
    row = (CountRow){row.classes, row.count + 1, true};
    if (node->rows < MAX_COUNT_ROWS / 2 && count_row_fits(&row, node))
        count_row_add(&row, resources, node);
}

/* A tree in no child has every edge of some kinds, and enough from the weight of each other kind
 * up. So each edge of the family's tree can be matched to one of its own that is no lighter. */
void branch_around_family(const Graph *core, const Family *family, Explorer *explorer,
                          Subproblem *node) {
    for (const Kind *kind = family->kind; kind < family->kind + family->kinds; kind++) {
        if (kind->others > 0)
            branch_on_row(fewer_row(core, family, kind), core->resources, explorer, node);
        for (int32_t i = 0; kind->others == 0 && i < core->n - 1; i++)
            if (is_of_kind(core, family, kind, family->tree[i]))
                branch_on_edge(family->tree[i], explorer, node);
    }
}

void branch_around_tree(const Graph *core, const uint64_t *tree, Explorer *explorer,
                        Subproblem *node) {
    for (int32_t e = 0; e < core->m; e++)
        if (bitset_has(tree, e))
            branch_on_edge(e, explorer, node);
}
