#ifndef WCMST_IO_READ_OPTIONS_H
#define WCMST_IO_READ_OPTIONS_H

#include "base/control.h"

/* The options that say how to read a file, as the user typed them; NULL where not given. */
typedef struct ReadOptions {
    const char *source, *target, *cost;
    const char *weight; /* comma-separated column names */
    const char *budget; /* comma-separated numbers */
    const char *reliability, *min_reliability;
    const char *root;
    const char *delimiter; /* one character, "tab" or "space" */
    const char *decimal;   /* "point" or "comma" */
    const char *header;    /* "yes" or "no" */
    const char *comment;   /* the character that starts a comment line, or "none" */
    const char *encoding;  /* a name that iconv knows */
    const char *format, *weight_file, *nodes, *keep;
    const char *require, *forbid, *existing; /* the columns that mark links */
    const char *max_degree;
    bool maximize, forest, undirected;
    bool ignore_budget; /* the command needs none: drop the file's */
    /* May be NULL. If it stops a long read, that fails with FAILURE_RUN. */
    Control *control;
} ReadOptions;

#endif
