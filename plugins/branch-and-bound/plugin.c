/* Branch and bound on the linear relaxation.
 *
 *   best(N) = min(best(N with object i on u), best(N without u for i))
 *
 * At each node, dual ascent gives a bound and a placement, and positions whose reduced cost exceeds
 * the gap are dropped. What is left is split into components, solved by elimination if it is
 * narrow, and branched on otherwise. The work is exponential at worst, but a few sweeps of edges·m²
 * steps where the relaxation is tight. Capacities that can bind have a search of their own, in
 * packed/. */
#include "packed/packed.h"
#include "search.h"

#include <glib/gi18n-lib.h>

static const WeberParam params[] = {
    {"iterations", N_("Iterations"),
     N_("How many bounds to compute at most; 0 for no limit. A limit makes the run repeatable."),
     WEBER_PARAM_INTEGER, 0, 0, 1e15, NULL},
};

static void check(WeberContext *context, const WeberInstance *instance) {
  if (weber_instance_has(instance, WEBER_TRAIT_CAPACITIES))
    packed_check(context, instance);
  else
    weber_context_estimate(context, 3 * network_estimate(instance), 0);
}

static void solve(WeberContext *context, const WeberInstance *instance) {
  const guint64 iterations = (guint64)weber_context_get_param(context, "iterations");
  if (weber_instance_has(instance, WEBER_TRAIT_CAPACITIES))
    packed_solve(context, instance, iterations);
  else
    search_run(context, instance, iterations);
}

WEBER_PLUGIN(.id = "branch-and-bound", .name = N_("Branch and bound"),
             .summary = N_("Proves the optimum of any site, given the time."),
             .domain = GETTEXT_PACKAGE, .params = params, .n_params = G_N_ELEMENTS(params),
             .check = check, .solve = solve)
