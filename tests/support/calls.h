/* Calls of wcmst with their expected endings, for the suites of the command line. Each text stays
 * valid until the group's teardown. */
#ifndef WCMST_TESTS_CALLS_H
#define WCMST_TESTS_CALLS_H

#include "io/json_reader.h"
#include "tests/support/process.h"

/* Henn's Example 11.2. Its trees are (5,17) (7,12) (7,21) (8,10) (8,16) (9,16) (10,11) (10,14). */
#define EXAMPLE "p wcmst 4 5 1\nb 13\ne 1 2 2 6\ne 1 3 4 7\ne 1 4 1 8\ne 2 4 4 1\ne 3 4 2 3\n"

/* The arguments of a solve that no test can wait for. */
#define ENDLESS                                                                                    \
    "solve", "--generate", "bimodal", "-n", "100", "-m", "1238", "--algorithm", "ruzika-henn",     \
        "--plain"

/* A group's setup and teardown: a scratch folder with example_path() in it. */
int calls_setup(void **state);
int calls_teardown(void **state);
const char *example_path(void);

/* The standard output of a process that has ended with status 0. Frees the process. */
const char *take_output(Process *process);
const char *output_of(const char *const *arguments);

/* The same, as one JSON value. */
JsonValue take_result(Process *process);
JsonValue result_of(const char *const *arguments);
JsonValue parse_json(const char *text);

/* A member's text: a string without its quotes, or "null". The member must exist. */
const char *member_text(JsonValue object, const char *key);
double member_number(JsonValue object, const char *key);
#define assert_member(object, key, text) assert_string_equal(member_text(object, key), text)

/* The call ends with `status`, nothing on standard output, and one message that has `cause`. */
void assert_fails(int status, const char *cause, const char *const *arguments);

const char *file_text(const char *path);
int count_of(const char *text, const char *part);

#endif
