#include "cli/arguments.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/command.h"
#include "graph/generate.h"

enum { MAX_OPERANDS = 2, WORD_TEXT = 101 };

typedef struct Parser {
    char *const *next;
    Arguments *arguments;
    const char *operands[MAX_OPERANDS + 1]; /* with the first one too many */
    int operand_count;
    Failure *failure;
} Parser;

static const char *command_name(int index) {
    return command_at(index) ? command_at(index)->name : NULL;
}

static const char *option_name(int index) {
    return option_at(index) ? option_at(index)->name : NULL;
}

static bool is_word(const char *word, const char *name) {
    return word && name && strcmp(word, name) == 0;
}

static const Option *find_option(const char *name, unsigned commands) {
    const Option *option = NULL;
    for (int i = 0; (option = option_at(i)); i++)
        if (option->commands & commands &&
            (is_word(name, option->name) || is_word(name, option->letter)))
            break;
    return option;
}

static bool refuse_option(const Parser *parser, const char *name, const char *word) {
    const Command *command = parser->arguments->command;
    if (find_option(name, FOR_ALL))
        return FAIL(parser->failure, FAILURE_INPUT,
                    "%s does not apply to %s; `wcmst %s --help` lists what does", name,
                    command->name, command->name);
    const char *meant = word[1] == '-' ? name : word;
    const char *nearest = nearest_name(option_name, meant);
    if (nearest && find_option(nearest, command->bit))
        return FAIL(parser->failure, FAILURE_INPUT, "unknown option '%.100s'; did you mean %s?",
                    meant, nearest);
    return FAIL(parser->failure, FAILURE_INPUT,
                "unknown option '%.100s'; `wcmst %s --help` lists the options", meant,
                command->name);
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

/* `name` is the option as it was spelled. */
static bool store_value(const Option *option, const char *name, const char *text, void *field,
                        Failure *failure) {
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

/* --name, --name VALUE, --name=VALUE, -x, -x VALUE or -xVALUE. */
static bool parse_option(Parser *parser, const char *word) {
    char name[WORD_TEXT];
    size_t length = word[1] == '-' ? strcspn(word, "=") : 2;
    (void)snprintf(name, sizeof name, "%.*s", (int)length, word);
    const char *value = word[length] ? word + length + (word[length] == '=') : NULL;
    bool lacks_a_dash = word[1] != '-' && value && nearest_name(option_name, word);
    const Option *option = find_option(name, parser->arguments->command->bit);
    if (!option || lacks_a_dash)
        return refuse_option(parser, lacks_a_dash ? word : name, word);
    void *field = option_field(option, &parser->arguments->options);
    if (option->type == OPTION_FLAG) {
        *(bool *)field = !value;
        return !value || FAIL(parser->failure, FAILURE_INPUT, "%s takes no value", name);
    }
    if (!value && *parser->next && strncmp(*parser->next, "--", 2) != 0)
        value = *parser->next++;
    if (!value || !*value)
        return FAIL(parser->failure, FAILURE_INPUT, "%s needs a value: %s %s", name, name,
                    option->placeholder);
    return store_value(option, name, value, field, parser->failure);
}

/* Goes on past a wrong word, so that --help and --no-mpi count wherever they stand. */
static bool parse_words(Parser *parser) {
    Failure later;
    bool ok = true;
    bool options_ended = false;
    while (*parser->next) {
        const char *word = *parser->next++;
        if (options_ended || word[0] != '-' || word[1] == '\0') {
            if (parser->operand_count <= MAX_OPERANDS)
                parser->operands[parser->operand_count++] = word;
        } else if (is_word(word, "--")) {
            options_ended = true;
        } else {
            Parser step = *parser;
            step.failure = ok ? parser->failure : &later;
            ok = parse_option(&step, word) && ok;
            parser->next = step.next;
        }
    }
    return ok;
}

static bool assign_operands(const Parser *parser) {
    Arguments *arguments = parser->arguments;
    const Command *command = arguments->command;
    int inputs = arguments->options.family ? 0 : 1;
    int wanted = inputs + (command->bit == FOR_CHECK);
    if (parser->operand_count > wanted)
        return FAIL(parser->failure, FAILURE_INPUT,
                    "unexpected argument '%.200s'; usage: wcmst %s %s", parser->operands[wanted],
                    command->name, command->usage);
    if (parser->operand_count < wanted)
        return FAIL(parser->failure, FAILURE_INPUT, "an argument is missing; usage: wcmst %s %s",
                    command->name, command->usage);
    arguments->result = parser->operands[inputs];
    if (command->bit != FOR_GENERATE) {
        arguments->input = inputs ? parser->operands[0] : NULL;
        return true;
    }
    arguments->options.family = parser->operands[0];
    return choose_name(family_name, arguments->options.family, "family", parser->failure) >= 0;
}

static bool check_combinations(const Arguments *arguments, Failure *failure) {
    static const char *const exclusive[][2] = {{"--mpi", "--no-mpi"},
                                               {"-m", "--density"},
                                               {"--ignore-budget", "--budget"},
                                               {"--ignore-budget", "--min-reliability"}};
    const Options *options = &arguments->options;
    for (size_t i = 0; i < sizeof exclusive / sizeof *exclusive; i++)
        if (option_is_given(find_option(exclusive[i][0], FOR_ALL), options) &&
            option_is_given(find_option(exclusive[i][1], FOR_ALL), options))
            return FAIL(failure, FAILURE_INPUT, "give %s or %s, not both", exclusive[i][0],
                        exclusive[i][1]);
    const Option *option = NULL;
    for (int i = 0; !options->family && (option = option_at(i)); i++)
        if (option->section == SECTION_GENERATOR && option_is_given(option, options))
            return FAIL(failure, FAILURE_INPUT, "%s applies only with --generate FAMILY",
                        option->name);
    if (options->checkpoint_every != NOT_GIVEN && !options->checkpoint)
        return FAIL(failure, FAILURE_INPUT, "--checkpoint-every needs --checkpoint PATH");
    const char *required = arguments->command->required;
    option = required ? find_option(required, arguments->command->bit) : NULL;
    if (!option || option_is_given(option, options))
        return true;
    char names[NAMES_TEXT];
    return FAIL(failure, FAILURE_INPUT, "%s needs %s %s%s%s", arguments->command->name, required,
                option->placeholder, option->choice ? ": " : "",
                option->choice ? list_names(option->choice, names) : "");
}

bool arguments_parse(char *const *words, Arguments *arguments, Failure *failure) {
    *arguments = (Arguments){.options = options_not_given()};
    if (!*words)
        return FAIL(failure, FAILURE_INPUT,
                    "a command is missing, as in `wcmst solve FILE`; `wcmst --help` lists them");
    arguments->version = is_word(*words, "--version") || is_word(*words, "-V");
    arguments->options.help =
        is_word(*words, "--help") || is_word(*words, "-h") || is_word(*words, "help");
    if (arguments->version || (arguments->options.help && !*++words))
        return true;
    if (**words == '-')
        return FAIL(failure, FAILURE_INPUT,
                    "a command must come before '%.100s'; `wcmst --help` lists them", *words);
    arguments->command = command_at(choose_name(command_name, *words, "command", failure));
    if (!arguments->command)
        return false;
    Parser parser = {.next = words + 1, .arguments = arguments, .failure = failure};
    bool ok = parse_words(&parser);
    return arguments->options.help ||
           (ok && assign_operands(&parser) && check_combinations(arguments, failure));
}
