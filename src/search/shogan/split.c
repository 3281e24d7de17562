#include "search/shogan/split.h"

#include <math.h>
#include <string.h>

static CountRow count_row_for(const Split *split, int side) {
    CountRow row = split->row;
    row.count += side;
    row.at_least = side;
    return row;
}

/* A higher threshold only lowers classes. */
static bool implies(const CountRow *row, const CountRow *other) {
    const Classes *a = &row->classes;
    const Classes *b = &other->classes;
    if (a->column != b->column || a->top != b->top || a->per_unit != b->per_unit ||
        row->at_least != other->at_least)
        return false;
    return row->at_least ? a->threshold >= b->threshold && row->count >= other->count
                         : a->threshold <= b->threshold && row->count <= other->count;
}

/* Where a new row goes: over one that it implies, or last. */
static int32_t place_for(const CountRow *row, const Subproblem *node) {
    int32_t place = 0;
    while (place < node->rows && !implies(row, &node->row[place]))
        place++;
    return place;
}

/* A row that the node has already would give a child equal to it. */
bool split_fits(const Split *split, const Subproblem *node) {
    for (int side = 0; side < 2; side++) {
        CountRow row = count_row_for(split, side);
        for (int32_t i = 0; i < node->rows; i++)
            if (implies(&node->row[i], &row))
                return false;
        if (place_for(&row, node) == MAX_COUNT_ROWS)
            return false;
    }
    return true;
}

void split_apply(const Split *split, int side, int resources, Subproblem *child) {
    child->bound = max64(child->bound, split->bound[side]);
    child->branch = -1;
    if (split->edge >= 0) {
        bitset_add(side ? subproblem_forced(child) : subproblem_forbidden(child), split->edge);
        return;
    }
    CountRow row = count_row_for(split, side);
    int32_t place = place_for(&row, child);
    if (place == child->rows)
        child->multiplier[resources + child->rows++] = 0;
    child->row[place] = row;
}

void split_descend(const Split *split, int side, int resources, Subproblem *child) {
    split_apply(split, side, resources, child);
    child->branch = split->edge;
    child->branch_distance = (float)(side ? 1 - split->share : split->share);
    child->parent_value = (float)(split->value - (double)child->bound);
}

/* The side that loses less comes last, and so is expanded first. */
void split_branch(const Split *split, Explorer *explorer, int resources, const Subproblem *node) {
    int first = split->gain[1] <= split->gain[0];
    for (int i = 0, side = !first; i < 2; i++, side = first)
        if (split->bound[side] < explorer_cutoff(explorer))
            split_descend(split, side, resources, explorer_branch(explorer, node));
}

void split_probe(Split *split, NodeDual *dual, Explorer *explorer, const Subproblem *node,
                 double value, Subproblem *child) {
    const Graph *core = dual->pricing.residual.core;
    for (int side = 0; side < 2; side++) {
        memcpy(child, node, subproblem_size(core));
        split_apply(split, side, core->resources, child);
        bool open = node_dual_solve(dual, explorer, child);
        double top = (double)min64(explorer_cutoff(explorer), dual->ceiling);
        split->gain[side] = fmax((open ? dual->value : top) - value, 0);
        split->bound[side] = open ? child->bound : INFINITE_COST;
    }
}
