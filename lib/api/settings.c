#include "lib/api/settings.h"

#include <string.h>
#include <strings.h>

/* In the order of the CommandBit values. */
static const char *command_name(int index) {
    static const char *const names[] = {"solve", "approx", "bound", "rank", "front", NULL};
    return names[index];
}

static bool choose_command(const char *name, Request *request, Failure *failure) {
    int index = choose_name(command_name, name ? name : "solve", "command", failure);
    if (index < 0)
        return false;
    request->command = 1U << index;
    request->name = command_name(index);
    return true;
}

/* The library cannot start MPI or show help. */
static const Option *find_setting(const char *name, CommandBit command) {
    char dashed[64];
    (void)snprintf(dashed, sizeof dashed, "--%s", name);
    return strcmp(name, "mpi") != 0 && strcmp(name, "help") != 0 ? option_find(dashed, command)
                                                                 : NULL;
}

static wcmst_setting_use use_of(const Option *option) {
    if (!option)
        return WCMST_NO_SETTING;
    bool reads = option->section == SECTION_GENERATOR ||
                 option->offset - offsetof(Options, read) < sizeof(ReadOptions);
    return reads ? WCMST_READING_SETTING : WCMST_RUNNING_SETTING;
}

wcmst_setting_use wcmst_find_setting(const char *command, const char *name) {
    Request request;
    bool known = name && choose_command(command, &request, &(Failure){0});
    return use_of(known ? find_setting(name, request.command) : NULL);
}

static bool apply_settings(const wcmst_setting *setting, wcmst_setting_use use, Request *request,
                           Failure *failure) {
    for (; setting && setting->name; setting++) {
        const Option *option = find_setting(setting->name, request->command);
        if (!option)
            return FAIL(failure, FAILURE_INPUT, "%s has no setting '%.100s'", request->name,
                        setting->name);
        if (use_of(option) != use)
            return FAIL(failure, FAILURE_INPUT, "the setting '%s' belongs in %s", setting->name,
                        use == WCMST_READING_SETTING ? "wcmst_options" : "wcmst_read_options");
        if (!option_set(option, option->name, setting->value, &request->options, failure))
            return false;
    }
    return true;
}

/* An instance and a result outlive the caller's texts. */
static bool copy_texts(Options *options, Arena *arena, Failure *failure) {
    const Option *option = NULL;
    for (int i = 0; (option = option_at(i)); i++) {
        const char **field = option_field(option, options);
        if (option->type == OPTION_TEXT)
            *field = arena_copy_text(arena, *field);
    }
    return !arena->failed || FAIL_MEMORY(failure);
}

static bool reading_is_stopped(void *stop) {
    return is_raised(stop);
}

bool begin_reading(const wcmst_read_options *options, Request *request, Arena *arena,
                   Failure *failure) {
    wcmst_read_options given = {0};
    if (!copy_sized(&given, sizeof given, options, "wcmst_read_options", failure))
        return false;
    *request =
        (Request){.options = options_not_given(),
                  .control = {.interrupted = reading_is_stopped, .user = (void *)given.stop}};
    request->options.read = (ReadOptions){.source = given.source,
                                          .target = given.target,
                                          .cost = given.cost,
                                          .weight = given.weight,
                                          .budget = given.budget,
                                          .reliability = given.reliability,
                                          .min_reliability = given.min_reliability,
                                          .root = given.root,
                                          .delimiter = given.delimiter,
                                          .decimal = given.decimal,
                                          .header = given.header,
                                          .comment = given.comment,
                                          .encoding = given.encoding,
                                          .maximize = given.maximize};
    return choose_command(given.command, request, failure) &&
           apply_settings(given.settings, WCMST_READING_SETTING, request, failure) &&
           options_check(&request->options, failure) &&
           copy_texts(&request->options, arena, failure);
}

/* The caller's functions run in the caller's locale. */
static void pass_news(void *listener, const News *news) {
    const PublicRequest *run = listener;
    wcmst_progress progress = {news->seconds, news->nodes, news->open, number_of(news->cost).value,
                               number_of(news->bound).value};
    uselocale(run->visit.theirs);
    run->given.progress(run->given.user, &progress);
    uselocale(run->visit.ours);
}

static bool is_interrupted(void *user) {
    const PublicRequest *run = user;
    if (!run->given.interrupt)
        return is_raised(run->given.stop);
    uselocale(run->visit.theirs);
    bool interrupted = run->given.interrupt(run->given.user);
    uselocale(run->visit.ours);
    return interrupted || is_raised(run->given.stop);
}

static bool adopt_fields(const wcmst_options *given, Options *options, Failure *failure) {
    if (!(given->time_limit >= 0 && given->node_limit >= 0 && given->gap >= 0 &&
          given->checkpoint_every >= 0))
        return FAIL(failure, FAILURE_INPUT,
                    "time_limit, node_limit, gap or checkpoint_every is negative or NaN");
    options->algorithm = given->algorithm;
    options->plain = given->plain;
    options->time_limit = given->time_limit > 0 ? given->time_limit : NOT_GIVEN;
    options->node_limit = given->node_limit > 0 ? given->node_limit : NOT_GIVEN;
    options->gap = given->gap > 0 ? given->gap : NOT_GIVEN;
    options->checkpoint = given->checkpoint;
    if (given->checkpoint && given->checkpoint_every > 0)
        options->checkpoint_every = given->checkpoint_every;
    return true;
}

bool begin_running(PublicRequest *run, const char *command, const char *method,
                   const wcmst_instance *instance, const wcmst_options *options) {
    Request *request = &run->request;
    Failure *failure = &run->visit.failure;
    if (!instance)
        return FAIL(failure, FAILURE_INPUT, "the instance is NULL");
    if (!copy_sized(&run->given, sizeof run->given, options, "wcmst_options", failure))
        return false;
    *request = (Request){.input = instance->path,
                         .options = instance->options,
                         .instance = &instance->inner,
                         .control = {.start = clock_seconds(),
                                     .memory_limit = run->given.memory_limit,
                                     .interrupted = is_interrupted,
                                     .user = run},
                         .listen = run->given.progress ? pass_news : NULL,
                         .listener = run};
    if (!choose_command(command, request, failure) ||
        !adopt_fields(&run->given, &request->options, failure))
        return false;
    const wcmst_setting chosen[] = {{"method", method}, {0}};
    return apply_settings(request->command & (FOR_APPROX | FOR_BOUND) ? chosen : NULL,
                          WCMST_RUNNING_SETTING, request, failure) &&
           apply_settings(run->given.settings, WCMST_RUNNING_SETTING, request, failure) &&
           options_check(&request->options, failure) &&
           copy_texts(&request->options, &run->arena, failure) && request_begin(request, failure);
}

bool begin_writing(const Request *done, const char *path, Request *request, Failure *failure) {
    if (!path)
        return FAIL(failure, FAILURE_INPUT, "the path is NULL");
    const char *extension = strrchr(path, '.');
    bool is_picture = extension && strcasecmp(extension, ".svg") == 0;
    *request = *done;
    request->options.output = is_picture ? NULL : path;
    request->options.plot = is_picture ? path : NULL;
    return request_begin(request, failure);
}
