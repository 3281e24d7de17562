/* The file holds the magic line, the format version, the key, the state, and last the CRC-32 of all
 * that. Every version keeps the magic, the version and the checksum in these places. */
#include "search/checkpoint.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

#include "base/atomic_file.h"
#include "base/rng.h"

static const char magic[] = "wcmst checkpoint\n";
enum { MAGIC_SIZE = sizeof magic - 1, CHECKSUM_SIZE = 8, FORMAT_VERSION = 2 };

static uint64_t absorb(uint64_t hash, int64_t value) {
    return mix64(hash + 0x9e3779b97f4a7c15U + (uint64_t)value);
}

static uint64_t absorb_limits(uint64_t hash, const Graph *graph) {
    const Degrees *degrees = &graph->degrees;
    for (int32_t site = 1; site <= degrees->sites; site++)
        hash = absorb(hash, degrees->limit[site]);
    for (int32_t e = 0; degrees->sites > 0 && e < graph->m; e++)
        hash = absorb(absorb(hash, degrees->u[e]), degrees->v[e]);
    return hash;
}

CheckpointKey checkpoint_key(const Graph *graph, const char *scheme, bool plain) {
    uint64_t instance = absorb(absorb(0, graph->n), graph->m);
    instance = absorb(absorb(instance, graph->resources), graph->root);
    for (int32_t e = 0; e < graph->m; e++) {
        uint64_t edge = absorb(absorb(absorb(0, graph->u[e]), graph->v[e]), graph->cost[e]);
        for (int r = 0; r < graph->resources; r++)
            edge = absorb(edge, graph->weight[r][e]);
        instance = mix64(instance + edge);
    }
    instance = absorb_limits(instance, graph);
    uint64_t budgets = 0;
    for (int r = 0; r < graph->resources; r++)
        budgets = absorb(budgets, graph->budget[r]);
    return (CheckpointKey){instance, budgets, scheme, plain};
}

static bool refuse(const char *path, const char *cause, Failure *failure) {
    return FAIL(failure, FAILURE_INPUT, "%s %s; remove it or choose another checkpoint path", path,
                cause);
}

static bool check_key(ByteReader *reader, const char *path, const CheckpointKey *key,
                      Failure *failure) {
    uint64_t instance = bytes_get_word(reader);
    uint64_t budgets = bytes_get_word(reader);
    const char *scheme = bytes_get_text(reader);
    bool plain = bytes_get_between(reader, 0, 1);
    if (reader->failed)
        return refuse(path, "is a damaged checkpoint: its header is malformed", failure);
    if (instance != key->instance)
        return refuse(path, "is a checkpoint of another instance", failure);
    if (budgets != key->budgets)
        return refuse(path, "is a checkpoint of this graph under another budget", failure);
    if (strcmp(scheme, key->scheme) == 0 && plain == key->plain)
        return true;
    char cause[200];
    (void)snprintf(cause, sizeof cause, "is a checkpoint of another scheme: %.40s%s, not %.40s%s",
                   scheme, plain ? " (plain)" : "", key->scheme, key->plain ? " (plain)" : "");
    return refuse(path, cause, failure);
}

static bool could_be_checkpoint(const uint8_t *start, size_t size) {
    return size == 0 || memcmp(start, magic, size < MAGIC_SIZE ? size : MAGIC_SIZE) == 0;
}

/* Tests a file's contents, and leaves `reader` on the state. `path` is for messages. */
static bool unwrap(ByteReader *reader, const char *path, const CheckpointKey *key,
                   Failure *failure) {
    if (!could_be_checkpoint(reader->next, reader->left))
        return refuse(path, "is not a wcmst checkpoint, or its start is damaged", failure);
    if (reader->left < MAGIC_SIZE + CHECKSUM_SIZE)
        return refuse(path, "is a damaged checkpoint: it is empty or cut short", failure);
    reader->left -= CHECKSUM_SIZE;
    ByteReader checksum = {.next = reader->next + reader->left, .left = CHECKSUM_SIZE};
    if (bytes_get_word(&checksum) != crc32_z(0, reader->next, reader->left))
        return refuse(path, "is a damaged checkpoint: its checksum does not match", failure);
    (void)bytes_get(reader, MAGIC_SIZE);
    int64_t version = bytes_get_between(reader, 1, INT32_MAX);
    if (version > FORMAT_VERSION)
        return FAIL(failure, FAILURE_INPUT,
                    "%s is a checkpoint of a newer wcmst: it has format version %d, and this "
                    "program reads up to version %d",
                    path, (int)version, FORMAT_VERSION);
    return check_key(reader, path, key, failure);
}

/* Stops early in a file of another kind, which may be large. */
static bool read_file(const char *path, Bytes *contents, Failure *failure) {
    FILE *file = fopen(path, "re");
    if (!file)
        return FAIL(failure, FAILURE_INPUT, "cannot read %s: %s", path, strerror(errno));
    uint8_t block[1 << 14];
    size_t count = sizeof block;
    while (count == sizeof block && !contents->failed &&
           could_be_checkpoint(contents->data, contents->size)) {
        count = fread(block, 1, sizeof block, file);
        bytes_put(contents, block, count);
    }
    bool ok =
        !ferror(file) || FAIL(failure, FAILURE_INPUT, "cannot read %s: %s", path, strerror(errno));
    (void)fclose(file);
    return ok && (!contents->failed || FAIL_MEMORY(failure));
}

bool checkpoint_read(const char *path, const CheckpointKey *key, Bytes *state, Failure *failure) {
    struct stat status;
    if (!atomic_file_probe(path, failure))
        return false;
    if (stat(path, &status) != 0 && errno == ENOENT)
        return true;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return FAIL(failure, FAILURE_INPUT, "the checkpoint %s is not a regular file", path);
    Bytes contents = {0};
    bool ok = read_file(path, &contents, failure);
    ByteReader reader = bytes_reader(&contents);
    ok = ok && unwrap(&reader, path, key, failure);
    if (ok)
        bytes_put(state, reader.next, reader.left);
    bytes_free(&contents);
    return ok && (!state->failed || FAIL_MEMORY(failure));
}

static void encode_header(const CheckpointKey *key, Bytes *header) {
    bytes_put(header, magic, MAGIC_SIZE);
    bytes_put_int(header, FORMAT_VERSION);
    bytes_put_word(header, key->instance);
    bytes_put_word(header, key->budgets);
    bytes_put_text(header, key->scheme);
    bytes_put_int(header, key->plain);
}

bool checkpoint_write(const char *path, const CheckpointKey *key, const Bytes *state,
                      Failure *failure) {
    Bytes header = {0};
    Bytes checksum = {0};
    encode_header(key, &header);
    uLong sum = crc32_z(0, header.data, header.size);
    bytes_put_word(&checksum, state->size > 0 ? crc32_z(sum, state->data, state->size) : sum);
    AtomicFile file;
    bool ok = header.failed || state->failed || checksum.failed
                  ? FAIL_MEMORY(failure)
                  : atomic_file_open(&file, path, failure);
    if (ok) {
        const Bytes *parts[] = {&header, state, &checksum};
        for (int i = 0; i < 3; i++)
            if (parts[i]->size > 0)
                (void)fwrite(parts[i]->data, 1, parts[i]->size, file.stream);
        ok = atomic_file_close(&file, true, failure);
    }
    bytes_free(&header);
    bytes_free(&checksum);
    return ok;
}
