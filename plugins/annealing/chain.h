/* A placement in thermal motion. */
#pragma once

#include <weber/moves.h>
#include <weber/random.h>

#define N_KICKS 1024U

typedef struct {
  WeberContext *context;
  const WeberInstance *instance;
  WeberMoves *moves;
  guint n;
  guint m;
  WeberRandom random;
  double temperature;
  double conflict_price;
  double overload_price;
  double least_change; /* the magnitudes of a sample of moves */
  double greatest_change;
  guint partners;   /* swaps tried in each visit to an object */
  gboolean strict;  /* all sizes are equal, so that overload opens no way that swaps do not */
  guint *positions; /* scratch for lists of moves */
  double *changes;
  double kicks[N_KICKS]; /* the quantiles of the exponential distribution */

  guint *best; /* the best feasible placement that it has passed */
  double best_cost;
  gsize work; /* since the run was last asked whether to stop */
} Chain;

double chain_estimate(const WeberInstance *instance);

/* Returns a chain without a placement, or NULL. Its memory goes with the run, but for `moves`. */
Chain *chain_new(WeberContext *context, const WeberInstance *instance, guint stream);

/* Samples moves from the present placement, to learn the scale of its costs. */
void chain_calibrate(Chain *chain);

/* Visits each object once, and adds the steps that it took uphill. Returns FALSE if the run stops.
 */
gboolean chain_sweep(Chain *chain, double *climbs);

/* Keeps the present placement if it is the best. */
void chain_keep_if_best(Chain *chain);
