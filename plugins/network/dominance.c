/* Dead-end elimination (Goldstein 1994). Object i can do without position v if some u has
 *
 *   b_i(u) + Σ_j max_w (c_ij(u, w) − c_ij(v, w)) ≤ b_i(v),
 *
 * since moving it from v to u then never costs anything. When all edges of i are weight × distance
 * the sum is their total weight times one matrix, and all pairs u, v are tried in m² steps. */
#include "building.h"

#include <float.h>

const double *dominance_measure(Workspace *space, gboolean transposed) {
  guint n_positions = space->n_positions;
  gsize entries = (gsize)n_positions * n_positions;
  double *losses = workspace_new(space, double, entries);
  Mark mark = space->top;
  double *negated = workspace_new(space, double, entries);
  if (space->stopped)
    return NULL;
  const double *distances = weber_instance_get_distances(space->instance, transposed);
  for (gsize entry = 0; entry < entries; entry++)
    negated[entry] = -distances[entry];
  space->stopped = !weber_kernel_multiply(
      space->context, losses, negated, weber_instance_get_distances(space->instance, !transposed),
      n_positions, n_positions, n_positions);
  /* The kernel rounds to the nearest, and a loss must not be too low. */
  for (gsize entry = 0; entry < entries && !space->stopped; entry++)
    losses[entry] = fabs(losses[entry]) * DBL_EPSILON - losses[entry];
  workspace_release(space, mark);
  workspace_spend(space, entries * n_positions);
  return losses;
}

/* Adds up the weights of the edges of `object` by direction. Returns FALSE if that is not all. */
static gboolean sum_weights(const WeberInstance *instance, guint object, double *totals) {
  const guint *edges = NULL;
  guint degree = weber_instance_get_neighbours(instance, object, NULL, &edges);
  for (guint index = 0; index < degree; index++) {
    double weight = 0;
    double back = 0;
    if (weber_instance_get_edge_terms(instance, edges[index], object, &weight, &back) != NULL ||
        weight < 0 || back < 0)
      return FALSE;
    totals[0] += weight;
    totals[1] += back;
  }
  return TRUE;
}

/* Removes from `positions` those that one with a cost above `low` and up to `high` beats. Returns
 * how many are left. */
static guint remove_beaten(Workspace *space, const Terms *losses, const double *costs, double low,
                           double high, guint *positions, guint count) {
  Rows *rivals = &space->chosen;
  rivals->count = 0;
  for (guint index = 0; index < count; index++) {
    double cost = costs[positions[index]];
    rivals->rows[rivals->count] = positions[index];
    rivals->offsets[rivals->count] = cost;
    rivals->count += (cost > low) & (cost <= high);
  }
  int rounding = set_rounding(FE_UPWARD);
  space->passes->project(losses, space->n_positions, rivals, space->wide_row);
  fesetround(rounding);
  workspace_spend(space, (guint64)rivals->count * space->n_positions);

  /* Only a strict win counts, or two equal positions would remove each other. */
  guint left = 0;
  for (guint index = 0; index < count; index++) {
    guint position = positions[left] = positions[index];
    left += costs[position] <= space->wide_row[position];
  }
  return left;
}

guint dominance_list_positions(Workspace *space, const double *const *losses, guint object,
                               guint *positions) {
  const double *costs =
      weber_instance_get_costs(space->instance) + (gsize)object * space->n_positions;
  guint count = 0;
  double least = INFINITY;
  double sum = 0;
  for (guint position = 0; position < space->n_positions; position++) {
    if (costs[position] < INFINITY) {
      positions[count++] = position;
      least = MIN(least, costs[position]);
      sum += costs[position];
    }
  }
  Terms terms = {0};
  if (losses == NULL || !sum_weights(space->instance, object, terms.weights))
    return count;
  terms.count = terms.weights[1] > 0 ? 2 : 1;
  terms.matrices[0] = losses[0];
  terms.matrices[1] = terms.matrices[2] = losses[1];

  /* The cheapest few beat most of the others, which then need not be tried as rivals. */
  double cheap = least + (sum / count - least) / 4;
  count = remove_beaten(space, &terms, costs, -INFINITY, cheap, positions, count);
  return remove_beaten(space, &terms, costs, cheap, INFINITY, positions, count);
}

/* Adds to `margins` the least that each choice of `node` costs more than `favourite` on `arc`.
 * Returns FALSE if the favourite can meet a forbidden pair there. */
static gboolean add_margins(Workspace *space, const Node *node, const Arc *arc, guint favourite,
                            double *margins) {
  const Node *other = arc->other;
  Rows *rows = &space->chosen;
  rows->count = 0;
  for (guint choice = 0; choice < other->size; choice++) {
    if (other->costs[choice] == INFINITY)
      continue;
    double cost = arc_cost(space, node, arc, favourite, choice);
    if (cost == INFINITY)
      return FALSE;
    rows->rows[rows->count] = choice;
    rows->offsets[rows->count++] = -cost;
  }
  space->passes->collect(space, node, arc, rows, space->excess);
  for (guint choice = 0; choice < node->size; choice++)
    margins[choice] += space->excess[choice];
  guint columns = arc->back != NULL ? node->width : space->n_positions;
  return workspace_spend(space, (guint64)(rows->count + 8) * (columns + 32));
}

static G_GNUC_NO_INLINE guint drop_dominated(Workspace *space, Node *node) {
  guint favourite = node_find_favourite(node);
  double *margins = space->row;
  for (guint choice = 0; choice < node->size; choice++)
    margins[choice] = node->costs[choice] - node->costs[favourite];
  for (const Arc *arc = node->arcs; arc < node->arcs + node->n_arcs; arc++)
    if (!add_margins(space, node, arc, favourite, margins))
      return 0;
  guint live = node->live;
  for (guint choice = 0; choice < node->size; choice++)
    if (choice != favourite && margins[choice] >= 0)
      node_drop(node, choice);
  return live - node->live;
}

guint network_drop_dominated(Network *network) {
  int rounding = set_rounding(FE_DOWNWARD);
  guint count = 0;
  for (guint node = 0; node < network->n_nodes && !network->space->stopped; node++)
    if (network->nodes[node].live > 1)
      count += drop_dominated(network->space, &network->nodes[node]);
  fesetround(rounding);
  return count;
}
