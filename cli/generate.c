/* wcmst generate */
#include <inttypes.h>

#include "cli/command.h"
#include "io/digits.h"

enum { LONGEST_LINE = (3 + MAX_RESOURCES) * (INTEGER_TEXT + 1) + 2 };

static char *put_field(char *end, int64_t value) {
    *end = ' ';
    return put_integer(end + 1, value);
}

bool answer_generate(Request *request, Failure *failure) {
    (void)failure;
    FILE *out = request->out;
    const Graph *graph = &request->instance->graph;
    print(out, "p wcmst %d %d %d\nb", graph->n, graph->m, graph->resources);
    for (int r = 0; r < graph->resources; r++)
        print(out, " %" PRId64, graph->budget[r]);
    print(out, "\n");
    for (int32_t e = 0; e < graph->m && !ferror_unlocked(out); e++) {
        char line[LONGEST_LINE];
        line[0] = 'e';
        char *end = put_field(line + 1, graph->u[e] + 1);
        end = put_field(end, graph->v[e] + 1);
        end = put_field(end, graph->cost[e]);
        for (int r = 0; r < graph->resources; r++)
            end = put_field(end, graph->weight[r][e]);
        *end++ = '\n';
        (void)fwrite_unlocked(line, 1, (size_t)(end - line), out);
    }
    return true;
}
