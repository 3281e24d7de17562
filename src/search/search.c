/* A search from start to finish: its options, the root, the incumbent and the limits. */
#include <stdlib.h>
#include <string.h>

#include "graph/degrees.h"
#include "search/next_round.h"
#include "search/pairing/pairing.h"
#include "search/resume.h"
#include "search/ties/safe_tree.h"

enum { QUICK_NODES = 100 };

static const double default_checkpoint_seconds = 60;

static bool choose_method(Search *search, Failure *failure) {
    const Graph *graph = search->graph;
    const SolveOptions *options = search->options;
    bool directed = graph->root != UNDIRECTED;
    bool automatic = !options->algorithm || strcmp(options->algorithm, "auto") == 0;
    const Scheme *scheme = search->scheme = !automatic ? scheme_find(options->algorithm)
                                            : directed ? &arborescence_scheme
                                                       : &shogan_scheme;
    if (!scheme)
        return FAIL(failure, FAILURE_INPUT, "there is no algorithm '%s'", options->algorithm);
    if (scheme->directed != directed)
        return FAIL(failure, FAILURE_INPUT, "%s %s; use --algorithm auto", scheme->name,
                    directed ? "cannot find an arborescence" : "needs --root");
    if (graph->resources != 1 && !scheme->several_budgets)
        return FAIL(failure, FAILURE_INPUT,
                    "%s takes one budget, and the instance has %d; use --algorithm shogan or auto",
                    scheme->name, graph->resources);
    if (graph_has_limits(graph) && directed)
        return FAIL(failure, FAILURE_INPUT,
                    "no algorithm keeps degree limits in an arborescence; drop them or --root");
    if (graph_has_limits(graph) && !automatic && scheme != &held_karp_scheme)
        return FAIL(failure, FAILURE_INPUT,
                    "%s cannot keep degree limits; use --algorithm held-karp or auto",
                    scheme->name);
    search->limits_bind = graph_has_limits(graph) && !automatic;
    search->techniques = options->plain ? 0 : TECHNIQUE_ALL & ~options->without;
    /* A named scheme does its own proving. */
    if (!automatic)
        search->techniques &=
            ~(unsigned)(TECHNIQUE_DYNAMIC_PROGRAM | TECHNIQUE_REGIONS | TECHNIQUE_PAIRING);
    return true;
}

static bool shoots(const Search *search) {
    return search->scheme->shoots || (search->techniques & TECHNIQUE_SHOOTING);
}

static void take_root(Search *search, const char *source) {
    const Relaxation *root = &search->cores.root;
    search->outcome->nodes = max64(search->outcome->nodes, 1);
    outcome_raise_bound(search->outcome, root->bound);
    if (root->bound == INFINITE_COST || !root->feasible ||
        search_accept(search, root->feasible, source))
        return;
    Arena arena = {0};
    const int32_t *safe = find_safe_tree(search->graph, root->feasible, search->control, &arena);
    if (safe)
        search_accept(search, safe, source);
    arena_release(&arena);
}

static bool root_keeps_limits(const Search *search) {
    const Relaxation *root = &search->cores.root;
    return root->tree && root->bound != INFINITE_COST &&
           graph_within_limits(search->graph, root->tree) &&
           (!root->feasible || graph_within_limits(search->graph, root->feasible));
}

/* Once the degree limits are seen to bind, the rounds start over from a root that has them. */
static void bring_in_limits(Search *search) {
    Cores *cores = &search->cores;
    if (!search->limits_bind || cores->keeps_limits || is_proven(search) ||
        !search_has_memory(search, cores_keep_limits(cores, search->control)))
        return;
    if (!search->open.explorer)
        search->shooting = (Shooting){0};
    if (cores->techniques != 0)
        take_root(search, "greedy");
}

static void solve_root(Search *search) {
    unsigned techniques = search->techniques | (shoots(search) ? TECHNIQUE_SHOOTING : 0);
    if (is_proven(search) || !search_has_memory(search, cores_create(&search->cores, search->graph,
                                                                     techniques, search->control)))
        return;
    if (techniques != 0)
        take_root(search, "dual");
    if (graph_has_limits(search->graph) && !root_keeps_limits(search))
        search->limits_bind = true;
    bring_in_limits(search);
}

static void search_free(Search *search) {
    round_free(search);
    minor_free(&search->job_core);
    cores_free(&search->cores);
    free(search->tree);
    free(search);
}

static void schedule_checkpoint(Search *search) {
    double every = search->options->checkpoint_every;
    search->next_checkpoint = clock_seconds() + (every > 0 ? every : default_checkpoint_seconds);
}

bool search_solve(const Graph *graph, const SolveOptions *options, Control *control,
                  Outcome *outcome, Failure *failure) {
    Search *search = search_create(graph, options, control, outcome, failure);
    if (!search)
        return false;
    search_run(search);
    return search_finish(search, failure);
}

Search *search_create(const Graph *graph, const SolveOptions *options, Control *control,
                      Outcome *outcome, Failure *failure) {
    Search *search = calloc(1, sizeof *search);
    int32_t *tree = malloc((size_t)graph->n * sizeof *tree);
    if (!search || !tree) {
        free(search);
        free(tree);
        failure_set(failure, FAILURE_MEMORY, "out of memory");
        return NULL;
    }
    *search = (Search){graph, options, control, outcome, .solve_part = search_solve, .tree = tree};
    if (!choose_method(search, failure) ||
        (options->checkpoint && !search_resume(search, failure))) {
        search_free(search);
        return NULL;
    }
    search->shooting.pairs = (search->techniques & TECHNIQUE_PAIRING) && graph->resources > 2 &&
                             has_dense_budgets(graph);
    search->earlier_nodes = outcome->nodes;
    schedule_checkpoint(search);
    if (graph->m < graph->n - 1)
        outcome_raise_bound(outcome, INFINITE_COST);
    solve_root(search);
    return search;
}

bool search_finish(Search *search, Failure *failure) {
    Outcome *outcome = search->outcome;
    round_update_bound(search);
    outcome_conclude(outcome, search->graph, search->control->stop);
    bool ok = true;
    if (search->out_of_memory && !outcome_has_tree(outcome) && outcome->bound == NO_BOUND) {
        ok = FAIL_MEMORY(failure);
    } else if (search->options->checkpoint && search->open.remote_open == 0) {
        /* A proven result needs no checkpoint; saving it only spares a rerun. */
        Failure ignored;
        ok = search_save(search, NULL, is_proven(search) ? &ignored : failure) || is_proven(search);
    }
    search_free(search);
    return ok;
}

int64_t search_nodes_left(const Search *search) {
    int64_t limit = search->options->node_limit;
    return limit > 0 ? max64(0, limit - (search->outcome->nodes - search->earlier_nodes))
                     : INT64_MAX;
}

void search_add_nodes(Search *search, int64_t nodes, int64_t charged) {
    search->outcome->nodes += nodes;
    search->open.remote_charged += charged;
}

/* Within the tolerance, the rest is worth as many nodes again as the search has taken. */
static bool is_close_enough(Search *search) {
    const SolveOptions *options = search->options;
    int64_t nodes = search->outcome->nodes;
    if (search->last_node == 0 && is_within_tolerance(search))
        search->last_node = 2 * nodes + QUICK_NODES;
    return (options->gap > 0 && options_gap(options, search->outcome) <= options->gap) ||
           (search->last_node > 0 && nodes >= search->last_node);
}

bool search_should_stop(Search *search) {
    Control *control = search->control;
    round_update_bound(search);
    if (search->options->progress && clock_seconds() >= search->next_progress)
        search_report(search, NULL, NULL);
    if (!is_proven(search) && !control_should_stop(control)) {
        if (is_close_enough(search))
            control_stop(control, STOP_GAP);
        if (search_nodes_left(search) == 0)
            control_stop(control, STOP_NODES);
    }
    return control->stop != STOP_NONE;
}

bool search_checkpoint_due(const Search *search) {
    return search->options->checkpoint && clock_seconds() >= search->next_checkpoint;
}

void search_checkpoint(Search *search, const Bytes *remote) {
    Failure failure;
    if (!search_save(search, remote, &failure))
        search_report(search, NULL, failure.message);
    schedule_checkpoint(search);
}

bool search_next_round(Search *search) {
    for (;;) {
        if (search->open.explorer && search_round_done(search)) {
            round_update_bound(search);
            round_close(search);
        }
        if (!search->open.explorer && search->control->stop == STOP_NONE)
            bring_in_limits(search);
        if (search_should_stop(search) || is_proven(search))
            return false;
        if (!search->open.explorer)
            round_open(search);
        if (search->open.explorer && !search_round_done(search))
            return true;
    }
}

void search_share(Search *search, int helpers) {
    search->outlook.helpers = helpers;
}

void search_hurry(Search *search, bool hurried) {
    search->shooting.hurried = hurried;
}

void search_step(Search *search, int64_t most, double seconds) {
    OpenRound *open = &search->open;
    int64_t until_turn = open->next_turn - round_nodes(search);
    most = min64(most, min64(until_turn > 0 ? until_turn : most, search_nodes_left(search)));
    int64_t nodes = explorer_run(open->explorer, most, seconds);
    search->outcome->nodes += min64(nodes, search_nodes_left(search));
}

void search_run(Search *search) {
    static const double slice_seconds = 0.002;
    while (search_next_round(search))
        while (!search_round_done(search) && !search_should_stop(search)) {
            search_take_turn(search, search->control);
            search_step(search, INT64_MAX, slice_seconds);
            if (search_checkpoint_due(search))
                search_checkpoint(search, NULL);
        }
}

const Graph *search_job_graph(Search *search) {
    if (is_proven(search) || search->out_of_memory)
        return NULL;
    if (search->job_core.graph.n == 0 &&
        !cores_cut(&search->cores, search->outcome->totals.cost, &search->job_core))
        return NULL;
    return &search->job_core.graph;
}

/* The job saw no check, so its bound holds all the more. */
void search_take_job(Search *search, const Outcome *result, const char *name) {
    Outcome *outcome = search->outcome;
    if (outcome_has_tree(result) &&
        graph_within_budgets(&search->job_core.graph, &result->totals)) {
        minor_lift(&search->job_core, result->tree, search->tree);
        search_accept(search, search->tree, name);
    }
    if (result->bound == NO_BOUND)
        return;
    int64_t bound = min64(minor_lift_cost(&search->job_core, result->bound), outcome->totals.cost);
    if (bound > outcome->bound) {
        outcome->bound = bound;
        search_report(search, name, NULL);
    }
}
