#pragma once

#include <weber/options.h>

struct WeberOptions {
  double time_limit;
  guint threads;
  guint64 memory_limit;
  gboolean has_seed;
  guint64 seed;
  double target;
  double target_epsilon; /* 0 for none */
  guint *start;
  gsize n_start;
  GPtrArray *params; /* names and values by turns */
};
