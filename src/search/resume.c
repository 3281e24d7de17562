/* The state inside a checkpoint. It names no rank, and stores the open round's core by the graph's
 * edge numbers, so it does not depend on how a later release would solve the root:
 *
 *     nodes, bound, [source, tree], the last two shots,
 *     [target, nodes before the round, forced edges, kept edges, lists of subproblems]
 *
 * If the graph has degree limits, the round begins with whether it leaves them out.
 */
#include "search/resume.h"

#include "graph/degrees.h"
#include "graph/union_find.h"
#include "search/round.h"
#include "search/ties/sharpen.h"

/* A subproblem's rows speak of the core's weights, so these must come out the same again. */
enum { NO_ROUND, PLAIN_ROUND, SHARPENED_ROUND };

static void put_edges(Bytes *bytes, const int32_t *edges, int32_t count) {
    bytes_put_int(bytes, count);
    for (int32_t i = 0; i < count; i++)
        bytes_put_int(bytes, edges[i]);
}

static void put_shot(Bytes *bytes, Shot shot) {
    bytes_put_int(bytes, shot.reach);
    bytes_put_int(bytes, shot.nodes);
    bytes_put_int(bytes, shot.edges);
}

static void put_round(const Search *search, const Bytes *remote, Bytes *bytes) {
    const OpenRound *open = &search->open;
    if (graph_has_limits(search->graph))
        bytes_put_int(bytes, open->ignores_limits);
    bytes_put_int(bytes, open->target);
    bytes_put_int(bytes, open->first_node);
    put_edges(bytes, open->core.forced, open->core.forced_count);
    put_edges(bytes, open->core.origin, open->core.graph.m);
    pool_encode(explorer_pool(open->explorer), bytes);
    if (remote)
        bytes_put(bytes, remote->data, remote->size);
}

bool search_save(Search *search, const Bytes *remote, Failure *failure) {
    const Outcome *outcome = search->outcome;
    Bytes bytes = {.failed = remote && remote->failed};
    bytes_put_int(&bytes, outcome->nodes);
    bytes_put_int(&bytes, outcome->bound);
    bytes_put_int(&bytes, outcome_has_tree(outcome));
    if (outcome_has_tree(outcome)) {
        bytes_put_text(&bytes, outcome->source);
        put_edges(&bytes, outcome->tree, search->graph->n - 1);
    }
    put_shot(&bytes, search->shooting.last);
    put_shot(&bytes, search->shooting.before);
    bytes_put_int(&bytes, !search->open.explorer   ? NO_ROUND
                          : search->open.sharpened ? SHARPENED_ROUND
                                                   : PLAIN_ROUND);
    if (search->open.explorer)
        put_round(search, remote, &bytes);
    bool ok = bytes.failed
                  ? FAIL_MEMORY(failure)
                  : checkpoint_write(search->options->checkpoint, &search->key, &bytes, failure);
    bytes_free(&bytes);
    return ok;
}

/* NULL on bad bytes or without memory. */
static int32_t *get_edges(ByteReader *reader, const Graph *graph, Arena *arena, int32_t *count) {
    *count = (int32_t)bytes_get_between(reader, 0, min64(graph->m, (int64_t)reader->left));
    int32_t *edges = ARENA_NEW(arena, int32_t, *count);
    for (int32_t i = 0; edges && i < *count; i++)
        edges[i] = (int32_t)bytes_get_between(reader, 0, graph->m - 1);
    return reader->failed ? NULL : edges;
}

static int32_t *get_forest(ByteReader *reader, const Graph *graph, Arena *arena, int32_t *count) {
    int32_t *edges = get_edges(reader, graph, arena, count);
    int32_t *sets = edges ? ARENA_NEW(arena, int32_t, graph->n) : NULL;
    if (!sets)
        return NULL;
    sets_reset(sets, graph->n);
    for (int32_t i = 0; i < *count; i++)
        reader->failed = reader->failed || !sets_join(sets, graph->u[edges[i]], graph->v[edges[i]]);
    return reader->failed ? NULL : edges;
}

static Shot get_shot(ByteReader *reader) {
    Shot shot;
    shot.reach = bytes_get_between(reader, 0, INT64_MAX);
    shot.nodes = bytes_get_between(reader, 0, INT64_MAX);
    shot.edges = bytes_get_between(reader, 0, MAX_EDGES);
    return shot;
}

static bool get_incumbent(Search *search, ByteReader *reader, Arena *arena) {
    const char *source = bytes_get_text(reader);
    int32_t count = 0;
    const int32_t *tree = get_forest(reader, search->graph, arena, &count);
    if (!tree)
        return false;
    Totals totals = graph_totals(search->graph, tree, count);
    reader->failed = count != search->graph->n - 1 || !graph_accepts(search->graph, tree, &totals);
    if (!reader->failed)
        outcome_offer(search->outcome, search->graph, tree, source);
    return !reader->failed;
}

static bool get_round(Search *search, ByteReader *reader, Arena *arena) {
    const Graph *graph = search->graph;
    OpenRound *open = &search->open;
    int32_t forced_count = 0;
    int32_t kept_count = 0;
    open->ignores_limits = graph_has_limits(graph) && bytes_get_between(reader, 0, 1);
    open->target = bytes_get_between(reader, -MAX_TOTAL, INFINITE_COST);
    open->first_node = bytes_get_between(reader, 0, search->outcome->nodes);
    const int32_t *forced = get_forest(reader, graph, arena, &forced_count);
    const int32_t *kept = get_edges(reader, graph, arena, &kept_count);
    if (forced_count >= graph->n - 1 || (graph->root != UNDIRECTED && forced_count > 0))
        reader->failed = true;
    if (reader->failed || !forced || !kept ||
        !minor_create(&open->core, graph, forced, forced_count, kept, kept_count))
        return false;
    if (open->ignores_limits)
        open->core.graph.degrees.sites = 0;
    else
        search->limits_bind = graph_has_limits(graph);
    minor_normalize(&open->core);
    reader->failed = open->sharpened && !core_sharpen(&open->core, graph);
    bool ok = !reader->failed && round_start(search);
    while (ok && reader->left > 0)
        ok = pool_decode(explorer_pool(open->explorer), reader);
    return ok;
}

static bool get_state(Search *search, ByteReader *reader, Arena *arena) {
    search->outcome->nodes = bytes_get_between(reader, 0, INT64_MAX / 4);
    int64_t bound = bytes_get_int(reader);
    outcome_raise_bound(search->outcome, bound > MAX_TOTAL ? INFINITE_COST : bound);
    if (bytes_get_between(reader, 0, 1) && !get_incumbent(search, reader, arena))
        return false;
    search->shooting.last = get_shot(reader);
    search->shooting.before = get_shot(reader);
    int64_t round = bytes_get_between(reader, NO_ROUND, SHARPENED_ROUND);
    search->open.sharpened = round == SHARPENED_ROUND;
    if (round != NO_ROUND && !get_round(search, reader, arena))
        return false;
    reader->failed = reader->failed || reader->left > 0;
    return !reader->failed;
}

bool search_resume(Search *search, Failure *failure) {
    const char *path = search->options->checkpoint;
    Bytes state = {0};
    Arena arena = {0};
    search->key = checkpoint_key(search->graph, search->scheme->name, search->options->plain);
    bool ok = checkpoint_read(path, &search->key, &state, failure);
    ByteReader reader = bytes_reader(&state);
    if (ok && state.size > 0 && !get_state(search, &reader, &arena))
        ok = reader.failed
                 ? FAIL(failure, FAILURE_INPUT,
                        "%s: the checkpoint is damaged: its contents do not fit the instance", path)
                 : FAIL_MEMORY(failure);
    arena_release(&arena);
    bytes_free(&state);
    return ok;
}
