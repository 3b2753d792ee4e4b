/* One tabu walk: always the best step that is not barred, with violations at a price that rises
 * while the placement is infeasible and falls while it is feasible. */
#include "walk.h"

#include <math.h>
#include <string.h>

#define MOST_SLOTS 256U  /* up to so many objects, a walk takes them all */
#define WINDOW_SLOTS 64U /* and beyond, so many at a time */

guint walk_count_slots(const WeberInstance *instance) {
  const guint n = weber_instance_count_objects(instance);
  return n <= MOST_SLOTS ? n : WINDOW_SLOTS;
}

double walk_estimate(const WeberInstance *instance) {
  const guint n_slots = walk_count_slots(instance);
  return weber_moves_estimate(instance) + swaps_estimate(instance, n_slots) +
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
  walk->changes = weber_context_alloc(context, m, sizeof(double));
  walk->bars.until = weber_context_alloc(context, (gsize)n_slots * m, sizeof(guint));
  if (!walk->moves || !walk->focus || !walk->changes || !walk->bars.until)
    return FALSE;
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
}

static void adapt_price(double *price, gboolean violated, double start) {
  *price = CLAMP(violated ? *price * 1.1 : *price / 1.1, start * 1e-3, start * 1e18);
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
        weber_moves_list_moves(walk->moves, walk->focus[slot], below, walk->conflict_price,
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
    walk->swaps.loops->scan(&walk->swaps, &walk->bars, walk->conflict_price,
                            walk->equal_sizes ? 0 : walk->overload_price, &best);
  if (!full)
    scan_moves(walk, strict ? INFINITY : walk->overload_price, &best);
  return best;
}

static void bar_return(Walk *walk, guint slot, guint tenure) {
  Bars *bars = &walk->bars;
  const guint time = 2 + weber_random_below(&walk->random, tenure);
  bars->until[slot * walk->m + walk->placement[walk->focus[slot]]] = bars->now + time;
  bars->frozen[slot] = bars->now + 1 + (guint)(time * 0.2);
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
      walk->over || walk->steps >= walk->most_steps ||
      walk->steps - walk->record_step >= walk->patience ||
      (walk->bars.now % walk->steps_per_check == 0 && weber_context_should_stop(walk->context));
  return walk->over;
}

void walk_run(Walk *walk, guint length) {
  Bars *bars = &walk->bars;
  memset(bars->until, 0, (gsize)walk->n_slots * walk->m * sizeof(guint));
  memset(bars->frozen, 0, walk->n_slots * sizeof(guint));
  if (walk->has_swaps)
    swaps_focus(&walk->swaps, walk->focus, walk->n_slots);
  set_prices(walk);
  const double start_prices[] = {walk->conflict_price, walk->overload_price};
  /* No one tenure suits all instances, so each walk draws its own. */
  const guint tenure =
      3 + (guint)(walk->n_slots * 0.15 * pow(12, weber_random_real(&walk->random)));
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
    adapt_price(&walk->conflict_price, conflicts > 0, start_prices[0]);
    adapt_price(&walk->overload_price, overload > 0, start_prices[1]);
    bars->aspiration = walk->best_cost < INFINITY && conflicts == 0 && overload == 0
                           ? walk->best_cost - cost - fabs(cost) * 1e-12
                           : -INFINITY;
    const Step step = choose_step(walk, overload > 0, full);
    if (step.change < INFINITY)
      take_step(walk, &step, tenure);
  }
}
