#include "cli/input.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/signals.h"

enum { READ_SIZE = 1 << 16 };

/* A terminal or a pipe may keep a reader waiting for ever. */
static bool may_stall(const char *path) {
    struct stat about;
    return is_standard_input(path) || (stat(path, &about) == 0 && !S_ISREG(about.st_mode));
}

static void print_notes(const Instance *instance) {
    for (const char *line = instance->notes; *line; line += *line == '\n') {
        char note[sizeof instance->notes];
        int length = (int)strcspn(line, "\n");
        (void)snprintf(note, sizeof note, "%.*s", length, line);
        print_message(note);
        line += length;
    }
}

bool load_instance(Call *call, Instance *instance, Failure *failure) {
    Request *request = &call->request;
    bool exposed = request->executor.cluster && call->command->stoppable && request->input &&
                   may_stall(request->input);
    if (exposed)
        signals_set_fatal(true);
    bool ok = request_load(request, instance, failure);
    if (exposed)
        signals_set_fatal(false);
    if (ok && !request->options.quiet)
        print_notes(instance);
    return ok;
}

/* A zero byte ends the reading, so that an endless device is refused at once. */
static bool read_text(FILE *file, const char *name, Bytes *text, Failure *failure) {
    for (size_t count = READ_SIZE; count == READ_SIZE;) {
        uint8_t *place = bytes_extend(text, READ_SIZE);
        if (!place)
            return FAIL_MEMORY(failure);
        count = fread(place, 1, READ_SIZE, file);
        text->size -= READ_SIZE - count;
        if (ferror(file))
            return FAIL(failure, FAILURE_INPUT, "cannot read %s: %s", name, strerror(errno));
        if (memchr(place, 0, count))
            return FAIL(failure, FAILURE_INPUT, "%s is not UTF-8 text: it has a zero byte", name);
    }
    text->data[text->size] = '\0';
    if (strncmp((const char *)text->data, "\xef\xbb\xbf", 3) == 0)
        memset(text->data, ' ', 3);
    return true;
}

bool load_text(const char *path, Bytes *text, Failure *failure) {
    FILE *file = is_standard_input(path) ? stdin : fopen(path, "r");
    if (!file)
        return FAIL(failure, FAILURE_INPUT, "cannot open %s: %s", path, strerror(errno));
    bool ok = read_text(file, input_name(path), text, failure);
    if (file != stdin)
        (void)fclose(file);
    return ok;
}
