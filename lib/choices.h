/* Lists of names to choose from. */
#ifndef WCMST_LIB_CHOICES_H
#define WCMST_LIB_CHOICES_H

#include "base/failure.h"

/* The names of a list, from 0; NULL past the last. */
typedef const char *NameAt(int index);

enum { NAMES_TEXT = 400 };

/* "a, b or c". Returns `text`. */
const char *list_names(NameAt *names, char text[NAMES_TEXT]);

/* The name that `word` is probably a slip for, leading dashes aside; NULL if none is near. */
const char *nearest_name(NameAt *names, const char *word);

/* The index of `word`; or -1, with a failure that says what there is of this `kind`. */
int choose_name(NameAt *names, const char *word, const char *kind, Failure *failure);

#endif
