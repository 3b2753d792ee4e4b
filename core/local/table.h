/* The inside of a move-cost table. */
#pragma once

#include "local/rows.h"

#include <math.h>
#include <weber/moves.h>

/* Up to this many objects, the arc between two of them is looked up in a matrix. */
#define FEW_OBJECTS 512U

/* A sum that keeps what rounding took from it. */
typedef struct {
  double value;
  double error;
} Sum;

/* A set of objects or positions. */
typedef struct {
  guint *items;
  guint8 *has;
  guint count;
} Marks;

struct WeberMoves {
  const WeberInstance *instance;
  WeberContext *context;
  const RowLoops *loops;
  guint n;
  guint m;
  gsize stride;
  const double *distances;
  const double *back_distances; /* transposed, or NULL if that is the same */
  const double *sizes;
  const double *capacities;
  gboolean has_capacities;
  gboolean has_tables;
  gboolean has_tolls;
  gboolean whole;       /* all sums of costs are exact */
  gboolean whole_sizes; /* and those of sizes */
  double noise;         /* the most by which the edges can leave an entry wrong */

  guint *first_arc; /* n + 1 places in `arcs`, where each object's are in order of the other end */
  Arc *arcs;
  guint16 *arc_between; /* n×n: one more than the arc's place among the object's; or NULL */

  gboolean ready;
  guint *placement;
  double *rows;
  double *errors;    /* what rounding took from `rows`; NULL unless costs range widely */
  double *conflicts; /* NULL unless some pair is forbidden */
  Sum cost;
  guint n_conflicts;
  guint64 n_moves;

  double *loads;
  double *load_errors;
  double *room;  /* not negative */
  double *tolls; /* the prices for lists of moves */
  double *overload_weights;
  guint n_overloaded;
  guint *first_member; /* the objects on a position, as a list */
  guint *next_member;
  guint *previous_member;

  Marks unrated;   /* objects whose best move is out of date */
  Marks unswapped; /* objects whose swaps have not been tried since their costs changed */
  Marks freed;     /* positions that have gained room */
  double *gains;   /* the change by each object's best move, or 0 */
  guint *winners;  /* a tournament tree over the gains, with its leaves from n on */

  double *there; /* scratch rows */
  double *back;
  Arc *merged;
  guint *offenders;
  guint *left;          /* the position that an object last left during a repair */
  guint64 *shuns_until; /* and the step until which it does not go back */
  gsize work;           /* since the run was last asked whether to stop */
};

static inline void sum_add(Sum *sum, double term) {
  const double value = sum->value + term;
  const double taken = value - sum->value;
  sum->error += (sum->value - (value - taken)) + (term - taken);
  sum->value = value;
}

static inline double sum_total(Sum sum) { return sum.value + sum.error; }

static inline void marks_add(Marks *marks, guint item) {
  if (!marks->has[item]) {
    marks->has[item] = TRUE;
    marks->items[marks->count++] = item;
  }
}

static inline guint marks_take(Marks *marks) {
  const guint item = marks->items[--marks->count];
  marks->has[item] = FALSE;
  return item;
}

static inline gsize cell_of(const WeberMoves *moves, guint object, guint position) {
  return object * moves->stride + position;
}

static inline const Arc *arcs_of(const WeberMoves *moves, guint object) {
  return moves->arcs + moves->first_arc[object];
}

static inline guint degree_of(const WeberMoves *moves, guint object) {
  return moves->first_arc[object + 1] - moves->first_arc[object];
}

/* Adds sign times an entry of the table, with all its digits. */
static inline void sum_add_cell(Sum *sum, const WeberMoves *moves, gsize cell, double sign) {
  sum_add(sum, sign * moves->rows[cell]);
  if (moves->errors)
    sum_add(sum, sign * moves->errors[cell]);
}

/* Returns the part of an arc's cost that comes from its weights. */
static inline double weighted_part(const WeberMoves *moves, const Arc *arc, guint position,
                                   guint other) {
  const gsize pair = (gsize)position * moves->m + other;
  const double cost = arc->weight * moves->distances[pair];
  return moves->back_distances ? cost + arc->back_weight * moves->back_distances[pair] : cost;
}

/* Returns how the overload of a position changes when its load does. */
static inline double overload_change(const WeberMoves *moves, guint position, double size) {
  const double excess = moves->loads[position] - moves->capacities[position];
  return MAX(excess + size, 0) - MAX(excess, 0);
}

/* Counts elementary steps, and now and then asks the run whether to stop. */
static inline gboolean must_stop(WeberMoves *moves, gsize work) {
  moves->work += work;
  if (moves->work < 200000 || !moves->context)
    return FALSE;
  if (weber_context_should_stop(moves->context))
    return TRUE;
  moves->work = 0;
  return FALSE;
}

/* Returns about how many steps a move of the object takes. */
static inline gsize move_work(const WeberMoves *moves, guint object) {
  return (degree_of(moves, object) + 2) * moves->stride;
}

/* Returns what keeps the object from positions if it may have so many conflicts. */
static inline Limits limits_of(const WeberMoves *moves, guint object, double most_conflicts) {
  return (Limits){moves->conflicts ? moves->conflicts + cell_of(moves, object, 0) : NULL,
                  most_conflicts, moves->has_capacities ? moves->room : NULL, moves->sizes[object]};
}

/* Brings the descent's records to their state before any placement. */
void weber_moves_forget_gains(WeberMoves *moves);
