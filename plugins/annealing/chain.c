#include "chain.h"

#include <math.h>
#include <string.h>

#define VISITS_PER_ADAPTATION 16U

/* Up to so many objects, copying the placement is cheap enough to do after any step. */
#define FEW_OBJECTS 512U

double chain_estimate(const WeberInstance *instance) {
  return weber_moves_estimate(instance) + sizeof(Chain) + 256 +
         4.0 * weber_instance_count_objects(instance) +
         12.0 * weber_instance_count_positions(instance);
}

Chain *chain_new(WeberContext *context, const WeberInstance *instance, guint stream) {
  const guint n = weber_instance_count_objects(instance);
  const guint m = weber_instance_count_positions(instance);
  Chain *chain = weber_context_alloc(context, 1, sizeof *chain);
  double *scratch = weber_context_alloc(context, 3 * (gsize)m + n, sizeof(guint));
  WeberMoves *moves = chain && scratch ? weber_moves_new(instance, context) : NULL;
  if (!moves)
    return NULL;
  *chain = (Chain){.context = context, .instance = instance, .moves = moves, .n = n, .m = m};
  chain->random = weber_random_new(weber_context_get_seed(context), stream);
  chain->changes = scratch;
  chain->positions = (guint *)(scratch + m);
  chain->best = chain->positions + m;
  chain->best_cost = INFINITY;
  if (weber_instance_has(instance, WEBER_TRAIT_CAPACITIES))
    chain->partners = MIN(n - 1, 16);
  const double *sizes = weber_instance_get_sizes(instance);
  chain->strict = n < 2 || memcmp(sizes, sizes + 1, (n - 1) * sizeof *sizes) == 0;
  for (guint k = 0; k < N_KICKS; k++)
    chain->kicks[k] = -log((k + 0.5) / N_KICKS);
  return chain;
}

void chain_calibrate(Chain *chain) {
  double size = 0;
  chain->least_change = INFINITY;
  chain->greatest_change = 0;
  for (guint k = 0; k < 256; k++) {
    const guint object = weber_random_below(&chain->random, chain->n);
    const guint position = weber_random_below(&chain->random, chain->m);
    const double change = fabs(weber_moves_rate_move(chain->moves, object, position, NULL, NULL));
    size = MAX(size, weber_instance_get_sizes(chain->instance)[object]);
    if (change > 0 && change < INFINITY) {
      chain->least_change = MIN(chain->least_change, change);
      chain->greatest_change = MAX(chain->greatest_change, change);
    }
  }
  if (chain->greatest_change == 0)
    chain->least_change = chain->greatest_change = 1;
  chain->conflict_price = chain->greatest_change;
  chain->overload_price = chain->greatest_change / (size > 0 ? size : 1);
}

void chain_keep_if_best(Chain *chain) {
  const double cost = weber_moves_get_cost(chain->moves, NULL, NULL);
  if (cost + fabs(cost) * 1e-14 < chain->best_cost && weber_moves_is_feasible(chain->moves)) {
    chain->best_cost = cost;
    memcpy(chain->best, weber_moves_get_placement(chain->moves), chain->n * sizeof(guint));
  }
}

/* Returns how far uphill the next step may go. */
static double draw_kick(Chain *chain) {
  return chain->temperature * chain->kicks[weber_random_next(&chain->random) % N_KICKS];
}

/* Returns 1 if the step was a climb, and not a tie that rounding has blurred. */
static guint finish_step(Chain *chain, guint object, double change) {
  if (change < 0 && chain->n <= FEW_OBJECTS)
    chain_keep_if_best(chain);
  chain->work +=
      (gsize)weber_instance_get_neighbours(chain->instance, object, NULL, NULL) * chain->m;
  return change > chain->temperature * 0x1p-6;
}

/* Slice sampling: any position within the kick, the present one included, is equally likely. That
 * has Boltzmann's distribution, and tries all positions for the price of one pass over a row. */
static guint try_moves(Chain *chain, guint object) {
  const gboolean strict = chain->strict && weber_moves_is_feasible(chain->moves);
  const guint count = weber_moves_list_moves(
      chain->moves, object, draw_kick(chain), chain->conflict_price,
      strict ? INFINITY : chain->overload_price, chain->positions, chain->changes);
  const guint choice = count > 0 ? weber_random_below(&chain->random, count + 1) : 0;
  if (choice == count)
    return 0;
  weber_moves_move(chain->moves, object, chain->positions[choice]);
  return finish_step(chain, object, chain->changes[choice]);
}

static guint try_swaps(Chain *chain, guint object) {
  const guint *placement = weber_moves_get_placement(chain->moves);
  const double *row = weber_moves_get_row(chain->moves, object, NULL);
  const gboolean feasible = weber_moves_is_feasible(chain->moves);
  guint other = weber_random_below(&chain->random, chain->n);
  for (guint k = 0; k < chain->partners; k++, other = other + 1 < chain->n ? other + 1 : 0) {
    const double kick = draw_kick(chain);
    /* A swap that is bad for this object is left to the other one's visit. */
    if (placement[other] == placement[object] ||
        (feasible && row[placement[other]] - row[placement[object]] >= kick))
      continue;
    int conflicts;
    double overload;
    double change = weber_moves_rate_swap(chain->moves, object, other, &conflicts, &overload);
    change += conflicts * chain->conflict_price + overload * chain->overload_price;
    if (change < kick) {
      weber_moves_swap(chain->moves, object, other);
      return finish_step(chain, object, change);
    }
  }
  return 0;
}

/* The prices settle where the placement is feasible about half of the time. */
static void adapt_prices(Chain *chain) {
  guint conflicts;
  double overload;
  weber_moves_get_cost(chain->moves, &conflicts, &overload);
  const double factor = 1.05;
  chain->conflict_price = CLAMP(chain->conflict_price * (conflicts > 0 ? factor : 1 / factor),
                                chain->temperature, chain->greatest_change * 1e18);
  chain->overload_price = CLAMP(chain->overload_price * (overload > 0 ? factor : 1 / factor),
                                chain->least_change * 1e-18, chain->greatest_change * 1e18);
}

gboolean chain_sweep(Chain *chain, double *climbs) {
  for (guint object = 0; object < chain->n; object++) {
    *climbs += try_moves(chain, object);
    if (chain->partners > 0)
      *climbs += try_swaps(chain, object);
    if (object % VISITS_PER_ADAPTATION == 0)
      adapt_prices(chain);
    chain->work += chain->m + 64;
    if (chain->work > 500000) {
      if (weber_context_should_stop(chain->context))
        return FALSE;
      chain->work = 0;
    }
  }
  chain_keep_if_best(chain);
  return TRUE;
}
