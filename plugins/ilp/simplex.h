/* GLPK's simplex method on the model, in a process of its own. */
#pragma once

#include "model.h"

#include <sys/types.h>

typedef enum {
  SIMPLEX_OPTIMAL,
  SIMPLEX_UNFINISHED, /* it made all its pivots, and can go on */
  SIMPLEX_INFEASIBLE, /* the prices, or their negatives, should prove it */
  SIMPLEX_STUCK,      /* on numerical trouble; the prices are zero */
  SIMPLEX_ENDED,      /* the run has stopped, been declined or failed */
} SimplexOutcome;

/* Both processes see the three arrays, and take turns at them. */
typedef struct {
  Model model;
  WeberContext *context;
  guint8 *allowed; /* n×m: which x may be above zero in the next solve */
  double *shares;  /* n×m: the values of x */
  double *prices;  /* for each row */
  gsize shared_bytes;
  gpointer reserve;
  pid_t process;
  int socket;
} Simplex;

/* Returns about how many bytes the model takes in GLPK, or infinity if GLPK cannot number it. */
double simplex_estimate(const Model *model);

/* Starts the process. Returns FALSE if that declined or failed the run. */
gboolean simplex_start(Simplex *simplex, WeberContext *context, const WeberInstance *instance);

/* Goes on from the last basis, for at most that many pivots. */
SimplexOutcome simplex_solve(Simplex *simplex, int pivots);

/* Ends the process, also after a start that did not succeed. */
void simplex_clear(Simplex *simplex);
