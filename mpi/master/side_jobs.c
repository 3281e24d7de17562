#include "mpi/master/side_jobs.h"

static void encode_result(const Graph *graph, const Outcome *outcome, Bytes *bytes) {
    bytes_put_int(bytes, outcome->bound);
    bytes_put_int(bytes, outcome_has_tree(outcome));
    if (outcome_has_tree(outcome))
        tree_encode(graph, outcome->tree, bytes);
}

static void decode_result(ByteReader *reader, const Graph *graph, const char *source,
                          Outcome *outcome) {
    outcome->bound = bytes_get_int(reader);
    if (bytes_get_int(reader)) {
        tree_decode(reader, graph, outcome->tree);
        outcome_set_tree(outcome, graph, outcome->tree, source);
    }
    outcome_conclude(outcome, graph, STOP_NONE);
}

/* The job has a control of its own: that it runs out of memory need not stop the search. */
static bool run_job(ByteReader shared, ByteReader task, Control *control, Bytes *result,
                    Failure *failure) {
    const Job *job = job_find(bytes_get_text(&task));
    Graph graph = {0};
    Outcome outcome = {0};
    Control own = *control;
    bool ok = job && graph_decode(&shared, &graph) && outcome_create(&outcome, &graph)
                  ? job_run(job, &graph, &(JobOptions){0}, &own, &outcome, failure)
                  : FAIL_MEMORY(failure);
    if (ok)
        encode_result(&graph, &outcome, result);
    outcome_free(&outcome);
    graph_free(&graph);
    return ok;
}

const TaskType side_job_task = {"side-job", run_job};

static void begin_next(SideJobs *jobs, Session *session, int rank) {
    jobs->running[rank] = jobs->waiting[jobs->begun++];
    jobs->start[rank] = clock_seconds();
    bytes_put_text(transport_draft(session->transport), jobs->running[rank]->name);
    transport_send(session->transport, rank, TAG_TASK);
}

void side_jobs_start(SideJobs *jobs, Session *session, Search *search) {
    if (jobs->count == 0 || !search_job_graph(search))
        return;
    Bytes graph = {0};
    graph_encode(search_job_graph(search), &graph);
    for (int rank = 1;
         !graph.failed && rank <= jobs->count && rank < transport_size(session->transport);
         rank++) {
        session_open(session);
        session_send_task_type(session, rank, side_job_task.name, &graph);
        begin_next(jobs, session, rank);
    }
    bytes_free(&graph);
}

static void take_result(const Job *job, const Session *session, Search *search, ByteReader reader) {
    const Graph *graph = search_job_graph(search);
    Outcome result;
    if (!graph || !outcome_create(&result, graph))
        return;
    decode_result(&reader, graph, job->name, &result);
    expect_understood(session->transport, &reader);
    search_take_job(search, &result, job->name);
    outcome_free(&result);
}

void side_jobs_take(SideJobs *jobs, Session *session, Search *search, const Message *answer) {
    int rank = answer->from;
    if (answer->tag == TAG_RESULT)
        take_result(jobs->running[rank], session, search, bytes_reader(&answer->body));
    jobs->busy_seconds[rank] += clock_seconds() - jobs->start[rank];
    jobs->running[rank] = NULL;
    if (jobs->begun < jobs->count && !session->halted)
        begin_next(jobs, session, rank);
}

bool side_jobs_occupy(const SideJobs *jobs, int rank) {
    return rank <= MAX_JOBS && jobs->running[rank];
}

double side_jobs_seconds(const SideJobs *jobs, int rank) {
    return rank <= MAX_JOBS ? jobs->busy_seconds[rank] : 0;
}
