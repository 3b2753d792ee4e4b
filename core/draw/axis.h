/* Scales with round ticks. */
#pragma once

#include <glib.h>

#define WEBER_MOST_TICKS 24

typedef struct {
  gboolean logarithmic;
  double least, greatest;
  double ticks[WEBER_MOST_TICKS];
  guint n_ticks;
} WeberScale;

/* Returns the least of 1, 2 and 5 times a power of ten that is not below `value`. */
double weber_round_step(double value);

/* Returns a scale from `least` to `greatest` with about `n_ticks` ticks. Ends that are equal are
 * moved apart; on a logarithmic scale both must be positive. */
WeberScale weber_scale_new(double least, double greatest, gboolean logarithmic, guint n_ticks);

/* Returns where `value` lies: 0 at the least end and 1 at the greatest. */
double weber_scale_share(const WeberScale *scale, double value);
