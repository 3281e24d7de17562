/* The choice of columns while it is made: columns.c follows the options, and guess.c the rest. */
#ifndef WCMST_IO_READ_PICKER_H
#define WCMST_IO_READ_PICKER_H

#include "io/read/columns.h"
#include "io/read/heading.h"

typedef struct Picker {
    Reading *reading;
    const ReadOptions *options;
    const Headings *headings;
    bool taken[MAX_HEADINGS];
    int single[ROLE_COST + 1]; /* by role */
    int weight[MAX_HEADINGS], weights;
    int reliability;
    bool no_cost, cost_guessed;
} Picker;

static inline const char *name_of(const Picker *picker, int position) {
    return picker->headings->items[position].name;
}

static inline int take(Picker *picker, int position) {
    picker->taken[position] = true;
    return position;
}

static inline bool is_free(const Picker *picker, int position) {
    return !picker->taken[position] && name_of(picker, position);
}

/* "--source" and so on. */
const char *role_flag(Role role);

/* Ends the cause with what there is to choose from. */
bool fail_with_choices(Picker *picker, const char *cause, const char *flag);

/* Fills the roles that no option has, as far as that is beyond doubt. */
bool guess_columns(Picker *picker);

#endif
