#include "jobs/front/pieces.h"

#include <stdlib.h>

#include "graph/union_find.h"

enum { NONE = -1 };

/* An edge of some exchange. */
typedef struct Member {
    int32_t edge;
    int32_t below; /* the lower end of a tree edge, or NONE */
    int32_t piece; /* at the root of its set */
    Wide least_rise;
} Member;

void pieces_free(Pieces *pieces) {
    free(pieces->list.at);
    free(pieces->edges.at);
    free(pieces->minor.at);
    free(pieces->members.at);
    free(pieces->sets.at);
    free(pieces->slot.at);
}

static int32_t add_member(Pieces *pieces, int32_t edge, int32_t below, Wide rise) {
    pieces->members.at[pieces->members.count] = (Member){edge, below, NONE, rise};
    pieces->sets.at[pieces->members.count] = -1;
    return pieces->members.count++;
}

/* Returns the length of the cycle. */
static int32_t join_exchanges(Pieces *pieces, const Graph *graph, const RootedTree *tree,
                              int32_t entering, const Region *region) {
    int32_t a = graph->u[entering];
    int32_t b = graph->v[entering];
    int32_t member = NONE;
    int32_t length = 0;
    if (tree->edge[a] == entering || tree->edge[b] == entering)
        return 0;
    for (; a != b; length++) {
        int32_t below = tree->depth[a] >= tree->depth[b] ? a : b;
        b = a ^ b ^ below;
        a = tree->parent[below];
        Rise rise = region_rise(region, point_subtract(edge_point(graph, entering),
                                                       edge_point(graph, tree->edge[below])));
        if (!region_holds(region, rise))
            continue;
        if (member == NONE)
            member = add_member(pieces, entering, NONE, rise.height);
        if (rise.height < pieces->members.at[member].least_rise)
            pieces->members.at[member].least_rise = rise.height;
        if (pieces->slot.at[below] == NONE)
            pieces->slot.at[below] = add_member(pieces, tree->edge[below], below, rise.height);
        sets_join(pieces->sets.at, member, pieces->slot.at[below]);
    }
    return length;
}

static Piece *piece_of(Pieces *pieces, int32_t member) {
    return &pieces->list.at[pieces->members.at[sets_find(pieces->sets.at, member)].piece];
}

static void list_members(Pieces *pieces, bool inside) {
    for (int32_t i = 0; i < pieces->members.count; i++) {
        const Member *member = &pieces->members.at[i];
        if ((member->below != NONE) != inside)
            continue;
        Piece *piece = piece_of(pieces, i);
        pieces->edges.at[piece->first + piece->size++] = member->edge;
        piece->inside += inside;
        if (member->least_rise < piece->least_rise)
            piece->least_rise = member->least_rise;
        if (inside)
            pieces->slot.at[member->below] = NONE;
    }
}

static void gather_pieces(Pieces *pieces) {
    for (int32_t i = 0; i < pieces->members.count; i++)
        if (pieces->sets.at[i] < 0) {
            pieces->members.at[i].piece = pieces->list.count;
            pieces->list.at[pieces->list.count++] = (Piece){
                .first = pieces->edges.count, .least_rise = pieces->members.at[i].least_rise};
            pieces->edges.count -= pieces->sets.at[i];
        }
    list_members(pieces, true);
    list_members(pieces, false);
}

static int by_falling_rise(const void *first, const void *second) {
    const Piece *a = first;
    const Piece *b = second;
    if (a->least_rise != b->least_rise)
        return a->least_rise > b->least_rise ? -1 : 1;
    return a->first - b->first;
}

/* High pieces seldom combine, so sums that begin with them stay short for longest. */
static void order_pieces(Piece *list, int32_t count) {
    if (count < 2)
        return;
    Piece *largest = list;
    for (int32_t i = 1; i < count; i++)
        largest = list[i].size > largest->size ? &list[i] : largest;
    Piece last = *largest;
    *largest = list[count - 1];
    list[count - 1] = last;
    qsort(list, (size_t)count - 1, sizeof *list, by_falling_rise);
}

bool pieces_find(Pieces *pieces, const Graph *graph, const RootedTree *tree,
                 const int32_t *entering, int32_t count, const Region *region, Work *work) {
    int64_t most = (int64_t)graph->n + count;
    if (!RENEW(work, &pieces->members, most) || !RENEW(work, &pieces->sets, most) ||
        !RENEW(work, &pieces->edges, most) || !RENEW(work, &pieces->list, count) ||
        !RENEW(work, &pieces->slot, graph->n))
        return false;
    memset(pieces->slot.at, NONE, (size_t)graph->n * sizeof *pieces->slot.at);
    for (int32_t i = 0; i < count; i++)
        if (!work_spend(work, 8 + join_exchanges(pieces, graph, tree, entering[i], region)))
            return false;
    gather_pieces(pieces);
    order_pieces(pieces->list.at, pieces->list.count);
    return true;
}

static int32_t lower_end(const Graph *graph, const RootedTree *tree, int32_t edge) {
    return tree->edge[graph->u[edge]] == edge ? graph->u[edge] : graph->v[edge];
}

/* A vertex of the minor is numbered after the nearest tree edge of the piece above it. */
static int32_t contracted_vertex(const Pieces *pieces, const RootedTree *tree, int32_t vertex) {
    while (vertex >= 0 && pieces->slot.at[vertex] == NONE)
        vertex = tree->parent[vertex];
    return vertex < 0 ? 0 : pieces->slot.at[vertex];
}

bool pieces_contract(Pieces *pieces, const Piece *piece, const Graph *graph, const RootedTree *tree,
                     Work *work) {
    const int32_t *edges = pieces->edges.at + piece->first;
    if (!RENEW(work, &pieces->minor, piece->size))
        return false;
    for (int32_t i = 0; i < piece->inside; i++)
        pieces->slot.at[lower_end(graph, tree, edges[i])] = i + 1;
    for (int32_t i = 0; i < piece->size; i++)
        pieces->minor.at[pieces->minor.count++] =
            (PieceEdge){.edge = edges[i],
                        .end = {contracted_vertex(pieces, tree, graph->u[edges[i]]),
                                contracted_vertex(pieces, tree, graph->v[edges[i]])},
                        .in_tree = i < piece->inside};
    for (int32_t i = 0; i < piece->inside; i++)
        pieces->slot.at[lower_end(graph, tree, edges[i])] = NONE;
    return work_spend(work, 16 * (int64_t)piece->size);
}
