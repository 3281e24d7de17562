#include "search/shooting.h"

#include <math.h>

#include "base/wide.h"

enum {
    ROUND_NODES = 16, /* opening a round costs about as much as this many nodes */
    WORK_GROWTH = 10,
    PAIRING_GROWTH = 3,
    CHEAP_NODES = 30,
    HARD_NODES = 5000,
    LEAP = 1000,
    /* On cores of these sizes the work can explode from one round to the next. */
    STEEP_FROM_EDGES = 24,
    STEEP_TO_EDGES = 400,
};

void shooting_record(Shooting *shooting, int64_t reach, int64_t nodes, int64_t edges) {
    shooting->before = shooting->last;
    shooting->last = (Shot){reach, nodes, edges};
}

/* Work is taken to grow as a power of the reach, fitted to the last two rounds. Once the core has
 * stopped growing, as when nothing is feasible, only the work holds the reach back. */
static double growth(const Shooting *shooting) {
    Shot last = shooting->last;
    Shot before = shooting->before;
    if (before.reach <= 0 || last.reach <= before.reach)
        return last.edges < STEEP_FROM_EDGES ? 2 : 1.5;
    double step = (double)last.reach / (double)before.reach;
    double work = ((double)last.nodes + ROUND_NODES) / ((double)before.nodes + ROUND_NODES);
    /* Among mere ties, as with prices by the metre, every round is the same work. */
    if (last.edges == before.edges && last.nodes > HARD_NODES && fabs(work - 1) < 0.25 &&
        step > 1.4)
        return LEAP;
    if (shooting->pairs && last.edges >= STEEP_FROM_EDGES && last.edges != before.edges) {
        work *= (double)last.edges / (double)max64(before.edges, 1);
        double wanted =
            last.nodes < CHEAP_NODES || shooting->hurried ? WORK_GROWTH : PAIRING_GROWTH;
        return fmax(1.02, fmin(1 + (1 - 1 / step) * log(wanted) / log(fmax(work, 1.01)),
                               fmin(1.5, step * step)));
    }
    double power = log(fmax(work, 1.01)) / log(fmax(step, 1.0001));
    bool steep = last.edges >= STEEP_FROM_EDGES && last.edges < STEEP_TO_EDGES;
    double most = last.edges == before.edges && last.nodes > 0 ? step * step : steep ? 1.5 : 2;
    return fmax(1.03, fmin(pow(WORK_GROWTH, 1 / power), most));
}

int64_t shooting_likely_nodes(const Shooting *shooting) {
    return saturate(WORK_GROWTH * ((Wide)shooting->last.nodes + ROUND_NODES));
}

int64_t shooting_next(const Shooting *shooting, int64_t least, int64_t most) {
    double factor = growth(shooting);
    double reach = fmax(ceil((double)shooting->last.reach * factor), (double)least);
    /* A round just short of the last would be paid for twice. */
    if (shooting->last.reach > 0 ? reach * sqrt(factor) >= (double)most : reach >= (double)most)
        return most;
    return min64(max64((int64_t)reach, least), most);
}
