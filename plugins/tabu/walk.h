/* A tabu walk over some of the objects, and the two schemes that string walks together. */
#pragma once

#include "board.h"
#include "swaps.h"

#include <weber/random.h>

typedef struct {
  WeberContext *context;
  const WeberInstance *instance;
  WeberMoves *moves;
  const guint *placement;
  guint n;
  guint m;
  WeberRandom random;
  gboolean has_swaps;
  gboolean equal_sizes; /* so that a feasible placement need never be left for want of room */

  guint *focus; /* the objects that may move; their places in this array are their slots */
  guint n_slots;
  guint *best;      /* the best feasible position of each slot in the last walk */
  double best_cost; /* infinity if it met none */

  Bars bars;
  Swaps swaps;
  Board board;             /* in place of those two where it suits; else without pieces */
  double *conflict_prices; /* by slot */
  double *overload_prices; /* by position */
  double conflict_price;   /* what a move typically costs: the scale of those prices */
  double overload_price;
  guint *positions; /* scratch for lists of moves */
  double *changes;

  guint64 steps; /* of all walks */
  double most_steps;
  double patience;
  double record; /* the least cost of all walks, and when it was found */
  guint64 record_step;
  guint steps_per_check;
  gboolean over;
} Walk;

/* Returns how many objects a walk takes at once. */
guint walk_count_slots(const WeberInstance *instance);
double walk_estimate(const WeberInstance *instance);

/* Needs the context, the instance, the random source and the limits. */
gboolean walk_init(Walk *walk);

/* Takes a placement as weber_moves_reset() does, and repairs it. Returns FALSE if the run stops. */
gboolean walk_reset(Walk *walk, const guint *placement);

/* Walks until so many steps have brought nothing better, and stays where it ends. */
void walk_run(Walk *walk, guint length);

/* For walks over all objects: breeds a population of their results. */
double breed_estimate(const WeberInstance *instance, guint size);
void breed(Walk *walk, guint size, const guint *start);

/* For larger instances: improves one placement, a window of related objects at a time. */
double slide_estimate(const WeberInstance *instance);
void slide(Walk *walk, const guint *start);
