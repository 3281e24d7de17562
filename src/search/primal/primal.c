#include "search/primal/primal.h"

#include <math.h>

#include "base/rng.h"
#include "graph/sort.h"
#include "search/primal/exchanges.h"

enum {
    FIRST_LIST = 256, /* exchanges; the list doubles with each step */
    LONGEST_LIST = 1 << 15,
    LONGEST_SCAN = 1 << 10, /* with several budgets, pairs are tried one by one */
    RIVALS = 4,
    TABU_STEPS = 6,
    PHASE_STEPS = 32,
    PHASES = 8, /* of which the first is broad */
};

struct Primal {
    Exchanges list;
    int32_t *order;
    uint64_t *scratch;
    int32_t *tree, *best;
    int64_t *tabu_until; /* for each edge, the step from which it may move again */
    int64_t step;
    double share; /* of the gap, that an exchange of this phase may take */
    Rng rng;

    /* Of the current call. */
    const Graph *graph;
    PrimalGoal goal;
    Totals totals;
    int64_t slack[MAX_RESOURCES];
    double price[MAX_RESOURCES]; /* of breaking each budget */
    bool found;
};

/* How the walk moves for a while. */
typedef struct Gait {
    double reach; /* the most that an exchange may raise the key */
    double pull;  /* towards the budgets */
    double heat;  /* noise in the choice of a detour */
} Gait;

typedef struct Move {
    int32_t first, second; /* exchanges, or -1 */
    int64_t cost;          /* the change */
} Move;

void primal_seed(Primal *primal, uint64_t seed) {
    primal->rng.state = mix64(seed);
}

Primal *primal_create(const Graph *graph, Arena *arena) {
    Primal *primal = ARENA_ZEROED(arena, Primal, 1);
    if (!primal)
        return NULL;
    int32_t capacity = (int32_t)min64(graph->resources == 1 ? LONGEST_LIST : LONGEST_SCAN,
                                      (int64_t)graph->n * graph->m + 1);
    primal->list = exchanges_create(graph, capacity, arena);
    primal->order = ARENA_NEW(arena, int32_t, capacity);
    primal->scratch = ARENA_NEW(arena, uint64_t, 2 * capacity);
    primal->tree = ARENA_NEW(arena, int32_t, graph->n);
    primal->best = ARENA_NEW(arena, int32_t, graph->n);
    primal->tabu_until = ARENA_ZEROED(arena, int64_t, graph->m);
    return primal;
}

static bool fits(const Primal *primal, int32_t i, int32_t k) {
    for (int r = 0; r < primal->graph->resources; r++) {
        const int64_t *weight = primal->list.weight[r];
        if (weight[i] + (k < 0 ? 0 : weight[k]) > primal->slack[r])
            return false;
    }
    return true;
}

static void consider_pair(const Primal *primal, int32_t i, int32_t k, Move *best) {
    int64_t cost = primal->list.cost[i] + primal->list.cost[k];
    if (cost < best->cost && exchanges_compatible(&primal->list, i, k))
        *best = (Move){i, k, cost};
}

static void sort_list(Primal *primal, const int64_t *key) {
    for (int32_t i = 0; i < primal->list.count; i++)
        primal->order[i] = i;
    sort_by_key_using(key, primal->order, primal->list.count, primal->scratch);
}

/* One budget. As the first exchange gets lighter, more partners fit, and only the few cheapest of
 * them matter. */
static int64_t pair_by_sweep(Primal *primal, Move *best) {
    const Exchanges *list = &primal->list;
    const int64_t *weight = list->weight[0];
    int32_t rivals[RIVALS];
    int32_t kept = 0;
    sort_list(primal, weight);
    for (int32_t high = list->count, low = 0; high-- > 0;) {
        int32_t i = primal->order[high];
        for (; low < list->count && weight[i] + weight[primal->order[low]] <= primal->slack[0];
             low++) {
            int32_t k = primal->order[low];
            if (kept == 0 || list->cost[k] <= list->cost[rivals[(kept - 1) % RIVALS]])
                rivals[kept++ % RIVALS] = k;
        }
        for (int32_t j = 0; j < RIVALS && j < kept; j++)
            consider_pair(primal, i, rivals[j], best);
    }
    return 4 * (int64_t)list->count;
}

static int64_t pair_by_scan(Primal *primal, Move *best) {
    const Exchanges *list = &primal->list;
    int64_t tried = 0;
    sort_list(primal, list->cost);
    for (int32_t a = 0; a < list->count; a++)
        for (int32_t b = a + 1; b < list->count; b++, tried++) {
            int32_t i = primal->order[a];
            int32_t k = primal->order[b];
            if (list->cost[i] + list->cost[k] >= best->cost)
                break;
            if (fits(primal, i, k))
                consider_pair(primal, i, k, best);
        }
    return 2 * (int64_t)list->count + tried / 2;
}

/* The best one or two exchanges that give a feasible tree below the cutoff. */
static Move find_improvement(Primal *primal) {
    Move best = {-1, -1, min64(primal->goal.cutoff, 4 * MAX_TOTAL) - primal->totals.cost};
    for (int32_t i = 0; i < primal->list.count; i++)
        if (primal->list.cost[i] < best.cost && fits(primal, i, -1))
            best = (Move){i, -1, primal->list.cost[i]};
    if (primal->totals.cost + best.cost > primal->goal.bound)
        primal->goal.work -= primal->graph->resources == 1 ? pair_by_sweep(primal, &best)
                                                           : pair_by_scan(primal, &best);
    return best;
}

/* A broad gait allows every exchange that can lead below the cutoff; its pull is drawn anew, and
 * grows while no tree is feasible. With several budgets the best tree lies many small exchanges
 * away, so most phases take only those, and drift among the trees with low keys. */
static Gait choose_gait(Primal *primal, int64_t steps) {
    const PrimalGoal *goal = &primal->goal;
    double pull = 0.01 * (double)rng_between(&primal->rng, 2, 100);
    if (goal->cutoff == INFINITE_COST)
        pull *= (double)(steps + 1);
    if (primal->graph->resources == 1 || goal->cutoff == INFINITE_COST ||
        steps / PHASE_STEPS % PHASES == 0)
        return (Gait){(double)goal->cutoff - 1 - goal->value + 1e-9 * fabs(goal->value) + 1e-6,
                      pull, 0};
    double gap = (double)min64(goal->target, goal->cutoff) - goal->value;
    if (steps % PHASE_STEPS == 0)
        primal->share = 0.01 * (double)rng_between(&primal->rng, 18, 36);
    return (Gait){primal->share * gap, 0.2 * pull, 0.035 * gap};
}

/* The exchange that best keeps the tree both cheap in its keys and close to the budgets. */
static Move find_detour(Primal *primal, Gait gait) {
    const Exchanges *list = &primal->list;
    Move best = {-1, -1, 0};
    double least = INFINITY;
    for (int32_t i = 0; i < list->count; i++) {
        int32_t out = exchanges_out(list, i);
        double score = primal->goal.key[list->in[i]] - primal->goal.key[out];
        for (int r = 0; r < primal->graph->resources; r++) {
            double excess = (double)(list->weight[r][i] - primal->slack[r]);
            score +=
                gait.pull * (excess > 0 ? primal->price[r] : -primal->goal.multiplier[r]) * excess;
        }
        if (gait.heat > 0)
            score -= gait.heat * __builtin_ctzll(rng_next(&primal->rng) | (uint64_t)1 << 40);
        if (score < least && primal->tabu_until[list->in[i]] <= primal->step &&
            primal->tabu_until[out] <= primal->step) {
            least = score;
            best.first = i;
        }
    }
    return best;
}

static void make_exchange(Primal *primal, int32_t i) {
    if (i < 0)
        return;
    int32_t in = primal->list.in[i];
    int32_t out = exchanges_out(&primal->list, i);
    int32_t place = 0;
    while (primal->tree[place] != out)
        place++;
    primal->tree[place] = in;
    primal->tabu_until[in] = primal->step + rng_between(&primal->rng, 2, TABU_STEPS);
    primal->tabu_until[out] = primal->step + rng_between(&primal->rng, 2, TABU_STEPS);
}

static void take_stock(Primal *primal) {
    const Graph *graph = primal->graph;
    primal->totals = graph_totals(graph, primal->tree, graph->n - 1);
    for (int r = 0; r < graph->resources; r++)
        primal->slack[r] = graph->budget[r] - primal->totals.weight[r];
    if (primal->totals.cost < primal->goal.cutoff && graph_within_budgets(graph, &primal->totals)) {
        graph_copy_tree(graph, primal->best, primal->tree);
        primal->goal.cutoff = primal->totals.cost;
        primal->found = true;
    }
}

const int32_t *primal_search(Primal *primal, const Graph *graph, const int32_t *tree,
                             PrimalGoal goal, Control *control) {
    primal->graph = graph;
    primal->goal = goal;
    primal->found = false;
    primal->step += TABU_STEPS;
    graph_copy_tree(graph, primal->tree, tree);
    double cost_unit = graph->resources > 1 ? graph_spread(graph, graph->cost) : 0;
    for (int r = 0; r < graph->resources; r++)
        primal->price[r] =
            2 * goal.multiplier[r] +
            (cost_unit > 0 ? 0.1 * cost_unit / graph_spread(graph, graph->weight[r]) : 0);
    take_stock(primal);
    int32_t most = (int32_t)min64(FIRST_LIST, primal->list.capacity);
    for (int64_t steps = 0; primal->goal.work > 0 && primal->goal.cutoff > goal.bound; steps++) {
        if (control && control_should_stop(control))
            break;
        Gait gait = choose_gait(primal, steps);
        primal->goal.work -=
            20 + exchanges_list(&primal->list, graph, primal->tree, goal.key, gait.reach,
                                rng_below(&primal->rng, graph->m), most);
        most = (int32_t)min64(2 * (int64_t)most, primal->list.capacity);
        Move move = find_improvement(primal);
        if (move.first < 0)
            move = find_detour(primal, gait);
        make_exchange(primal, move.first);
        make_exchange(primal, move.second);
        primal->step++;
        take_stock(primal);
    }
    return primal->found ? primal->best : NULL;
}
