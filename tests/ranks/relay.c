/* Each launch is one leg of a relay: it resumes every search from the checkpoint that the leg
 * before left, on another number of ranks. */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/rng.h"
#include "tests/ranks/ranks.h"
#include "tests/support/oracle.h"
#include "tests/support/test.h"

enum { SEARCHES = 40 };

static int leg_number;
static bool is_last_leg;

typedef struct Watch {
    const char *path, *snapshot;
    int64_t optimum;
    int64_t polls_left;
    bool bound_too_high;
} Watch;

/* Setting the periodic checkpoint aside gives what a kill at this moment would have left. */
static bool counts_down(void *user) {
    Watch *watch = user;
    if (--watch->polls_left == 0 && watch->snapshot)
        (void)rename(watch->path, watch->snapshot);
    return watch->polls_left <= 0;
}

static void watch_bound(void *user, const Progress *progress) {
    Watch *watch = user;
    watch->bound_too_high = watch->bound_too_high || progress->bound > watch->optimum;
}

static bool runs_on(uint64_t seed) {
    char path[PATH_MAX];
    char snapshot[PATH_MAX];
    (void)snprintf(path, sizeof path, "%s/%d.checkpoint", folder, (int)seed);
    (void)snprintf(snapshot, sizeof snapshot, "%s/%d.snapshot", folder, (int)seed);
    Rng rng = {seed * 100 + (uint64_t)leg_number};
    Case made = make_case(seed, true);
    bool killed = rng_below(&rng, 2);
    Watch watch = {path, killed ? snapshot : NULL, made.optimum,
                   is_last_leg ? INT64_MAX : rng_between(&rng, 1, 60), false};
    made.options.checkpoint = path;
    made.options.checkpoint_every = killed && !is_last_leg ? 1e-3 : 0;
    made.options.progress = watch_bound;
    made.options.user = &watch;
    Control control = {.interrupted = counts_down, .user = &watch};
    Outcome outcome = solve_on_ranks(&made.graph, &made.options, &control, NULL);
    assert_false(watch.bound_too_high);
    assert_outcome(&made.graph, &outcome, made.optimum, is_last_leg, seed);
    (void)rename(snapshot, path);
    outcome_free(&outcome);
    graph_free(&made.graph);
    return outcome.stopped_by == STOP_SIGNAL;
}

static void resumes_every_search(void **state) {
    (void)state;
    assert_int_equal(setenv("WCMST_EAGER_STEALING", "1", 1), 0);
    int interrupted = 0;
    for (uint64_t seed = 0; seed < SEARCHES; seed++)
        interrupted += runs_on(seed);
    assert_int_equal(interrupted == 0, is_last_leg);
}

int run_relay_leg(int leg, bool last) {
    leg_number = leg;
    is_last_leg = last;
    const struct CMUnitTest tests[] = {cmocka_unit_test(resumes_every_search)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
