/* The ways in which APXGA makes and changes a child. */
#pragma once

#include "relaxation.h"

typedef enum { CROSSOVER_OPTIMAL, CROSSOVER_UNIFORM, CROSSOVER_ONE_POINT } Crossover;
typedef enum { MUTATION_CHEAP, MUTATION_COSTLY } Mutation;

/* Writes a child of two placements. Returns FALSE if the run stopped. */
gboolean cross(Crossover crossover, const Relaxation *relaxation, const guint *mother,
               const guint *father, WeberRandom *random, guint *child);

/* Moves each object, at the given rate, to a position drawn by what it would cost there. */
void mutate(Mutation mutation, double rate, const Relaxation *relaxation, WeberMoves *moves,
            WeberRandom *random);

/* Descends, and then takes Kernighan–Lin chains of `depth` moves while they lower the cost. */
void improve(guint depth, const Relaxation *relaxation, WeberMoves *moves);
