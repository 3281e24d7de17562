#include "cli/manifest.h"

#include <string.h>

#include "base/rng.h"
#include "cli/input.h"
#include "graph/sort.h"

static const char blanks[] = " \t";

/* Copies the word at *line to `word` and returns its end; NULL if a quote stays open. */
static char *copy_word(const char **line, char *word) {
    const char *next = *line;
    char quote = 0;
    for (; *next && (quote || !strchr(blanks, *next)); next++) {
        bool escapes = *next == '\\' && next[1] && quote != '\'' &&
                       (!quote || next[1] == '"' || next[1] == '\\');
        if (escapes)
            *word++ = *++next;
        else if (*next == quote)
            quote = 0;
        else if (!quote && (*next == '"' || *next == '\''))
            quote = *next;
        else
            *word++ = *next;
    }
    *word++ = '\0';
    *line = next;
    return quote ? NULL : word;
}

char **split_words(const char *line, Arena *arena, Failure *failure) {
    char *room = ARENA_NEW(arena, char, strlen(line) + 1);
    char **words = ARENA_ZEROED(arena, char *, strlen(line) / 2 + 2);
    if (!room || !words) {
        (void)FAIL_MEMORY(failure);
        return NULL;
    }
    for (size_t count = 0; *(line += strspn(line, blanks)) && *line != '#'; count++) {
        words[count] = room;
        room = copy_word(&line, room);
        if (!room) {
            failure_set(failure, FAILURE_INPUT, "a quote is not closed");
            return NULL;
        }
    }
    return words + (words[0] && strcmp(words[0], "wcmst") == 0);
}

uint64_t key_with_text(uint64_t key, const char *text) {
    for (; *text; text++)
        key = mix64(key + (unsigned char)*text);
    return mix64(key + 256);
}

static bool add_job(Manifest *manifest, int64_t line, const char *text) {
    Arena arena = {0};
    Failure failure = {0};
    char **words = split_words(text, &arena, &failure);
    uint64_t key = words ? 0 : key_with_text(1, text);
    for (; words && *words; words++)
        key = key_with_text(key, *words);
    manifest->jobs[manifest->count++] = (ManifestJob){line, text, key};
    arena_release(&arena);
    return failure.kind != FAILURE_MEMORY;
}

/* Cuts the text into lines in place. */
static bool add_jobs(Manifest *manifest, char *next) {
    for (int64_t line = 1; *next; line++) {
        const char *text = next + strspn(next, blanks);
        char *end = next + strcspn(next, "\r\n");
        next = end + (*end != '\0') + (end[0] == '\r' && end[1] == '\n');
        *end = '\0';
        if (*text && *text != '#' && !add_job(manifest, line, text))
            return false;
    }
    return true;
}

/* A job that stands twice is run twice, as when it is being timed. */
static bool distinguish_repeats(Manifest *manifest) {
    int64_t *keys = ARENA_NEW(&manifest->arena, int64_t, manifest->count);
    int32_t *order = ARENA_NEW(&manifest->arena, int32_t, manifest->count);
    if (!keys || !order)
        return false;
    for (int32_t i = 0; i < manifest->count; i++) {
        keys[i] = (int64_t)(manifest->jobs[i].key >> 2);
        order[i] = i;
    }
    if (!sort_by_key(keys, order, manifest->count))
        return false;
    for (int32_t i = 1; i < manifest->count; i++)
        if (keys[order[i]] == keys[order[i - 1]])
            manifest->jobs[order[i]].key = manifest->jobs[order[i - 1]].key + 1;
    return true;
}

bool manifest_read(const char *path, Manifest *manifest, Failure *failure) {
    *manifest = (Manifest){0};
    if (!load_text(path, &manifest->text, failure))
        return false;
    char *text = (char *)manifest->text.data;
    int64_t lines = 1;
    for (const char *place = text; *place; place++)
        lines += *place == '\n' || *place == '\r';
    if (lines > INT32_MAX)
        return FAIL(failure, FAILURE_INPUT, "%s has too many lines", input_name(path));
    manifest->jobs = ARENA_NEW(&manifest->arena, ManifestJob, lines);
    return (manifest->jobs && add_jobs(manifest, text) && distinguish_repeats(manifest)) ||
           FAIL_MEMORY(failure);
}

void manifest_free(Manifest *manifest) {
    bytes_free(&manifest->text);
    arena_release(&manifest->arena);
}
