#include "graph/select.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "base/sieve.h"

typedef struct Ceiling {
    const Graph *graph;
    const Weighting *weighting;
    Wide key;
} Ceiling;

static inline bool is_below(const void *user, int32_t e) {
    const Ceiling *ceiling = user;
    return weighted_edge(ceiling->graph, ceiling->weighting, e) <= ceiling->key;
}

static inline bool is_below_with_one_budget(const void *user, int32_t e) {
    const Ceiling *ceiling = user;
    return (Wide)ceiling->weighting->cost * ceiling->graph->cost[e] +
               (Wide)ceiling->weighting->weight[0] * ceiling->graph->weight[0][e] <=
           ceiling->key;
}

/* Most instances have one budget, and values and multipliers from 0 to 2^31 - 1, which SSE2
 * multiplies two at a time. -1 for the others. */
static int32_t select_narrow(const Ceiling *ceiling, int32_t count, int32_t *selected) {
#ifdef __SSE2__
    const Weighting *weighting = ceiling->weighting;
    const int64_t *cost = ceiling->graph->cost;
    const int64_t *weight = ceiling->graph->weight[0];
    if ((weighting->cost | weighting->weight[0]) >> 31 || ceiling->key >> 62)
        return -1;
    __m128i q = _mm_set1_epi64x(weighting->cost);
    __m128i p = _mm_set1_epi64x(weighting->weight[0]);
    __m128i above = _mm_set1_epi64x((int64_t)ceiling->key + 1);
    int32_t size = 0;
    int32_t first = 0;
    for (; first <= count - 64; first += 64) {
        __m128i bits = _mm_setzero_si128();
        uint64_t passed = 0;
#pragma GCC unroll 32
        for (int i = 0; i < 64; i += 2) {
            __m128i c = _mm_loadu_si128((const __m128i *)(cost + first + i));
            __m128i w = _mm_loadu_si128((const __m128i *)(weight + first + i));
            __m128i excess =
                _mm_sub_epi64(_mm_add_epi64(_mm_mul_epu32(q, c), _mm_mul_epu32(p, w)), above);
            passed |= (uint64_t)_mm_movemask_pd(_mm_castsi128_pd(excess)) << i;
            bits |= c | w;
        }
        if ((bits[0] | bits[1]) >> 31)
            return -1;
        for (; passed; passed &= passed - 1)
            selected[size++] = first + __builtin_ctzll(passed);
    }
    for (; first < count; first++)
        if (is_below_with_one_budget(ceiling, first))
            selected[size++] = first;
    return size;
#else
    (void)ceiling, (void)count, (void)selected;
    return -1;
#endif
}

int32_t select_edges_up_to(const Graph *graph, const Weighting *weighting, const int32_t *edges,
                           int32_t count, Wide ceiling, int32_t *selected) {
    Ceiling limit = {graph, weighting, ceiling};
    if (graph->resources != 1 || edges)
        return sieve(edges, count, is_below, &limit, selected);
    int32_t size = select_narrow(&limit, count, selected);
    return size >= 0 ? size : sieve(NULL, count, is_below_with_one_budget, &limit, selected);
}
