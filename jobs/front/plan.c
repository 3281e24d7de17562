#include "jobs/front/plan.h"

#include <stdlib.h>

#include "graph/union_find.h"

enum { OUTSIDE = -1 };

typedef struct Planner {
    Plan *plan;
    const Graph *graph;
    const PieceEdge *edges;
    int32_t vertices, root;
    int32_t *degree; /* counts undecided edges */
    int32_t *slot;   /* OUTSIDE until a vertex enters the frontier */
    int32_t *score;
    int32_t *spare_slots, spare_count;
    int32_t *undecided, undecided_count;
} Planner;

void plan_free(Plan *plan) {
    free(plan->stages.at);
    free(plan->shortcuts.at);
    free(plan->scratch.at);
}

static void add_stage(Planner *planner, const PieceEdge *edge) {
    Plan *plan = planner->plan;
    Stage *stage = &plan->stages.at[plan->stages.count++];
    *stage = (Stage){.edge = edge->edge,
                     .point = edge_point(planner->graph, edge->edge),
                     .in_tree = edge->in_tree};
    for (int side = 0; side < 2; side++) {
        int32_t *slot = &planner->slot[edge->end[side]];
        stage->enters[side] = *slot == OUTSIDE;
        if (stage->enters[side])
            *slot = planner->spare_count > 0 ? planner->spare_slots[--planner->spare_count]
                                             : plan->width++;
        stage->slot[side] = (Slot)*slot;
    }
    for (int side = 0; side < 2; side++) {
        int32_t vertex = edge->end[side];
        stage->leaves[side] = --planner->degree[vertex] == 0 && vertex != planner->root;
        if (stage->leaves[side])
            planner->spare_slots[planner->spare_count++] = planner->slot[vertex];
    }
    stage->frontier = plan->width - planner->spare_count;
}

/* The vertex whose undecided edges bring the fewest vertices into the frontier. */
static int32_t next_vertex(const Planner *planner) {
    int32_t *score = planner->score;
    for (int32_t x = 0; x < planner->vertices; x++)
        score[x] = planner->slot[x] == OUTSIDE ? 3 : 0;
    for (int32_t i = 0; i < planner->undecided_count; i++) {
        const int32_t *end = planner->edges[planner->undecided[i]].end;
        score[end[0]] += planner->slot[end[1]] == OUTSIDE;
        score[end[1]] += planner->slot[end[0]] == OUTSIDE;
    }
    int32_t best = OUTSIDE;
    for (int32_t x = 0; x < planner->vertices; x++)
        if (planner->degree[x] > 0 && x != planner->root &&
            (best == OUTSIDE || score[x] < score[best]))
            best = x;
    return best;
}

static void decide_edges_of(Planner *planner, int32_t vertex) {
    int32_t left = 0;
    for (int32_t i = 0; i < planner->undecided_count; i++) {
        const PieceEdge *edge = &planner->edges[planner->undecided[i]];
        if (edge->end[0] == vertex || edge->end[1] == vertex)
            add_stage(planner, edge);
        else
            planner->undecided[left++] = planner->undecided[i];
    }
    planner->undecided_count = left;
}

static bool order_edges(Planner *planner, Work *work) {
    for (int32_t x = 0; x < planner->vertices; x++) {
        planner->degree[x] = 0;
        planner->slot[x] = OUTSIDE;
    }
    for (int32_t i = 0; i < planner->undecided_count; i++) {
        planner->undecided[i] = i;
        for (int side = 0; side < 2; side++) {
            int32_t vertex = planner->edges[i].end[side];
            if (++planner->degree[vertex] > planner->degree[planner->root])
                planner->root = vertex;
        }
    }
    planner->slot[planner->root] = 0;
    planner->plan->width = 1;
    while (planner->undecided_count > 0 &&
           work_spend(work, planner->vertices + planner->undecided_count))
        decide_edges_of(planner, next_vertex(planner));
    return work_check(work, planner->plan->width <= UINT16_MAX);
}

/* One step of Kruskal's rule over sets of slots, where `anchor` names a set's frontier vertex. An
 * edge to a set without one is needed whatever the partition; between two, it is a shortcut. */
static void absorb(Plan *plan, PieceShortcut edge, int32_t *sets, int32_t *anchor,
                   Remainder *remainder) {
    int32_t a = sets_find(sets, edge.end[0]);
    int32_t b = sets_find(sets, edge.end[1]);
    if (a == b)
        return;
    if (anchor[a] == OUTSIDE || anchor[b] == OUTSIDE)
        remainder->fixed += edge.key;
    else
        plan->shortcuts.at[remainder->first + remainder->count++] =
            (PieceShortcut){edge.key, {(Slot)anchor[a], (Slot)anchor[b]}};
    int32_t kept = anchor[a] == OUTSIDE ? anchor[b] : anchor[a];
    anchor[sets_link(sets, a, b)] = kept;
}

/* The remainder before a stage, from the one after it. */
static Remainder prepend(Plan *plan, const Stage *stage, Price price, Remainder after) {
    int32_t *sets = plan->scratch.at;
    int32_t *anchor = sets + plan->width;
    sets_reset(sets, plan->width);
    for (int32_t slot = 0; slot < plan->width; slot++)
        anchor[slot] = slot;
    for (int side = 0; side < 2; side++)
        if (stage->enters[side])
            anchor[stage->slot[side]] = OUTSIDE;
    Remainder before = {.fixed = after.fixed, .first = plan->shortcuts.count};
    PieceShortcut own = {priced(price, stage->point), {stage->slot[0], stage->slot[1]}};
    int32_t next = after.first;
    int32_t end = after.first + after.count;
    for (; next < end && plan->shortcuts.at[next].key < own.key; next++)
        absorb(plan, plan->shortcuts.at[next], sets, anchor, &before);
    absorb(plan, own, sets, anchor, &before);
    for (; next < end; next++)
        absorb(plan, plan->shortcuts.at[next], sets, anchor, &before);
    plan->shortcuts.count += before.count;
    return before;
}

bool plan_make(Plan *plan, const Graph *graph, const Pieces *pieces, int32_t vertices,
               const Region *region, Work *work) {
    int32_t count = pieces->minor.count;
    size_t stride = (size_t)vertices;
    if (!RENEW(work, &plan->stages, count) ||
        !RENEW(work, &plan->scratch, 4 * (int64_t)vertices + count))
        return false;
    Planner planner = {.plan = plan,
                       .graph = graph,
                       .edges = pieces->minor.at,
                       .vertices = vertices,
                       .degree = plan->scratch.at,
                       .slot = plan->scratch.at + stride,
                       .score = plan->scratch.at + 2 * stride,
                       .spare_slots = plan->scratch.at + 3 * stride,
                       .undecided = plan->scratch.at + 4 * stride,
                       .undecided_count = count};
    if (!order_edges(&planner, work))
        return false;
    plan->shortcuts.count = 0;
    for (Stage *stage = plan->stages.at + count - 1; stage > plan->stages.at; stage--) {
        if (!work_spend(work, 4 * (int64_t)plan->width) ||
            !RESERVE(work, &plan->shortcuts, 2 * (int64_t)plan->width))
            return false;
        stage[-1].height = prepend(plan, stage, region->height, stage->height);
        stage[-1].reach = prepend(plan, stage, region->reach, stage->reach);
    }
    return true;
}
