/* One tabu walk: always the best step that is not barred, with violations at a price that rises
 * while the placement is infeasible and falls while it is feasible. */
#include "walk.h"

#include <math.h>
#include <string.h>

#define MOST_SLOTS 256U  /* up to so many objects, a walk takes them all */
#define WINDOW_SLOTS 64U /* and beyond, so many at a time */

/* The factors of a price at each step: while its constraint is broken, while only others of its
 * kind are, and while none is. */
#define PRICE_RISE 1.13
#define PRICE_DRIFT 0.998
#define OVERLOAD_FALL 0.97
#define CONFLICT_FALL 0.985

guint walk_count_slots(const WeberInstance *instance) {
  const guint n = weber_instance_count_objects(instance);
  return n <= MOST_SLOTS ? n : WINDOW_SLOTS;
}

double walk_estimate(const WeberInstance *instance) {
  const guint n_slots = walk_count_slots(instance);
  return weber_moves_estimate(instance) + swaps_estimate(instance, n_slots) +
         (board_suits(instance) ? board_estimate(instance) : 0) +
         4.0 * (n_slots + 3) * (weber_instance_count_positions(instance) + 3);
}

static gboolean sizes_are_equal(const Walk *walk) {
  const double *sizes = weber_instance_get_sizes(walk->instance);
  for (guint object = 1; object < walk->n; object++) {
    if (sizes[object] != sizes[0])
      return FALSE;
  }
  return TRUE;
}

gboolean walk_init(Walk *walk) {
  WeberContext *context = walk->context;
  const guint n = walk->n = weber_instance_count_objects(walk->instance);
  const guint m = walk->m = weber_instance_count_positions(walk->instance);
  const guint n_slots = walk->n_slots = walk_count_slots(walk->instance);
  walk->moves = weber_moves_new(walk->instance, context);
  walk->focus = weber_context_alloc(context, 3 * n_slots + m, sizeof(guint));
  walk->changes = weber_context_alloc(context, 2 * m + n_slots, sizeof(double));
  walk->bars.until = weber_context_alloc(context, (gsize)n_slots * m, sizeof(guint));
  if (!walk->moves || !walk->focus || !walk->changes || !walk->bars.until)
    return FALSE;
  walk->overload_prices = walk->changes + m;
  walk->conflict_prices = walk->overload_prices + m;
  walk->best = walk->focus + n_slots;
  walk->bars.frozen = walk->best + n_slots;
  walk->positions = walk->bars.frozen + n_slots;
  walk->bars.n_positions = m;
  walk->placement = weber_moves_get_placement(walk->moves);
  walk->has_swaps = weber_instance_has(walk->instance, WEBER_TRAIT_CAPACITIES);
  walk->equal_sizes = sizes_are_equal(walk);
  walk->record = INFINITY;
  walk->steps_per_check = (guint)CLAMP(2e6 / ((double)n * (m + n_slots)), 1, 256);
  for (guint slot = 0; slot < n_slots; slot++)
    walk->focus[slot] = slot;
  if (board_suits(walk->instance) && !board_init(&walk->board, context, walk->instance))
    return FALSE;
  return !walk->has_swaps ||
         swaps_init(&walk->swaps, context, walk->instance, walk->moves, n_slots);
}

gboolean walk_reset(Walk *walk, const guint *placement) {
  if (!weber_moves_reset(walk->moves, placement)) {
    walk->over = TRUE;
    return FALSE;
  }
  weber_moves_repair(walk->moves, weber_random_next(&walk->random), 0);
  return TRUE;
}

/* The prices start near what a move typically costs, and find their level from there. */
static void set_prices(Walk *walk) {
  const double *sizes = weber_instance_get_sizes(walk->instance);
  double logs = 0;
  double size = 0;
  guint count = 0;
  for (guint slot = 0; slot < walk->n_slots; slot++) {
    const guint object = walk->focus[slot];
    const double change = fabs(weber_moves_rate_move(
        walk->moves, object, weber_random_below(&walk->random, walk->m), NULL, NULL));
    size += sizes[object] / walk->n_slots;
    if (change > 0 && change < INFINITY) {
      logs += log(change);
      count++;
    }
  }
  walk->conflict_price = count > 0 ? exp(logs / count) : 1;
  walk->overload_price = walk->conflict_price / (size > 0 ? size : 1);
  for (guint slot = 0; slot < walk->n_slots; slot++)
    walk->conflict_prices[slot] = walk->conflict_price * 2;
  for (guint v = 0; v < walk->m; v++)
    walk->overload_prices[v] = walk->overload_price * 2;
}

static void adapt_prices(Walk *walk, gboolean in_conflict, gboolean overloaded) {
  const double *loads = weber_moves_get_loads(walk->moves);
  const double *capacities = weber_instance_get_capacities(walk->instance);
  double fall = overloaded ? PRICE_DRIFT : OVERLOAD_FALL;
  for (guint v = 0; walk->has_swaps && v < walk->m; v++) {
    const double price = walk->overload_prices[v] * (loads[v] > capacities[v] ? PRICE_RISE : fall);
    walk->overload_prices[v] =
        CLAMP(price, walk->overload_price * 0.08, walk->overload_price * 1e18);
    weber_moves_set_prices(walk->moves, v, 0, walk->overload_prices[v]);
  }
  fall = in_conflict ? PRICE_DRIFT : CONFLICT_FALL;
  for (guint slot = 0;
       weber_instance_has(walk->instance, WEBER_TRAIT_FORBIDDEN_PAIRS) && slot < walk->n_slots;
       slot++) {
    const double *conflicts;
    weber_moves_get_row(walk->moves, walk->focus[slot], &conflicts);
    const double price = walk->conflict_prices[slot] *
                         (conflicts[walk->placement[walk->focus[slot]]] > 0 ? PRICE_RISE : fall);
    walk->conflict_prices[slot] =
        CLAMP(price, walk->conflict_price * 0.2, walk->conflict_price * 1e18);
  }
  for (guint slot = 0; walk->has_swaps && slot < walk->n_slots; slot++) {
    walk->swaps.conflict_prices[slot] = walk->conflict_prices[slot];
    walk->swaps.overload_prices[slot] = walk->overload_prices[walk->swaps.positions[slot]];
  }
}

static gboolean any_room(const Walk *walk) {
  const double *loads = weber_moves_get_loads(walk->moves);
  const double *capacities = weber_instance_get_capacities(walk->instance);
  const double size = weber_instance_get_sizes(walk->instance)[0];
  for (guint v = 0; v < walk->m; v++) {
    if (loads[v] + size <= capacities[v])
      return TRUE;
  }
  return FALSE;
}

static void scan_moves(Walk *walk, double overload_price, Step *best) {
  const Bars *bars = &walk->bars;
  guint slot = weber_random_below(&walk->random, walk->n_slots);
  for (guint k = 0; k < walk->n_slots; k++, slot = slot + 1 < walk->n_slots ? slot + 1 : 0) {
    const double below =
        bars->frozen[slot] > bars->now ? MIN(best->change, bars->aspiration) : best->change;
    const guint count =
        weber_moves_list_moves(walk->moves, walk->focus[slot], below, walk->conflict_prices[slot],
                               overload_price, walk->positions, walk->changes);
    for (guint i = 0; i < count; i++) {
      const double change = walk->changes[i];
      if (change < best->change &&
          (change < bars->aspiration || !is_barred(bars, slot, walk->positions[i])))
        *best = (Step){change, slot, walk->positions[i], WEBER_NONE};
    }
  }
}

/* With equal sizes, as in the quadratic assignment problem, swaps never change the loads. */
static Step choose_step(Walk *walk, gboolean overloaded, gboolean full) {
  const gboolean strict = walk->equal_sizes && !overloaded;
  Step best = {.change = INFINITY};
  if (walk->has_swaps)
    walk->swaps.loops->scan(&walk->swaps, &walk->bars, !walk->equal_sizes, &best);
  if (!full)
    scan_moves(walk, strict ? INFINITY : 1, &best);
  return best;
}

static void bar_return(Walk *walk, guint slot, guint tenure) {
  Bars *bars = &walk->bars;
  const guint time = 2 + weber_random_below(&walk->random, tenure);
  bars->until[slot * walk->m + walk->placement[walk->focus[slot]]] = bars->now + time;
  bars->frozen[slot] = bars->now + 1 + time / 10;
}

static void take_step(Walk *walk, const Step *step, guint tenure) {
  bar_return(walk, step->slot, tenure);
  if (step->other == WEBER_NONE) {
    weber_moves_move(walk->moves, walk->focus[step->slot], step->position);
  } else {
    bar_return(walk, step->other, tenure);
    weber_moves_swap(walk->moves, walk->focus[step->slot], walk->focus[step->other]);
  }
  if (walk->has_swaps)
    swaps_follow(&walk->swaps, step);
}

/* Costs that differ in their last digits are one, lest rounding pass for progress. */
static gboolean is_below(double cost, double other) { return cost + fabs(cost) * 1e-14 < other; }

static gboolean keep_if_best(Walk *walk, double cost) {
  if (!weber_moves_is_feasible(walk->moves) || !is_below(cost, walk->best_cost))
    return FALSE;
  walk->best_cost = cost;
  for (guint slot = 0; slot < walk->n_slots; slot++)
    walk->best[slot] = walk->placement[walk->focus[slot]];
  if (is_below(cost, walk->record)) {
    walk->record = cost;
    walk->record_step = walk->steps;
    if (walk->n_slots == walk->n)
      weber_moves_offer(walk->moves);
  }
  return TRUE;
}

static gboolean is_over(Walk *walk) {
  walk->over =
      walk->over || (double)walk->steps >= walk->most_steps ||
      (double)(walk->steps - walk->record_step) >= walk->patience ||
      (walk->bars.now % walk->steps_per_check == 0 && weber_context_should_stop(walk->context));
  return walk->over;
}

/* No one tenure suits all instances, so each walk draws its own, as a share of its objects. */
static guint draw_tenure(Walk *walk, double least, double most) {
  return 3 + (guint)(walk->n_slots * least * pow(most / least, weber_random_real(&walk->random)));
}

static void run_on_board(Walk *walk, guint length) {
  Board *board = &walk->board;
  const guint tenure = draw_tenure(walk, 0.15, 1.2);
  /* Among identical objects or positions, swaps that change nothing can fill a whole walk. */
  Choice choice = {.ignored = weber_random_real(&walk->random) < 0.5 ? 0 : NAN};
  double cost = weber_moves_get_cost(walk->moves, NULL, NULL);
  double least = cost;
  board_load(board, walk->moves);
  memcpy(walk->best, board->positions, walk->n * sizeof(guint));
  walk->bars.now = 0;
  for (guint idle = 0; idle < length && !is_over(walk); idle++, walk->bars.now++, walk->steps++) {
    choice.now = (gint32)walk->bars.now;
    choice.aspiration = (float)(least - cost - board->noise);
    choice.tie_break = weber_random_below(&walk->random, board->n_pieces);
    const Pair pair = board->loops->scan(board, &choice);
    if (pair.change == INFINITY)
      continue;
    board_swap(board, pair, choice.now + 2 + (gint32)weber_random_below(&walk->random, tenure));
    cost += pair.change;
    if (cost < least - fabs(least) * 1e-7) {
      least = cost;
      idle = 0;
      memcpy(walk->best, board->positions, walk->n * sizeof(guint));
    }
  }
  board->noise = fabs(least) * 1e-7;
  walk->best_cost = weber_instance_cost(walk->instance, walk->best, walk->n);
  if (is_below(walk->best_cost, walk->record) && weber_moves_reset(walk->moves, walk->best)) {
    weber_moves_descend(walk->moves);
    walk->best_cost = INFINITY;
    keep_if_best(walk, weber_moves_get_cost(walk->moves, NULL, NULL));
  }
}

void walk_run(Walk *walk, guint length) {
  Bars *bars = &walk->bars;
  if (walk->board.n_pieces > 0 && weber_moves_is_feasible(walk->moves)) {
    run_on_board(walk, length);
    return;
  }
  memset(bars->until, 0, (gsize)walk->n_slots * walk->m * sizeof(guint));
  memset(bars->frozen, 0, walk->n_slots * sizeof(guint));
  if (walk->has_swaps)
    swaps_focus(&walk->swaps, walk->focus, walk->n_slots);
  set_prices(walk);
  const guint tenure = draw_tenure(walk, 0.06, 0.72);
  const gboolean full =
      walk->equal_sizes && weber_moves_is_feasible(walk->moves) && !any_room(walk);
  walk->best_cost = INFINITY;
  bars->now = 0;
  for (guint idle = 0;; idle++, bars->now++, walk->steps++) {
    guint conflicts;
    double overload;
    const double cost = weber_moves_get_cost(walk->moves, &conflicts, &overload);
    if (keep_if_best(walk, cost))
      idle = 0;
    if (is_over(walk) || idle >= length)
      return;
    adapt_prices(walk, conflicts > 0, overload > 0);
    bars->aspiration = walk->best_cost < INFINITY && conflicts == 0 && overload == 0
                           ? walk->best_cost - cost - fabs(cost) * 1e-12
                           : -INFINITY;
    const Step step = choose_step(walk, overload > 0, full);
    if (step.change < INFINITY)
      take_step(walk, &step, tenure);
  }
}
