/* What is still open of an instance, and a point of the dual of its linear relaxation.
 *
 * A network has a node for each object that is still free, and a node has a list of choices: the
 * positions that it may still take. A choice is dropped by making its cost infinite. Extracting a
 * new network leaves out the nodes and choices that are decided.
 *
 * Everything that feeds a bound is computed with rounding towards minus infinity, in a form in
 * which a lower result is still valid. So bounds hold exactly, whatever the range of the costs. */
#pragma once

#include "workspace.h"

#include <math.h>

typedef struct Node Node;

/* An edge as one of its ends sees it. */
typedef struct {
  Node *other;
  double *message; /* shared by both ends; between sweeps it is over the earlier end's choices */
  const double *table; /* a padded row for each choice of this end, or NULL to use `terms` */
  const double *back;  /* the same for the other end */
  const Terms *terms;
  const Terms *back_terms;
  float strength; /* a whole number; a node shares out its costs in proportion to it */
  guint edge;
} Arc;

struct Node {
  guint object;
  guint size;  /* choices, dropped ones included */
  guint width; /* padded */
  guint live;  /* choices that are not dropped */
  guint n_arcs;
  guint n_earlier; /* the arcs to earlier nodes, which come first */
  guint choice;    /* of the latest rounding */
  gboolean unsettled;
  Arc *arcs;
  const guint *positions;
  double *costs;    /* with those of the edges to objects that are decided */
  double *beliefs;  /* costs and incoming messages, as of the latest sweep */
  double least;     /* of the beliefs: this node's part of the bound */
  double shares[2]; /* of the beliefs, for each unit of strength: to earlier nodes and to later */
  Node *heir;       /* scratch: this node in a network being extracted */
};

typedef struct {
  double *messages; /* as the last sweep but one left them */
  double bound;
  guint run; /* of sweeps that raised the bound */
} Momentum;

typedef struct {
  Workspace *space;
  guint n_nodes;
  Node *nodes;
  double constant; /* the cost of all that is decided */
  gboolean swept;  /* whether `beliefs` and `least` are set */
  gsize bytes;     /* that it took to build */
  Momentum momentum;
} Network;

/* Returns the bytes that network_new() takes at most, without the tables that it can do without. */
double network_estimate(const WeberInstance *instance);

/* Returns the network of the whole instance, or NULL if the workspace has stopped. If `dominance`
 * is set it leaves out positions that another one always beats, which capacities do not allow. */
Network *network_new(Workspace *space, gboolean dominance);

/* Writes the positions of the nodes that have one choice left to `placement`. Returns the constant
 * and their costs; infinity if some node has no choice left. */
double network_settle(Network *network, guint *placement);

/* Returns the network of `members`, given in their order, whose other neighbours must have been
 * settled; or NULL if the workspace has stopped. It shares memory with `network`. */
Network *network_extract(const Network *network, Node *const *members, guint count);

/* Settles what can be settled, and extracts all the rest. */
Network *network_shrink(Network *network, guint *placement);

/* Returns whether shrinking would save enough of a sweep's work to pay. */
gboolean network_is_loose(const Network *network);

/* Returns whether the memory budget has room for another network of this size. */
gboolean network_can_shrink(const Network *network);

/* One iteration of the ascent. Drops the choices that lead to no cost below `limit`. Returns a
 * bound on the placements that cost less than `limit`. */
double network_sweep(Network *network, double limit);

/* Hastens the ascent when called between sweeps, with the bound that the last one gave. */
void network_extrapolate(Network *network, double bound);

/* Drops choices that are no better than their node's favourite whatever the neighbours do. Needs a
 * sweep first. Returns how many. */
guint network_drop_dominated(Network *network);

/* Gives each node a `choice` by following the messages, improves them by descent, and returns the
 * cost, which may be infinite. */
double network_round(Network *network);

/* Returns the cost of the nodes' choices. */
double network_sum_costs(const Network *network);

/* Writes each node's `choice` to `placement`. */
void network_write_choices(const Network *network, guint *placement);

/* Returns the live choice with the least belief. */
guint node_find_favourite(const Node *node);

/* Drops every choice but one. */
void node_fix(Node *node, guint choice);

static inline void node_drop(Node *node, guint choice) {
  node->live -= node->costs[choice] < INFINITY;
  node->costs[choice] = INFINITY;
}

static inline double terms_cost(const Terms *terms, gsize entry) {
  double cost = terms->weights[0] * terms->matrices[0][entry];
  for (guint term = 1; term < terms->count; term++)
    cost += terms->weights[term] * terms->matrices[term][entry];
  return cost;
}

/* Returns the cost of an arc of `node` for a choice of each end. */
static inline double arc_cost(const Workspace *space, const Node *node, const Arc *arc,
                              guint choice, guint other_choice) {
  if (arc->table != NULL)
    return arc->table[(gsize)choice * arc->other->width + other_choice];
  return terms_cost(arc->terms, (gsize)node->positions[choice] * space->n_positions +
                                    arc->other->positions[other_choice]);
}

/* Adds to `sums` the cost of an arc for each choice of `node`, given that of the other end. */
static inline void arc_add_costs(const Workspace *space, const Node *node, const Arc *arc,
                                 guint other_choice, double *restrict sums) {
  if (arc->back != NULL) {
    const double *row = arc->back + (gsize)other_choice * node->width;
    for (gsize start = 0; start < node->width; start += ROW_PADDING)
      for (gsize lane = 0; lane < ROW_PADDING; lane++)
        sums[start + lane] += row[start + lane];
    return;
  }
  const Terms *terms = arc->back_terms;
  gsize start = (gsize)arc->other->positions[other_choice] * space->n_positions;
  for (guint term = 0; term < terms->count; term++) {
    const double *row = terms->matrices[term] + start;
    double weight = terms->weights[term];
    for (guint choice = 0; choice < node->size; choice++)
      sums[choice] += weight * row[node->positions[choice]];
  }
}
