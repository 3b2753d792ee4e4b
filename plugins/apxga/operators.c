#include "operators.h"

#include <math.h>
#include <string.h>

/* A chain must gain this share of the sizes of its moves, which rounding alone never does. */
#define LEAST_GAIN 1e-9

/* The optimum of a new random tree, with every object on a position that some object has in one of
 * the parents. */
static gboolean cross_optimally(const Relaxation *relaxation, const guint *mother,
                                const guint *father, WeberRandom *random, guint *child) {
  const gsize n = weber_instance_count_objects(relaxation->instance);
  const gsize m = weber_instance_count_positions(relaxation->instance);
  g_autofree guint8 *allowed = g_new0(guint8, n * m);
  for (gsize object = 0; object < n; object++)
    allowed[mother[object]] = allowed[father[object]] = TRUE;
  for (gsize object = 1; object < n; object++)
    memcpy(allowed + object * m, allowed, m);
  g_autoptr(Subgraph) tree = subgraph_grow(relaxation, random, allowed);
  const double cost = tree->plan
                          ? weber_elimination_solve(tree->plan, relaxation->context, FALSE, child)
                          : INFINITY;
  if (isinf(cost))
    memcpy(child, mother, n * sizeof(guint));
  return !isnan(cost);
}

gboolean cross(Crossover crossover, const Relaxation *relaxation, const guint *mother,
               const guint *father, WeberRandom *random, guint *child) {
  if (crossover == CROSSOVER_OPTIMAL)
    return cross_optimally(relaxation, mother, father, random, child);
  const guint n = weber_instance_count_objects(relaxation->instance);
  const guint cut = 1 + weber_random_below(random, n - 1);
  for (guint object = 0; object < n; object++) {
    const gboolean maternal =
        crossover == CROSSOVER_UNIFORM ? weber_random_below(random, 2) == 0 : object < cut;
    child[object] = maternal ? mother[object] : father[object];
  }
  return TRUE;
}

/* The printed rule draws in proportion to the cost, here counted from the least if that is
 * negative. The other draws in proportion to the saving on the dearest position. */
static double chance_of(Mutation mutation, double cost, double least, double most) {
  if (isinf(cost))
    return 0;
  if (least == most)
    return 1;
  return mutation == MUTATION_COSTLY ? cost - MIN(least, 0) : most - cost;
}

static guint draw_position(Mutation mutation, const double *costs, guint m, WeberRandom *random) {
  double least = INFINITY;
  double most = -INFINITY;
  for (guint position = 0; position < m; position++) {
    least = MIN(least, costs[position]);
    most = isinf(costs[position]) ? most : MAX(most, costs[position]);
  }
  double total = 0;
  for (guint position = 0; position < m; position++)
    total += chance_of(mutation, costs[position], least, most);
  double ticket = weber_random_real(random) * total;
  guint drawn = 0;
  for (guint position = 0; position < m && ticket >= 0; position++) {
    const double chance = chance_of(mutation, costs[position], least, most);
    drawn = chance > 0 ? position : drawn;
    ticket -= chance;
  }
  return drawn;
}

void mutate(Mutation mutation, double rate, const Relaxation *relaxation, WeberMoves *moves,
            WeberRandom *random) {
  const guint n = weber_instance_count_objects(relaxation->instance);
  const guint m = weber_instance_count_positions(relaxation->instance);
  for (guint object = 0; object < n; object++) {
    if (weber_random_real(random) >= rate)
      continue;
    if (weber_context_should_stop(relaxation->context))
      return;
    const double *costs = weber_moves_get_row(moves, object, NULL);
    weber_moves_move(moves, object, draw_position(mutation, costs, m, random));
  }
}

typedef struct {
  guint object, position;
} Move;

/* Finds the best move of an object that the chain has not moved yet, even if it is for the worse.
 */
static double find_next_move(const WeberMoves *moves, const guint8 *moved, guint n, Move *best) {
  double least = INFINITY;
  for (guint object = 0; object < n; object++) {
    guint position = WEBER_NONE;
    const double change =
        moved[object] ? INFINITY : weber_moves_find_move(moves, object, &position);
    if (change < least) {
      least = change;
      *best = (Move){object, position};
    }
  }
  return least;
}

/* Makes a chain of moves, and keeps its cheapest beginning. Returns whether that is any. */
static gboolean take_chain(guint depth, const Relaxation *relaxation, WeberMoves *moves) {
  const guint n = weber_instance_count_objects(relaxation->instance);
  g_autofree guint8 *moved = g_new0(guint8, n);
  g_autofree Move *undo = g_new(Move, depth);
  guint length = 0;
  guint kept = 0;
  double total = 0;
  double least = 0;
  double scale = 0;
  while (length < depth && !weber_context_should_stop(relaxation->context)) {
    Move move = {0};
    const double change = find_next_move(moves, moved, n, &move);
    if (isinf(change))
      break;
    const guint position = weber_moves_get_placement(moves)[move.object];
    undo[length++] = (Move){move.object, position};
    scale += fabs(weber_moves_get_row(moves, move.object, NULL)[position]) + fabs(change);
    moved[move.object] = TRUE;
    weber_moves_move(moves, move.object, move.position);
    total += change;
    if (total < least - LEAST_GAIN * scale) {
      least = total;
      kept = length;
    }
  }
  for (; length > kept; length--)
    weber_moves_move(moves, undo[length - 1].object, undo[length - 1].position);
  return kept > 0;
}

void improve(guint depth, const Relaxation *relaxation, WeberMoves *moves) {
  do
    weber_moves_descend(moves);
  while (take_chain(depth, relaxation, moves));
}
