/* The optimum on a forest. From the leaves to the root, each object i passes its parent, for each
 * of the parent's positions v,
 *
 *   f_i(v) = min over u of  b(i, u) + Σ_children f_c(u) + c_i,parent(u, v),
 *
 * and on the way back down takes the u that gave the minimum.
 *
 * Takes O(n·m²) time and O(n·m) memory. Source: Shangin's dissertation (2015), §3.1, which
 * credits Panyukov and Pelzwerger. */
#include "exact.h"

#include <glib/gi18n-lib.h>

static void check(WeberContext *context, const WeberInstance *instance) {
  const guint cycles = weber_graph_count_cycles(instance);
  if (cycles > 0)
    weber_context_decline(context,
                          g_dngettext(GETTEXT_PACKAGE,
                                      "needs a graph without cycles; this one has %u",
                                      "needs a graph without cycles; this one has %u", cycles),
                          cycles);
  else if (exact_accepts(context, instance))
    exact_plan(context, instance, NULL);
}

WEBER_PLUGIN(.id = "tree", .name = N_("Tree"),
             .summary = N_("Finds the optimum when the links form no cycle."),
             .domain = GETTEXT_PACKAGE, .check = check, .solve = exact_solve)
