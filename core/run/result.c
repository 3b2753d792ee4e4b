#include "run/result-private.h"

#include <math.h>

G_DEFINE_BOXED_TYPE(WeberResult, weber_result, weber_result_ref, weber_result_unref)

const char *weber_status_to_string(WeberStatus status) {
  static const char *const words[] = {"optimal", "feasible", "infeasible",
                                      "unknown", "declined", "failed"};
  g_return_val_if_fail((guint)status < G_N_ELEMENTS(words), "");
  return words[status];
}

WeberResult *result_new(const char *solver, WeberStatus status, char *reason) {
  WeberResult *result = g_new0(WeberResult, 1);
  atomic_init(&result->refs, 1);
  result->solver = g_strdup(solver);
  result->status = status;
  result->reason = reason;
  result->cost = result->bound = NAN;
  return result;
}

WeberResult *weber_result_ref(WeberResult *result) {
  result->refs++;
  return result;
}

void weber_result_unref(WeberResult *result) {
  if (!result || --result->refs > 0)
    return;
  g_free(result->reason);
  g_free(result->placement);
  g_free(result->solver);
  g_strfreev(result->params);
  g_free(result->trace);
  g_free(result->subgraph);
  g_free(result);
}

WeberStatus weber_result_get_status(const WeberResult *result) { return result->status; }

char *weber_result_explain(const WeberResult *result, const WeberSite *site) {
  if (result->conflict.kind != CONFLICT_NONE)
    return conflict_describe(&result->conflict, site);
  return g_strdup(result->reason);
}

const guint *weber_result_get_placement(const WeberResult *result, gsize *n_objects) {
  if (n_objects)
    *n_objects = result->n_objects;
  return result->placement;
}

double weber_result_get_cost(const WeberResult *result) { return result->cost; }

double weber_result_get_bound(const WeberResult *result) { return result->bound; }

double weber_result_get_epsilon(const WeberResult *result) {
  if (result->status == WEBER_STATUS_OPTIMAL)
    return 1;
  const double ratio = result->cost / result->bound;
  return result->bound > 0 && isfinite(ratio) ? ratio : NAN;
}

double weber_result_get_seconds(const WeberResult *result) { return result->seconds; }

guint64 weber_result_get_peak_memory(const WeberResult *result) { return result->peak_memory; }

const char *weber_result_get_solver(const WeberResult *result) { return result->solver; }

guint64 weber_result_get_seed(const WeberResult *result) { return result->seed; }

const char *const *weber_result_get_params(const WeberResult *result) {
  static const char *const none[] = {NULL};
  return result->params ? (const char *const *)result->params : none;
}

guint weber_result_count_trace(const WeberResult *result) { return result->n_trace; }

void weber_result_get_trace(const WeberResult *result, guint point, double *seconds, double *cost,
                            double *bound) {
  g_return_if_fail(point < result->n_trace);
  if (seconds)
    *seconds = result->trace[point].seconds;
  if (cost)
    *cost = result->trace[point].cost;
  if (bound)
    *bound = result->trace[point].bound;
}

const guint *weber_result_get_subgraph(const WeberResult *result, gsize *n_edges) {
  if (n_edges)
    *n_edges = result->n_subgraph;
  return result->subgraph;
}
