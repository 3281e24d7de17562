#include "cli/help.h"

#include <string.h>

#include "graph/generate.h"

enum { TEXT_COLUMN = 30, LINE_WIDTH = 100 };

static void print_program_help(FILE *out) {
    print(out, "Usage: wcmst COMMAND [ARGUMENTS] [OPTIONS]\n\n"
               "Solves the weight-constrained minimum spanning tree problem. The same command runs "
               "alone,\nunder mpirun and under srun.\n\nCommands:\n");
    for (int i = 0; command_at(i); i++)
        print(out, "  %-10s%s\n", command_at(i)->name, command_at(i)->summary);
    print(out, "\n`wcmst COMMAND --help` lists a command's options; `wcmst --version` gives the "
               "version.\n\n"
               "Exit status: 0 with a result, whatever its status; 1 for a failed check or a "
               "failure while\nrunning; 2 for a wrong call or unusable input.\n");
}

/* Continues a line that has reached `column`, and wraps to `indent`. */
static void print_wrapped(FILE *out, const char *text, int column, int indent) {
    while (*text) {
        int length = (int)strcspn(text, " ");
        if (column + 1 + length > LINE_WIDTH) {
            print(out, "\n");
            column = 0;
        }
        int gap = column < indent ? indent - column : column > 0;
        print(out, "%*s%.*s", gap, "", length, text);
        column += gap + length;
        text += length + (text[length] == ' ');
    }
    print(out, "\n");
}

static void print_option(FILE *out, const Option *option) {
    char label[TEXT_COLUMN];
    char names[NAMES_TEXT];
    char text[2 * NAMES_TEXT];
    (void)snprintf(label, sizeof label, "  %s%s%s%s%s", option->letter ? option->letter : "",
                   option->letter ? ", " : "", option->name, option->placeholder ? " " : "",
                   option->placeholder ? option->placeholder : "");
    if (option->choice)
        (void)snprintf(text, sizeof text, "%s Choose %s.", option->help,
                       list_names(option->choice, names));
    print(out, "%s", label);
    print_wrapped(out, option->choice ? text : option->help, (int)strlen(label), TEXT_COLUMN);
}

static void print_section(FILE *out, const Command *command, Section section) {
    static const char *const titles[SECTION_COUNT] = {
        "Options", "Limits", "Reading the instance", "Generating an instance", "Output", "General"};
    bool titled = false;
    const Option *option = NULL;
    for (int i = 0; (option = option_at(i)); i++) {
        if (option->section != section || !(option->commands & command->bit))
            continue;
        if (!titled)
            print(out, "\n%s:\n", titles[section]);
        titled = true;
        print_option(out, option);
    }
}

static void print_command_help(FILE *out, const Command *command) {
    char names[NAMES_TEXT];
    print(out, "Usage: wcmst %s %s [OPTIONS]\n\n%s\n", command->name, command->usage,
          command->summary);
    if (command->bit == FOR_GENERATE)
        print(out, "FAMILY is %s.\n", list_names(family_name, names));
    else if (command->bit == FOR_BATCH)
        print(out, "A line is a call without the word wcmst. A rerun skips the finished jobs.\n");
    else
        print(out, "FILE is a table of edges or points, a matrix, GeoJSON, GraphML, .wcmst or "
                   "another graph format,\ngzipped or not; - is standard input.\n");
    for (Section section = 0; section < SECTION_COUNT; section++)
        print_section(out, command, section);
    print(out, "\nExample: wcmst %s %s\n", command->name, command->example);
}

void print_help(FILE *out, const Command *command) {
    if (command)
        print_command_help(out, command);
    else
        print_program_help(out);
}
