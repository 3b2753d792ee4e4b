/* Finding the items of a site by the names that people type. */
#pragma once

#include <weber/site.h>

/* An index of one kind of items. It follows items that are appended to its site, and no other
 * change. */
typedef struct WeberNames WeberNames;

/* More than one item fits. */
#define WEBER_NAMES_MANY (WEBER_NONE - 1)

WeberNames *weber_names_new(const WeberSite *site, WeberKind kind);
void weber_names_free(WeberNames *names);

/* Tries ids, then names, then both without regard to letter case. */
guint weber_names_find(WeberNames *names, const char *text);

/* Tries names alone, to the letter. */
guint weber_names_find_exactly(WeberNames *names, const char *name);

/* Returns the name that is fewest `edits` away, or NULL if there are none. Takes O(items). */
const char *weber_names_nearest(WeberNames *names, const char *text, guint *edits);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberNames, weber_names_free)
