/* Each worker has a few tasks queued, so that short ones do not wait for the master. A worker whose
 * task proves long returns its queue, so that no task waits behind a long one. */
#include "mpi/master/task_farm.h"

enum { QUEUE_LENGTH = 4 };

static const double SECONDS_BETWEEN_SERVICES = 200e-6;

typedef struct Queue {
    bool briefed; /* it has the task type */
    bool slow;    /* it has returned a task since its last result */
    int tasks;    /* sent and not answered */
} Queue;

typedef struct TaskFarm {
    Session *session;
    const TaskList *list;
    Queue *queue; /* by rank */
    int out;      /* tasks at workers */
    Bytes *returned;
    int returned_count;
    bool drained; /* the list had no task, and no result has come since */
    bool failed;
    Failure *failure;
    Bytes task; /* on its way to a worker */
    Control own;
    double next_service;
} TaskFarm;

static void fail(TaskFarm *farm, const Failure *failure) {
    if (!farm->failed)
        *farm->failure = *failure;
    farm->failed = true;
}

static void fail_memory(TaskFarm *farm) {
    Failure failure;
    (void)FAIL_MEMORY(&failure);
    fail(farm, &failure);
}

static bool must_stop(TaskFarm *farm) {
    bool stop = farm->failed || control_should_stop(farm->session->control);
    if (stop)
        session_halt(farm->session);
    return stop;
}

static bool next_task(TaskFarm *farm, Bytes *task) {
    if (must_stop(farm))
        return false;
    if (farm->returned_count > 0) {
        bytes_free(task);
        *task = farm->returned[--farm->returned_count];
        return true;
    }
    task->size = 0;
    farm->drained = farm->drained || !farm->list->next(farm->list->user, task);
    if (task->failed)
        fail_memory(farm);
    return !farm->drained && !task->failed;
}

static void take_result(TaskFarm *farm, ByteReader result) {
    if (!farm->failed && !farm->list->done(farm->list->user, result, farm->failure))
        farm->failed = true;
    farm->drained = false;
}

static void take_failure(TaskFarm *farm, ByteReader reader) {
    Failure failure;
    FailureKind kind = (FailureKind)bytes_get_int(&reader);
    failure_set(&failure, kind, "%s", bytes_get_text(&reader));
    fail(farm, &failure);
}

/* There is room: new tasks are drawn only while none is returned, and all queues are bounded. */
static void take_back(TaskFarm *farm, const Bytes *task) {
    Bytes *copy = &farm->returned[farm->returned_count++];
    *copy = (Bytes){0};
    bytes_put(copy, task->data, task->size);
    if (copy->failed)
        fail_memory(farm);
}

static bool listen_to_workers(TaskFarm *farm) {
    bool heard = false;
    for (const Message *message = NULL; (message = session_receive(farm->session)); heard = true) {
        Queue *queue = &farm->queue[message->from];
        queue->tasks--;
        farm->out--;
        queue->slow = message->tag == TAG_RETURNED;
        if (message->tag == TAG_RESULT)
            take_result(farm, bytes_reader(&message->body));
        else if (message->tag == TAG_FAILURE)
            take_failure(farm, bytes_reader(&message->body));
        else
            take_back(farm, &message->body);
    }
    return heard;
}

static void send_task(TaskFarm *farm, int rank) {
    Session *session = farm->session;
    Queue *queue = &farm->queue[rank];
    session_open(session);
    if (!queue->briefed)
        session_send_task_type(session, rank, farm->list->type->name, farm->list->shared);
    bytes_put(transport_draft(session->transport), farm->task.data, farm->task.size);
    transport_send(session->transport, rank, TAG_TASK);
    queue->briefed = true;
    queue->tasks++;
    farm->out++;
}

/* Fills the queues evenly. */
static void hand_out(TaskFarm *farm) {
    for (int length = 0; length < QUEUE_LENGTH; length++) {
        for (int rank = 1; rank < transport_size(farm->session->transport); rank++) {
            const Queue *queue = &farm->queue[rank];
            if (queue->tasks != length || (queue->slow && length > 0))
                continue;
            if (!next_task(farm, &farm->task))
                return;
            send_task(farm, rank);
        }
    }
}

/* The `interrupted` of the master's own task. A stop for time is left to the task's deadline. */
static bool serve_workers(void *user) {
    TaskFarm *farm = user;
    const Control *control = farm->session->control;
    double now = clock_seconds();
    if (now >= farm->next_service) {
        farm->next_service = now + SECONDS_BETWEEN_SERVICES;
        (void)listen_to_workers(farm);
        hand_out(farm);
    }
    if (!must_stop(farm))
        return false;
    control_stop(&farm->own, control->stop);
    return control->stop != STOP_TIME;
}

static void run_own_task(TaskFarm *farm, const Bytes *task) {
    const TaskList *list = farm->list;
    Bytes result = {0};
    Failure failure = {0};
    farm->own = *farm->session->control;
    farm->own.interrupted = serve_workers;
    farm->own.user = farm;
    bool ok = list->type->run(bytes_reader(list->shared), bytes_reader(task), &farm->own, &result,
                              &failure);
    if (!farm->failed)
        control_stop(farm->session->control, farm->own.stop);
    if (result.failed)
        fail_memory(farm);
    else if (!ok)
        fail(farm, &failure);
    else
        take_result(farm, bytes_reader(&result));
    bytes_free(&result);
}

static void run_tasks(TaskFarm *farm) {
    Bytes task = {0};
    for (bool busy = true; busy;) {
        bool heard = listen_to_workers(farm);
        (void)must_stop(farm);
        bool mine = master_works(farm->session->transport) && next_task(farm, &task);
        hand_out(farm);
        if (mine)
            run_own_task(farm, &task);
        busy = mine || farm->out > 0;
        if (busy && !mine && !heard)
            (void)transport_rest(farm->session->transport);
    }
    bytes_free(&task);
    session_close(farm->session);
    while (!listen_to_workers(farm) && farm->session->present > 0)
        (void)transport_rest(farm->session->transport);
}

bool task_farm_run(Session *session, const TaskList *tasks, Failure *failure) {
    int ranks = transport_size(session->transport);
    Arena arena = {0};
    TaskFarm farm = {
        .session = session,
        .list = tasks,
        .queue = ARENA_ZEROED(&arena, Queue, ranks),
        .returned = ARENA_NEW(&arena, Bytes, ranks * QUEUE_LENGTH),
        .failure = failure,
    };
    if (arena.failed || tasks->shared->failed)
        fail_memory(&farm);
    else
        run_tasks(&farm);
    while (farm.returned_count > 0)
        bytes_free(&farm.returned[--farm.returned_count]);
    bytes_free(&farm.task);
    arena_release(&arena);
    return !farm.failed;
}
