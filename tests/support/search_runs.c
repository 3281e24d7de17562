#include "tests/support/search_runs.h"

#include "base/rng.h"
#include "tests/support/oracle.h"
#include "tests/support/test.h"

Outcome run_search(const Graph *graph, const SolveOptions *options, Control control) {
    Outcome outcome;
    Failure failure;
    assert_true(outcome_create(&outcome, graph));
    Search *search = search_create(graph, options, &control, &outcome, &failure);
    assert_non_null(search);
    search_run(search);
    assert_true(search_finish(search, &failure));
    return outcome;
}

int64_t assert_proves(const Graph *graph, SolveOptions options, int64_t optimum, uint64_t seed) {
    Outcome outcome = run_search(graph, &options, (Control){0});
    assert_outcome(graph, &outcome, optimum, true, seed);
    assert_true(optimum != INFINITE_COST || outcome.reason[0]);
    outcome_free(&outcome);
    return outcome.nodes;
}

unsigned random_techniques(uint64_t seed) {
    return (unsigned)mix64(seed) & TECHNIQUE_ALL;
}

bool count_down(void *left) {
    return --*(int *)left < 0;
}

bool accepts_one_in_three(const void *data, const int32_t *tree) {
    const Graph *graph = data;
    uint64_t hash = 0;
    for (int32_t i = 0; i < graph->n - 1; i++)
        hash += mix64((uint64_t)tree[i] + 1);
    return hash % 3 == 0;
}
