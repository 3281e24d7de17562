/* The options of all commands: one table serves the command line, its help and the library. */
#ifndef WCMST_LIB_OPTIONS_H
#define WCMST_LIB_OPTIONS_H

#include <stddef.h>

#include "io/instance.h"
#include "lib/choices.h"

typedef enum CommandBit {
    FOR_SOLVE = 1 << 0,
    FOR_APPROX = 1 << 1,
    FOR_BOUND = 1 << 2,
    FOR_RANK = 1 << 3,
    FOR_FRONT = 1 << 4,
    FOR_GENERATE = 1 << 5,
    FOR_CHECK = 1 << 6,
    FOR_EXPORT = 1 << 7,
    FOR_BATCH = 1 << 8,
    FOR_ALL = (1 << 9) - 1,
} CommandBit;

/* No option's number may be negative. */
enum { NOT_GIVEN = -1 };

/* An option that was not given is NULL, false, an empty set or NOT_GIVEN. */
typedef struct Options {
    const char *algorithm, *method, *jobs, *formulation, *shard;
    bool plain, trees;
    unsigned without;
    double epsilon, delta, gamma;
    int64_t count, points;

    double time_limit, gap, memory_limit, checkpoint_every;
    int64_t node_limit;
    const char *checkpoint;

    ReadOptions read;

    const char *family, *limit;
    int64_t vertices, edges, range, resources, seed;
    double density;

    const char *output, *plot, *certificate;
    bool json, quiet, mpi, no_mpi, help;
} Options;

typedef enum OptionType {
    OPTION_FLAG,     /* bool */
    OPTION_TEXT,     /* const char * */
    OPTION_SET,      /* unsigned: bit i stands for choice i */
    OPTION_WHOLE,    /* int64_t, from 0 */
    OPTION_COUNT,    /* int64_t, from 1 */
    OPTION_REAL,     /* double, from 0 */
    OPTION_POSITIVE, /* double, above 0 */
} OptionType;

typedef enum Section {
    SECTION_COMMAND,
    SECTION_LIMITS,
    SECTION_READING,
    SECTION_GENERATOR,
    SECTION_OUTPUT,
    SECTION_GENERAL,
    SECTION_COUNT,
} Section;

typedef struct Option {
    const char *name;        /* with its dashes */
    const char *placeholder; /* of its value, in the help */
    OptionType type;
    size_t offset;     /* in Options */
    unsigned commands; /* CommandBit */
    Section section;
    const char *help;
    const char *letter; /* the short form, as "-o" */
    NameAt *choice;     /* the only values it takes; NULL for any */
} Option;

/* The rows of the table; NULL past the last. Rows for different commands may share a name. */
const Option *option_at(int index);

/* The row of this name or letter for one of `commands`; NULL if there is none. */
const Option *option_find(const char *name, unsigned commands);

/* `name` is the option as the user spelled it. `text` is NULL for a flag, and is not copied. */
bool option_set(const Option *option, const char *name, const char *text, Options *options,
                Failure *failure);

/* Refuses options that exclude each other, or that lack one which they need. */
bool options_check(const Options *options, Failure *failure);

void *option_field(const Option *option, Options *options);
bool option_is_given(const Option *option, const Options *options);
Options options_not_given(void);

/* The choices of --limit: low, medium and high. */
const char *limit_name(int index);

/* Plain digits that fit. */
bool parse_whole_number(const char *text, int64_t *value);

#endif
