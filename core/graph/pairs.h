/* A hash table from unordered pairs of objects to numbers. Unlike a GHashTable it holds its 64-bit
 * keys in place on every platform, and the orders spend most of their time asking it. */
#pragma once

#include "graph/adjacency.h"

typedef struct Pairs Pairs;

/* Returns a table from the ends of each edge of `graph` to that edge. */
Pairs *pairs_new(const Adjacency *graph);
void pairs_free(Pairs *pairs);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Pairs, pairs_free)

/* Adds a pair that is not there yet. */
void pairs_add(Pairs *pairs, guint one, guint other, guint value);

/* Returns the pair's value, or WEBER_NONE. */
guint pairs_find(const Pairs *pairs, guint one, guint other);
