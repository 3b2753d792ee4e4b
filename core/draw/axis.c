#include "draw/axis.h"

#include <math.h>

double weber_round_step(double value) {
  double power = pow(10, floor(log10(value)));
  double digit = value / power * (1 - 1e-9);
  return power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
}

static void add_tick(WeberScale *scale, double value) {
  double share = weber_scale_share(scale, value);
  if (share > -1e-9 && share < 1 + 1e-9 && scale->n_ticks < WEBER_MOST_TICKS)
    scale->ticks[scale->n_ticks++] = value + 0.0; /* never "-0" */
}

static void add_even_ticks(WeberScale *scale, guint wanted) {
  double step = weber_round_step(scale->greatest / wanted - scale->least / wanted);
  double first = floor(scale->least / step);
  for (guint i = 0; i <= wanted + 1; i++)
    add_tick(scale, (first + i) * step);
}

static void add_decade_ticks(WeberScale *scale, guint wanted) {
  double decades = log10(scale->greatest) - log10(scale->least);
  int stride = (int)ceil(decades / wanted);
  int first = (int)floor(log10(scale->least) / stride) * stride;
  for (int exponent = first; exponent <= log10(scale->greatest) + 1e-9; exponent += stride) {
    double power = pow(10, exponent);
    add_tick(scale, power);
    if (decades * 2.5 <= wanted || decades < 2) {
      add_tick(scale, 2 * power);
      add_tick(scale, 5 * power);
    }
  }
}

WeberScale weber_scale_new(double least, double greatest, gboolean logarithmic, guint n_ticks) {
  WeberScale scale = {.logarithmic = logarithmic, .least = least, .greatest = greatest};
  if (!(greatest - least > MAX(fabs(least) * 1e-9, 1e-300))) {
    double margin = fabs(least) > 1e-290 ? fabs(least) * 0.05 : 1;
    scale.least = logarithmic ? least / 2 : least - margin;
    scale.greatest = logarithmic ? least * 2 : least + margin;
  }
  guint wanted = CLAMP(n_ticks, 2, WEBER_MOST_TICKS / 2);
  if (logarithmic && scale.greatest > 8 * scale.least)
    add_decade_ticks(&scale, wanted);
  else
    add_even_ticks(&scale, wanted);
  return scale;
}

double weber_scale_share(const WeberScale *scale, double value) {
  if (scale->logarithmic)
    return (log(value) - log(scale->least)) / (log(scale->greatest) - log(scale->least));
  /* Halved, so that the widest ranges do not overflow. */
  return (value / 2 - scale->least / 2) / (scale->greatest / 2 - scale->least / 2);
}
