/* What breaking a rule or a capacity costs. Each constraint has a price of its own, since one price
 * high enough for the worst of them would freeze all the others. */
#pragma once

#include <weber/moves.h>

typedef struct {
  const WeberInstance *instance;
  WeberMoves *moves;
  double unit;          /* the mean size */
  double rigour;        /* a factor of all least prices */
  double *per_conflict; /* by object */
  double *pressures;    /* by position: what a unit of its room is worth */
  double *tolls;        /* what a unit of size pays within the capacity */
  double *surcharges;   /* and how much more beyond it */
} Prices;

double prices_estimate(const WeberInstance *instance);
gboolean prices_init(Prices *prices, WeberContext *context, const WeberInstance *instance,
                     WeberMoves *moves);

/* Raises the prices of what is broken and lowers the others. `firmness` goes from 0, where
 * constraints hold only on average, to 1, where they are seldom broken. */
void prices_adapt(Prices *prices, double temperature, double firmness, double pace);

/* Returns what it costs to take so much size from one position to another. */
double prices_rate_transfer(const Prices *prices, guint from, guint to, double size);
