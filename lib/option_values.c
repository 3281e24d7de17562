/* Options found by name, set from text, and tested together. */
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/options.h"

enum { WORD_TEXT = 101 };

const Option *option_find(const char *name, unsigned commands) {
    const Option *option = NULL;
    for (int i = 0; (option = option_at(i)); i++)
        if (option->commands & commands && (strcmp(name, option->name) == 0 ||
                                            (option->letter && strcmp(name, option->letter) == 0)))
            break;
    return option;
}

void *option_field(const Option *option, Options *options) {
    return (char *)options + option->offset;
}

bool option_is_given(const Option *option, const Options *options) {
    const void *field = (const char *)options + option->offset;
    switch (option->type) {
    case OPTION_FLAG:
        return *(const bool *)field;
    case OPTION_TEXT:
        return *(const char *const *)field != NULL;
    case OPTION_SET:
        return *(const unsigned *)field != 0;
    case OPTION_WHOLE:
    case OPTION_COUNT:
        return *(const int64_t *)field != NOT_GIVEN;
    default:
        return *(const double *)field != NOT_GIVEN;
    }
}

Options options_not_given(void) {
    Options options = {0};
    const Option *option = NULL;
    for (int i = 0; (option = option_at(i)); i++) {
        if (option->type == OPTION_WHOLE || option->type == OPTION_COUNT)
            *(int64_t *)option_field(option, &options) = NOT_GIVEN;
        if (option->type == OPTION_REAL || option->type == OPTION_POSITIVE)
            *(double *)option_field(option, &options) = NOT_GIVEN;
    }
    return options;
}

bool parse_whole_number(const char *text, int64_t *value) {
    errno = 0;
    *value = strtoll(text, NULL, 10);
    return *text && !text[strspn(text, "0123456789")] && errno == 0;
}

static bool parse_real_number(const char *text, double *value) {
    char *end = NULL;
    *value = strtod(text, &end);
    return *text && !*end && !text[strspn(text, "0123456789.eE+-")] && isfinite(*value);
}

static bool parse_set(const Option *option, const char *list, unsigned *set, Failure *failure) {
    for (bool more = true; more; list++) {
        char name[WORD_TEXT];
        size_t length = strcspn(list, ",");
        (void)snprintf(name, sizeof name, "%.*s", (int)length, list);
        int index = choose_name(option->choice, name, option->name, failure);
        if (index < 0)
            return false;
        *set |= 1U << index;
        list += length;
        more = *list == ',';
    }
    return true;
}

bool option_set(const Option *option, const char *name, const char *text, Options *options,
                Failure *failure) {
    void *field = option_field(option, options);
    if (option->type == OPTION_FLAG) {
        *(bool *)field = !text;
        return !text || FAIL(failure, FAILURE_INPUT, "%s takes no value", name);
    }
    if (!text || !*text)
        return FAIL(failure, FAILURE_INPUT, "%s needs a value: %s %s", name, name,
                    option->placeholder);
    if (option->type == OPTION_SET)
        return parse_set(option, text, field, failure);
    if (option->type == OPTION_TEXT) {
        *(const char **)field = text;
        return !option->choice || choose_name(option->choice, text, name, failure) >= 0;
    }
    bool whole = option->type == OPTION_WHOLE || option->type == OPTION_COUNT;
    bool positive = option->type == OPTION_COUNT || option->type == OPTION_POSITIVE;
    if (whole ? parse_whole_number(text, field) : parse_real_number(text, field)) {
        double value = whole ? (double)*(int64_t *)field : *(double *)field;
        if (positive ? value > 0 : value >= 0)
            return true;
    }
    return FAIL(failure, FAILURE_INPUT, "%s needs a %s %s, not '%.100s'", name,
                whole ? "whole number" : "number", positive ? "above 0" : "of at least 0", text);
}

bool options_check(const Options *options, Failure *failure) {
    static const char *const exclusive[][2] = {{"--mpi", "--no-mpi"},
                                               {"-m", "--density"},
                                               {"--ignore-budget", "--budget"},
                                               {"--ignore-budget", "--min-reliability"}};
    for (size_t i = 0; i < sizeof exclusive / sizeof *exclusive; i++)
        if (option_is_given(option_find(exclusive[i][0], FOR_ALL), options) &&
            option_is_given(option_find(exclusive[i][1], FOR_ALL), options))
            return FAIL(failure, FAILURE_INPUT, "give %s or %s, not both", exclusive[i][0],
                        exclusive[i][1]);
    const Option *option = NULL;
    for (int i = 0; !options->family && (option = option_at(i)); i++)
        if (option->section == SECTION_GENERATOR && option_is_given(option, options))
            return FAIL(failure, FAILURE_INPUT, "%s applies only with --generate FAMILY",
                        option->name);
    if (options->checkpoint_every != NOT_GIVEN && !options->checkpoint)
        return FAIL(failure, FAILURE_INPUT, "--checkpoint-every needs --checkpoint PATH");
    return true;
}
