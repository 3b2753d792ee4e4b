/* What to branch on. Fixing an object and then forbidding that one position gains little where a
 * position next door is nearly as good. So an object with many choices has them cut in two: those
 * that its links can hardly tell from its favourite, and those more like the favourite's rival. */
#include "search.h"

#include <string.h>

enum { FEW_CHOICES = 5, SAMPLED_ARCS = 4, SAMPLED_CHOICES = 8 };

/* Returns the free node with strong links and few choices, or NULL. Nodes on which branches have
 * often ended go first (Boussemart and others 2004). */
static Node *choose_node(const Search *search, Network *network) {
  Node *best = NULL;
  double best_score = -1;
  for (Node *node = network->nodes; node < network->nodes + network->n_nodes; node++) {
    if (node->live < 2)
      continue;
    double strength = 0;
    for (const Arc *arc = node->arcs; arc < node->arcs + node->n_arcs; arc++)
      strength += arc->other->live > 1 ? arc->strength : 0;
    double score = strength * (1 + search->conflicts[node->object]) / sqrt(node->live);
    if (score > best_score) {
      best_score = score;
      best = node;
    }
  }
  return best;
}

/* Sets how differently a sample of the links treats each choice of `node` and the choice `pole`. No
 * difference counts for more than the gap. */
static void measure_contrasts(Workspace *space, const Node *node, guint pole, double gap,
                              double *contrasts) {
  double *costs = space->row;
  memset(contrasts, 0, node->width * sizeof(double));
  for (guint index = 0; index < node->n_arcs; index += node->n_arcs / SAMPLED_ARCS + 1) {
    const Arc *arc = &node->arcs[index];
    guint stride = arc->other->live / SAMPLED_CHOICES + 1;
    for (guint other = 0, seen = 0; other < arc->other->size; other++) {
      if (arc->other->costs[other] == INFINITY || seen++ % stride != 0)
        continue;
      memset(costs, 0, node->width * sizeof(double));
      arc_add_costs(space, node, arc, other, costs);
      for (guint choice = 0; choice < node->size; choice++)
        if (costs[choice] != costs[pole])
          contrasts[choice] += MIN(fabs(costs[choice] - costs[pole]), gap);
    }
  }
}

/* Returns a live choice that is nearly as good as the favourite, but unlike it. */
static guint find_rival(const Node *node, guint favourite, const double *contrasts, double gap) {
  guint rival = WEBER_NONE;
  double best_score = 0;
  for (guint choice = 0; choice < node->size; choice++) {
    if (choice == favourite || node->costs[choice] == INFINITY)
      continue;
    double score = contrasts[choice] / (0.1 * gap + node->beliefs[choice] - node->least);
    if (rival == WEBER_NONE || score > best_score) {
      best_score = score;
      rival = choice;
    }
  }
  return rival;
}

Node *search_choose_branch(Search *search, Network *network, double gap, guint8 *first) {
  Workspace *space = &search->space;
  Node *node = choose_node(search, network);
  if (node == NULL)
    return NULL;
  guint favourite = node_find_favourite(node);
  memset(first, FALSE, node->size);
  if (node->live > FEW_CHOICES && gap > 0 && gap < INFINITY) {
    double *from_favourite = space->excess;
    double *from_rival = space->wide_row;
    measure_contrasts(space, node, favourite, gap, from_favourite);
    measure_contrasts(space, node, find_rival(node, favourite, from_favourite, gap), gap,
                      from_rival);
    for (guint choice = 0; choice < node->size; choice++)
      first[choice] = from_favourite[choice] < from_rival[choice];
  }
  first[favourite] = TRUE;
  return node;
}
