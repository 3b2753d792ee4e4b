/* Keeping a move-cost table in step with its placement. */
#include "local/table.h"

#include <string.h>

/* With fractional costs, one row is summed afresh after so many moves, so that errors stay small.
 */
#define MOVES_PER_REFRESH 64U

static void change_load(WeberMoves *moves, guint position, double size) {
  const double capacity = moves->capacities[position];
  Sum load = {moves->loads[position], moves->load_errors[position]};
  moves->n_overloaded -= load.value > capacity;
  sum_add(&load, size);
  if (moves->first_member[position] == WEBER_NONE)
    load = (Sum){0, 0};
  const double total = sum_total(load);
  moves->loads[position] = total;
  moves->load_errors[position] = load.error - (total - load.value);
  moves->room[position] = MAX(capacity - total, 0);
  moves->n_overloaded += total > capacity;
}

static void join(WeberMoves *moves, guint object, guint position) {
  const guint next = moves->first_member[position];
  moves->next_member[object] = next;
  moves->previous_member[object] = WEBER_NONE;
  if (next != WEBER_NONE)
    moves->previous_member[next] = object;
  moves->first_member[position] = object;
  moves->placement[object] = position;
  change_load(moves, position, moves->sizes[object]);
}

static void leave(WeberMoves *moves, guint object) {
  const guint position = moves->placement[object];
  const guint next = moves->next_member[object];
  const guint previous = moves->previous_member[object];
  if (next != WEBER_NONE)
    moves->previous_member[next] = previous;
  *(previous == WEBER_NONE ? &moves->first_member[position] : &moves->next_member[previous]) = next;
  change_load(moves, position, -moves->sizes[object]);
  marks_add(&moves->freed, position);
}

/* Adds sign times what an arc costs its other end, with its own end on the position. */
static void add_arc(WeberMoves *moves, const Arc *arc, guint position, double sign,
                    gboolean with_weights) {
  const gsize cell = cell_of(moves, arc->other, 0);
  double *errors = moves->errors ? moves->errors + cell : NULL;
  if (with_weights && (arc->weight != 0 || arc->back_weight != 0)) {
    for (guint v = 0; v < moves->m; v++)
      moves->there[v] = weighted_part(moves, arc, position, v);
    moves->loops->add(moves->rows + cell, errors, NULL, moves->there, sign, moves->m);
  }
  if (arc->table)
    moves->loops->add(moves->rows + cell, errors, moves->conflicts ? moves->conflicts + cell : NULL,
                      arc->table + (gsize)position * moves->m, sign, moves->m);
}

static void subtract_rows(double *restrict difference, const double *distances, gsize m, guint from,
                          guint to) {
  if (from == WEBER_NONE) {
    memcpy(difference, distances + to * m, m * sizeof(double));
    return;
  }
  for (gsize v = 0; v < m; v++)
    difference[v] = distances[to * m + v] - distances[from * m + v];
}

/* Tells the other ends of arcs about the change in distances when their own end moves. */
static void spread_weights(WeberMoves *moves, const Arc *arcs, guint n_arcs, guint from, guint to) {
  subtract_rows(moves->there, moves->distances, moves->m, from, to);
  if (moves->back_distances)
    subtract_rows(moves->back, moves->back_distances, moves->m, from, to);
  moves->loops->spread(moves->rows, moves->stride, arcs, n_arcs, moves->there,
                       moves->back_distances ? moves->back : NULL);
}

/* Does the same for tables, and for weights where they need careful sums. */
static void spread_terms(WeberMoves *moves, guint object, guint from, guint to) {
  const gboolean with_weights = moves->errors != NULL;
  if (!with_weights && !moves->has_tables)
    return;
  const Arc *arcs = arcs_of(moves, object);
  for (const Arc *arc = arcs; arc < arcs + degree_of(moves, object); arc++) {
    if (!with_weights && !arc->table)
      continue;
    if (from != WEBER_NONE)
      add_arc(moves, arc, from, -1, with_weights);
    add_arc(moves, arc, to, 1, with_weights);
  }
}

/* `from` may be WEBER_NONE. */
static void spread(WeberMoves *moves, guint object, guint from, guint to) {
  if (!moves->errors)
    spread_weights(moves, arcs_of(moves, object), degree_of(moves, object), from, to);
  spread_terms(moves, object, from, to);
}

static void clear_row(WeberMoves *moves, guint object) {
  const gsize cell = cell_of(moves, object, 0);
  memcpy(moves->rows + cell, weber_instance_get_costs(moves->instance) + (gsize)object * moves->m,
         moves->m * sizeof(double));
  for (gsize v = moves->m; v < moves->stride; v++)
    moves->rows[cell + v] = INFINITY;
  if (moves->errors)
    memset(moves->errors + cell, 0, moves->stride * sizeof(double));
  if (moves->conflicts)
    memset(moves->conflicts + cell, 0, moves->stride * sizeof(double));
}

/* Each edge is in the rows of both its ends, so the placement costs are counted twice too. */
static void add_up(WeberMoves *moves) {
  const double *costs = weber_instance_get_costs(moves->instance);
  double conflicts = 0;
  moves->cost = (Sum){0, 0};
  for (guint object = 0; object < moves->n; object++) {
    const guint position = moves->placement[object];
    sum_add_cell(&moves->cost, moves, cell_of(moves, object, position), 0.5);
    sum_add(&moves->cost, 0.5 * costs[(gsize)object * moves->m + position]);
    if (moves->conflicts)
      conflicts += moves->conflicts[cell_of(moves, object, position)];
  }
  moves->n_conflicts = (guint)(conflicts / 2);
}

static void refresh_row(WeberMoves *moves, guint object) {
  clear_row(moves, object);
  const Arc *arcs = arcs_of(moves, object);
  for (const Arc *arc = arcs; arc < arcs + degree_of(moves, object); arc++) {
    Arc inward = {.other = object};
    inward.table = weber_instance_get_edge_terms(moves->instance, arc->edge, arc->other,
                                                 &inward.weight, &inward.back_weight);
    add_arc(moves, &inward, moves->placement[arc->other], 1, TRUE);
  }
}

/* Notes that an object has moved. */
static void finish_move(WeberMoves *moves, guint object) {
  if (moves->unrated.count < moves->n) {
    const Arc *arcs = arcs_of(moves, object);
    marks_add(&moves->unrated, object);
    for (const Arc *arc = arcs; arc < arcs + degree_of(moves, object); arc++)
      marks_add(&moves->unrated, arc->other);
  }
  if (++moves->n_moves % MOVES_PER_REFRESH == 0 && !moves->whole) {
    const guint stale = (guint)(moves->n_moves / MOVES_PER_REFRESH % moves->n);
    refresh_row(moves, stale);
    if (stale == 0)
      add_up(moves);
  }
}

static void relocate(WeberMoves *moves, guint object, guint position) {
  leave(moves, object);
  join(moves, object, position);
}

void weber_moves_move(WeberMoves *moves, guint object, guint position) {
  g_return_if_fail(moves->ready && object < moves->n && position < moves->m);
  const guint from = moves->placement[object];
  const gsize before = cell_of(moves, object, from);
  const gsize after = cell_of(moves, object, position);
  g_return_if_fail(moves->rows[after] < INFINITY);
  if (from == position)
    return;
  sum_add_cell(&moves->cost, moves, before, -1);
  sum_add_cell(&moves->cost, moves, after, 1);
  if (moves->conflicts)
    moves->n_conflicts += (int)(moves->conflicts[after] - moves->conflicts[before]);
  spread(moves, object, from, position);
  relocate(moves, object, position);
  finish_move(moves, object);
}

/* Two objects that go opposite ways act on the others as one with the difference of their weights.
 */
static guint merge_arcs(WeberMoves *moves, guint object, guint other) {
  const Arc *plus = arcs_of(moves, object);
  const Arc *minus = arcs_of(moves, other);
  const Arc *plus_end = plus + degree_of(moves, object);
  const Arc *minus_end = minus + degree_of(moves, other);
  Arc *merged = moves->merged;
  while (plus < plus_end || minus < minus_end) {
    const guint plus_other = plus < plus_end ? plus->other : WEBER_NONE;
    const guint minus_other = minus < minus_end ? minus->other : WEBER_NONE;
    double weight = 0;
    double back_weight = 0;
    if (plus_other <= minus_other) {
      weight = plus->weight;
      back_weight = plus++->back_weight;
    }
    if (minus_other <= plus_other) {
      weight -= minus->weight;
      back_weight -= minus++->back_weight;
    }
    merged->weight = weight;
    merged->back_weight = back_weight;
    merged++->other = MIN(plus_other, minus_other);
  }
  return (guint)(merged - moves->merged);
}

void weber_moves_swap(WeberMoves *moves, guint object, guint other) {
  g_return_if_fail(moves->ready && object < moves->n && other < moves->n);
  const guint from = moves->placement[object];
  const guint to = moves->placement[other];
  int conflicts;
  const double change = weber_moves_rate_swap(moves, object, other, &conflicts, NULL);
  g_return_if_fail(change < INFINITY);
  if (moves->errors || from == to) {
    weber_moves_move(moves, object, to);
    weber_moves_move(moves, other, from);
    return;
  }
  sum_add(&moves->cost, change);
  moves->n_conflicts += conflicts;
  spread_weights(moves, moves->merged, merge_arcs(moves, object, other), from, to);
  spread_terms(moves, object, from, to);
  spread_terms(moves, other, to, from);
  relocate(moves, object, to);
  relocate(moves, other, from);
  finish_move(moves, object);
  finish_move(moves, other);
}

static gboolean is_allowed(const WeberMoves *moves, guint object, guint position) {
  return position < moves->m && moves->rows[cell_of(moves, object, position)] < INFINITY;
}

/* Returns where an object that is not placed yet does least harm, or WEBER_NONE. */
static guint choose_position(const WeberMoves *moves, guint object) {
  const double *row = moves->rows + cell_of(moves, object, 0);
  const Limits limits = limits_of(moves, object, 0);
  guint best = moves->loops->cheapest(row, moves->stride, &limits, INFINITY);
  if (best != WEBER_NONE)
    return best;
  double least_harm = INFINITY;
  for (guint v = 0; v < moves->m; v++) {
    const double harm =
        (limits.conflicts ? limits.conflicts[v] : 0) +
        (limits.size > 0 ? overload_change(moves, v, limits.size) / limits.size : 0);
    if (row[v] < INFINITY && (harm < least_harm || (harm == least_harm && row[v] < row[best]))) {
      least_harm = harm;
      best = v;
    }
  }
  return best;
}

static gboolean place(WeberMoves *moves, guint object, guint position) {
  if (position == WEBER_NONE || must_stop(moves, move_work(moves, object)))
    return FALSE;
  spread(moves, object, WEBER_NONE, position);
  join(moves, object, position);
  return TRUE;
}

static gboolean rebuild(WeberMoves *moves, const guint *wanted) {
  moves->n_overloaded = 0;
  moves->n_moves = 0;
  for (guint v = 0; v < moves->m; v++) {
    moves->loads[v] = moves->load_errors[v] = 0;
    moves->room[v] = moves->capacities[v];
    moves->first_member[v] = WEBER_NONE;
  }
  for (guint object = 0; object < moves->n; object++) {
    clear_row(moves, object);
    if (must_stop(moves, 4 * moves->stride))
      return FALSE;
  }
  for (guint object = 0; object < moves->n; object++) {
    if (!wanted || !is_allowed(moves, object, wanted[object]))
      moves->placement[object] = WEBER_NONE;
    else if (!place(moves, object, wanted[object]))
      return FALSE;
  }
  for (guint object = 0; object < moves->n; object++) {
    if (moves->placement[object] == WEBER_NONE &&
        !place(moves, object, choose_position(moves, object)))
      return FALSE;
  }
  add_up(moves);
  weber_moves_forget_gains(moves);
  return TRUE;
}

/* Returns whether moving the objects that differ is possible, and faster than starting afresh. */
static gboolean is_near(const WeberMoves *moves, const guint *wanted) {
  guint differences = 0;
  for (guint object = 0; object < moves->n; object++) {
    if (wanted[object] != moves->placement[object] &&
        (++differences > moves->n / 2 || !is_allowed(moves, object, wanted[object])))
      return FALSE;
  }
  return TRUE;
}

static gboolean move_all(WeberMoves *moves, const guint *wanted) {
  for (guint object = 0; object < moves->n; object++) {
    if (wanted[object] == moves->placement[object])
      continue;
    if (must_stop(moves, move_work(moves, object)))
      return FALSE;
    weber_moves_move(moves, object, wanted[object]);
  }
  return TRUE;
}

gboolean weber_moves_reset(WeberMoves *moves, const guint *placement) {
  g_return_val_if_fail(moves != NULL, FALSE);
  const gboolean near = moves->ready && placement && is_near(moves, placement);
  moves->ready = near ? move_all(moves, placement) : rebuild(moves, placement);
  return moves->ready;
}

gboolean weber_moves_offer(WeberMoves *moves) {
  g_return_val_if_fail(moves->context != NULL, FALSE);
  if (!weber_moves_is_feasible(moves) ||
      sum_total(moves->cost) >= weber_context_get_best(moves->context, NULL))
    return FALSE;
  /* A load on the very edge of a capacity can round the other way in the core's sum. */
  if (moves->has_capacities && !moves->whole_sizes &&
      isinf(weber_instance_cost(moves->instance, moves->placement, moves->n)))
    return FALSE;
  return weber_context_offer(moves->context, moves->placement, NAN);
}
