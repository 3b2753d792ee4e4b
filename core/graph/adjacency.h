/* A subgraph of an instance as lists of neighbours, and the orders that can be found on one. */
#pragma once

#include <weber/instance.h>

typedef struct {
  guint n;
  guint *starts; /* object i has the entries from starts[i] up to starts[i + 1] */
  guint *neighbours;
  guint *edges;
} Adjacency;

/* Takes the given edges, or all if that is NULL, but none that ends at an object flagged in
 * `left_out`, which may be NULL. */
Adjacency *adjacency_new(const WeberInstance *instance, const guint *edges, guint n_edges,
                         const guint8 *left_out);
void adjacency_free(Adjacency *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Adjacency, adjacency_free)

static inline guint adjacency_degree(const Adjacency *graph, guint object) {
  return graph->starts[object + 1] - graph->starts[object];
}

/* Returns the place of each object in `order`. The caller frees it. */
guint *order_invert(const guint *order, guint n);

/* Finds an order that eliminates the objects without adding an edge, and returns its width, or
 * WEBER_NONE if the graph is not chordal. */
guint order_perfectly(const Adjacency *graph, guint *order);

/* Finds an elimination order and returns its width. Makes no effort for widths above `limit`. */
guint order_narrowly(const Adjacency *graph, guint limit, guint *order);

/* Lines the objects up breadth first, and returns the bandwidth. It is k on a k-chain. */
guint order_breadth_first(const Adjacency *graph, guint *order);
