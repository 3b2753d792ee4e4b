/* A node of the search: what is decided, what is left, and the multipliers that bound it. */
#pragma once

#include "layout.h"

/* One block of memory. Rows have the layout's width. Multipliers are in the layout's units, and any
 * values give a valid bound so long as no price is negative. */
typedef struct {
  const Layout *layout;
  double settled; /* the cost among the placed objects */
  double bound;
  double temperature;
  guint n_free;
  guint *free;      /* the objects that are not placed, in rising order */
  guint *placement; /* WEBER_NONE for those */
  guint *n_choices; /* for each object: how many positions it has left */
  guint *choices;   /* a row for each object: those positions */
  double *costs;    /* a row for each object, with its links to placed ones; infinity if dropped */
  double *room;     /* for each position: the most that free objects can add to its load */
  float *messages;  /* a row for each partner: what the pair adds on each position */
  float *shares;    /* a row for each object: the excess cost that it lends to each of its pairs */
  float *prices;    /* of the capacities */
  /* For each object i an m×m matrix: the price of capacity v while i stands on u, at [v][u], and
   * the same at [u][v]. Without own prices, one matrix of zeros for all. */
  float *own_prices, *own_prices_by_position;
} Subproblem;

double subproblem_estimate(const Layout *layout);

/* Free it with weber_context_free(). Returns NULL if memory ran out. */
Subproblem *subproblem_new(const Layout *layout, WeberContext *context);

/* Makes a new subproblem the whole problem. */
void subproblem_start(Subproblem *subproblem);

/* Returns FALSE if the run stopped. */
gboolean subproblem_copy(Subproblem *to, const Subproblem *from, WeberContext *context);

void subproblem_drop(Subproblem *subproblem, guint object, guint position);

/* Drops all other positions of `object`. */
void subproblem_choose(Subproblem *subproblem, guint object, guint position);

/* Places the objects that have one position left, and drops what no longer fits, until nothing
 * changes. Returns FALSE if that leaves no placement, or the run stopped. */
gboolean subproblem_propagate(Subproblem *subproblem, WeberContext *context);

/* Returns the sum of each free object's and pair's least cost. It is weak but has no multipliers to
 * blur its last digits, so it can close a node whose placements tie with the best one. */
double subproblem_add_minima(const Subproblem *subproblem);

static inline gboolean subproblem_is_free(const Subproblem *subproblem, guint object) {
  return subproblem->placement[object] == WEBER_NONE;
}

/* Where the matrix of an object starts in either array of own prices. */
static inline gsize subproblem_own_offset(const Layout *layout, gsize object) {
  return layout->own_prices ? object * layout->m * layout->width : 0;
}
