/* What a run found. */
#pragma once

#include <weber/site.h>

G_BEGIN_DECLS

/**
 * WeberResult:
 *
 * The verified outcome of a run, or its state so far. Immutable. An absent figure is NaN.
 */
typedef struct WeberResult WeberResult;

/**
 * WeberStatus:
 * @WEBER_STATUS_OPTIMAL: the placement is proven to cost the least
 * @WEBER_STATUS_FEASIBLE: there is a placement, without that proof
 * @WEBER_STATUS_INFEASIBLE: it is proven that no placement exists
 * @WEBER_STATUS_UNKNOWN: no placement was found
 * @WEBER_STATUS_DECLINED: the solver does not apply, or would not fit its memory budget
 * @WEBER_STATUS_FAILED: the solver broke down or reported something false
 */
typedef enum {
  WEBER_STATUS_OPTIMAL,
  WEBER_STATUS_FEASIBLE,
  WEBER_STATUS_INFEASIBLE,
  WEBER_STATUS_UNKNOWN,
  WEBER_STATUS_DECLINED,
  WEBER_STATUS_FAILED,
} WeberStatus;

/**
 * weber_status_to_string:
 *
 * Returns: the word that JSON uses, such as "optimal"; never translated
 */
WEBER_API const char *weber_status_to_string(WeberStatus status);

WEBER_API GType weber_result_get_type(void);
WEBER_API WeberResult *weber_result_ref(WeberResult *result);
WEBER_API void weber_result_unref(WeberResult *result);

WEBER_API WeberStatus weber_result_get_status(const WeberResult *result);

/**
 * weber_result_explain:
 * @site: (nullable): the site that was solved, so that objects can be named and not just numbered
 *
 * Returns: (transfer full) (nullable): why there is no placement, or %NULL if there is one
 */
WEBER_API char *weber_result_explain(const WeberResult *result, const WeberSite *site);

/**
 * weber_result_get_placement:
 * @n_objects: (out) (optional): the length
 *
 * Returns: (array length=n_objects) (transfer none) (nullable): the best placement
 */
WEBER_API const guint *weber_result_get_placement(const WeberResult *result, gsize *n_objects);
WEBER_API double weber_result_get_cost(const WeberResult *result);

/**
 * weber_result_get_bound:
 *
 * Returns: a cost below which no placement lies
 */
WEBER_API double weber_result_get_bound(const WeberResult *result);

/**
 * weber_result_get_epsilon:
 *
 * Returns: 1 if the placement is proven optimal, cost / bound if the bound is positive, else NaN
 */
WEBER_API double weber_result_get_epsilon(const WeberResult *result);

/**
 * weber_result_get_seconds:
 *
 * Returns: the solver's wall time
 */
WEBER_API double weber_result_get_seconds(const WeberResult *result);

/**
 * weber_result_get_peak_memory:
 *
 * Returns: the most bytes that the solver and its children held against their budget
 */
WEBER_API guint64 weber_result_get_peak_memory(const WeberResult *result);

/**
 * weber_result_get_solver:
 *
 * Returns: the solver's id
 */
WEBER_API const char *weber_result_get_solver(const WeberResult *result);
WEBER_API guint64 weber_result_get_seed(const WeberResult *result);

/**
 * weber_result_get_params:
 *
 * Returns: (array zero-terminated=1) (transfer none): "name=value" for every parameter
 */
WEBER_API const char *const *weber_result_get_params(const WeberResult *result);

/**
 * weber_result_count_trace:
 *
 * Returns: the number of points at which the cost or the bound improved; a long trace is thinned
 */
WEBER_API guint weber_result_count_trace(const WeberResult *result);

/**
 * weber_result_get_trace:
 * @seconds: (out) (optional): when
 * @cost: (out) (optional): the best cost by then
 * @bound: (out) (optional): the best bound by then
 */
WEBER_API void weber_result_get_trace(const WeberResult *result, guint point, double *seconds,
                                      double *cost, double *bound);

/**
 * weber_result_get_subgraph:
 * @n_edges: (out) (optional): the length
 *
 * Returns: (array length=n_edges) (transfer none) (nullable): the edges of the instance that the
 *   solver took exactly, if it named any
 */
WEBER_API const guint *weber_result_get_subgraph(const WeberResult *result, gsize *n_edges);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberResult, weber_result_unref)

G_END_DECLS
