/* The solver of the tutorial: it shakes the best placement, descends, and fuses the two exactly. */
#include <math.h>
#include <string.h>
#include <weber/weber.h>

static const WeberParam params[] = {
    {.name = "iterations",
     .label = "Shakes",
     .help = "How often to shake the best placement.",
     .type = WEBER_PARAM_INTEGER,
     .initial = 200,
     .minimum = 1,
     .maximum = 1e9},
    {.name = "strength",
     .label = "Strength",
     .help = "The chance that a shake moves an object.",
     .type = WEBER_PARAM_REAL,
     .initial = 0.3,
     .minimum = 0,
     .maximum = 1},
};

static void check(WeberContext *context, const WeberInstance *instance) {
  const double n = weber_instance_count_objects(instance);
  const double m = weber_instance_count_positions(instance);
  weber_context_estimate(context, weber_moves_estimate(instance) + n * (m + sizeof(guint)), 0);
}

static void begin_with_a_tree(WeberContext *context, const WeberInstance *instance) {
  weber_result_unref(weber_context_run_child(context, "apx", instance, NULL));
}

static gboolean shake(WeberContext *context, const WeberInstance *instance, WeberMoves *moves,
                      guint *placement, WeberRandom *random) {
  const double strength = weber_context_get_param(context, "strength");
  weber_context_get_best(context, placement);
  for (guint object = 0; object < weber_instance_count_objects(instance); object++)
    if (weber_random_real(random) < strength)
      placement[object] = weber_random_below(random, weber_instance_count_positions(instance));
  if (!weber_moves_reset(moves, placement) ||
      !weber_moves_repair(moves, weber_random_next(random), 0))
    return FALSE;
  weber_moves_descend(moves);
  weber_moves_offer(moves);
  return TRUE;
}

static void fuse(WeberContext *context, const WeberInstance *instance, const guint *other,
                 guint *placement, guint8 *allowed) {
  const gsize n = weber_instance_count_objects(instance);
  const gsize m = weber_instance_count_positions(instance);
  weber_context_get_best(context, placement);
  memset(allowed, 0, n * m);
  for (gsize object = 0; object < n; object++)
    allowed[object * m + placement[object]] = allowed[object * m + other[object]] = 1;

  g_autoptr(WeberElimination) plan = weber_elimination_new(instance, NULL, 0, allowed, NULL, 1e6);
  if (!plan ||
      weber_elimination_estimate(plan, context) > (double)weber_context_get_memory_left(context))
    return;
  /* The elimination knows nothing of capacities, so its answer may not fit them. */
  if (isfinite(weber_elimination_solve(plan, context, FALSE, placement)) &&
      isfinite(weber_instance_cost(instance, placement, n)))
    weber_context_offer(context, placement, NAN);
}

static void solve(WeberContext *context, const WeberInstance *instance) {
  begin_with_a_tree(context, instance);

  const guint n = weber_instance_count_objects(instance);
  guint *placement = weber_context_alloc(context, n, sizeof *placement);
  guint8 *allowed = weber_context_alloc(context, n, weber_instance_count_positions(instance));
  g_autoptr(WeberMoves) moves = weber_moves_new(instance, context);
  if (!placement || !allowed || !moves)
    return;

  const guint shakes = (guint)weber_context_get_param(context, "iterations");
  WeberRandom random = weber_random_new(weber_context_get_seed(context), 0);
  for (guint done = 0; done < shakes && !weber_context_should_stop(context); done++) {
    if (shake(context, instance, moves, placement, &random))
      fuse(context, instance, weber_moves_get_placement(moves), placement, allowed);
    weber_context_set_progress(context, (double)done / shakes);
  }
}

WEBER_PLUGIN(.id = "shaker", .name = "Shaker", .summary = "Shakes, descends and fuses.",
             .params = params, .n_params = G_N_ELEMENTS(params), .time_limit = 10, .check = check,
             .solve = solve)
