#include "jobs/front/changes.h"

#include <stdlib.h>

static const Label NO_CHANGE = {.chain = EMPTY_CHAIN};

void changes_free(Changes *changes) {
    pieces_free(&changes->pieces);
    sweep_free(&changes->sweep);
    free(changes->trail.at);
    free(changes->sum.at);
    free(changes->options.at);
    free(changes->result.at);
    free(changes->spare.at);
}

static void swap_lists(Labels *a, Labels *b) {
    Labels first = *a;
    *a = *b;
    *b = first;
}

static void merge_into(Changes *changes, Labels *list, ParetoList source, CostWeight shift,
                       int32_t note) {
    int64_t size = (int64_t)list->count + source.count;
    if (!work_spend(changes->work, size) || !RENEW(changes->work, &changes->spare, size))
        return;
    Extension extension = {.shift = shift, .note = note};
    changes->spare.count =
        region_merge(changes->region, pareto_list(list), source, &extension, changes->spare.at);
    swap_lists(list, &changes->spare);
}

/* Edges in parallel or in series allow one exchange at a time. */
static bool is_star(const Piece *piece) {
    return piece->inside == 1 || piece->inside == piece->size - 1;
}

static void list_exchanges(Changes *changes, const Piece *piece) {
    const int32_t *edges = changes->pieces.edges.at + piece->first;
    merge_into(changes, &changes->options, (ParetoList){&NO_CHANGE, 1}, NO_CHANGE.point, 0);
    for (int32_t i = 0; i < piece->inside; i++)
        for (int32_t j = piece->inside; j < piece->size; j++) {
            Label exchange = {.chain = trail_toggle_all(&changes->trail, changes->work, EMPTY_CHAIN,
                                                        (int32_t[]){edges[i], edges[j]}, 2)};
            CostWeight change = point_subtract(edge_point(changes->graph, edges[j]),
                                               edge_point(changes->graph, edges[i]));
            merge_into(changes, &changes->options, (ParetoList){&exchange, 1}, change, 0);
        }
}

static bool is_for_solver(const Changes *changes, const Piece *piece) {
    return changes->solver && piece->size >= changes->solver_size;
}

static bool open_piece(Changes *changes, const Piece *piece) {
    Work *work = changes->work;
    if (is_star(piece))
        return true;
    if (!pieces_contract(&changes->pieces, piece, changes->graph, changes->tree, work))
        return false;
    return is_for_solver(changes, piece) ||
           (plan_make(&changes->sweep.plan, changes->graph, &changes->pieces, piece->inside + 1,
                      changes->region, work) &&
            sweep_begin(&changes->sweep, work));
}

/* Adds a portion of the piece's changes to the options, and returns whether more may follow. */
static bool add_options(Changes *changes, const Piece *piece) {
    enum { FROM_SWEEP = 1 };
    if (is_star(piece)) {
        list_exchanges(changes, piece);
        return false;
    }
    if (is_for_solver(changes, piece)) {
        changes->solver(changes->solver_user, changes, piece);
        return false;
    }
    ParetoList portion;
    if (!sweep_next(&changes->sweep, changes->region, changes->work, &portion))
        return false;
    merge_into(changes, &changes->options, portion, NO_CHANGE.point, FROM_SWEEP);
    for (int32_t i = 0; i < changes->options.count; i++) {
        Label *option = &changes->options.at[i];
        if (option->note == FROM_SWEEP)
            option->chain = trail_append(&changes->trail, changes->work, EMPTY_CHAIN,
                                         &changes->sweep.trail, option->chain);
        option->note = 0;
    }
    return sweep_has_more(&changes->sweep);
}

/* result = sum + options. A label's note holds its second chain until it is known to survive. */
static void add_lists(Changes *changes) {
    bool few_options = changes->options.count <= changes->sum.count;
    const Labels *shorter = few_options ? &changes->options : &changes->sum;
    const Labels *longer = few_options ? &changes->sum : &changes->options;
    changes->result.count = 0;
    for (int32_t i = 0; i < shorter->count; i++)
        merge_into(changes, &changes->result, pareto_list(longer), shorter->at[i].point,
                   shorter->at[i].chain);
    for (int32_t i = 0; i < changes->result.count; i++) {
        Label *label = &changes->result.at[i];
        label->chain = trail_append(&changes->trail, changes->work, label->chain, &changes->trail,
                                    label->note);
    }
}

void changes_begin(Changes *changes) {
    const Piece *pieces = changes->pieces.list.at;
    int32_t last = changes->pieces.list.count - 1;
    changes->trail.count = changes->sum.count = 0;
    merge_into(changes, &changes->sum, (ParetoList){&NO_CHANGE, 1}, NO_CHANGE.point, 0);
    for (int32_t i = 0; i < last && !changes->work->halted; i++) {
        changes->options.count = 0;
        for (bool more = open_piece(changes, &pieces[i]); more;)
            more = add_options(changes, &pieces[i]);
        add_lists(changes);
        swap_lists(&changes->sum, &changes->result);
    }
    changes->trail_size = changes->trail.count;
    changes->pending = last >= 0 && !changes->work->halted && open_piece(changes, &pieces[last]);
}

bool changes_next(Changes *changes) {
    if (!changes->pending)
        return false;
    changes->trail.count = changes->trail_size;
    changes->options.count = 0;
    changes->pending =
        add_options(changes, &changes->pieces.list.at[changes->pieces.list.count - 1]);
    add_lists(changes);
    return !changes->work->halted;
}
