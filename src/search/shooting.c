#include "search/shooting.h"

#include <math.h>

#include "base/wide.h"

/* Opening a round costs about as much as this many nodes. */
enum { ROUND_NODES = 16 };

void shooting_record(Shooting *shooting, int64_t reach, int64_t nodes) {
    *shooting = (Shooting){{reach, shooting->reach[0]}, {nodes, shooting->nodes[0]}};
}

/* Work is taken to grow as a power of the reach, fitted to the last two rounds. */
static double growth(const Shooting *shooting) {
    if (shooting->reach[1] <= 0 || shooting->reach[0] <= shooting->reach[1])
        return 2;
    double last = (double)shooting->reach[0] / (double)shooting->reach[1];
    double work =
        ((double)shooting->nodes[0] + ROUND_NODES) / ((double)shooting->nodes[1] + ROUND_NODES);
    double power = log(fmax(work, 1.01)) / log(fmax(last, 1.0001));
    return fmax(1.03, fmin(pow(6, 1 / power), fmin(last * last, 3)));
}

int64_t shooting_next(const Shooting *shooting, int64_t least, int64_t most) {
    double factor = growth(shooting);
    double reach = fmax(ceil((double)shooting->reach[0] * factor), (double)least);
    /* A round just short of the last would be paid for twice. */
    if (shooting->reach[0] > 0 ? reach * sqrt(factor) >= (double)most : reach >= (double)most)
        return most;
    return min64(max64((int64_t)reach, least), most);
}
