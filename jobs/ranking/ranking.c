/* Henn, Algorithms 11.13 and 11.14. A feasible tree costs at least its Lagrangian value, so the
 * value of the last tree ranked bounds all that follow; with no multipliers that is its cost.
 *
 * Plain, there is one round on the whole graph. Otherwise each round ranks the core for a target.
 */
#include "jobs/ranking/ranking.h"

#include "bound/relax.h"
#include "jobs/ranking/ranker.h"
#include "search/cores.h"
#include "search/options.h"
#include "search/primal/primal_goal.h"
#include "search/shooting.h"

enum { PRIMAL_WORK_PER_EDGE = 2000, MOST_PRIMAL_WORK = 10000000 };

typedef struct Ranking {
    const Graph *graph;
    const JobOptions *options;
    Control *control;
    Outcome *outcome;
    bool by_cost;
    int64_t ceiling; /* above the cost of every tree */
    int64_t target;  /* of the round */
    Minor core;
    int32_t *tree;
} Ranking;

static int64_t cutoff_of(const Ranking *ranking) {
    return min64(ranking->target, ranking->outcome->totals.cost);
}

/* The core holds a best tree only if that is below the cutoff. */
static void raise_bound(Ranking *ranking, int64_t core_bound) {
    int64_t bound = min64(minor_lift_cost(&ranking->core, core_bound), cutoff_of(ranking));
    outcome_raise_bound(ranking->outcome, bound >= ranking->ceiling ? INFINITE_COST : bound);
}

static bool offer(Ranking *ranking, const int32_t *tree) {
    minor_lift(&ranking->core, tree, ranking->tree);
    return outcome_offer(ranking->outcome, ranking->graph, ranking->tree,
                         ranking->by_cost ? "cost-ranking" : "ranking");
}

static bool within_limits(const Ranking *ranking) {
    const JobOptions *options = ranking->options;
    const Outcome *outcome = ranking->outcome;
    if (options->gap > 0 && relative_gap(outcome->totals.cost, outcome->bound) <= options->gap)
        control_stop(ranking->control, STOP_GAP);
    if (options->node_limit > 0 && outcome->nodes >= options->node_limit)
        control_stop(ranking->control, STOP_NODES);
    return ranking->control->stop == STOP_NONE;
}

static bool round_is_open(const Ranking *ranking) {
    return ranking->outcome->bound < cutoff_of(ranking) && within_limits(ranking);
}

static void lower_ceiling(const Ranking *ranking, Ranker *ranker, const Weighting *weighting) {
    int64_t cutoff = minor_lower_cost(&ranking->core, cutoff_of(ranking));
    ranker_lower_ceiling(ranker, (Wide)weighting->cost * (cutoff - 1));
}

static bool rank_core(Ranking *ranking, const Weighting *weighting) {
    const Graph *core = &ranking->core.graph;
    Ranker *ranker = ranker_create(core, weighting, ranking->control);
    if (!ranker)
        return false;
    lower_ceiling(ranking, ranker, weighting);
    for (RankedTree tree; round_is_open(ranking) && ranker_next(ranker, &tree);) {
        ranking->outcome->nodes++;
        if (graph_within_budgets(core, &tree.totals) &&
            minor_lift_cost(&ranking->core, tree.totals.cost) < ranking->outcome->totals.cost &&
            offer(ranking, tree.edges))
            lower_ceiling(ranking, ranker, weighting);
        Wide value = weighted_excess(core, weighting, &tree.totals);
        raise_bound(ranking, saturate(ceil_divide(value, weighting->cost)));
    }
    if (ranking->control->stop == STOP_NONE)
        raise_bound(ranking, INFINITE_COST);
    ranker_free(ranker);
    return true;
}

/* Where many trees tie, a ranking may never come upon one that fills the budget. */
static bool try_exchanges(Ranking *ranking, const Relaxation *relaxation) {
    const Graph *core = &ranking->core.graph;
    Arena arena = {0};
    Primal *primal = primal_create(core, &arena);
    PrimalGoal goal = primal_goal(core, relaxation, &arena);
    goal.cutoff = minor_lower_cost(&ranking->core, ranking->outcome->totals.cost);
    goal.work = min64((int64_t)PRIMAL_WORK_PER_EDGE * core->m, MOST_PRIMAL_WORK);
    bool ok = !arena.failed;
    const int32_t *tree =
        ok ? primal_search(primal, core, relaxation->tree, goal, ranking->control) : NULL;
    if (tree)
        offer(ranking, tree);
    arena_release(&arena);
    return ok;
}

/* The plain ranking by cost takes nothing from the dual but a proof of infeasibility, without which
 * it would run through every tree. */
static bool run_round(Ranking *ranking) {
    Graph *core = &ranking->core.graph;
    Relaxation relaxation;
    if (!relax(core, ranking->control, &core->arena, &relaxation))
        return false;
    if (relaxation.bound == INFINITE_COST) {
        raise_bound(ranking, INFINITE_COST);
        return true;
    }
    if (!(ranking->by_cost && ranking->options->plain)) {
        if (relaxation.feasible)
            offer(ranking, relaxation.feasible);
        raise_bound(ranking, relaxation.bound);
    }
    if (!ranking->options->plain && core->n > 1 && round_is_open(ranking) &&
        !try_exchanges(ranking, &relaxation))
        return false;
    return !round_is_open(ranking) ||
           rank_core(ranking, ranking->by_cost ? &(Weighting){.cost = 1} : &relaxation.weighting);
}

static bool run_rounds(Ranking *ranking, Cores *cores) {
    Outcome *outcome = ranking->outcome;
    int64_t root = cores->root.bound;
    Shooting shooting = {0};
    bool ok = true;
    while (ok && outcome->bound < outcome->totals.cost && within_limits(ranking)) {
        int64_t first_node = outcome->nodes;
        ranking->target = min64(outcome->totals.cost, ranking->ceiling);
        if (!ranking->options->plain)
            ranking->target =
                root + shooting_next(&shooting, outcome->bound + 1 - root, ranking->target - root);
        ok = cores_cut(cores, ranking->target, &ranking->core) && run_round(ranking);
        shooting_record(&shooting, saturate((Wide)ranking->target - root),
                        outcome->nodes - first_node, ranking->core.graph.m);
        minor_free(&ranking->core);
        control_should_stop(ranking->control);
    }
    return ok;
}

static bool solve_by_ranking(Ranking *ranking, Failure *failure) {
    const Graph *graph = ranking->graph;
    Cores cores;
    bool plain = ranking->options->plain;
    bool ok = cores_create(&cores, graph, plain ? 0 : TECHNIQUE_ALL, ranking->control);
    ranking->ceiling = cost_ceiling(graph);
    ranking->tree = ARENA_NEW(&cores.arena, int32_t, graph->n);
    if (ok && !plain) {
        outcome_raise_bound(ranking->outcome, cores.root.bound);
        if (cores.root.bound != INFINITE_COST && cores.root.feasible)
            outcome_offer(ranking->outcome, graph, cores.root.feasible, "dual");
    }
    ok = ok && ranking->tree && run_rounds(ranking, &cores);
    cores_free(&cores);
    return ok || FAIL_MEMORY(failure);
}

bool ranking_by_cost(const Graph *graph, const JobOptions *options, Control *control,
                     Outcome *outcome, Failure *failure) {
    return solve_by_ranking(&(Ranking){graph, options, control, outcome, .by_cost = true}, failure);
}

bool ranking_by_lagrangian_cost(const Graph *graph, const JobOptions *options, Control *control,
                                Outcome *outcome, Failure *failure) {
    return solve_by_ranking(&(Ranking){graph, options, control, outcome, .by_cost = false},
                            failure);
}
