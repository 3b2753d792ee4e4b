#include "prices.h"

#include <math.h>

static gsize count_prices(const WeberInstance *instance) {
  return weber_instance_count_objects(instance) +
         3 * (gsize)weber_instance_count_positions(instance);
}

double prices_estimate(const WeberInstance *instance) {
  return sizeof(double) * (double)count_prices(instance) + 64;
}

gboolean prices_init(Prices *prices, WeberContext *context, const WeberInstance *instance,
                     WeberMoves *moves) {
  const guint n = weber_instance_count_objects(instance);
  const guint m = weber_instance_count_positions(instance);
  double *block = weber_context_alloc(context, count_prices(instance), sizeof(double));
  if (!block)
    return FALSE;
  double size = 0;
  for (guint object = 0; object < n; object++)
    size += weber_instance_get_sizes(instance)[object];
  *prices = (Prices){.instance = instance,
                     .moves = moves,
                     .unit = size > 0 ? size / n : 1,
                     .rigour = 1,
                     .per_conflict = block,
                     .pressures = block + n,
                     .tolls = block + n + m,
                     .surcharges = block + n + 2 * (gsize)m};
  return TRUE;
}

/* Goes geometrically from `first` to `last`. The figures that it is given were fitted to generated
 * sites with capacities and with rules; they are in units of the temperature. */
static double between(double first, double last, double share) {
  return first * pow(last / first, share);
}

static void adapt_rules(Prices *prices, double temperature, double firmness, double pace) {
  const guint *placement = weber_moves_get_placement(prices->moves);
  const double least = temperature * prices->rigour * between(1.65, 30, firmness);
  const double rise = 1 + pace * 0.65;
  const double fall = pow(rise, -between(0.22, 0.057, firmness));
  for (guint object = 0; object < weber_instance_count_objects(prices->instance); object++) {
    const double *conflicts;
    weber_moves_get_row(prices->moves, object, &conflicts);
    const double price =
        prices->per_conflict[object] * (conflicts[placement[object]] > 0 ? rise : fall);
    prices->per_conflict[object] = CLAMP(price, least, least * 1e18);
  }
}

static void adapt_capacities(Prices *prices, double temperature, double firmness, double pace) {
  const double *loads = weber_moves_get_loads(prices->moves);
  const double *capacities = weber_instance_get_capacities(prices->instance);
  const double stiffness = temperature * prices->rigour / prices->unit * between(3.2, 13, firmness);
  const double fall = between(2.1, 0.072, firmness);
  for (guint v = 0; v < weber_instance_count_positions(prices->instance); v++) {
    const double step = pace * (temperature / prices->unit * between(1.5, 6, firmness) +
                                prices->pressures[v] * 0.14);
    const double pressure = prices->pressures[v] + (loads[v] > capacities[v] ? step : -fall * step);
    prices->pressures[v] = CLAMP(pressure, 0, stiffness * 1e12);
    prices->tolls[v] = MAX(prices->pressures[v] - stiffness, 0) * (1 - pow(firmness, 3.3));
    prices->surcharges[v] =
        prices->pressures[v] +
        stiffness * (1 + 0.72 * MAX(loads[v] - capacities[v], 0) / prices->unit) - prices->tolls[v];
    weber_moves_set_prices(prices->moves, v, prices->tolls[v], prices->surcharges[v]);
  }
}

void prices_adapt(Prices *prices, double temperature, double firmness, double pace) {
  if (weber_instance_has(prices->instance, WEBER_TRAIT_FORBIDDEN_PAIRS))
    adapt_rules(prices, temperature, firmness, pace);
  if (weber_instance_has(prices->instance, WEBER_TRAIT_CAPACITIES))
    adapt_capacities(prices, temperature, firmness, pace);
}

double prices_rate_transfer(const Prices *prices, guint from, guint to, double size) {
  const double *loads = weber_moves_get_loads(prices->moves);
  const double *capacities = weber_instance_get_capacities(prices->instance);
  const double here = loads[from] - capacities[from];
  const double there = loads[to] - capacities[to];
  return size * (prices->tolls[to] - prices->tolls[from]) +
         prices->surcharges[from] * (MAX(here - size, 0) - MAX(here, 0)) +
         prices->surcharges[to] * (MAX(there + size, 0) - MAX(there, 0));
}
