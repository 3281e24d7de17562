/* A METIS as sites build version 5.2: with 64-bit numbers, and with a function that it leaves to
 * GKlib. It passes each call on to Debian's library. With GKLIB defined, this is that GKlib. */
#include <dlfcn.h>
#include <metis.h>
#include <stdlib.h>

void *gk_narrow_partition(void);

#ifdef GKLIB

static void *function;

__attribute__((constructor)) static void load(void) {
    function = dlsym(dlopen(NARROW_METIS, RTLD_NOW | RTLD_DEEPBIND), "METIS_PartGraphRecursive");
}

void *gk_narrow_partition(void) {
    return function;
}

#else

typedef int NarrowPartition(int32_t *, int32_t *, int32_t *, int32_t *, int32_t *, int32_t *,
                            int32_t *, int32_t *, float *, float *, int32_t *, int32_t *,
                            int32_t *);

static int32_t *narrow(const idx_t *from, idx_t count) {
    int32_t *to = from ? calloc((size_t)count + 1, sizeof *to) : NULL;
    for (idx_t i = 0; to && i < count; i++)
        to[i] = (int32_t)from[i];
    return to;
}

int METIS_SetDefaultOptions(idx_t *options) {
    for (int i = 0; i < METIS_NOPTIONS; i++)
        options[i] = -1;
    return METIS_OK;
}

int METIS_PartGraphRecursive(idx_t *nvtxs, idx_t *ncon, idx_t *xadj, idx_t *adjncy, idx_t *vwgt,
                             idx_t *vsize, idx_t *adjwgt, idx_t *nparts, real_t *tpwgts,
                             real_t *ubvec, idx_t *options, idx_t *edgecut, idx_t *part) {
    if (vsize || ubvec || (tpwgts && *nparts != 2))
        return METIS_ERROR_INPUT;
    idx_t n = *nvtxs;
    int32_t *array[] = {narrow(xadj, n + 1),     narrow(adjncy, xadj[n]),         narrow(vwgt, n),
                        narrow(adjwgt, xadj[n]), narrow(options, METIS_NOPTIONS), narrow(xadj, n)};
    int32_t cut = 0;
    int status = ((NarrowPartition *)gk_narrow_partition())(
        &(int32_t){(int32_t)n}, &(int32_t){(int32_t)*ncon}, array[0], array[1], array[2], NULL,
        array[3], &(int32_t){(int32_t)*nparts},
        tpwgts ? (float[]){(float)tpwgts[0], (float)tpwgts[1]} : NULL, NULL, array[4], &cut,
        array[5]);
    *edgecut = cut;
    for (idx_t x = 0; array[5] && x < n; x++)
        part[x] = array[5][x];
    for (size_t i = 0; i < sizeof array / sizeof *array; i++)
        free(array[i]);
    return status;
}

#endif
