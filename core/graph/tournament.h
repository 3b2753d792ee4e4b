/* Scores for the objects, from which the highest or a random one is picked in O(log n). */
#pragma once

#include <weber/random.h>

typedef struct Tournament Tournament;

/* Every score starts at 0. Minus infinity takes an object out. */
Tournament *tournament_new(guint n);
void tournament_free(Tournament *tournament);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Tournament, tournament_free)

double tournament_get(const Tournament *tournament, guint object);
void tournament_set(Tournament *tournament, guint object, double score);

/* Returns the first object with the highest score. */
guint tournament_winner(const Tournament *tournament);

/* Returns an object with a chance in proportion to its score, or the winner if none is above 0. */
guint tournament_draw(const Tournament *tournament, WeberRandom *random);
