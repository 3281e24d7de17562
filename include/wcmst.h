/* libwcmst: the cheapest spanning tree within one or more budgets, proven optimal.
 *
 * The library never prints or exits, and needs no MPI. Threads may solve at the same time, also the
 * same instance. Vertices, edges and resources count from 0.
 *
 * Structs grow only at their end. In those that you fill, set `size` to the struct's size and leave
 * what you do not need at zero:
 *
 *     wcmst_options options = {.size = sizeof options, .time_limit = 10};
 */
#ifndef WCMST_H
#define WCMST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define WCMST_VERSION "1.0.0"

#ifdef __GNUC__
#define WCMST_API __attribute__((visibility("default")))
#else
#define WCMST_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The version of the library that is running. */
WCMST_API const char *wcmst_version(void);

typedef enum wcmst_error_code {
    WCMST_OK,
    WCMST_ERROR_INPUT, /* a wrong call or unusable input */
    WCMST_ERROR_MEMORY,
    WCMST_ERROR_RUN /* any other failure, such as a checkpoint that cannot be written */
} wcmst_error_code;

/* Why a function returned NULL. Pass NULL where you do not want to know. Its size is fixed. */
typedef struct wcmst_error {
    wcmst_error_code code;
    char message[1024];
} wcmst_error;

/* A graph with its budgets. It never changes once it is made. */
typedef struct wcmst_instance wcmst_instance;

/* Whole numbers in arrays. Loops, parallel edges, zeros and negative values are legal. A cost or
 * weight times vertex_count lies within +-2^60. */
typedef struct wcmst_graph {
    size_t size;
    int32_t vertex_count, edge_count, resource_count;
    int32_t root;  /* counts only where `directed` is set */
    bool directed; /* edges are arcs, and the tree points away from `root` */
    bool maximize;
    const int32_t *source, *target; /* the ends of each edge */
    const int64_t *cost;
    const int64_t *weight; /* of edge e in resource r: weight[e * resource_count + r] */
    const int64_t *budget; /* one for each resource */
} wcmst_graph;

/* Copies the arrays. Vertex v gets the name of the number v + 1. */
WCMST_API wcmst_instance *wcmst_instance_create(const wcmst_graph *graph, wcmst_error *error);

/* Each field holds what the command line's option of that name takes, so decimals stay exact. */
typedef struct wcmst_read_options {
    size_t size;
    bool maximize;
    const char *budget;
    const char *source, *target, *cost, *weight;
    const char *reliability, *min_reliability;
    const char *root;
    const char *delimiter, *decimal, *header, *comment, *encoding;
} wcmst_read_options;

/* Reads any file that the program reads; "-" is standard input. `options` may be NULL. */
WCMST_API wcmst_instance *wcmst_instance_read(const char *path, const wcmst_read_options *options,
                                              wcmst_error *error);

WCMST_API void wcmst_instance_free(wcmst_instance *instance);

/* What the reader assumed about the file, as lines to show to a user; "" if nothing. */
WCMST_API const char *wcmst_instance_notes(const wcmst_instance *instance);

WCMST_API int32_t wcmst_vertex_count(const wcmst_instance *instance);
WCMST_API int32_t wcmst_edge_count(const wcmst_instance *instance);
WCMST_API int32_t wcmst_resource_count(const wcmst_instance *instance);

enum { WCMST_NAME_BUFFER = 96 };

/* UTF-8, held by the instance or, for a vertex that is only numbered, by `buffer`.
 * NULL for a vertex that does not exist. */
WCMST_API const char *wcmst_vertex_name(const wcmst_instance *instance, int32_t vertex,
                                        char buffer[WCMST_NAME_BUFFER]);

/* -1 or NaN for an edge or a resource that does not exist. */
WCMST_API int32_t wcmst_edge_source(const wcmst_instance *instance, int32_t edge);
WCMST_API int32_t wcmst_edge_target(const wcmst_instance *instance, int32_t edge);
WCMST_API double wcmst_edge_cost(const wcmst_instance *instance, int32_t edge);
WCMST_API double wcmst_edge_weight(const wcmst_instance *instance, int32_t edge, int32_t resource);

typedef struct wcmst_progress {
    double seconds;
    int64_t nodes, open_nodes;
    double cost, bound; /* NaN while there is none */
} wcmst_progress;

/* The callbacks run on the thread that called wcmst_solve. */
typedef struct wcmst_options {
    size_t size;
    const char *algorithm; /* a name that --algorithm takes; NULL for "auto" */
    bool plain;            /* the algorithm unaided, for comparisons */
    double time_limit;     /* seconds */
    int64_t node_limit;
    double gap;              /* stop at this relative gap */
    size_t memory_limit;     /* bytes that the whole process may hold */
    const char *checkpoint;  /* save here, and resume from here */
    double checkpoint_every; /* seconds */
    /* Called on each improvement, and a few times a second between them. */
    void (*progress)(void *user, const wcmst_progress *progress);
    /* Polled often; true ends the solve with the best tree so far. */
    bool (*interrupt)(void *user);
    void *user;
} wcmst_options;

typedef enum wcmst_status {
    WCMST_UNKNOWN,  /* stopped before any tree was found */
    WCMST_FEASIBLE, /* a tree within the budgets, unproven */
    WCMST_OPTIMAL,
    WCMST_INFEASIBLE
} wcmst_status;

typedef enum wcmst_stop {
    WCMST_STOP_NONE,
    WCMST_STOP_TIME,
    WCMST_STOP_NODES,
    WCMST_STOP_GAP,
    WCMST_STOP_MEMORY,
    WCMST_STOP_INTERRUPT
} wcmst_stop;

/* A number in the instance's units: NaN and NULL where there is none. Its size is fixed. */
typedef struct wcmst_number {
    double value;
    const char *text; /* with the digits that a double would lose */
} wcmst_number;

/* It owns all that it points to, and may outlive its instance. */
typedef struct wcmst_result {
    wcmst_status status;
    wcmst_stop stopped_by;
    const char *reason;   /* why the instance is infeasible; otherwise "" */
    const int32_t *edges; /* the tree, in rising order; NULL without one */
    int32_t edge_count;
    bool rounded; /* a file's costs had more digits than fit; optimality holds for the rest */
    wcmst_number cost;
    const wcmst_number *weights; /* the tree's total in each resource */
    wcmst_number bound;          /* no feasible tree is better */
    double gap;                  /* infinite without a tree or a bound */
    int64_t nodes;
    double seconds;
} wcmst_result;

/* `options` may be NULL. An infeasible instance or an early stop is a result, not an error. */
WCMST_API wcmst_result *wcmst_solve(const wcmst_instance *instance, const wcmst_options *options,
                                    wcmst_error *error);

WCMST_API void wcmst_result_free(wcmst_result *result);

/* "optimal", "infeasible", "feasible" or "unknown", as the program prints them. */
WCMST_API const char *wcmst_status_name(wcmst_status status);

#ifdef __cplusplus
}
#endif

#endif
