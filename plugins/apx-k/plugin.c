/* APX_k: APX on a spanning k-tree, which holds about k times the links of a tree. GREEDY grows it:
 * from the heaviest link a clique of k + 1 objects, then again and again the object and k-clique
 * with the most weight between them. A graph that is no wider than k is taken whole.
 *
 * The bound and the repair are those of APX.
 *
 * Takes O(n·m^(k+1)) time and at most O(n·m^k) memory. Source: Shangin's dissertation (2015), §3.2.
 */
#include "approximation.h"

#include <glib/gi18n-lib.h>

static const WeberParam params[] = {
    {"k", N_("Width"),
     N_("The k of the spanning k-tree. Each step up gives a better bound, and multiplies the time "
        "by the number of positions."),
     WEBER_PARAM_INTEGER, 2, 1, 32, NULL},
};

static void check(WeberContext *context, const WeberInstance *instance) {
  approximation_check(context, instance, (guint)weber_context_get_param(context, "k"));
}

WEBER_PLUGIN(.id = "apx-k", .name = N_("Spanning k-tree (APX-k)"),
             .summary = N_("Solves a k-tree of heavy links exactly, which gives a placement and a "
                           "tighter bound than a tree does."),
             .domain = GETTEXT_PACKAGE, .params = params, .n_params = G_N_ELEMENTS(params),
             .check = check, .solve = approximation_solve)
