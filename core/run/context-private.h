/* The state of one solver on one instance, be it a lone check, a run or a child run. */
#pragma once

#include "run/board.h"
#include "run/memory.h"
#include "run/options-private.h"
#include "run/pool.h"
#include "run/solver-private.h"

struct WeberContext {
  WeberContext *parent;
  WeberSolver *solver;
  WeberInstance *instance;
  WeberOptions *options; /* with every default filled in */
  double *params;
  Board *board; /* its own, or its parent's */
  Budget budget;
  Pool *pool;

  gpointer state;
  GDestroyNotify destroy_state;
  double estimated_bytes, estimated_steps;

  _Atomic double started; /* NaN until then; likewise `ended` */
  _Atomic double ended;
  _Atomic double deadline;
  _Atomic double progress;
  _Atomic(char *) declined;
  atomic_bool stopped;
  atomic_uint generation; /* rises to stop the children that were born before */
  guint born_in;
};

/* `parent` and `options` may be NULL. Fails as weber_run_new() does. */
WeberContext *context_new(WeberContext *parent, WeberSolver *solver, const WeberInstance *instance,
                          const WeberOptions *options, GError **error);
void context_free(WeberContext *context);

/* Checks and solves, on this thread. */
void context_execute(WeberContext *context);

/* Returns the result so far. Safe on any thread. */
WeberResult *context_read(WeberContext *context);
