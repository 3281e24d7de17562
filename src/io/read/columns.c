#include "io/read/picker.h"

#include "io/read/number.h"

#include <stdio.h>
#include <string.h>

/* Of text columns that the user did not ask for; more would not fit a terminal. */
enum { MAX_SHOWN = 4 };

void heading_observe(Heading *heading, Span cell) {
    if (cell.start == cell.end)
        return;
    uint64_t hash = 0;
    for (const char *next = cell.start; next < cell.end; next++)
        hash = hash * 1000003 + (uint8_t)*next;
    heading->numeric = heading->numeric || cell_is_numeric(cell);
    heading->figures = heading->figures || heading->numeric || is_digit(*cell.start);
    heading->first = heading->seen++ == 0 ? hash : heading->first;
    heading->varies |= hash != heading->first;
}

int find_heading(const Headings *headings, const char *name) {
    for (int i = 0; i < headings->count; i++)
        if (headings->items[i].name &&
            headings_alike(span_of(name), span_of(headings->items[i].name)))
            return i;
    return UNPICKED;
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

/* `name` is NULL where the option is not given. */
static bool pick_option(Picker *picker, const char *flag, const char *name, int *position) {
    *position = UNPICKED;
    return !name || pick_named(picker, flag, span_trim(span_of(name)), position);
}

/* A column that is really called `word` goes first. */
static bool is_keyword(const Picker *picker, const char *option, const char *word) {
    return option && span_is(span_of(option), word) &&
           find_heading(picker->headings, word) == UNPICKED;
}

static bool follow_options(Picker *picker, int marks[MARK_COLUMNS]) {
    const ReadOptions *options = picker->options;
    picker->no_cost = is_keyword(picker, options->cost, "none");
    const char *const singles[] = {options->source, options->target,
                                   picker->no_cost ? NULL : options->cost};
    if (picker->headings->kind == HEADINGS_ATTRIBUTES && (options->source || options->target))
        return TEXT_FAIL(&picker->reading->text, "--source and --target apply to tables only");
    for (Role role = ROLE_SOURCE; role <= ROLE_COST; role++)
        if (!pick_option(picker, role_flag(role), singles[role], &picker->single[role]))
            return false;
    if (!pick_option(picker, "--reliability", options->reliability, &picker->reliability) ||
        !pick_option(picker, "--require", options->require, &marks[0]) ||
        !pick_option(picker, "--forbid", options->forbid, &marks[1]) ||
        !pick_option(picker, "--existing", options->existing, &marks[2]))
        return false;
    if (!options->weight || is_keyword(picker, options->weight, "none"))
        return true;
    Span rest = span_of(options->weight);
    for (int left = span_count_items(rest); left > 0 && picker->weights < MAX_HEADINGS; left--)
        if (!pick_named(picker, "--weight", span_item(&rest), &picker->weight[picker->weights++]))
            return false;
    return true;
}

static bool knows_vertices(Picker *picker) {
    int *single = picker->single;
    bool found = single[ROLE_SOURCE] != UNPICKED && single[ROLE_TARGET] != UNPICKED &&
                 single[ROLE_SOURCE] != single[ROLE_TARGET];
    if (found || picker->headings->kind == HEADINGS_ATTRIBUTES)
        return true;
    single[ROLE_SOURCE] = single[ROLE_TARGET] = UNPICKED;
    return picker->headings->kind == HEADINGS_PROPERTIES && !picker->options->source &&
           !picker->options->target;
}

static bool check_complete(Picker *picker) {
    if (!knows_vertices(picker))
        return fail_with_choices(picker, "cannot tell which two columns hold the vertices",
                                 "each of --source, --target, --cost and --weight");
    if (picker->single[ROLE_COST] == UNPICKED && !picker->no_cost)
        return fail_with_choices(picker, "cannot tell which values are the cost",
                                 picker->weights > 0 ? "--cost" : "each of --cost and --weight");
    if (picker->weights == 0 && picker->options->budget)
        return fail_with_choices(picker, "cannot tell which weight the budget limits", "--weight");
    if (picker->weights + (picker->reliability != UNPICKED) > MAX_RESOURCES)
        return TEXT_FAIL(&picker->reading->text, "more than %d weights; --weight picks some",
                         MAX_RESOURCES);
    return true;
}

static bool declare_values(Picker *picker, Picks *picks) {
    Reading *reading = picker->reading;
    int resources = picker->weights;
    picks->value[0] = picker->single[ROLE_COST];
    memcpy(picks->value + 1, picker->weight, (size_t)resources * sizeof *picks->value);
    if (!reading_set_resources(reading, resources + (picker->reliability != UNPICKED)))
        return false;
    if (picker->reliability != UNPICKED) {
        picks->value[1 + resources] = picker->reliability;
        reading->instance->weight[resources++] = (Column){"reliability", .reliability = true};
    }
    for (int column = COST_COLUMN + picker->no_cost; column < resources; column++) {
        const char *name = name_of(picker, picks->value[1 + column]);
        if (*name && !reading_name_column(reading, column, name))
            return false;
    }
    return true;
}

/* The ends and the values are written in any case, and so are never kept as well. */
static bool pick_kept(Picker *picker, const Picks *picks, bool kept[MAX_HEADINGS]) {
    const char *keep = picker->options->keep;
    bool all = is_keyword(picker, keep, "all");
    for (int i = 0; i < picker->headings->count; i++)
        kept[i] = all && name_of(picker, i);
    Span rest = span_of(keep ? keep : "");
    for (int left = keep && !all ? span_count_items(rest) : 0, position = 0; left > 0; left--) {
        if (!pick_named(picker, "--keep", span_item(&rest), &position))
            return false;
        kept[position] = true;
    }
    for (int i = 0; i < picker->headings->count; i++) {
        kept[i] &= i != picks->source && i != picks->target;
        for (int column = COST_COLUMN; column < picker->reading->graph->resources; column++)
            kept[i] &= i != picks->value[1 + column];
    }
    return true;
}

static bool is_text_column(const Picker *picker, int position) {
    const Heading *heading = &picker->headings->items[position];
    HeadingKind kind = picker->headings->kind;
    return (kind == HEADINGS_NAMED || kind == HEADINGS_PROPERTIES) && is_free(picker, position) &&
           *heading->name && heading->seen > 0 && !heading->numeric &&
           !heading_match(span_of(heading->name), ROLE_GEOMETRY);
}

static bool is_written(const Instance *instance, const Attribute *columns, int count,
                       const char *name) {
    Span wanted = span_of(name);
    bool found = span_is(wanted, "source") || span_is(wanted, "target") || span_is(wanted, "edge");
    for (int column = COST_COLUMN; column < instance->graph.resources; column++)
        found |= span_is(wanted, column_at(instance, column)->name);
    for (int i = 0; i < count; i++)
        found |= columns[i].name && span_is(wanted, columns[i].name);
    return found;
}

/* A column goes by its number as well where it has no name, or one that written files use already.
 */
static const char *attribute_name(Picker *picker, const Attribute *columns, int count,
                                  int position) {
    const char *name = name_of(picker, position);
    char numbered[128];
    (void)snprintf(numbered, sizeof numbered, "%s_%d",
                   *name && strlen(name) < 100 ? name : "column", position + 1);
    bool unusable = !*name || is_written(picker->reading->instance, columns, count, name);
    return arena_copy_text(&picker->reading->originals->arena, unusable ? numbered : name);
}

static bool declare_attributes(Picker *picker, Picks *picks) {
    Reading *reading = picker->reading;
    bool kept[MAX_HEADINGS];
    if (!pick_kept(picker, picks, kept))
        return false;
    Attribute *columns = ARENA_NEW(&reading->originals->arena, Attribute, picker->headings->count);
    int count = 0;
    for (int i = 0, shown = 0; columns && i < picker->headings->count; i++) {
        if (!kept[i] && !(is_text_column(picker, i) && shown++ < MAX_SHOWN))
            continue;
        columns[count] =
            (Attribute){attribute_name(picker, columns, count, i),
                        .shown = !heading_match(span_of(name_of(picker, i)), ROLE_GEOMETRY),
                        .kept = kept[i], .numeric = true, .logical = true};
        picks->carried[count++] = i;
    }
    if (reading->originals->arena.failed || (count > 0 && !reading_attributes(reading)))
        return TEXT_FAIL_MEMORY(&reading->text);
    if (count > 0) {
        reading->instance->attributes->count = count;
        reading->instance->attributes->columns = columns;
    }
    return true;
}

bool pick_columns(Reading *reading, const Headings *headings, Picks *picks) {
    Picker picker = {.reading = reading, .options = reading->options, .headings = headings};
    if (!follow_options(&picker, picks->mark) || !guess_columns(&picker) ||
        !check_complete(&picker))
        return false;
    picks->source = picker.single[ROLE_SOURCE];
    picks->target = picker.single[ROLE_TARGET];
    picks->cost_guessed = picker.cost_guessed;
    return declare_values(&picker, picks) && declare_attributes(&picker, picks);
}
