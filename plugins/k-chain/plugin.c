/* The optimum on a k-chain or any part of one. The objects are lined up so that links span at most
 * k places, and a table over the positions of k neighbours slides along the line:
 *
 *   f_i(p_i+1 … p_i+k) = min over p_i of  f_i-1(p_i … p_i+k-1) + b(i, p_i) + Σ_j c_ij(p_i, p_j).
 *
 * Only the link to object i + k involves p_i+k, so each step is one min-plus matrix product.
 *
 * Takes O(n·m^(k+1)) time. The way back needs every k-th table of m^k entries, or fewer as
 * checkpoints. Source: Shangin's dissertation (2015), §2.2. */
#include "exact.h"

#include <glib/gi18n-lib.h>

static void check(WeberContext *context, const WeberInstance *instance) {
  if (!exact_accepts(context, instance))
    return;
  g_autofree guint *order = g_new(guint, weber_instance_count_objects(instance));
  const guint bandwidth = weber_graph_find_bandwidth(instance, order);
  if (!exact_plan(context, instance, order))
    weber_context_decline(context,
                          _("needs a narrow band of links; at the bandwidth found, %u, a table has "
                            "up to %u^%u entries, more than any memory holds"),
                          bandwidth, weber_instance_count_positions(instance), bandwidth);
}

WEBER_PLUGIN(.id = "k-chain", .name = N_("k-chain"),
             .summary = N_("Finds the optimum when the objects can be lined up so that all links "
                           "are short."),
             .domain = GETTEXT_PACKAGE, .check = check, .solve = exact_solve)
