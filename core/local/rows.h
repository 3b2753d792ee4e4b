/* The loops over the rows of a move-cost table. rows.c is compiled once for each vector width. */
#pragma once

#include <glib.h>

/* Rows are aligned and padded to this many entries, so that no loop needs a tail. */
#define ROW_GROUP 8U

/* An edge as seen from one of its ends; see weber_instance_get_edge_terms(). */
typedef struct {
  double weight;
  double back_weight;
  const double *table;
  guint other;
  guint edge;
} Arc;

/* What keeps an object off positions. */
typedef struct {
  const double *conflicts; /* or NULL */
  double most_conflicts;
  const double *room; /* or NULL */
  double size;
} Limits;

/* What an object pays on top of its row. */
typedef struct {
  const double *conflicts; /* or NULL */
  double per_conflict;
  const double *room; /* or NULL */
  double size;
  const double *tolls;
  const double *weights;
  double per_overload; /* may be infinite */
  double paid;         /* where it stands, with its cost */
  guint position;
} Prices;

typedef struct {
  /* Adds weight·there + back_weight·back to the row of each arc's other end. `back` may be NULL. */
  void (*spread)(double *rows, gsize stride, const Arc *arcs, guint n_arcs, const double *there,
                 const double *back);

  /* Adds sign·terms to a row, unpadded. Infinite terms count in `conflicts`, which is NULL only if
   * there are none. Rounding errors go to `errors` unless that is NULL. */
  void (*add)(double *row, double *errors, double *conflicts, const double *terms, double sign,
              guint length);

  /* Returns the first position of least cost within the limits, if that cost is below `below`, and
   * else WEBER_NONE. */
  guint (*cheapest)(const double *row, gsize stride, const Limits *limits, double below);

  /* Lists the other positions where the priced cost changes by less than `below`. */
  guint (*list)(const double *row, gsize stride, const Prices *prices, double below,
                guint *positions, double *changes);
} RowLoops;

extern const RowLoops weber_row_loops_portable;
extern const RowLoops weber_row_loops_avx2;
extern const RowLoops weber_row_loops_avx512;
