/* The columns that no option names: by their names, else by their places, else as left over. */
#include "io/read/picker.h"

#include <stdio.h>

const char *role_flag(Role role) {
    static const char *const FLAGS[] = {"--source", "--target", "--cost", "--weight"};
    return FLAGS[role];
}

bool fail_with_choices(Picker *picker, const char *cause, const char *flag) {
    static const char *const KINDS[] = {[HEADINGS_NAMED] = "columns",
                                        [HEADINGS_ATTRIBUTES] = "edge attributes",
                                        [HEADINGS_PROPERTIES] = "properties"};
    const Headings *headings = picker->headings;
    char list[400] = "";
    size_t used = 0;
    for (int i = 0; i < headings->count && used < sizeof list; i++)
        if (name_of(picker, i) && *name_of(picker, i))
            used += (size_t)snprintf(list + used, sizeof list - used, "%s'%.40s'", used ? ", " : "",
                                     name_of(picker, i));
    if (headings->kind == HEADINGS_POSITIONAL)
        return TEXT_FAIL(&picker->reading->text,
                         "%s; the table has no header, so %s takes a column's number, from 1 to %d",
                         cause, flag, headings->count);
    return TEXT_FAIL(&picker->reading->text, "%s; %s picks from the %s: %s", cause, flag,
                     KINDS[headings->kind], used ? list : "there are none");
}

/* Lists the free columns whose names fit the role best. */
static int best_matches(const Picker *picker, Role role, int *positions) {
    Match best = MATCH_WORD;
    int count = 0;
    for (int i = 0; i < picker->headings->count; i++) {
        Match match =
            is_free(picker, i) ? heading_match(span_of(name_of(picker, i)), role) : MATCH_NONE;
        if (match == MATCH_WORD && role >= ROLE_COST && !picker->headings->items[i].numeric)
            continue;
        if (match > best) {
            best = match;
            count = 0;
        }
        if (match == best)
            positions[count++] = i;
    }
    return count;
}

static bool is_label_or_geometry(Span name) {
    return heading_match(name, ROLE_LABEL) || heading_match(name, ROLE_GEOMETRY);
}

/* Lists the free columns that hold more than a row's number; with `numeric`, those of numbers. */
static int leftovers(const Picker *picker, bool numeric, int *positions) {
    bool named = picker->headings->kind != HEADINGS_POSITIONAL;
    int count = 0;
    for (int i = 0; i < picker->headings->count; i++)
        if (is_free(picker, i) && (!numeric || picker->headings->items[i].numeric) &&
            !(named && is_label_or_geometry(span_of(name_of(picker, i)))))
            positions[count++] = i;
    return count;
}

static void take_weights(Picker *picker, int count) {
    for (picker->weights = 0; picker->weights < count; picker->weights++)
        take(picker, picker->weight[picker->weights]);
}

/* weight1 takes the first budget, wherever it stands. */
static void sort_weights(Picker *picker) {
    for (int i = 1; i < picker->weights; i++) {
        int position = picker->weight[i], j = i;
        int number = heading_number(span_of(name_of(picker, position)));
        for (; j > 0 && heading_number(span_of(name_of(picker, picker->weight[j - 1]))) > number;
             j--)
            picker->weight[j] = picker->weight[j - 1];
        picker->weight[j] = position;
    }
}

static Role last_single(const Picker *picker) {
    return picker->no_cost ? ROLE_TARGET : ROLE_COST;
}

static bool follow_names(Picker *picker) {
    int positions[MAX_HEADINGS];
    Role first = picker->headings->kind == HEADINGS_ATTRIBUTES ? ROLE_COST : ROLE_SOURCE;
    for (Role role = first; role <= last_single(picker); role++) {
        int count = picker->single[role] == UNPICKED ? best_matches(picker, role, positions) : 0;
        if (count == 1)
            picker->single[role] = take(picker, positions[0]);
        if (count > 1) {
            char cause[160];
            (void)snprintf(cause, sizeof cause, "both '%.40s' and '%.40s' could be the %s",
                           name_of(picker, positions[0]), name_of(picker, positions[1]),
                           role_flag(role) + 2);
            return fail_with_choices(picker, cause, role_flag(role));
        }
    }
    if (!picker->options->weight) {
        take_weights(picker, best_matches(picker, ROLE_WEIGHT, picker->weight));
        sort_weights(picker);
    }
    return true;
}

static void follow_positions(Picker *picker) {
    int positions[MAX_HEADINGS];
    for (Role role = ROLE_SOURCE; role <= last_single(picker); role++)
        if (picker->single[role] == UNPICKED && leftovers(picker, false, positions) > 0)
            picker->single[role] = take(picker, positions[0]);
    if (!picker->options->weight)
        take_weights(picker, leftovers(picker, true, picker->weight));
}

/* The first two columns left, unless the one beside them could as well hold vertices. */
static void infer_vertices(Picker *picker) {
    const Heading *items = picker->headings->items;
    int left[MAX_HEADINGS], count = leftovers(picker, false, left), *single = picker->single;
    if (count < 2 || single[ROLE_SOURCE] != UNPICKED || single[ROLE_TARGET] != UNPICKED ||
        items[left[0]].numeric != items[left[1]].numeric ||
        (count > 2 && left[2] == left[1] + 1 && items[left[2]].numeric <= items[left[0]].numeric))
        return;
    single[ROLE_SOURCE] = take(picker, left[0]);
    single[ROLE_TARGET] = take(picker, left[1]);
    reading_note(picker->reading, "taking '%.40s' and '%.40s' as the ends of each edge",
                 items[left[0]].name, items[left[1]].name);
}

static bool wants_weights(const ReadOptions *options) {
    return options->budget || options->weight || !options->reliability;
}

/* The one column of several that is not the same in every row; else UNPICKED. */
static int lone_varying(const Picker *picker, const int *left, int count) {
    int found = UNPICKED, varying = 0;
    for (int i = 0; i < count; i++) {
        const Heading *heading = &picker->headings->items[left[i]];
        if (heading->varies || heading->seen < 2) {
            found = left[i];
            varying++;
        }
    }
    return varying == 1 ? found : UNPICKED;
}

/* Whether a column left over may be meant as the cost, though it does not read as numbers. */
static bool has_figures(const Picker *picker) {
    int left[MAX_HEADINGS], count = leftovers(picker, false, left);
    while (count > 0 && !picker->headings->items[left[count - 1]].figures)
        count--;
    return count > 0;
}

static void infer_cost(Picker *picker) {
    const ReadOptions *options = picker->options;
    int left[MAX_HEADINGS], count = leftovers(picker, true, left);
    int guess = count == 1 ? left[0] : lone_varying(picker, left, count);
    if (guess != UNPICKED) {
        picker->single[ROLE_COST] = take(picker, guess);
        picker->cost_guessed = true;
    } else if (count == 0 && picker->weights == 1 && !options->budget && !options->weight) {
        picker->single[ROLE_COST] = picker->weight[--picker->weights];
        reading_note(picker->reading, TAKING_AS_COST, name_of(picker, picker->single[ROLE_COST]));
    } else {
        picker->no_cost = picker->weights == 0 && !has_figures(picker);
    }
}

/* Only where one reading is possible: the columns left over are exactly those still needed. */
static void infer_weights(Picker *picker) {
    const ReadOptions *options = picker->options;
    int left[MAX_HEADINGS], count = leftovers(picker, true, left);
    if (!options->budget && !options->ignore_budget) {
        if (count > 0)
            reading_note(picker->reading,
                         "leaving out '%.40s'%s, since there is no budget; --weight and --budget "
                         "limit a column's total",
                         name_of(picker, left[0]), count > 1 ? " and the other spare columns" : "");
    } else if (count == (options->budget ? span_count_items(span_of(options->budget)) : 1)) {
        take_weights(picker, leftovers(picker, true, picker->weight));
        for (int r = 0; r < count; r++)
            reading_note(picker->reading, "taking '%.40s' as a weight; --weight picks another",
                         name_of(picker, left[r]));
    }
}

bool guess_columns(Picker *picker) {
    const ReadOptions *options = picker->options;
    if (picker->headings->kind == HEADINGS_POSITIONAL) {
        follow_positions(picker);
        picker->no_cost =
            picker->single[ROLE_COST] == UNPICKED && (picker->no_cost || !options->weight);
    } else {
        if (!follow_names(picker))
            return false;
        if (picker->headings->kind == HEADINGS_NAMED)
            infer_vertices(picker);
        if (picker->single[ROLE_COST] == UNPICKED && !picker->no_cost)
            infer_cost(picker);
        else if (picker->weights == 0 && !options->weight && wants_weights(options))
            infer_weights(picker);
    }
    if (!wants_weights(options))
        picker->weights = 0;
    return true;
}
