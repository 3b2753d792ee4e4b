/* A solver to start from: it tries random placements and keeps the best.
 *
 *   meson setup build && meson compile -C build
 *   weber check-plugin build/my-solver.so
 *   install -D -t ~/.local/share/weber/plugins build/my-solver.so
 */
#include <math.h>
#include <weber/weber.h>

static const WeberParam params[] = {
    {.name = "iterations",
     .label = "Tries",
     .help = "How many random placements to try.",
     .type = WEBER_PARAM_INTEGER,
     .initial = 1000,
     .minimum = 1,
     .maximum = 1e9},
};

static void solve(WeberContext *context, const WeberInstance *instance) {
  const guint n = weber_instance_count_objects(instance);
  const guint m = weber_instance_count_positions(instance);
  const guint tries = (guint)weber_context_get_param(context, "iterations");
  WeberRandom random = weber_random_new(weber_context_get_seed(context), 0);

  /* This counts against the memory budget, and is freed when the run ends. */
  guint *placement = weber_context_alloc(context, n, sizeof *placement);
  if (!placement)
    return;

  for (guint tried = 0; tried < tries && !weber_context_should_stop(context); tried++) {
    for (guint object = 0; object < n; object++)
      placement[object] = weber_random_below(&random, m);

    /* The cost is infinite if the placement breaks a capacity or a rule. */
    const double cost = weber_instance_cost(instance, placement, n);
    if (isfinite(cost))
      weber_context_offer(context, placement, cost);
    weber_context_set_progress(context, (double)tried / tries);
  }
}

WEBER_PLUGIN(.id = "my-solver", .name = "My solver", .summary = "Tries random placements.",
             .params = params, .n_params = G_N_ELEMENTS(params), .solve = solve)
