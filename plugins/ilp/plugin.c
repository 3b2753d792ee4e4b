/* The integer linear model (1.48)–(1.53) of the dissertation, with capacities:
 *
 *   min Σ b(i,u)·x(i,u) + Σ c_ij(u,v)·y_ij(u,v)    for x in {0, 1} and y ≥ 0, such that
 *   Σ_u x(i,u) = 1,   Σ_v y_ij(u,v) = x(i,u),   Σ_u y_ij(u,v) = x(j,v),   Σ_i s(i)·x(i,u) ≤ C(u)
 *
 * It has edges·m² columns. GLPK's dual simplex method solves the relaxations. The branching is done
 * here, because GLPK's own closes nodes within tolerances that wide ranges of costs defeat. On a
 * forest without capacities the first relaxation is exact; elsewhere the work is exponential at
 * worst. */
#include "search.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const WeberParam params[] = {
    {"relax", N_("Linear bound only"),
     N_("Solve the linear relaxation and round it, without branching."), WEBER_PARAM_BOOLEAN, 0, 0,
     1, NULL},
    {"iterations", N_("Iterations"),
     N_("How many linear programs to solve at most; 0 for no limit."), WEBER_PARAM_INTEGER, 0, 0,
     1e15, NULL},
};

static void check(WeberContext *context, const WeberInstance *instance) {
  const Model model = model_of(instance);
  const double bytes = simplex_estimate(&model);
  if (isinf(bytes))
    weber_context_decline(context, _("needs a smaller site; GLPK takes 100 million variables"));
  else
    weber_context_estimate(context, bytes + search_estimate(&model), 0);
}

static void solve(WeberContext *context, const WeberInstance *instance) {
  const gboolean relax = weber_context_get_param(context, "relax") != 0;
  search_run(context, instance,
             relax ? 1 : (guint64)weber_context_get_param(context, "iterations"));
}

WEBER_PLUGIN(.id = "ilp", .name = N_("Integer linear program"),
             .summary = N_("Solves the linear model with GLPK: exact on any site, but slow."),
             .domain = GETTEXT_PACKAGE, .params = params, .n_params = G_N_ELEMENTS(params),
             .time_limit = 10, .check = check, .solve = solve)
