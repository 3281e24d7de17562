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

#define WCMST_VERSION "1.1.0"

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

/* Any option of the command line, by its name without the dashes: {"max-degree", "3"}, or for a
 * flag {"forest", NULL}. A list ends with a NULL name, and overrides the fields beside it. */
typedef struct wcmst_setting {
    const char *name, *value;
} wcmst_setting;

typedef enum wcmst_setting_use {
    WCMST_NO_SETTING,      /* the command has no such option */
    WCMST_READING_SETTING, /* it belongs in wcmst_read_options */
    WCMST_RUNNING_SETTING  /* it belongs in wcmst_options */
} wcmst_setting_use;

/* `command` is "solve", "approx", "bound", "rank" or "front". */
WCMST_API wcmst_setting_use wcmst_find_setting(const char *command, const char *name);

/* Each field holds what the command line's option of that name takes, so decimals stay exact. */
typedef struct wcmst_read_options {
    size_t size;
    bool maximize;
    const char *budget;
    const char *source, *target, *cost, *weight;
    const char *reliability, *min_reliability;
    const char *root;
    const char *delimiter, *decimal, *header, *comment, *encoding;
    const wcmst_setting *settings;
    const char *command;      /* read as for it; "rank" and "front" need no budget. NULL: "solve" */
    const volatile int *stop; /* once it is not 0, reading fails soon */
} wcmst_read_options;

/* Reads any file that the program reads; "-" is standard input. `options` may be NULL. */
WCMST_API wcmst_instance *wcmst_instance_read(const char *path, const wcmst_read_options *options,
                                              wcmst_error *error);

/* One value for each edge, in exactly one of the three forms. Its size is fixed. */
typedef struct wcmst_column {
    const char *name; /* may be NULL */
    const int64_t *whole;
    const double *real;      /* each means its shortest decimal; INFINITY means no such link */
    const char *const *text; /* decimal numbers */
} wcmst_column;

typedef enum wcmst_mark {
    WCMST_REQUIRED = 1,
    WCMST_FORBIDDEN = 2,
    WCMST_EXISTING = 4,
    WCMST_TWO_WAY = 16 /* with a root: the arc may also be used from its target to its source */
} wcmst_mark;

/* Numbers of any size and precision, which are rounded as those of a file are. */
typedef struct wcmst_arrays {
    size_t size;
    int32_t vertex_count, edge_count, resource_count;
    const int32_t *source, *target;
    const wcmst_column *columns; /* the cost, then each weight; probabilities come last */
    const uint8_t *marks;        /* wcmst_mark bits for each edge; may be NULL */
    const int32_t *max_degree;   /* for each vertex, INT32_MAX for no limit; may be NULL */
    const char *const *names;    /* distinct, for each vertex; NULL calls them 0, 1, ... */
} wcmst_arrays;

/* Copies the arrays. Of the options, those that describe a file or pick a column do not apply,
 * except that any `reliability` declares the last column to be probabilities. */
WCMST_API wcmst_instance *wcmst_instance_from_arrays(const wcmst_arrays *arrays,
                                                     const wcmst_read_options *options,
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

/* The callbacks run on the thread that made the call. */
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
    const wcmst_setting *settings;
    const volatile int *stop; /* once it is not 0, it acts as `interrupt` does */
} wcmst_options;

typedef enum wcmst_status {
    WCMST_UNKNOWN,  /* stopped before any tree was found */
    WCMST_FEASIBLE, /* a tree within the budgets, unproven */
    WCMST_OPTIMAL,
    WCMST_INFEASIBLE,
    WCMST_OVER_BUDGET /* only from wcmst_approx: its tree exceeds a budget */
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
    bool rounded; /* the costs had more digits than fit; optimal then means a gap of 1e-9 at most */
    wcmst_number cost;
    const wcmst_number *weights; /* the tree's total in each resource */
    wcmst_number bound;          /* no feasible tree is better */
    double gap;                  /* infinite without a tree or a bound */
    int64_t nodes;
    double seconds;
    const char *guarantee; /* what an approximation promises here; otherwise "" */
} wcmst_result;

/* `options` may be NULL. An infeasible instance or an early stop is a result, not an error. */
WCMST_API wcmst_result *wcmst_solve(const wcmst_instance *instance, const wcmst_options *options,
                                    wcmst_error *error);

/* `method` is a name that --method takes. */
WCMST_API wcmst_result *wcmst_approx(const wcmst_instance *instance, const char *method,
                                     const wcmst_options *options, wcmst_error *error);
WCMST_API wcmst_result *wcmst_bound(const wcmst_instance *instance, const char *method,
                                    const wcmst_options *options, wcmst_error *error);

WCMST_API void wcmst_result_free(wcmst_result *result);

/* A ranked tree, or a point of a front. Its size is fixed. */
typedef struct wcmst_tree {
    const int32_t *edges; /* in rising order; for a point, NULL without the setting "trees" */
    int32_t edge_count;
    bool supported; /* a point that is a corner of the convex hull */
    bool proven;    /* in its place for certain, with none missing before the next */
    wcmst_number cost;
    const wcmst_number *weights;
} wcmst_tree;

/* It owns all that it points to, and may outlive its instance. */
typedef struct wcmst_list {
    wcmst_status status; /* optimal once the list is known to lack nothing */
    wcmst_stop stopped_by;
    const wcmst_tree *trees; /* from the best cost on */
    int64_t count;
    double seconds;
    const char *reason; /* why there is no tree at all; otherwise "" */
} wcmst_list;

/* The `count` cheapest trees within the budgets, or all if there are fewer. */
WCMST_API wcmst_list *wcmst_rank(const wcmst_instance *instance, int64_t count,
                                 const wcmst_options *options, wcmst_error *error);

/* The Pareto front of the cost and the one weight, whatever the budget. */
WCMST_API wcmst_list *wcmst_front(const wcmst_instance *instance, const wcmst_options *options,
                                  wcmst_error *error);

WCMST_API void wcmst_list_free(wcmst_list *list);

/* The next three need the instance to exist still. */

/* Writes a file as -o does, or for a path that ends in .svg as --plot does. */
WCMST_API bool wcmst_result_write(const wcmst_result *result, const char *path, wcmst_error *error);
WCMST_API bool wcmst_front_write(const wcmst_list *front, const char *path, wcmst_error *error);

/* The summary that the program prints. Fills `text` and returns the length as snprintf does. */
WCMST_API size_t wcmst_result_summary(const wcmst_result *result, char *text, size_t size);

/* "optimal", "infeasible" and so on, as the program prints them. */
WCMST_API const char *wcmst_status_name(wcmst_status status);

#ifdef __cplusplus
}
#endif

#endif
