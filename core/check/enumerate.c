/* The oracle: every placement is tried, and a result is judged against the best. */
#include "base/numbers.h"
#include "check/sample.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

double weber_enumerate(const WeberInstance *instance, guint *best) {
  const guint n = weber_instance_count_objects(instance);
  const guint m = weber_instance_count_positions(instance);
  g_autofree guint *placement = g_new0(guint, n);
  double least = INFINITY;
  for (guint carry = 0; carry < n;) {
    const double cost = weber_instance_cost(instance, placement, n);
    if (cost < least) {
      least = cost;
      if (best)
        memcpy(best, placement, n * sizeof(guint));
    }
    for (carry = 0; carry < n && ++placement[carry] == m; carry++)
      placement[carry] = 0;
  }
  return least;
}

/* Returns how far two sums for one placement may differ by rounding alone. */
static double rounding_error(const WeberInstance *instance, const guint *placement,
                             double optimum) {
  if (weber_instance_has(instance, WEBER_TRAIT_WHOLE))
    return 0;
  const gsize m = weber_instance_count_positions(instance);
  double scale = fabs(optimum);
  for (guint i = 0; placement && i < weber_instance_count_objects(instance); i++)
    scale += fabs(weber_instance_get_costs(instance)[i * m + placement[i]]);
  for (guint edge = 0; placement && edge < weber_instance_count_edges(instance); edge++) {
    guint a;
    guint b;
    weber_instance_get_edge_ends(instance, edge, &a, &b);
    scale += fabs(weber_instance_edge_cost(instance, edge, a, placement[a], placement[b]));
  }
  return 1e-13 * scale;
}

char *weber_result_find_fault(const WeberResult *result, const WeberInstance *instance,
                              double optimum) {
  const WeberStatus status = weber_result_get_status(result);
  const WeberNumberText best = weber_exact_text(optimum);
  if (status == WEBER_STATUS_FAILED)
    return weber_result_explain(result, NULL);
  if (status == WEBER_STATUS_INFEASIBLE && isfinite(optimum))
    return g_strdup_printf(_("the solver claimed that no placement exists, but one costs %s"),
                           best.text);
  gsize n = 0;
  const guint *placement = weber_result_get_placement(result, &n);
  const double cost = weber_result_get_cost(result);
  const double bound = weber_result_get_bound(result);
  if (placement && weber_instance_cost(instance, placement, n) != cost)
    return g_strdup(_("the cost in the result is not that of its placement"));
  const double limit = optimum + rounding_error(instance, placement, optimum);
  if (status == WEBER_STATUS_OPTIMAL && cost > limit)
    return g_strdup_printf(_("the solver claimed that %s is optimal, but the optimum is %s"),
                           weber_exact_text(cost).text, best.text);
  if (bound > limit)
    return g_strdup_printf(_("the solver gave the false bound %s: the optimum is %s"),
                           weber_exact_text(bound).text, best.text);
  return NULL;
}
