#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/ranks/ranks.h"
#include "tests/support/test.h"

/* Tasks are the numbers from 0 up to `count`, and their results are summed. */
typedef struct Tally {
    int64_t count, drawn, done, sum;
    int64_t refused; /* the result that `done` fails on; 0 for none */
} Tally;

static bool next_number(void *user, Bytes *task) {
    Tally *tally = user;
    if (tally->drawn == tally->count)
        return false;
    bytes_put_int(task, tally->drawn++);
    return true;
}

static bool add_result(void *user, ByteReader result, Failure *failure) {
    Tally *tally = user;
    tally->sum += bytes_get_int(&result);
    return ++tally->done != tally->refused || FAIL(failure, FAILURE_RUN, "the disk is full");
}

static bool run_numbers(const TaskType *type, int64_t parameter, Tally *tally, Control *control,
                        Failure *failure) {
    Bytes shared = {0};
    bytes_put_int(&shared, parameter);
    bytes_put_text(&shared, folder);
    Farm farm = cluster_farm(cluster);
    TaskList tasks = {type, &shared, next_number, add_result, tally};
    bool ok = farm.run(farm.self, &tasks, control, failure);
    bytes_free(&shared);
    return ok;
}

/* It fails on the number that the parameter names. */
static bool square(ByteReader shared, ByteReader task, Control *control, Bytes *result,
                   Failure *failure) {
    (void)control;
    int64_t number = bytes_get_int(&task);
    bytes_put_int(result, number * number);
    return number != bytes_get_int(&shared) || FAIL(failure, FAILURE_INPUT, "an unlucky number");
}

static const char *seat(char path[PATH_MAX], const char *room, int64_t guests, int64_t guest) {
    (void)snprintf(path, PATH_MAX, "%s/seat-%d-%d-%d", room, cluster_size(cluster), (int)guests,
                   (int)guest);
    return path;
}

/* Every third task is a guest, who waits for all the others; its result is 1 if they came. */
static bool meet(ByteReader shared, ByteReader task, Control *control, Bytes *result,
                 Failure *failure) {
    int64_t guests = bytes_get_int(&shared);
    const char *room = bytes_get_text(&shared);
    int64_t number = bytes_get_int(&task);
    char path[PATH_MAX];
    int64_t seen = 0;
    if (number % 3 == 0 && mkdir(seat(path, room, guests, number / 3), 0700) != 0)
        return FAIL(failure, FAILURE_RUN, "a task ran twice");
    while (number % 3 == 0 && seen < guests && !control_should_stop(control)) {
        if (access(seat(path, room, guests, seen), F_OK) == 0)
            seen++;
        else
            (void)usleep(1000);
    }
    bytes_put_int(result, seen == guests);
    return true;
}

const TaskType square_task = {"square", square}, meeting_task = {"meeting", meet};

static void runs_each_task_once(void **state) {
    (void)state;
    for (int64_t count = 0; count < 5000; count = 3 * count + 1) {
        Tally tally = {.count = count};
        Failure failure;
        assert_true(run_numbers(&square_task, -1, &tally, &(Control){0}, &failure));
        assert_int_equal(tally.done, count);
        assert_int_equal(tally.sum, (count - 1) * count * (2 * count - 1) / 6);
    }
}

/* The guests meet only if each gets a rank of its own: none waits in a queue, and the master serves
 * the others while it is a guest itself. */
static void gives_each_long_task_a_rank(void **state) {
    (void)state;
    int64_t guests = cluster_size(cluster) - (cluster_size(cluster) > 16);
    Tally tally = {.count = 3 * guests};
    Failure failure;
    assert_true(run_numbers(&meeting_task, guests, &tally, &(Control){0}, &failure));
    assert_int_equal(tally.sum, guests);
}

static bool is_late(void *user) {
    return clock_seconds() > *(const double *)user;
}

static void cancels_its_tasks(void **state) {
    (void)state;
    Failure failure;
    Tally tally = {.count = 1000};
    Control timed = {.deadline = clock_seconds() + 0.1};
    assert_true(run_numbers(&meeting_task, 1000, &tally, &timed, &failure));
    assert_int_equal(timed.stop, STOP_TIME);
    assert_true(tally.sum == 0 && tally.done < tally.count);

    tally = (Tally){.count = 1000};
    double moment = clock_seconds() + 0.1;
    Control signalled = {.interrupted = is_late, .user = &moment};
    assert_true(run_numbers(&meeting_task, 2000, &tally, &signalled, &failure));
    assert_int_equal(signalled.stop, STOP_SIGNAL);
    assert_true(tally.sum == 0 && tally.done < tally.count);
}

static void ends_on_a_failure(void **state) {
    (void)state;
    Failure failure;
    for (int64_t unlucky = 0; unlucky < 10; unlucky++) {
        Tally endless = {.count = INT64_MAX};
        assert_false(run_numbers(&square_task, unlucky, &endless, &(Control){0}, &failure));
        assert_int_equal(failure.kind, FAILURE_INPUT);
        assert_string_equal(failure.message, "an unlucky number");
    }
    Tally tally = {.count = INT64_MAX, .refused = 50};
    assert_false(run_numbers(&square_task, -1, &tally, &(Control){0}, &failure));
    assert_string_equal(failure.message, "the disk is full");
    assert_int_equal(tally.done, 50);
}

int run_farm_tests(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(runs_each_task_once),
        cmocka_unit_test(gives_each_long_task_a_rank),
        cmocka_unit_test(cancels_its_tasks),
        cmocka_unit_test(ends_on_a_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
