/* From messages to a placement: each node in turn takes its best choice given the earlier nodes'
 * choices and the later ones' messages, and then single nodes move while that pays. */
#include "network.h"

#include <string.h>

/* Descent all but ends after a few rounds; the limit is for ties that rounding errors break. */
enum { MOST_ROUNDS = 16 };

/* Returns the costs of each choice of `node`, given the choices at the ends of its first arcs. */
static double *rate_choices(Workspace *space, const Node *node, guint n_arcs) {
  memcpy(space->row, node->costs, node->width * sizeof(double));
  for (const Arc *arc = node->arcs; arc < node->arcs + n_arcs; arc++)
    arc_add_costs(space, node, arc, arc->other->choice, space->row);
  workspace_spend(space, (guint64)(node->n_arcs + 2) * (8 * node->width + 32));
  return space->row;
}

static guint find_cheapest(const double *costs, guint size, guint cheapest) {
  double least = costs[cheapest];
  for (guint choice = 0; choice < size; choice++) {
    cheapest = costs[choice] < least ? choice : cheapest;
    least = MIN(costs[choice], least);
  }
  return cheapest;
}

static void follow_messages(Workspace *space, Node *node) {
  double *costs = rate_choices(space, node, node->n_earlier);
  for (const Arc *arc = node->arcs + node->n_earlier; arc < node->arcs + node->n_arcs; arc++)
    for (guint choice = 0; choice < node->size; choice++)
      costs[choice] += arc->message[choice];
  node->choice = find_cheapest(costs, node->size, 0);
  if (costs[node->choice] == INFINITY && node->live > 0)
    node->choice = node_find_favourite(node);
  node->unsettled = node->live > 1;
}

static gboolean improve_choice(Workspace *space, Node *node) {
  guint former = node->choice;
  node->unsettled = FALSE;
  node->choice = find_cheapest(rate_choices(space, node, node->n_arcs), node->size, former);
  if (node->choice == former)
    return FALSE;
  for (const Arc *arc = node->arcs; arc < node->arcs + node->n_arcs; arc++)
    arc->other->unsettled = arc->other->live > 1;
  return TRUE;
}

double network_sum_costs(const Network *network) {
  double cost = network->constant;
  for (const Node *node = network->nodes; node < network->nodes + network->n_nodes; node++) {
    cost += node->costs[node->choice];
    for (const Arc *arc = node->arcs; arc < node->arcs + node->n_earlier; arc++)
      cost += arc_cost(network->space, node, arc, node->choice, arc->other->choice);
  }
  return cost;
}

double network_round(Network *network) {
  Workspace *space = network->space;
  Node *end = network->nodes + network->n_nodes;
  for (Node *node = network->nodes; node < end; node++) {
    follow_messages(space, node);
    if (space->stopped)
      return INFINITY;
  }
  gboolean moved = TRUE;
  for (guint round = 0; moved && round < MOST_ROUNDS; round++) {
    moved = FALSE;
    for (Node *node = network->nodes; node < end && !space->stopped; node++)
      moved |= node->unsettled && improve_choice(space, node);
  }
  return network_sum_costs(network);
}
