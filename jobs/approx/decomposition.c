/* Approximation by decomposition (Burch, Krumke, Marathe, Phillips and Sundberg; Henn, 12.5).
 *
 * The linear program is the spanning tree polytope cut by one budget, so it has an optimum on an
 * edge of that polytope. The facet's two adjacent trees are that edge, and the optimum decomposes
 * into them alone, with the shares that make the mean weight W. */
#include "jobs/approx/approx.h"
#include "jobs/approx/frame.h"

/* Theorem 12.19: weight / W + gamma * cost / LP has the mean 1 + gamma over the decomposition, so
 * the tree with the lower score has at most that. */
static bool choose_tree(Approximation *run) {
    const Totals *within = &run->facet.light_totals;
    const Totals *over = &run->facet.heavy_totals;
    int64_t budget = run->graph->budget[0];
    long double weight_rise = over->weight[0] - within->weight[0];
    long double cost_fall = within->cost - over->cost;
    long double share_within = (over->weight[0] - budget) / weight_rise;
    long double optimum = over->cost + share_within * cost_fall;
    if (weight_rise / budget < run->options->gamma * cost_fall / optimum)
        approximation_take(run, run->facet.heavy);
    return true;
}

bool approx_decomposition(const Graph *graph, const JobOptions *options, Control *control,
                          Outcome *outcome, Failure *failure) {
    Method method = {"decomposition",    choose_tree, 1 + 1 / options->gamma,
                     1 + options->gamma, true,        false};
    return approximate(&method, graph, options, control, outcome, failure);
}
