#include "run/options-private.h"

#include <math.h>

G_DEFINE_BOXED_TYPE(WeberOptions, weber_options, weber_options_copy, weber_options_free)

WeberOptions *weber_options_new(void) {
  WeberOptions *options = g_new0(WeberOptions, 1);
  options->seed = 1;
  options->target = -INFINITY;
  options->params = g_ptr_array_new_with_free_func(g_free);
  return options;
}

WeberOptions *weber_options_copy(const WeberOptions *options) {
  g_return_val_if_fail(options, NULL);
  WeberOptions *copy = g_memdup2(options, sizeof *options);
  copy->start = g_memdup2(options->start, options->n_start * sizeof(guint));
  copy->params = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < options->params->len; i++)
    g_ptr_array_add(copy->params, g_strdup(options->params->pdata[i]));
  return copy;
}

void weber_options_free(WeberOptions *options) {
  if (!options)
    return;
  g_ptr_array_unref(options->params);
  g_free(options->start);
  g_free(options);
}

void weber_options_set_time_limit(WeberOptions *options, double seconds) {
  g_return_if_fail(seconds >= 0);
  options->time_limit = seconds;
}

void weber_options_set_threads(WeberOptions *options, guint threads) { options->threads = threads; }

void weber_options_set_memory_limit(WeberOptions *options, guint64 bytes) {
  options->memory_limit = bytes;
}

void weber_options_set_seed(WeberOptions *options, guint64 seed) {
  options->has_seed = TRUE;
  options->seed = seed;
}

void weber_options_set_target(WeberOptions *options, double cost) {
  options->target = isnan(cost) ? -INFINITY : MIN(cost, G_MAXDOUBLE);
}

void weber_options_set_target_epsilon(WeberOptions *options, double epsilon) {
  options->target_epsilon = epsilon > 1 ? epsilon : 0;
}

void weber_options_set_start(WeberOptions *options, const guint *placement, gsize n_objects) {
  g_free(options->start);
  options->n_start = placement ? n_objects : 0;
  options->start = g_memdup2(placement, options->n_start * sizeof(guint));
}

void weber_options_set_param(WeberOptions *options, const char *name, const char *value) {
  g_return_if_fail(name && value);
  g_ptr_array_add(options->params, g_strdup(name));
  g_ptr_array_add(options->params, g_strdup(value));
}
