#pragma once

#include "run/context-private.h"

#include <weber/run.h>

struct WeberRun {
  atomic_uint refs;
  WeberContext *context;
  atomic_int state;
  pthread_mutex_t mutex;
  pthread_cond_t done;

  /* Called on the run's thread after the solver returns, and before anyone sees the run done. */
  void (*on_end)(gpointer data);
  gpointer on_end_data;
};
