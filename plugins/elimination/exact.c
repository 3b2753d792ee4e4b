#include "exact.h"

#include <glib/gi18n-lib.h>
#include <math.h>

gboolean exact_accepts(WeberContext *context, const WeberInstance *instance) {
  if (!weber_instance_has(instance, WEBER_TRAIT_CAPACITIES))
    return TRUE;
  weber_context_decline(context, _("cannot keep to capacities; on this site they can run out"));
  return FALSE;
}

gboolean exact_plan(WeberContext *context, const WeberInstance *instance, const guint *order) {
  WeberElimination *plan = weber_elimination_new(instance, NULL, 0, NULL, order, INFINITY);
  if (!plan)
    return FALSE;
  weber_context_set_state(context, plan, (GDestroyNotify)weber_elimination_free);
  weber_context_estimate(context, weber_elimination_estimate(plan, context),
                         weber_elimination_get_steps(plan));
  return TRUE;
}

void exact_solve(WeberContext *context, const WeberInstance *instance) {
  const guint n = weber_instance_count_objects(instance);
  g_autofree guint *placement = g_new(guint, n);
  const double optimum =
      weber_elimination_solve(weber_context_get_state(context), context, TRUE, placement);
  if (isfinite(optimum)) {
    weber_context_offer(context, placement, optimum);
    /* The core adds the same terms up in another order. */
    weber_context_offer_bound(context, weber_instance_cost(instance, placement, n));
  } else if (isinf(optimum)) {
    weber_context_offer_bound(context, INFINITY);
  }
}
