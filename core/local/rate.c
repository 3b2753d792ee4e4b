/* Reading a move-cost table: its state, and what a move or a swap would change. */
#include "local/table.h"

const guint *weber_moves_get_placement(const WeberMoves *moves) { return moves->placement; }

const double *weber_moves_get_loads(const WeberMoves *moves) { return moves->loads; }

const double *weber_moves_get_row(const WeberMoves *moves, guint object, const double **conflicts) {
  g_return_val_if_fail(object < moves->n, NULL);
  const gsize cell = cell_of(moves, object, 0);
  if (conflicts)
    *conflicts = moves->conflicts ? moves->conflicts + cell : NULL;
  return moves->rows + cell;
}

double weber_moves_get_cost(const WeberMoves *moves, guint *conflicts, double *overload) {
  if (conflicts)
    *conflicts = moves->n_conflicts;
  if (overload) {
    double total = 0;
    for (guint v = 0; moves->n_overloaded > 0 && v < moves->m; v++)
      total += MAX(moves->loads[v] - moves->capacities[v], 0);
    *overload = total;
  }
  return sum_total(moves->cost);
}

gboolean weber_moves_is_feasible(const WeberMoves *moves) {
  return moves->ready && moves->n_conflicts == 0 && moves->n_overloaded == 0;
}

/* Returns the change in overload when so much size goes from one position to another. */
static double rate_transfer(const WeberMoves *moves, guint from, guint to, double size) {
  if (!moves->has_capacities || from == to)
    return 0;
  return overload_change(moves, from, -size) + overload_change(moves, to, size);
}

double weber_moves_rate_move(const WeberMoves *moves, guint object, guint position, int *conflicts,
                             double *overload) {
  g_return_val_if_fail(moves->ready && object < moves->n && position < moves->m, INFINITY);
  const guint from = moves->placement[object];
  const gsize before = cell_of(moves, object, from);
  const gsize after = cell_of(moves, object, position);
  if (conflicts)
    *conflicts = moves->conflicts ? (int)(moves->conflicts[after] - moves->conflicts[before]) : 0;
  if (overload)
    *overload = rate_transfer(moves, from, position, moves->sizes[object]);
  const double change = moves->rows[after] - moves->rows[before];
  return moves->errors ? change + (moves->errors[after] - moves->errors[before]) : change;
}

static const Arc *find_arc(const WeberMoves *moves, guint object, guint other) {
  const Arc *arc = arcs_of(moves, object);
  if (moves->arc_between) {
    const guint place = moves->arc_between[object * moves->n + other];
    return place ? arc + place - 1 : NULL;
  }
  guint count = degree_of(moves, object);
  for (; count > 1; count -= count / 2)
    arc += arc[count / 2].other <= other ? count / 2 : 0;
  return count == 1 && arc->other == other ? arc : NULL;
}

static inline void add_term(Sum *sum, double term, gboolean exactly) {
  if (exactly)
    sum_add(sum, term);
  else
    sum->value += term;
}

/* Each of the two moves takes the other object to stay, so the edge between them needs correcting
 * by c(u,v) + c(v,u) - c(u,u) - c(v,v). Inlined, so that plain sums pay nothing for exact ones. */
G_ALWAYS_INLINE static inline double add_up_swap(const WeberMoves *moves, guint object, guint other,
                                                 int *conflicts, gboolean exactly) {
  const guint objects[] = {object, other};
  const guint ends[] = {moves->placement[object], moves->placement[other]};
  const Arc *arc = find_arc(moves, object, other);
  Sum change = {0, 0};
  double new_conflicts = 0;
#pragma GCC unroll 4
  for (guint corner = 0; corner < 4; corner++) {
    const guint u = ends[corner / 2];
    const guint v = ends[corner % 2];
    const double sign = corner / 2 == corner % 2 ? -1 : 1;
    const gsize cell = cell_of(moves, objects[corner / 2], v);
    add_term(&change, sign * moves->rows[cell], exactly);
    if (exactly)
      sum_add(&change, sign * moves->errors[cell]);
    if (moves->conflicts)
      new_conflicts += sign * moves->conflicts[cell];
    if (!arc)
      continue;
    add_term(&change, sign * weighted_part(moves, arc, u, v), exactly);
    if (!arc->table)
      continue;
    const double entry = arc->table[(gsize)u * moves->m + v];
    if (entry < INFINITY)
      add_term(&change, sign * entry, exactly);
    else
      new_conflicts += sign;
  }
  if (conflicts)
    *conflicts = (int)new_conflicts;
  return exactly && change.value < INFINITY ? sum_total(change) : exactly ? INFINITY : change.value;
}

double weber_moves_rate_swap(const WeberMoves *moves, guint object, guint other, int *conflicts,
                             double *overload) {
  g_return_val_if_fail(moves->ready && object < moves->n && other < moves->n, INFINITY);
  const guint from = moves->placement[object];
  const guint to = moves->placement[other];
  if (overload)
    *overload = rate_transfer(moves, from, to, moves->sizes[object] - moves->sizes[other]);
  if (from == to)
    return weber_moves_rate_move(moves, object, from, conflicts, NULL);
  return moves->errors ? add_up_swap(moves, object, other, conflicts, TRUE)
                       : add_up_swap(moves, object, other, conflicts, FALSE);
}

double weber_moves_find_move(const WeberMoves *moves, guint object, guint *position) {
  *position = WEBER_NONE;
  g_return_val_if_fail(moves->ready && object < moves->n, INFINITY);
  const gsize here = cell_of(moves, object, moves->placement[object]);
  const Limits limits = limits_of(moves, object, moves->conflicts ? moves->conflicts[here] : 0);
  /* Hiding the object's own position for a moment spares the loop a test. */
  const double cost = moves->rows[here];
  moves->rows[here] = INFINITY;
  *position = moves->loops->cheapest(moves->rows + cell_of(moves, object, 0), moves->stride,
                                     &limits, INFINITY);
  moves->rows[here] = cost;
  return *position == WEBER_NONE ? INFINITY
                                 : weber_moves_rate_move(moves, object, *position, NULL, NULL);
}

void weber_moves_set_prices(WeberMoves *moves, guint position, double toll, double weight) {
  g_return_if_fail(position < moves->m && isfinite(toll) && isfinite(weight) && weight > 0);
  moves->tolls[position] = toll;
  moves->overload_weights[position] = weight;
  moves->has_tolls |= toll != 0;
}

guint weber_moves_list_moves(const WeberMoves *moves, guint object, double below,
                             double conflict_price, double overload_price, guint *positions,
                             double *changes) {
  g_return_val_if_fail(moves->ready && object < moves->n, 0);
  const guint from = moves->placement[object];
  const double *row = moves->rows + cell_of(moves, object, 0);
  const Limits limits = limits_of(moves, object, 0);
  Prices prices = {.conflicts = limits.conflicts,
                   .per_conflict = conflict_price,
                   .room = moves->has_capacities || moves->has_tolls ? moves->room : NULL,
                   .size = limits.size,
                   .tolls = moves->tolls,
                   .weights = moves->overload_weights,
                   .per_overload = overload_price,
                   .paid = row[from] + limits.size * moves->tolls[from],
                   .position = from};
  if (limits.conflicts)
    prices.paid += conflict_price * limits.conflicts[from];
  if (moves->n_overloaded > 0 && overload_price < INFINITY)
    prices.paid -=
        overload_price * moves->overload_weights[from] * overload_change(moves, from, -limits.size);
  return moves->loops->list(row, moves->stride, &prices, below, positions, changes);
}
