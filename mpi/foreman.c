/* Each worker has a few tasks queued, so that short ones do not wait for the master. A worker whose
 * task proves long returns its queue, so that no task waits behind a long one. */
#include "mpi/foreman.h"

enum { QUEUE_LENGTH = 4 };

static const double SECONDS_BETWEEN_SERVICES = 200e-6;

typedef struct Hand {
    bool briefed; /* it has the task type */
    bool slow;    /* it has returned a task since its last result */
    int tasks;    /* sent and not answered */
} Hand;

typedef struct Foreman {
    Crew *crew;
    const TaskList *list;
    Hand *hand; /* by rank */
    int out;    /* tasks at workers */
    Bytes *returned;
    int returned_count;
    bool drained; /* the list had no task, and no result has come since */
    bool failed;
    Failure *failure;
    Bytes task; /* on its way to a worker */
    Control own;
    double next_service;
} Foreman;

static void fail(Foreman *foreman, const Failure *failure) {
    if (!foreman->failed)
        *foreman->failure = *failure;
    foreman->failed = true;
}

static void fail_memory(Foreman *foreman) {
    Failure failure;
    (void)FAIL_MEMORY(&failure);
    fail(foreman, &failure);
}

static bool must_stop(Foreman *foreman) {
    bool stop = foreman->failed || control_should_stop(foreman->crew->control);
    if (stop)
        crew_halt(foreman->crew);
    return stop;
}

static bool next_task(Foreman *foreman, Bytes *task) {
    if (must_stop(foreman))
        return false;
    if (foreman->returned_count > 0) {
        bytes_free(task);
        *task = foreman->returned[--foreman->returned_count];
        return true;
    }
    task->size = 0;
    foreman->drained = foreman->drained || !foreman->list->next(foreman->list->user, task);
    if (task->failed)
        fail_memory(foreman);
    return !foreman->drained && !task->failed;
}

static void take_result(Foreman *foreman, ByteReader result) {
    if (!foreman->failed && !foreman->list->done(foreman->list->user, result, foreman->failure))
        foreman->failed = true;
    foreman->drained = false;
}

static void take_failure(Foreman *foreman, ByteReader reader) {
    Failure failure;
    FailureKind kind = (FailureKind)bytes_get_int(&reader);
    failure_set(&failure, kind, "%s", bytes_get_text(&reader));
    fail(foreman, &failure);
}

/* There is room: new tasks are drawn only while none is returned, and all queues are bounded. */
static void take_back(Foreman *foreman, const Bytes *task) {
    Bytes *copy = &foreman->returned[foreman->returned_count++];
    *copy = (Bytes){0};
    bytes_put(copy, task->data, task->size);
    if (copy->failed)
        fail_memory(foreman);
}

static bool listen_to_workers(Foreman *foreman) {
    bool heard = false;
    for (const Message *message = NULL; (message = crew_receive(foreman->crew)); heard = true) {
        Hand *hand = &foreman->hand[message->from];
        hand->tasks--;
        foreman->out--;
        hand->slow = message->tag == TAG_RETURNED;
        if (message->tag == TAG_RESULT)
            take_result(foreman, bytes_reader(&message->body));
        else if (message->tag == TAG_FAILURE)
            take_failure(foreman, bytes_reader(&message->body));
        else
            take_back(foreman, &message->body);
    }
    return heard;
}

static void send_task(Foreman *foreman, int rank) {
    Crew *crew = foreman->crew;
    Hand *hand = &foreman->hand[rank];
    crew_open(crew);
    if (!hand->briefed)
        crew_send_task_type(crew, rank, foreman->list->type->name, foreman->list->shared);
    bytes_put(wire_draft(crew->wire), foreman->task.data, foreman->task.size);
    wire_send(crew->wire, rank, TAG_TASK);
    hand->briefed = true;
    hand->tasks++;
    foreman->out++;
}

/* Fills the queues evenly. */
static void hand_out(Foreman *foreman) {
    for (int length = 0; length < QUEUE_LENGTH; length++) {
        for (int rank = 1; rank < wire_size(foreman->crew->wire); rank++) {
            const Hand *hand = &foreman->hand[rank];
            if (hand->tasks != length || (hand->slow && length > 0))
                continue;
            if (!next_task(foreman, &foreman->task))
                return;
            send_task(foreman, rank);
        }
    }
}

/* The `interrupted` of the master's own task. A stop for time is left to the task's deadline. */
static bool serve_workers(void *user) {
    Foreman *foreman = user;
    const Control *control = foreman->crew->control;
    double now = clock_seconds();
    if (now >= foreman->next_service) {
        foreman->next_service = now + SECONDS_BETWEEN_SERVICES;
        (void)listen_to_workers(foreman);
        hand_out(foreman);
    }
    if (!must_stop(foreman))
        return false;
    control_stop(&foreman->own, control->stop);
    return control->stop != STOP_TIME;
}

static void run_own_task(Foreman *foreman, const Bytes *task) {
    const TaskList *list = foreman->list;
    Bytes result = {0};
    Failure failure = {0};
    foreman->own = *foreman->crew->control;
    foreman->own.interrupted = serve_workers;
    foreman->own.user = foreman;
    bool ok = list->type->run(bytes_reader(list->shared), bytes_reader(task), &foreman->own,
                              &result, &failure);
    if (!foreman->failed)
        control_stop(foreman->crew->control, foreman->own.stop);
    if (result.failed)
        fail_memory(foreman);
    else if (!ok)
        fail(foreman, &failure);
    else
        take_result(foreman, bytes_reader(&result));
    bytes_free(&result);
}

static void run_tasks(Foreman *foreman) {
    Bytes task = {0};
    for (bool busy = true; busy;) {
        bool heard = listen_to_workers(foreman);
        (void)must_stop(foreman);
        bool mine = crew_master_works(foreman->crew) && next_task(foreman, &task);
        hand_out(foreman);
        if (mine)
            run_own_task(foreman, &task);
        busy = mine || foreman->out > 0;
        if (busy && !mine && !heard)
            (void)wire_rest(foreman->crew->wire);
    }
    bytes_free(&task);
    crew_dismiss(foreman->crew);
    while (!listen_to_workers(foreman) && foreman->crew->present > 0)
        (void)wire_rest(foreman->crew->wire);
}

bool foreman_run(Crew *crew, const TaskList *tasks, Failure *failure) {
    int ranks = wire_size(crew->wire);
    Arena arena = {0};
    Foreman foreman = {
        .crew = crew,
        .list = tasks,
        .hand = ARENA_ZEROED(&arena, Hand, ranks),
        .returned = ARENA_NEW(&arena, Bytes, ranks * QUEUE_LENGTH),
        .failure = failure,
    };
    if (arena.failed || tasks->shared->failed)
        fail_memory(&foreman);
    else
        run_tasks(&foreman);
    while (foreman.returned_count > 0)
        bytes_free(&foreman.returned[--foreman.returned_count]);
    bytes_free(&foreman.task);
    arena_release(&arena);
    return !foreman.failed;
}
