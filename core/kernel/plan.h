/* The plan of an elimination: a forest in which each object hands a table to its parent. */
#pragma once

#include "graph/adjacency.h"

#include <weber/kernel.h>

typedef struct {
  guint size;       /* how many positions it is allowed */
  guint *positions; /* which; NULL for all */

  /* Its place in the sequence; past the end if it has no choice of position. */
  guint rank;

  /* The objects that its table ranges over, by rank. The first is its parent. */
  guint width;
  gsize first_axis;

  /* Siblings with the same axes add their tables up in that of the first, the holder. */
  guint holder;
  guint first_table, next_table; /* the list of the holders among its children */
} Node;

struct WeberElimination {
  const WeberInstance *instance;
  Adjacency *graph; /* the edges that count */
  Node *nodes;      /* for each object */
  guint *sequence;  /* the objects that have a choice; each subtree in one piece, its root last */
  guint length;
  GArray *axes;
  gboolean impossible;       /* some object has no allowed position */
  gboolean single_precision; /* every sum is a whole number that a float holds */
  guint width;
  double steps;
};

static inline const guint *plan_axes(const WeberElimination *plan, const Node *node) {
  return &g_array_index(plan->axes, guint, node->first_axis);
}

static inline guint node_position(const Node *node, guint index) {
  return node->positions ? node->positions[index] : index;
}

/* Returns the size of an object's table when the objects ranked above `horizon` are placed. */
gsize plan_count_cells(const WeberElimination *plan, const Node *node, guint horizon);
