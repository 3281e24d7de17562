/* Stands in until the arborescence search exists. */
#include "bound/relax_directed.h"
#include "search/scheme.h"

const Scheme arborescence_scheme = {.name = "arborescence"};

bool relax_directed(const Graph *graph, Control *control, Arena *arena, Relaxation *relaxation) {
    return !graph && control && arena && relaxation;
}
