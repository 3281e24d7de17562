#include "search/shogan/split.h"

#include "search/count_row.h"

static CountRow count_row_for(const Split *split, int side) {
    CountRow row = split->row;
    row.count += side;
    row.at_least = side;
    return row;
}

bool split_fits(const Split *split, const Subproblem *node) {
    CountRow at_most = count_row_for(split, 0);
    CountRow at_least = count_row_for(split, 1);
    return count_row_fits(&at_most, node) && count_row_fits(&at_least, node);
}

void split_apply(const Split *split, int side, int resources, Subproblem *child) {
    child->bound = max64(child->bound, split->bound[side]);
    child->branch = -1;
    if (split->edge >= 0) {
        bitset_add(side ? subproblem_forced(child) : subproblem_forbidden(child), split->edge);
        return;
    }
    CountRow row = count_row_for(split, side);
    count_row_add(&row, resources, child);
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
