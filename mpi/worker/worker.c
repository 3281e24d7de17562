#include "mpi/worker/worker.h"

#include <math.h>
#include <string.h>

#include "mpi/master/side_jobs.h"
#include "mpi/worker/search.h"

/* Inside a task or a long expansion, a worker listens for a halt this often. */
static const double SECONDS_BETWEEN_POLLS = 2e-3;

/* Once a task has run this long, the tasks queued behind it go back to the master. */
static const double LONG_TASK_SECONDS = 20e-3;

typedef struct Worker {
    Transport *transport;
    const TaskType *const *types;
    const Control *signals;
    Control control; /* of the session */
    StopReason halt; /* the master's word */
    bool alerted;
    double next_poll;
    WorkerSearch search;
    Bytes task_type; /* the name, then the shared bytes */
    bool in_task;
    double task_start;
    Message message, aside;
} Worker;

static void obey_halt(Worker *worker, const Message *message) {
    worker->halt = (StopReason)message_int(message);
    control_stop(&worker->control, worker->halt);
}

static void return_task(Worker *worker, const Message *task) {
    bytes_put(transport_draft(worker->transport), task->body.data, task->body.size);
    transport_send(worker->transport, MASTER, TAG_RETURNED);
}

/* A halt for time is no interruption: a task's copy of the control has the deadline too. */
static bool is_interrupted(void *user) {
    Worker *worker = user;
    double now = clock_seconds();
    if (now >= worker->next_poll) {
        worker->next_poll = now + SECONDS_BETWEEN_POLLS;
        if (transport_receive(worker->transport, MASTER, TAG_HALT, &worker->aside))
            obey_halt(worker, &worker->aside);
        while (worker->in_task && now - worker->task_start >= LONG_TASK_SECONDS &&
               transport_receive(worker->transport, MASTER, TAG_TASK, &worker->aside))
            return_task(worker, &worker->aside);
    }
    if (worker->signals->interrupted && worker->signals->interrupted(worker->signals->user)) {
        control_stop(&worker->control, STOP_SIGNAL);
        return true;
    }
    return worker->halt != STOP_NONE && worker->halt != STOP_TIME;
}

static void alert_if_stopped(Worker *worker) {
    if (control_should_stop(&worker->control) && worker->halt == STOP_NONE && !worker->alerted) {
        transport_send_int(worker->transport, MASTER, TAG_ALERT, worker->control.stop);
        worker->alerted = true;
    }
}

static const TaskType *find_task_type(const Worker *worker, const char *name) {
    for (const TaskType *const *type = worker->types; *type; type++)
        if (strcmp((*type)->name, name) == 0)
            return *type;
    return strcmp(side_job_task.name, name) == 0 ? &side_job_task : NULL;
}

static bool run_task(Worker *worker, const Message *task, Bytes *result, Failure *failure) {
    ByteReader shared = bytes_reader(&worker->task_type);
    const char *name = bytes_get_text(&shared);
    const TaskType *type = find_task_type(worker, name);
    if (!type)
        return FAIL(failure, FAILURE_RUN, "a worker knows no task of type '%s'", name);
    worker->in_task = true;
    worker->task_start = clock_seconds();
    bool ok = type->run(shared, bytes_reader(&task->body), &worker->control, result, failure);
    worker->in_task = false;
    return result->failed ? FAIL_MEMORY(failure) : ok;
}

/* The alert goes first, so the master knows of the stop when it sees a result cut short. */
static void answer_task(Worker *worker, const Message *task) {
    alert_if_stopped(worker);
    if (worker->control.stop != STOP_NONE) {
        return_task(worker, task);
        return;
    }
    Bytes result = {0};
    Failure failure = {0};
    bool ok = run_task(worker, task, &result, &failure);
    alert_if_stopped(worker);
    Bytes *draft = transport_draft(worker->transport);
    if (ok) {
        bytes_put(draft, result.data, result.size);
    } else {
        bytes_put_int(draft, failure.kind);
        bytes_put_text(draft, failure.message);
    }
    transport_send(worker->transport, MASTER, ok ? TAG_RESULT : TAG_FAILURE);
    bytes_free(&result);
}

static void open_session(Worker *worker) {
    ByteReader reader = bytes_reader(&worker->message.body);
    Terms terms = terms_decode(&reader);
    expect_understood(worker->transport, &reader);
    double now = clock_seconds();
    worker->control = (Control){
        .start = now,
        .deadline = isinf(terms.seconds_left) ? 0 : now + fmax(terms.seconds_left, 1e-9),
        .memory_limit = terms.memory_limit,
        .interrupted = is_interrupted,
        .user = worker,
    };
    worker->halt = STOP_NONE;
    worker->alerted = false;
    worker->search =
        (WorkerSearch){.pool = {.transport = worker->transport, .control = &worker->control},
                       .eager = terms.eager};
}

static void handle(Worker *worker, Message *message) {
    if (message->tag == TAG_HALT) {
        obey_halt(worker, message);
    } else if (message->tag == TAG_TASK_TYPE) {
        bytes_free(&worker->task_type);
        worker->task_type = message->body;
        message->body = (Bytes){0};
    } else if (message->tag == TAG_TASK) {
        answer_task(worker, message);
    } else {
        worker_search_handle(&worker->search, message);
    }
}

static void serve_session(Worker *worker) {
    open_session(worker);
    for (;;) {
        worker->next_poll = clock_seconds() + SECONDS_BETWEEN_POLLS;
        if (transport_receive(worker->transport, ANY, ANY, &worker->message)) {
            if (worker->message.tag == TAG_CLOSE)
                break;
            handle(worker, &worker->message);
            continue;
        }
        alert_if_stopped(worker);
        if (!worker_search_work(&worker->search) || worker->search.eager)
            (void)transport_rest(worker->transport);
    }
    worker_search_finish(&worker->search);
    bytes_free(&worker->task_type);
    transport_send_int(worker->transport, MASTER, TAG_CLOSED, 0);
}

void worker_serve(Transport *transport, const TaskType *const *types, const Control *signals) {
    Worker worker = {.transport = transport, .types = types, .signals = signals};
    for (;;) {
        while (!transport_receive(transport, MASTER, ANY, &worker.message))
            (void)transport_rest(transport);
        if (worker.message.tag == TAG_QUIT)
            break;
        serve_session(&worker);
    }
    bytes_free(&worker.message.body);
    bytes_free(&worker.aside.body);
}
