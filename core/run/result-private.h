#pragma once

#include "model/conflict.h"

#include <stdatomic.h>
#include <weber/result.h>

typedef struct {
  double seconds, cost, bound;
} TracePoint;

struct WeberResult {
  atomic_uint refs;
  WeberStatus status;
  char *reason; /* used when there is no conflict to name */
  Conflict conflict;
  guint *placement;
  gsize n_objects;
  double cost, bound, seconds;
  guint64 peak_memory, seed;
  char *solver;
  GStrv params;
  TracePoint *trace;
  guint n_trace;
  guint *subgraph;
  gsize n_subgraph;
};

/* Returns a result with no figures. It takes over `reason`. */
WeberResult *result_new(const char *solver, WeberStatus status, char *reason);
