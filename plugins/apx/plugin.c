/* APX: solves a spanning tree H of the greatest weight exactly, and takes its placement p for the
 * whole graph G. The tree's optimum, plus the least that each other link can cost, is a lower
 * bound; on a metric that gives the paper's ε = F(G, p) / F(H, p). A link with a table weighs as
 * much as its entries lie apart.
 *
 * Where p breaks a capacity or a rule, it is repaired and then improved by descent.
 *
 * Takes O(n·m²) time and O(n·m) memory. Source: Shangin's dissertation (2015), §3.1. */
#include "approximation.h"

#include <glib/gi18n-lib.h>

static void check(WeberContext *context, const WeberInstance *instance) {
  approximation_check(context, instance, 1);
}

WEBER_PLUGIN(.id = "apx", .name = N_("Spanning tree (APX)"),
             .summary = N_("Solves a tree of the heaviest links exactly, which gives a quick "
                           "placement and a bound."),
             .domain = GETTEXT_PACKAGE, .check = check, .solve = approximation_solve)
