#include "io/read/columns.h"

#include "io/read/heading.h"

#include <stdio.h>
#include <string.h>

enum { UNPICKED = -1 };

static const char *const FLAGS[] = {"--source", "--target", "--cost", "--weight"};

typedef struct Picker {
    Reading *reading;
    const ReadOptions *options;
    const Headings *headings;
    bool taken[MAX_HEADINGS];
    int single[ROLE_COST + 1]; /* by role */
    int weight[MAX_HEADINGS], weights;
    int reliability;
} Picker;

static const char *name_of(const Picker *picker, int position) {
    return picker->headings->items[position].name;
}

/* Ends the cause with what there is to choose from. */
static bool fail_with_choices(Picker *picker, const char *cause, const char *flag) {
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
                     headings->kind == HEADINGS_NAMED ? "columns" : "edge attributes",
                     used ? list : "there are none");
}

static int take(Picker *picker, int position) {
    picker->taken[position] = true;
    return position;
}

static bool is_free(const Picker *picker, int position) {
    return !picker->taken[position] && name_of(picker, position);
}

/* By its exact name, else by a name like it, else by its number. */
static bool pick_named(Picker *picker, const char *flag, Span name, int *position) {
    bool (*const tests[])(Span, Span) = {spans_equal, spans_equal_but_for_case, headings_alike};
    int found = 0;
    for (size_t t = 0; t < sizeof tests / sizeof *tests && found == 0; t++)
        for (int i = 0; i < picker->headings->count && name.start < name.end; i++)
            if (name_of(picker, i) && tests[t](name, span_of(name_of(picker, i))) && !found++)
                *position = take(picker, i);
    int64_t number = 0;
    if (!found && span_integer(name, &number) && number >= 1 && number <= picker->headings->count &&
        name_of(picker, (int)number - 1)) {
        *position = take(picker, (int)number - 1);
        return true;
    }
    char cause[160];
    (void)snprintf(cause, sizeof cause, "%s column is called '%.*s'%s",
                   found ? "more than one" : "no", SHOWN(name), found ? " (give its number)" : "");
    return found == 1 || fail_with_choices(picker, cause, flag);
}

static bool follow_options(Picker *picker) {
    const ReadOptions *options = picker->options;
    const char *const singles[] = {options->source, options->target, options->cost};
    if (picker->headings->kind == HEADINGS_ATTRIBUTES && (options->source || options->target))
        return TEXT_FAIL(&picker->reading->text, "--source and --target apply to tables only");
    for (Role role = ROLE_SOURCE; role <= ROLE_COST; role++)
        if (singles[role] && !pick_named(picker, FLAGS[role], span_trim(span_of(singles[role])),
                                         &picker->single[role]))
            return false;
    if (options->reliability &&
        !pick_named(picker, "--reliability", span_trim(span_of(options->reliability)),
                    &picker->reliability))
        return false;
    Span rest = span_of(options->weight ? options->weight : "");
    for (int left = options->weight ? span_count_items(rest) : 0;
         left > 0 && picker->weights < MAX_HEADINGS; left--)
        if (!pick_named(picker, "--weight", span_item(&rest), &picker->weight[picker->weights++]))
            return false;
    return true;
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

/* Lists the free columns that hold more than a row's number; with `numeric`, those of numbers. */
static int leftovers(const Picker *picker, bool numeric, int *positions) {
    bool named = picker->headings->kind != HEADINGS_POSITIONAL;
    int count = 0;
    for (int i = 0; i < picker->headings->count; i++)
        if (is_free(picker, i) && (!numeric || picker->headings->items[i].numeric) &&
            !(named && heading_match(span_of(name_of(picker, i)), ROLE_LABEL)))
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

static bool follow_names(Picker *picker) {
    int positions[MAX_HEADINGS];
    Role first = picker->headings->kind == HEADINGS_NAMED ? ROLE_SOURCE : ROLE_COST;
    for (Role role = first; role <= ROLE_COST; role++) {
        int count = picker->single[role] == UNPICKED ? best_matches(picker, role, positions) : 0;
        if (count == 1)
            picker->single[role] = take(picker, positions[0]);
        if (count > 1) {
            char cause[160];
            (void)snprintf(cause, sizeof cause, "both '%.40s' and '%.40s' could be the %s",
                           name_of(picker, positions[0]), name_of(picker, positions[1]),
                           FLAGS[role] + 2);
            return fail_with_choices(picker, cause, FLAGS[role]);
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
    for (Role role = ROLE_SOURCE; role <= ROLE_COST; role++)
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

static bool wants_weights(const Picker *picker) {
    return picker->options->budget || picker->options->weight || !picker->options->reliability;
}

/* Only where one reading is possible: the columns left over are exactly those still needed. */
static void infer_values(Picker *picker) {
    const ReadOptions *options = picker->options;
    int left[MAX_HEADINGS], count = leftovers(picker, true, left),
                            *cost = &picker->single[ROLE_COST];
    if (*cost == UNPICKED) {
        if (count == 1)
            *cost = take(picker, left[0]);
        else if (count == 0 && picker->weights == 1 && !options->budget && !options->weight)
            *cost = picker->weight[--picker->weights];
        if (*cost != UNPICKED)
            reading_note(picker->reading, "taking '%.40s' as the cost; --cost picks another",
                         name_of(picker, *cost));
    } else if (picker->weights == 0 && wants_weights(picker) &&
               count == (options->budget ? span_count_items(span_of(options->budget)) : 1)) {
        take_weights(picker, leftovers(picker, true, picker->weight));
        for (int r = 0; r < count; r++)
            reading_note(picker->reading, "taking '%.40s' as a weight; --weight picks another",
                         name_of(picker, left[r]));
    }
}

static bool check_complete(Picker *picker) {
    const int *single = picker->single;
    if (picker->headings->kind != HEADINGS_ATTRIBUTES &&
        (single[ROLE_SOURCE] == UNPICKED || single[ROLE_TARGET] == UNPICKED ||
         single[ROLE_SOURCE] == single[ROLE_TARGET]))
        return fail_with_choices(picker, "cannot tell which two columns hold the vertices",
                                 "each of --source, --target, --cost and --weight");
    if (single[ROLE_COST] == UNPICKED)
        return fail_with_choices(picker, "cannot tell which values are the cost",
                                 picker->weights > 0 ? "--cost" : "each of --cost and --weight");
    if (picker->weights == 0 && picker->options->budget)
        return fail_with_choices(picker, "cannot tell which weight the budget limits", "--weight");
    if (picker->weights + (picker->reliability != UNPICKED) > MAX_RESOURCES)
        return TEXT_FAIL(&picker->reading->text, "more than %d weights; --weight picks some",
                         MAX_RESOURCES);
    return true;
}

static bool declare_columns(Picker *picker, Picks *picks) {
    Reading *reading = picker->reading;
    int resources = picker->weights;
    *picks = (Picks){picker->single[ROLE_SOURCE], picker->single[ROLE_TARGET],
                     .value = {picker->single[ROLE_COST]}};
    memcpy(picks->value + 1, picker->weight, (size_t)resources * sizeof *picks->value);
    if (!reading_set_resources(reading, resources + (picker->reliability != UNPICKED)))
        return false;
    if (picker->reliability != UNPICKED) {
        picks->value[1 + resources] = picker->reliability;
        reading->instance->weight[resources++] = (Column){"reliability", .reliability = true};
    }
    for (int column = COST_COLUMN; column < resources; column++) {
        const char *name = name_of(picker, picks->value[1 + column]);
        if (*name && !reading_name_column(reading, column, name))
            return false;
    }
    return true;
}

bool pick_columns(Reading *reading, const Headings *headings, Picks *picks) {
    Picker picker = {.reading = reading,
                     .options = reading->options,
                     .headings = headings,
                     .single = {UNPICKED, UNPICKED, UNPICKED},
                     .reliability = UNPICKED};
    if (!follow_options(&picker))
        return false;
    if (headings->kind == HEADINGS_POSITIONAL) {
        follow_positions(&picker);
    } else {
        if (!follow_names(&picker))
            return false;
        if (headings->kind == HEADINGS_NAMED)
            infer_vertices(&picker);
        infer_values(&picker);
    }
    if (!wants_weights(&picker))
        picker.weights = 0;
    return check_complete(&picker) && declare_columns(&picker, picks);
}
