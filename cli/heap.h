/* The allocator, set up for short runs: page faults would otherwise take a third of their time. */
#ifndef WCMST_CLI_HEAP_H
#define WCMST_CLI_HEAP_H

/* Keeps freed memory for reuse, and asks for huge pages. Both raise the resident size, so it is not
 * for a run under a memory limit. Call it before the first allocation. */
void heap_tune(void);

/* Gives the kept memory back, before a job of a batch that has a memory limit of its own. */
void heap_trim(void);

#endif
