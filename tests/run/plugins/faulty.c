/* A solver by enumeration, with the one fault that FAULT names. */
#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <weber/weber.h>

static gboolean has_fault(const char *fault) { return strcmp(FAULT, fault) == 0; }

static gboolean advance(guint *placement, guint n, guint m) {
  for (guint i = 0; i < n; i++) {
    if (++placement[i] < m)
      return TRUE;
    placement[i] = 0;
  }
  return FALSE;
}

/* Commits the faults that need no search, and returns whether there was one. */
static gboolean misbehave(WeberContext *context, guint *placement, guint m) {
  if (has_fault("crashes"))
    raise(SIGSEGV);
  while (has_fault("hangs"))
    g_usleep(G_USEC_PER_SEC);
  if (has_fault("false-infeasible")) {
    weber_context_offer_bound(context, INFINITY);
    return TRUE;
  }
  if (!has_fault("out-of-range") && !has_fault("breaks-rules"))
    return FALSE;
  placement[0] = has_fault("out-of-range") ? m : 0;
  weber_context_offer(context, placement, NAN);
  return TRUE;
}

/* Offers one placement that depends on `seed`, and on nothing else if the plugin is sound. */
static void guess(WeberContext *context, const WeberInstance *instance, guint *placement,
                  guint64 seed) {
  const guint n = weber_instance_count_objects(instance);
  WeberRandom random = weber_random_new(seed, 0);
  for (guint i = 0; i < n; i++)
    placement[i] = weber_random_below(&random, weber_instance_count_positions(instance));
  if (isfinite(weber_instance_cost(instance, placement, n)))
    weber_context_offer(context, placement, NAN);
}

static void solve(WeberContext *context, const WeberInstance *instance) {
  static _Atomic guint64 shared;
  const guint n = weber_instance_count_objects(instance);
  const guint m = weber_instance_count_positions(instance);
  g_autofree guint *placement = g_new0(guint, n);
  if (misbehave(context, placement, m))
    return;
  if (has_fault("unrepeatable")) {
    guess(context, instance, placement, shared++);
    return;
  }
  if (has_fault("global-state")) {
    shared = weber_context_get_seed(context);
    g_usleep(1000);
    guess(context, instance, placement, shared);
    return;
  }
  do {
    if (!has_fault("ignores-stop") && weber_context_should_stop(context))
      return;
    const double cost = weber_instance_cost(instance, placement, n);
    if (isinf(cost))
      continue;
    weber_context_offer(context, placement, has_fault("lies-about-cost") ? cost - 1 : cost);
    if (has_fault("false-bound") || has_fault("false-optimum")) {
      weber_context_offer_bound(context, has_fault("false-bound") ? cost + 1 : cost);
      return;
    }
  } while (advance(placement, n, m));
  weber_context_offer_bound(context, weber_context_get_best(context, NULL));
}

#if defined(IS_NO_SYMBOL)
const WeberPlugin misnamed = {WEBER_PLUGIN_HEAD, .id = FAULT, .solve = solve};
#elif defined(IS_WRONG_ABI)
const WeberPlugin *weber_plugin_describe(void) {
  static const WeberPlugin description = {.abi = WEBER_PLUGIN_ABI + 1, .solve = solve};
  return &description;
}
#elif defined(IS_BAD_PARAM)
static const WeberParam params[] = {{.name = "depth", .initial = 9, .maximum = 3}};
WEBER_PLUGIN(.id = FAULT, .params = params, .n_params = 1, .solve = solve)
#else
WEBER_PLUGIN(.id = FAULT, .solve = solve)
#endif
