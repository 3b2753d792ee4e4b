#include "prices.h"

#include "network/passes.h"

#include <string.h>

enum { PATIENCE = 12 };

/* The bound lags behind the prices, so the steps follow a running mean of the overloads. */
#define SMOOTHING 0.3
#define LEAST_STEP 1e-4

struct Prices {
  double *values;
  double *overloads;
  double *changes;
  double step; /* as a share of Polyak's */
  double first_gap;
  double best_bound;
  guint failures;
};

Prices *prices_new(Workspace *space) {
  gsize count = space->n_positions;
  Prices *prices = workspace_new(space, Prices, 1);
  double *rows = workspace_new(space, double, 3 * count);
  if (space->stopped)
    return NULL;
  memset(rows, 0, 3 * count * sizeof(double));
  *prices = (Prices){rows, rows + count, rows + 2 * count, 0.25, NAN, -INFINITY, 0};
  return prices;
}

/* Updates the mean overloads. Returns the sum of the squares of the latest ones. */
static double measure_overloads(Prices *prices, const Network *network) {
  const Workspace *space = network->space;
  const double *sizes = weber_instance_get_sizes(space->instance);
  const double *capacities = weber_instance_get_capacities(space->instance);
  double *loads = space->row;
  memset(loads, 0, space->n_positions * sizeof(double));
  for (const Node *node = network->nodes; node < network->nodes + network->n_nodes; node++)
    loads[node->positions[node->choice]] += sizes[node->object];
  double squares = 0;
  for (guint position = 0; position < space->n_positions; position++) {
    double overload = loads[position] - capacities[position];
    if (prices->values[position] == 0)
      overload = MAX(overload, 0);
    prices->overloads[position] += SMOOTHING * (overload - prices->overloads[position]);
    squares += overload * overload;
  }
  return squares;
}

/* Under rounding downwards. `changes` holds the new prices, and is left with the differences. */
static G_GNUC_NO_INLINE void charge(Prices *prices, Network *network) {
  const Workspace *space = network->space;
  const double *sizes = weber_instance_get_sizes(space->instance);
  const double *capacities = weber_instance_get_capacities(space->instance);
  network->constant = 0;
  for (guint position = 0; position < space->n_positions; position++) {
    double value = prices->changes[position];
    prices->changes[position] = value - prices->values[position];
    prices->values[position] = value;
    if (value > 0)
      network->constant += -value * capacities[position];
  }
  for (Node *node = network->nodes; node < network->nodes + network->n_nodes; node++)
    for (guint choice = 0; choice < node->size; choice++)
      node->costs[choice] += sizes[node->object] * prices->changes[node->positions[choice]];
  network->swept = FALSE;
}

static void adapt_step(Prices *prices, double bound, gboolean placed) {
  /* Where no placement exists the bound rises for ever, which is no reason to go on. */
  prices->failures = bound > prices->best_bound && placed ? 0 : prices->failures + 1;
  prices->best_bound = MAX(prices->best_bound, bound);
  if (prices->failures == (placed ? PATIENCE : 4 * PATIENCE)) {
    prices->failures = 0;
    prices->step /= 2;
  }
}

gboolean prices_update(Prices *prices, Network *network, double bound) {
  const Workspace *space = network->space;
  if (isnan(prices->first_gap))
    prices->first_gap = 1 + fabs(bound);
  double best = weber_context_get_best(space->context, NULL);
  adapt_step(prices, bound, best < INFINITY);
  double gap = best < INFINITY ? best - prices->best_bound : prices->first_gap;
  double squares = measure_overloads(prices, network);
  double length = prices->step * gap / squares;
  if (isfinite(length * prices->first_gap)) {
    for (guint position = 0; position < space->n_positions; position++)
      prices->changes[position] =
          fmax(0, prices->values[position] + length * prices->overloads[position]);
    int rounding = set_rounding(FE_DOWNWARD);
    charge(prices, network);
    fesetround(rounding);
  }
  return prices->step >= LEAST_STEP;
}
