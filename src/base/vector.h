/* Marks a function to be compiled for several instruction sets, one of which is chosen when the
 * program loads. One build then runs on every node of a mixed cluster. */
#ifndef WCMST_BASE_VECTOR_H
#define WCMST_BASE_VECTOR_H

#include <stdint.h>

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_THREAD__)
#define WIDEST_VECTORS __attribute__((target_clones("avx2", "default")))
#else
#define WIDEST_VECTORS
#endif

/* For a loop that is built twice by hand, so that a caller or a test can choose. */
#ifdef __x86_64__
#define WITH_AVX2 __attribute__((target("avx2,bmi,bmi2")))
#define HAS_AVX2() (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"))
#else
#define WITH_AVX2
#define HAS_AVX2() 0
#endif

/* For the helpers of such a function, which must take on its instruction set, and for those that
 * only prefetch, which GCC would drop as having no effect. */
#define ALWAYS_INLINE static inline __attribute__((always_inline))

/* Four numbers at a time. Comparing two gives LaneBits that are -1 where it holds. */
enum { LANES = 4 };
typedef double Lanes __attribute__((vector_size(LANES * 8), aligned(8), may_alias));
typedef int64_t LaneBits __attribute__((vector_size(LANES * 8), aligned(8), may_alias));

static inline Lanes *lanes(double *values) {
    return (Lanes *)values;
}

#endif
