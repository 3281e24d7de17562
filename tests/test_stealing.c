/* Whom the master sends to steal from whom, on more ranks than a test can start. */
#include "mpi/master/stealing.h"
#include "tests/support/test.h"

enum { RANKS = 1024, CUTOFF = 100000 };

static RankState states[RANKS];
static Termination counts = {.state = states};

static void report(int rank, int64_t open, int64_t bound) {
    termination_record(&counts, rank,
                       &(Report){.round = counts.round, .open = open, .bound = bound, .nodes = 1});
}

static void begin_idle(int ranks) {
    counts.ranks = ranks;
    termination_begin_round(&counts);
    for (int rank = 0; rank < ranks; rank++) {
        states[rank].incoming = (Transfer){0};
        report(rank, 0, INFINITE_COST);
    }
}

static bool first_theft(bool master_works, Theft *theft) {
    Stealing stealing = stealing_begin(&counts, (StealingRules){CUTOFF, master_works, false});
    return stealing_choose(&stealing, theft);
}

/* The odd ranks hold the bounds 0 to 511, shuffled. */
static void serves_every_idle_rank_from_the_least_bounds(void **state) {
    (void)state;
    begin_idle(RANKS);
    for (int rank = 1; rank < RANKS; rank += 2)
        report(rank, 1 + rank % 3, rank / 2 * 77 % (RANKS / 2));
    int thefts = 0;
    for (Theft theft; first_theft(false, &theft);) {
        Stealing stealing = stealing_begin(&counts, (StealingRules){CUTOFF, false, false});
        for (; stealing_choose(&stealing, &theft); thefts++) {
            assert_int_equal(states[theft.victim].bound, thefts);
            assert_int_equal(theft.thief, 2 + 2 * thefts);
            termination_begin_transfer(&counts, theft.victim, theft.thief);
        }
    }
    assert_int_equal(thefts, RANKS / 2 - 1);
}

static void spares_a_single_subproblem_on_few_ranks(void **state) {
    (void)state;
    begin_idle(4);
    report(1, 1, 10);
    report(2, 5, 20);
    Theft theft;
    assert_true(first_theft(true, &theft));
    assert_int_equal(theft.victim, 2);
    assert_int_equal(theft.thief, MASTER);
}

static void moves_work_to_a_busy_rank_only_if_it_lags(void **state) {
    (void)state;
    begin_idle(3);
    report(1, 5, 0);
    report(2, 5, CUTOFF / 10);
    Theft theft;
    assert_false(first_theft(false, &theft));
    report(2, 5, CUTOFF / 2);
    assert_true(first_theft(false, &theft));
    assert_int_equal(theft.victim, 1);
    assert_int_equal(theft.thief, 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(serves_every_idle_rank_from_the_least_bounds),
        cmocka_unit_test(spares_a_single_subproblem_on_few_ranks),
        cmocka_unit_test(moves_work_to_a_busy_rank_only_if_it_lags),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
