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

#endif
