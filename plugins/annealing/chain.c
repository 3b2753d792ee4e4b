#include "chain.h"

#include <math.h>
#include <string.h>

/* Up to so many objects, copying the placement is cheap enough to do after any step. */
#define FEW_OBJECTS 512U

/* The most swaps that one visit tries. */
#define MOST_PARTNERS 10U

double chain_estimate(const WeberInstance *instance) {
  return weber_moves_estimate(instance) + prices_estimate(instance) + sizeof(Chain) + 256 +
         8.0 * weber_instance_count_objects(instance) +
         16.0 * weber_instance_count_positions(instance);
}

Chain *chain_new(WeberContext *context, const WeberInstance *instance, guint stream) {
  const guint n = weber_instance_count_objects(instance);
  const guint m = weber_instance_count_positions(instance);
  Chain *chain = weber_context_alloc(context, 1, sizeof *chain);
  double *scratch = weber_context_alloc(context, 4 * (gsize)m + 2 * (gsize)n + 1, sizeof(guint));
  WeberMoves *moves = chain && scratch ? weber_moves_new(instance, context) : NULL;
  if (!moves)
    return NULL;
  *chain = (Chain){.context = context, .instance = instance, .moves = moves, .n = n, .m = m};
  chain->placement = weber_moves_get_placement(moves);
  chain->random = weber_random_new(weber_context_get_seed(context), stream);
  chain->changes = scratch;
  chain->positions = (guint *)(scratch + m);
  chain->best = chain->positions + m;
  chain->members = chain->best + n;
  chain->first_member = chain->members + n;
  chain->best_cost = INFINITY;
  chain->has_swaps = weber_instance_has(instance, WEBER_TRAIT_CAPACITIES);
  for (guint k = 0; k < N_KICKS; k++)
    chain->kicks[k] = -log((k + 0.5) / N_KICKS);
  if (prices_init(&chain->prices, context, instance, moves))
    return chain;
  weber_moves_free(moves);
  return NULL;
}

void chain_keep_if_best(Chain *chain) {
  if (!weber_moves_is_feasible(chain->moves))
    return;
  const double cost = weber_moves_get_cost(chain->moves, NULL, NULL);
  if (cost + fabs(cost) * 1e-14 < chain->best_cost) {
    chain->best_cost = cost;
    memcpy(chain->best, chain->placement, chain->n * sizeof(guint));
  }
}

static guint draw(Chain *chain, guint limit) { return weber_random_below(&chain->random, limit); }

gboolean chain_scatter(Chain *chain) {
  for (guint object = 0; object < chain->n; object++)
    chain->members[object] = draw(chain, chain->m);
  return weber_moves_reset(chain->moves, chain->members);
}

/* Returns how far uphill the next step may go. */
static double draw_kick(Chain *chain) {
  return chain->temperature * chain->kicks[draw(chain, N_KICKS)];
}

/* Returns 1 if the step was a climb, and not a tie that rounding has blurred. */
static guint finish_step(Chain *chain, guint object, double change) {
  if (chain->n <= FEW_OBJECTS)
    chain_keep_if_best(chain);
  chain->work +=
      (gsize)weber_instance_get_neighbours(chain->instance, object, NULL, NULL) * chain->m;
  return change > chain->temperature * 0x1p-6;
}

static guint list_moves(Chain *chain, guint object, double overload_price) {
  return weber_moves_list_moves(chain->moves, object, draw_kick(chain),
                                chain->prices.per_conflict[object], overload_price,
                                chain->positions, chain->changes);
}

/* Slice sampling: any position within the kick, the present one included, is equally likely. That
 * has Boltzmann's distribution, and tries all positions for the price of one pass over a row. */
static guint try_moves(Chain *chain, guint object) {
  const guint count = list_moves(chain, object, 1);
  const guint choice = count > 0 ? draw(chain, count + 1) : 0;
  if (choice == count)
    return 0;
  weber_moves_move(chain->moves, object, chain->positions[choice]);
  return finish_step(chain, object, chain->changes[choice]);
}

static double rate_swap(const Chain *chain, guint object, guint other) {
  const Prices *prices = &chain->prices;
  const double *sizes = weber_instance_get_sizes(chain->instance);
  int conflicts;
  const double change = weber_moves_rate_swap(chain->moves, object, other, &conflicts, NULL);
  return change + conflicts * MAX(prices->per_conflict[object], prices->per_conflict[other]) +
         prices_rate_transfer(prices, chain->placement[object], chain->placement[other],
                              sizes[object] - sizes[other]);
}

/* Looks for a partner where the object would go if there were room. A swap that is bad for this
 * object is left to the other one's visit. */
static guint try_swaps(Chain *chain, guint object) {
  const guint count = list_moves(chain, object, 0);
  const guint tries = MIN(MOST_PARTNERS, count * (chain->n / chain->m + 1));
  for (guint k = 0; k < tries; k++) {
    const guint position = chain->positions[draw(chain, count)];
    const guint first = chain->first_member[position];
    if (first == chain->first_member[position + 1])
      continue;
    const guint other =
        chain->members[first + draw(chain, chain->first_member[position + 1] - first)];
    if (chain->placement[other] != position)
      continue;
    const double change = rate_swap(chain, object, other);
    if (change < draw_kick(chain)) {
      weber_moves_swap(chain->moves, object, other);
      return finish_step(chain, object, change);
    }
  }
  return 0;
}

static void sort_members(Chain *chain) {
  guint *ends = chain->first_member;
  memset(ends, 0, (chain->m + 1) * sizeof *ends);
  for (guint object = 0; object < chain->n; object++)
    ends[chain->placement[object]]++;
  for (guint v = 0; v < chain->m; v++)
    ends[v + 1] += ends[v];
  for (guint object = 0; object < chain->n; object++)
    chain->members[--ends[chain->placement[object]]] = object;
}

gboolean chain_sweep(Chain *chain, double *climbs) {
  if (chain->has_swaps)
    sort_members(chain);
  for (guint object = 0; object < chain->n; object++) {
    *climbs += try_moves(chain, object);
    if (chain->has_swaps)
      *climbs += try_swaps(chain, object);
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
