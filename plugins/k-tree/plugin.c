/* The optimum on a k-tree, or on any graph with a narrow elimination order. Each object i is
 * replaced by a table over the positions of the set S of neighbours that it has left:
 *
 *   f_i(p_S) = min over p_i of  b(i, p_i) + Σ_j∈S c_ij(p_i, p_j) + Σ_children f_c(p_i, p_S).
 *
 * The order is exact on k-trees, and from the min-degree and min-fill heuristics elsewhere. Pinned
 * objects add nothing to its width k, and forbidden positions nothing to the tables.
 *
 * Takes O(n·m^(k+1)) time and at most O(n·m^k) memory. Source: Shangin's dissertation (2015), §2.1.
 */
#include "exact.h"

#include <glib/gi18n-lib.h>

static void check(WeberContext *context, const WeberInstance *instance) {
  if (!exact_accepts(context, instance) || exact_plan(context, instance, NULL))
    return;
  const guint width = weber_graph_find_treewidth(instance, NULL);
  weber_context_decline(context,
                        _("needs a graph that is close to a tree; at the width found, %u, a table "
                          "has up to %u^%u entries, more than any memory holds"),
                        width, weber_instance_count_positions(instance), width);
}

WEBER_PLUGIN(.id = "k-tree", .name = N_("k-tree"),
             .summary =
                 N_("Finds the optimum when the links form a graph that is close to a tree."),
             .domain = GETTEXT_PACKAGE, .check = check, .solve = exact_solve)
