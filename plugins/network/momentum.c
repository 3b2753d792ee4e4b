/* Late in the ascent, sweep after sweep moves the messages a little way in the same direction.
 * Carrying them further that way (Nesterov 1983, with the restarts of O'Donoghue and Candès 2015)
 * saves most of those sweeps. Any messages are a valid start for a sweep, so no bound suffers. */
#include "network.h"

#define GREATEST_FACTOR 0.95

static gsize count_entries(const Network *network) {
  gsize count = 0;
  for (const Node *node = network->nodes; node < network->nodes + network->n_nodes; node++)
    count += (gsize)(node->n_arcs - node->n_earlier) * node->width;
  return count;
}

static void carry(double *restrict message, double *restrict former, guint width, double factor) {
  for (gsize start = 0; start < width; start += ROW_PADDING) {
    for (gsize lane = start; lane < start + ROW_PADDING; lane++) {
      double step = factor * (message[lane] - former[lane]);
      former[lane] = message[lane];
      message[lane] += fabs(step) < INFINITY ? step : 0;
    }
  }
}

void network_extrapolate(Network *network, double bound) {
  Momentum *momentum = &network->momentum;
  if (momentum->messages == NULL) {
    gsize count = count_entries(network);
    if (count * sizeof(double) > workspace_count_spare(network->space) / 4)
      return;
    *momentum = (Momentum){workspace_new(network->space, double, count), INFINITY, 0};
    if (momentum->messages == NULL)
      return;
    for (gsize entry = 0; entry < count; entry++)
      momentum->messages[entry] = 0;
  }
  momentum->run = bound > momentum->bound ? momentum->run + 1 : 0;
  momentum->bound = bound;
  double factor = MIN(momentum->run / (momentum->run + 3.0), GREATEST_FACTOR);
  double *former = momentum->messages;
  for (const Node *node = network->nodes; node < network->nodes + network->n_nodes; node++) {
    for (guint arc = node->n_earlier; arc < node->n_arcs; arc++, former += node->width)
      carry(node->arcs[arc].message, former, node->width, factor);
    workspace_spend(network->space, 8 * (guint64)node->n_arcs * node->width);
  }
  network->swept &= factor == 0;
}
