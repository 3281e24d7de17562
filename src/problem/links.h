/* The shape of the problem: which links there are, and which are settled by the user's marks. */
#ifndef WCMST_PROBLEM_LINKS_H
#define WCMST_PROBLEM_LINKS_H

#include "problem/problem.h"

enum { MARKS_UNUSABLE = MARK_FORBIDDEN | MARK_ABSENT };

/* Whether the instance's graph is the problem's as it stands, degree limits aside. */
static inline bool has_plain_links(const Instance *instance) {
    return !instance->marks && !instance->forest;
}

static inline bool is_existing(const Instance *instance, int32_t edge) {
    return is_marked(instance, edge, MARK_EXISTING) && !is_marked(instance, edge, MARKS_UNUSABLE);
}

static inline bool is_required(const Instance *instance, int32_t edge) {
    return is_marked(instance, edge, MARK_REQUIRED) && !is_existing(instance, edge);
}

static inline bool is_two_way(const Instance *instance, int32_t edge) {
    return instance->graph.root == UNDIRECTED || is_marked(instance, edge, MARK_TWO_WAY);
}

/* Makes problem->minor, with the ends of its edges and its degree limits but no values, or finds
 * an obstacle. With `share`, the links are plain and the graph is the instance's own, values and
 * all. False without memory. */
bool links_arrange(Problem *problem, bool share);

/* Marks the vertices that the root of a directed instance reaches along the `open` edges.
 * False without memory. */
bool links_reach(const Instance *instance, const bool *open, bool *reached);

/* Writes for each vertex how many links its degree limit allows beside these and the existing ones.
 */
void links_free_ports(const Instance *instance, const int32_t *edges, int32_t count,
                      int32_t *ports);

#endif
