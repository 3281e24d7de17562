/* Any bytes as a checkpoint file; and, since a checksum stops those at once, as edits to the state
 * of a real search, which is wrapped anew and resumed. */
#include "base/rng.h"
#include "search/checkpoint.h"
#include "search/search.h"
#include "tests/fuzz/fuzz.h"

#include <string.h>
#include <unistd.h>

typedef struct Setting {
    const char *algorithm;
    int resources;
    bool plain;
    int32_t root;
} Setting;

static const Setting SETTINGS[] = {
    {"shogan", 3, false, UNDIRECTED},     {"shogan", 1, true, UNDIRECTED},
    {"ruzika-henn", 1, true, UNDIRECTED}, {"aggarwal", 1, true, UNDIRECTED},
    {"yamada", 1, true, UNDIRECTED},      {"arborescence", 2, false, 0},
};

enum { SETTING_COUNT = sizeof SETTINGS / sizeof *SETTINGS, VERTICES = 10, EDGES = 40 };

typedef struct Saved {
    Graph graph;
    CheckpointKey key;
    Bytes state;
} Saved;

static void make_graph(const Setting *setting, Graph *graph) {
    uint64_t draws = 0;
    REQUIRE(graph_create(graph, VERTICES, EDGES, setting->resources));
    graph->root = setting->root;
    for (int32_t e = 0; e < EDGES; e++) {
        graph->u[e] = e % VERTICES;
        graph->v[e] = (e + 1 + e / VERTICES) % VERTICES;
        graph->cost[e] = (int64_t)(mix64(++draws) % 100);
        for (int r = 0; r < graph->resources; r++) {
            graph->weight[r][e] = 100 - graph->cost[e] + (int64_t)(mix64(++draws) % 60);
            graph->budget[r] = 80 * (VERTICES - 1);
        }
    }
}

/* Whatever the checkpoint said, a tree in the outcome is feasible and has the stated cost. */
static void solve(const Setting *setting, const Graph *graph, const char *path, int64_t nodes) {
    SolveOptions options = {.algorithm = setting->algorithm,
                            .plain = setting->plain,
                            .without = TECHNIQUE_DYNAMIC_PROGRAM | TECHNIQUE_REGIONS,
                            .node_limit = nodes,
                            .checkpoint = path};
    Control control = {.start = clock_seconds()};
    Failure failure = {0};
    Outcome outcome;
    REQUIRE(outcome_create(&outcome, graph));
    Search *search = search_create(graph, &options, &control, &outcome, &failure);
    if (search)
        search_run(search);
    if (search && search_finish(search, &failure) && outcome_has_tree(&outcome)) {
        Totals totals = graph_totals(graph, outcome.tree, graph->n - 1);
        REQUIRE(totals.cost == outcome.totals.cost && graph_within_budgets(graph, &totals));
    }
    outcome_free(&outcome);
}

static void save_search(const Setting *setting, const char *path, Saved *saved) {
    Failure failure = {0};
    make_graph(setting, &saved->graph);
    saved->key = checkpoint_key(&saved->graph, setting->algorithm, setting->plain);
    REQUIRE(unlink(path) == 0);
    solve(setting, &saved->graph, path, 6);
    REQUIRE(checkpoint_read(path, &saved->key, &saved->state, &failure) && saved->state.size > 0);
}

/* Four bytes an edit: where (two), how, and a value. */
static void edit(Bytes *state, const uint8_t *edits, size_t size) {
    for (; size >= 4 && state->size > 0; edits += 4, size -= 4) {
        size_t at = (size_t)(edits[0] << 8 | edits[1]) % state->size, tail = state->size - at;
        int how = edits[2] % 4;
        size_t count = how == 1 ? 1 + edits[2] / 4 % 9 : 0;
        REQUIRE(bytes_extend(state, count));
        memmove(state->data + at + count, state->data + at, tail);
        if (how == 2) {
            memmove(state->data + at, state->data + at + 1, tail - 1);
            state->size--;
        } else {
            memset(state->data + at, how == 3 ? state->data[at] ^ edits[3] : edits[3],
                   count > 0 ? count : 1);
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static Saved searches[SETTING_COUNT];
    if (size == 0)
        return 0;
    const Setting *setting = &SETTINGS[data[0] % SETTING_COUNT];
    Saved *saved = &searches[setting - SETTINGS];
    if (saved->state.size == 0)
        save_search(setting, fuzz_file("", 0), saved);
    Failure failure = {0};
    Bytes state = {0};
    const char *path = fuzz_file(data, size);
    REQUIRE(checkpoint_read(path, &saved->key, &state, &failure) || failure.kind == FAILURE_INPUT);
    state.size = 0;
    bytes_put(&state, saved->state.data, saved->state.size);
    edit(&state, data + 1, size - 1);
    REQUIRE(checkpoint_write(path, &saved->key, &state, &failure));
    solve(setting, &saved->graph, path, 30);
    bytes_free(&state);
    return 0;
}
