/* What a caller asks for. The command line, a job of a batch and the public API each fill in a
 * Request, load its instance, and hand it to solve.h, rank.h or front.h. */
#ifndef WCMST_LIB_REQUEST_H
#define WCMST_LIB_REQUEST_H

#include <stdio.h>

#include "base/farm.h"
#include "io/arrays.h"
#include "jobs/solve.h"
#include "lib/options.h"

/* The ranks that share the work. In a zeroed one this process does it all. */
typedef struct Executor {
    struct Cluster *cluster;
    bool (*solve)(struct Cluster *cluster, const Graph *graph, const SolveOptions *options,
                  Control *control, Outcome *outcome, RankStatistics *statistics, Failure *failure);
    Farm farm;
} Executor;

/* A search's Progress in the user's terms. */
typedef struct News {
    double seconds;
    int64_t nodes, open;
    char bound[NUMBER_TEXT], cost[NUMBER_TEXT]; /* empty while there is none */
    double gap;
    bool rounded;        /* costs, so that the search ends by itself within the tolerance */
    char source[32];     /* empty on a tick */
    const char *warning; /* or NULL */
} News;

typedef struct Request {
    CommandBit command;
    const char *name;         /* of the command */
    const char *input;        /* a path, or NULL */
    const EdgeArrays *arrays; /* in place of a path, or NULL */
    Options options;
    const Instance *instance; /* once it is loaded */
    Control control;
    Executor executor;
    void (*listen)(void *listener, const News *news); /* or NULL */
    void *listener;
    FILE *out; /* where a report goes; NULL for nowhere */
} Request;

/* Adds the limits among the options to the control, and tests the paths that will be written. */
bool request_begin(Request *request, Failure *failure);

/* Fails if `path` is one of the request's inputs under any name. */
bool check_not_input(const Request *request, const char *path, Failure *failure);

/* Reads or generates the instance. On failure nothing is left to free. */
bool request_load(Request *request, Instance *instance, Failure *failure);

/* A front covers every budget. */
void request_drop_budgets(Request *request);

/* Refuses an instance that has weights and no budgets. */
bool request_check_budgets(const Request *request, Failure *failure);

Farm request_farm(const Request *request);
double request_seconds(const Request *request);

bool is_standard_input(const char *path);

/* What a message calls the file. */
const char *input_name(const char *path);

#endif
