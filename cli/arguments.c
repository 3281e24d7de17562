#include "cli/arguments.h"

#include <stdio.h>
#include <string.h>

#include "graph/generate.h"

enum { MAX_OPERANDS = 2, WORD_TEXT = 101 };

typedef struct Parser {
    char *const *next;
    Call *call;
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
    return strcmp(word, name) == 0;
}

static bool refuse_option(const Parser *parser, const char *name, const char *word) {
    const Command *command = parser->call->command;
    if (option_find(name, FOR_ALL))
        return FAIL(parser->failure, FAILURE_INPUT,
                    "%s does not apply to %s; `wcmst %s --help` lists what does", name,
                    command->name, command->name);
    const char *meant = word[1] == '-' ? name : word;
    const char *nearest = nearest_name(option_name, meant);
    if (nearest && option_find(nearest, command->bit))
        return FAIL(parser->failure, FAILURE_INPUT, "unknown option '%.100s'; did you mean %s?",
                    meant, nearest);
    return FAIL(parser->failure, FAILURE_INPUT,
                "unknown option '%.100s'; `wcmst %s --help` lists the options", meant,
                command->name);
}

/* --name, --name VALUE, --name=VALUE, -x, -x VALUE or -xVALUE. */
static bool parse_option(Parser *parser, const char *word) {
    char name[WORD_TEXT];
    size_t length = word[1] == '-' ? strcspn(word, "=") : 2;
    (void)snprintf(name, sizeof name, "%.*s", (int)length, word);
    const char *value = word[length] ? word + length + (word[length] == '=') : NULL;
    bool lacks_a_dash = word[1] != '-' && value && nearest_name(option_name, word);
    const Option *option = option_find(name, parser->call->command->bit);
    if (!option || lacks_a_dash)
        return refuse_option(parser, lacks_a_dash ? word : name, word);
    if (!value && option->type != OPTION_FLAG && *parser->next &&
        strncmp(*parser->next, "--", 2) != 0)
        value = *parser->next++;
    return option_set(option, name, value, &parser->call->request.options, parser->failure);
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
    Call *call = parser->call;
    const Command *command = call->command;
    int inputs = call->request.options.family ? 0 : 1;
    int wanted = inputs + (command->bit == FOR_CHECK);
    if (parser->operand_count > wanted)
        return FAIL(parser->failure, FAILURE_INPUT,
                    "unexpected argument '%.200s'; usage: wcmst %s %s", parser->operands[wanted],
                    command->name, command->usage);
    if (parser->operand_count < wanted)
        return FAIL(parser->failure, FAILURE_INPUT, "an argument is missing; usage: wcmst %s %s",
                    command->name, command->usage);
    call->result = parser->operands[inputs];
    if (command->bit != FOR_GENERATE) {
        call->request.input = inputs ? parser->operands[0] : NULL;
        return true;
    }
    call->request.options.family = parser->operands[0];
    return choose_name(family_name, call->request.options.family, "family", parser->failure) >= 0;
}

static bool check_required(const Call *call, Failure *failure) {
    const char *required = call->command->required;
    const Option *option = required ? option_find(required, call->command->bit) : NULL;
    if (!option || option_is_given(option, &call->request.options))
        return true;
    char names[NAMES_TEXT];
    return FAIL(failure, FAILURE_INPUT, "%s needs %s %s%s%s", call->command->name, required,
                option->placeholder, option->choice ? ": " : "",
                option->choice ? list_names(option->choice, names) : "");
}

bool arguments_parse(char *const *words, Call *call, Failure *failure) {
    *call = (Call){.request.options = options_not_given()};
    if (!*words)
        return FAIL(failure, FAILURE_INPUT,
                    "a command is missing, as in `wcmst solve FILE`; `wcmst --help` lists them");
    call->version = is_word(*words, "--version") || is_word(*words, "-V");
    call->request.options.help =
        is_word(*words, "--help") || is_word(*words, "-h") || is_word(*words, "help");
    if (call->version || (call->request.options.help && !*++words))
        return true;
    if (**words == '-')
        return FAIL(failure, FAILURE_INPUT,
                    "a command must come before '%.100s'; `wcmst --help` lists them", *words);
    call->command = command_at(choose_name(command_name, *words, "command", failure));
    if (!call->command)
        return false;
    call->request.command = call->command->bit;
    call->request.name = call->command->name;
    Parser parser = {.next = words + 1, .call = call, .failure = failure};
    bool ok = parse_words(&parser);
    return call->request.options.help ||
           (ok && assign_operands(&parser) && options_check(&call->request.options, failure) &&
            check_required(call, failure));
}
