/* A plugin as an author built it for version 1. Like the header beside it, it never changes. */
#include "plugin.h"

#include <math.h>

static const char *const orders[] = {"up", "down", NULL};
static const WeberParam params[] = {
    {"iterations", "Iterations", "Not used.", WEBER_PARAM_INTEGER, 7, 0, 100, NULL},
    {"order", "Order", "Which positions come first.", WEBER_PARAM_CHOICE, 0, 0, 0, orders},
};

static void check(WeberContext *context, const WeberInstance *instance) {
  const guint n = weber_instance_count_objects(instance);
  const double placements = pow(weber_instance_count_positions(instance), n);
  if (placements > 1e6)
    weber_context_decline(context, "has %g placements to try", placements);
  weber_context_estimate(context, (double)(n * sizeof(guint)), placements);
}

static void solve(WeberContext *context, const WeberInstance *instance) {
  const guint n = weber_instance_count_objects(instance);
  const guint m = weber_instance_count_positions(instance);
  const gboolean down = weber_context_get_param(context, "order") == 1;
  const guint count = (guint)pow(m, n);
  guint *placement = weber_context_alloc(context, n, sizeof *placement);
  if (weber_context_get_param(context, "iterations") == 0)
    weber_context_fail(context, "a parameter lost its default");
  for (guint index = 0; index < count; index++) {
    if (!placement || weber_context_should_stop(context))
      return;
    for (guint object = 0, rest = down ? count - 1 - index : index; object < n; object++, rest /= m)
      placement[object] = rest % m;
    const double cost = weber_instance_cost(instance, placement, n);
    if (cost < weber_context_get_best(context, NULL))
      weber_context_offer(context, placement, cost);
  }
  weber_context_offer_bound(context, weber_context_get_best(context, NULL));
}

WEBER_PLUGIN(.id = "frozen", .name = "Frozen", .summary = "Tries every placement.",
             .params = params, .n_params = G_N_ELEMENTS(params), .check = check, .solve = solve)
