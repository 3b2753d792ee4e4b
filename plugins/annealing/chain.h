/* A placement in thermal motion. */
#pragma once

#include "prices.h"

#include <weber/random.h>

#define N_KICKS 1024U

typedef struct {
  WeberContext *context;
  const WeberInstance *instance;
  WeberMoves *moves;
  const guint *placement;
  guint n;
  guint m;
  WeberRandom random;
  double temperature;
  Prices prices;
  gboolean has_swaps;
  guint *first_member; /* m + 1 places in `members` */
  guint *members;      /* the objects by position, as they stood when the sweep began */
  guint *positions;    /* scratch for lists of moves */
  double *changes;
  double kicks[N_KICKS]; /* the quantiles of the exponential distribution */

  guint *best; /* the best feasible placement that it has passed */
  double best_cost;
  gsize work; /* since the run was last asked whether to stop */
} Chain;

double chain_estimate(const WeberInstance *instance);

/* Returns a chain without a placement, or NULL. Free its `moves`; the rest goes with the run. */
Chain *chain_new(WeberContext *context, const WeberInstance *instance, guint stream);

/* Visits each object once, and adds the steps that it took uphill. Returns FALSE if the run stops.
 */
gboolean chain_sweep(Chain *chain, double *climbs);

/* Takes a random placement. Returns FALSE if the run stops. */
gboolean chain_scatter(Chain *chain);

/* Keeps the present placement if it is the best. */
void chain_keep_if_best(Chain *chain);
