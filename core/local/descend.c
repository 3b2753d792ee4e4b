/* Steepest descent. A tournament tree holds each object's best move, and only the objects whose
 * rows have changed are rated again, so a step on a sparse graph takes far less than O(n). */
#include "local/table.h"

/* Among many objects, swaps are tried with so many of those on one position. */
#define MOST_PARTNERS 32U

typedef struct {
  guint other;
  double change;
} Swap;

void weber_moves_forget_gains(WeberMoves *moves) {
  Marks *const sets[] = {&moves->unrated, &moves->unswapped, &moves->freed};
  for (gsize k = 0; k < G_N_ELEMENTS(sets); k++) {
    while (sets[k]->count > 0)
      marks_take(sets[k]);
  }
  for (guint object = 0; object < moves->n; object++) {
    moves->gains[object] = 0;
    moves->winners[moves->n + object] = object;
    marks_add(&moves->unrated, object);
  }
  for (guint node = moves->n - 1; node > 0; node--)
    moves->winners[node] = MIN(moves->winners[2 * node], moves->winners[2 * node + 1]);
}

static void set_gain(WeberMoves *moves, guint object, double gain) {
  double *gains = moves->gains;
  if (gains[object] == gain)
    return;
  gains[object] = gain;
  for (guint node = (moves->n + object) / 2; node > 0; node /= 2) {
    const guint low = MIN(moves->winners[2 * node], moves->winners[2 * node + 1]);
    const guint high = MAX(moves->winners[2 * node], moves->winners[2 * node + 1]);
    const guint winner = gains[high] < gains[low] ? high : low;
    if (winner == moves->winners[node] && winner != object)
      break;
    moves->winners[node] = winner;
  }
}

static double present_cost(const WeberMoves *moves, guint object) {
  return moves->rows[cell_of(moves, object, moves->placement[object])];
}

/* Returns the least fall in the object's cost that cannot be a rounding error. */
static double least_gain(const WeberMoves *moves, guint object) {
  return moves->whole ? 0 : moves->noise + fabs(present_cost(moves, object)) * 0x1p-44;
}

/* Returns the position of the object's best move, or WEBER_NONE if none gains. */
static guint rate_object(WeberMoves *moves, guint object) {
  const gsize here = cell_of(moves, object, moves->placement[object]);
  const double *row = moves->rows + cell_of(moves, object, 0);
  const Limits limits = limits_of(moves, object, moves->conflicts ? moves->conflicts[here] : 0);
  const guint position = moves->loops->cheapest(row, moves->stride, &limits,
                                                moves->rows[here] - least_gain(moves, object));
  set_gain(moves, object, position == WEBER_NONE ? 0 : row[position] - moves->rows[here]);
  return position;
}

/* Returns FALSE if the run stops. */
static gboolean make_moves(WeberMoves *moves) {
  for (;;) {
    while (moves->unrated.count > 0) {
      if (must_stop(moves, 2 * moves->stride))
        return FALSE;
      const guint object = marks_take(&moves->unrated);
      rate_object(moves, object);
      if (moves->has_capacities)
        marks_add(&moves->unswapped, object);
    }
    const guint object = moves->winners[1];
    const double gain = moves->gains[object];
    if (gain == 0)
      return TRUE;
    if (must_stop(moves, move_work(moves, object)))
      return FALSE;
    /* The position may have filled up since the object was rated. */
    const guint position = rate_object(moves, object);
    if (moves->gains[object] <= gain)
      weber_moves_move(moves, object, position);
  }
}

/* Finds the objects that gain by room that has come free. Returns FALSE if the run stops. */
static gboolean share_out_room(WeberMoves *moves) {
  const gboolean by_rows = moves->freed.count > moves->stride / ROW_GROUP / 2;
  for (guint object = 0; moves->freed.count > 0 && object < moves->n; object++) {
    if (must_stop(moves, moves->stride))
      return FALSE;
    gboolean tempted = by_rows;
    for (guint k = 0; !tempted && k < moves->freed.count; k++) {
      const guint position = moves->freed.items[k];
      tempted = moves->room[position] >= moves->sizes[object] &&
                moves->rows[cell_of(moves, object, position)] < present_cost(moves, object);
    }
    if (tempted)
      rate_object(moves, object);
  }
  while (moves->freed.count > 0)
    marks_take(&moves->freed);
  return TRUE;
}

static void try_swap(const WeberMoves *moves, guint object, guint other, Swap *best) {
  const double growth = moves->sizes[object] - moves->sizes[other];
  if (growth > moves->room[moves->placement[other]] ||
      -growth > moves->room[moves->placement[object]])
    return;
  int conflicts;
  const double change = weber_moves_rate_swap(moves, object, other, &conflicts, NULL);
  if (change < best->change && conflicts <= 0 &&
      change < -(least_gain(moves, object) + least_gain(moves, other)))
    *best = (Swap){other, change};
}

/* Unless an edge joins them, two objects gain by a swap only if one would gain by its half. */
static Swap find_swap_among_many(WeberMoves *moves, guint object) {
  Swap best = {WEBER_NONE, 0};
  const double *row = moves->rows + cell_of(moves, object, 0);
  const double cost = present_cost(moves, object);
  for (guint v = 0; v < moves->m; v++) {
    guint other = row[v] < cost ? moves->first_member[v] : WEBER_NONE;
    for (guint k = 0; k < MOST_PARTNERS && other != WEBER_NONE; k++) {
      try_swap(moves, object, other, &best);
      other = moves->next_member[other];
      moves->work += 16;
    }
  }
  const Arc *arcs = arcs_of(moves, object);
  for (const Arc *arc = arcs; arc < arcs + degree_of(moves, object); arc++)
    try_swap(moves, object, arc->other, &best);
  return best;
}

static Swap find_swap(WeberMoves *moves, guint object) {
  if (moves->n > FEW_OBJECTS)
    return find_swap_among_many(moves, object);
  /* Every object gets its turn after each change, so each pair needs trying from one side only. */
  Swap best = {WEBER_NONE, 0};
  for (guint other = object + 1; other < moves->n; other++) {
    if (moves->placement[other] != moves->placement[object])
      try_swap(moves, object, other, &best);
  }
  moves->work += 8 * (gsize)moves->n;
  return best;
}

/* Gives each waiting object its best swap. Returns FALSE if the run stops. */
static gboolean make_swaps(WeberMoves *moves) {
  if (moves->unswapped.count > 0 && moves->n <= FEW_OBJECTS) {
    for (guint object = 0; object < moves->n; object++)
      marks_add(&moves->unswapped, object);
  }
  while (moves->unswapped.count > 0) {
    const guint object = moves->unswapped.items[moves->unswapped.count - 1];
    if (must_stop(moves, 2 * move_work(moves, object)))
      return FALSE;
    const Swap swap = find_swap(moves, marks_take(&moves->unswapped));
    if (swap.other != WEBER_NONE)
      weber_moves_swap(moves, object, swap.other);
  }
  return TRUE;
}

gboolean weber_moves_descend(WeberMoves *moves) {
  g_return_val_if_fail(moves->ready, FALSE);
  const guint64 moves_before = moves->n_moves;
  while (make_moves(moves) && moves->has_capacities && share_out_room(moves)) {
    if (moves->gains[moves->winners[1]] < 0)
      continue;
    if (!make_swaps(moves) || moves->unrated.count == 0)
      break;
  }
  return moves->n_moves != moves_before;
}
