/* What is known about one instance in a run: the best placement and bound, each verified before it
 * goes up. Runs that make a portfolio share one board. The board alone decides what is optimal.
 * Safe on any thread. */
#pragma once

#include "run/machine.h"
#include "run/result-private.h"

#include <weber/instance.h>

typedef struct {
  const WeberInstance *instance;

  /* Written under the mutex, and read without it in solvers' inner loops. */
  _Atomic double cost;
  _Atomic double bound;
  _Atomic double cutoff;
  atomic_bool decided; /* optimal, infeasible or failed */

  pthread_mutex_t mutex;
  double started;
  guint *placement;
  double scale; /* of the rounding error in the cost */
  char *failure;
  Conflict conflict;
  GArray *trace;
  guint *subgraph;
  guint n_subgraph;
} Board;

Board *board_new(const WeberInstance *instance);
void board_free(Board *board);

/* Starts the trace's clock. */
void board_open(Board *board, double now);

/* Returns whether a simple conflict proves the instance infeasible, and posts that. */
gboolean board_find_conflict(Board *board);

/* These do what their weber_context_ namesakes say. board_fail() takes over `reason`. */
gboolean board_offer(Board *board, const guint *placement, double claimed);
void board_offer_bound(Board *board, double bound);
void board_offer_subgraph(Board *board, const guint *edges, guint n_edges);
void board_fail(Board *board, char *reason);
double board_get_best(Board *board, guint *placement);

/* Fails `board` if the best placement on `witness` shows its bound to be false. */
void board_cross_check(Board *board, Board *witness);

/* Returns the board's state. Without a placement or a proof it is "unknown", with no reason yet. */
WeberResult *board_read(Board *board, const char *solver);
