#include "relaxation.h"

#include <float.h>
#include <glib/gi18n-lib.h>
#include <math.h>

Relaxation *relaxation_new(WeberContext *context, const WeberInstance *instance, guint k) {
  const guint n_edges = weber_instance_count_edges(instance);
  Relaxation *relaxation = g_new(Relaxation, 1);
  *relaxation = (Relaxation){context, instance, k, g_new(double, n_edges), g_new(double, n_edges)};
  weber_graph_weigh_edges(instance, relaxation->weights, relaxation->floors);
  return relaxation;
}

void relaxation_free(Relaxation *relaxation) {
  g_free(relaxation->weights);
  g_free(relaxation->floors);
  g_free(relaxation);
}

/* The list of edges is never NULL, which would stand for all of them. */
static Subgraph *subgraph_new(const WeberInstance *instance) {
  Subgraph *subgraph = g_new0(Subgraph, 1);
  subgraph->edges = g_new(guint, weber_instance_count_edges(instance) + 1);
  return subgraph;
}

Subgraph *subgraph_grow(const Relaxation *relaxation, WeberRandom *random, const guint8 *allowed) {
  const WeberInstance *instance = relaxation->instance;
  g_autofree guint *order = g_new(guint, weber_instance_count_objects(instance));
  Subgraph *subgraph = subgraph_new(instance);
  subgraph->n_edges = weber_graph_span(instance, relaxation->weights, relaxation->k, random,
                                       subgraph->edges, order);
  subgraph->plan =
      weber_elimination_new(instance, subgraph->edges, subgraph->n_edges, allowed, order, INFINITY);
  return subgraph;
}

Subgraph *subgraph_take_whole(const Relaxation *relaxation) {
  const WeberInstance *instance = relaxation->instance;
  const guint n = weber_instance_count_objects(instance);
  const guint n_edges = weber_instance_count_edges(instance);
  g_autofree guint *order = g_new(guint, n);
  if (n_edges >= (guint64)relaxation->k * n ||
      weber_graph_find_treewidth(instance, order) > relaxation->k)
    return NULL;
  Subgraph *subgraph = subgraph_new(instance);
  for (guint edge = 0; edge < n_edges; edge++)
    subgraph->edges[subgraph->n_edges++] = edge;
  subgraph->plan = weber_elimination_new(instance, NULL, 0, NULL, order, INFINITY);
  return subgraph;
}

void subgraph_free(Subgraph *subgraph) {
  weber_elimination_free(subgraph->plan);
  g_free(subgraph->edges);
  g_free(subgraph);
}

static void decline_as_too_wide(const Relaxation *relaxation) {
  weber_context_decline(relaxation->context,
                        _("needs a smaller k; with k = %u a table has up to %u^%u entries, more "
                          "than any memory holds"),
                        relaxation->k, weber_instance_count_positions(relaxation->instance),
                        relaxation->k);
}

double subgraph_estimate(const Subgraph *subgraph, const Relaxation *relaxation) {
  if (subgraph->plan)
    return weber_elimination_estimate(subgraph->plan, relaxation->context);
  decline_as_too_wide(relaxation);
  return INFINITY;
}

/* Where terms cancel, the rounding error of a sum can be far more than its own last digits, which
 * is all that the core forgives. No partial sum exceeds the total by more than the negative terms.
 */
static double cancellation_error(const Relaxation *relaxation) {
  const WeberInstance *instance = relaxation->instance;
  if (weber_instance_has(instance, WEBER_TRAIT_WHOLE))
    return 0;
  const gsize n = weber_instance_count_objects(instance);
  const gsize m = weber_instance_count_positions(instance);
  const guint n_edges = weber_instance_count_edges(instance);
  const double *costs = weber_instance_get_costs(instance);
  double negative = 0;
  for (gsize object = 0; object < n; object++) {
    double least = 0;
    for (gsize position = 0; position < m; position++)
      least = MIN(least, costs[object * m + position]);
    negative -= least;
  }
  for (guint edge = 0; edge < n_edges; edge++)
    negative -= MIN(relaxation->floors[edge], 0);
  return 2 * negative * DBL_EPSILON * ((double)n + n_edges);
}

/* Theorem 3.1 takes the edges that are left out to cost at least 0. Their floors always hold. */
double subgraph_solve(const Subgraph *subgraph, const Relaxation *relaxation,
                      gboolean show_progress, guint *placement) {
  if (!subgraph->plan) {
    decline_as_too_wide(relaxation);
    return NAN;
  }
  const WeberInstance *instance = relaxation->instance;
  const guint n_edges = weber_instance_count_edges(instance);
  double bound =
      weber_elimination_solve(subgraph->plan, relaxation->context, show_progress, placement);
  if (!isfinite(bound))
    return bound;
  if (subgraph->n_edges == n_edges) {
    const double cost =
        weber_instance_cost(instance, placement, weber_instance_count_objects(instance));
    if (isfinite(cost))
      return cost;
  }
  g_autofree guint8 *taken = g_new0(guint8, n_edges);
  for (guint i = 0; i < subgraph->n_edges; i++)
    taken[subgraph->edges[i]] = TRUE;
  for (guint edge = 0; edge < n_edges; edge++)
    bound += taken[edge] ? 0 : relaxation->floors[edge];
  return bound - cancellation_error(relaxation);
}
