/* The structure of the graph of objects and edges.
 *
 * Nothing here depends on chance or on the clock, and all of it is safe on any thread. The least
 * widths are NP-hard to find, so a width is that of the order found. The searches for them do a
 * bounded amount of work beyond reading the graph: some hundredths of a second. */
#pragma once

#include <weber/instance.h>

G_BEGIN_DECLS

/**
 * WeberGraphClass:
 * @WEBER_GRAPH_UNLINKED: no edges
 * @WEBER_GRAPH_CHAIN: a k-chain: in some order, each object is linked to just the k before it.
 *   With k = 1 it is a path.
 * @WEBER_GRAPH_TREE: a k-tree: in some order, each object is linked to k earlier ones that are all
 *   linked to each other. With k = 1 it is a tree.
 * @WEBER_GRAPH_FOREST: several components, and no cycle
 * @WEBER_GRAPH_CYCLE: one ring through all the objects
 * @WEBER_GRAPH_COMPLETE: four or more objects, every two of them linked
 * @WEBER_GRAPH_GENERAL: none of these
 *
 * The narrowest class that a graph is in. All are recognised under any numbering of the objects.
 */
typedef enum {
  WEBER_GRAPH_UNLINKED,
  WEBER_GRAPH_CHAIN,
  WEBER_GRAPH_TREE,
  WEBER_GRAPH_FOREST,
  WEBER_GRAPH_CYCLE,
  WEBER_GRAPH_COMPLETE,
  WEBER_GRAPH_GENERAL,
} WeberGraphClass;

/**
 * weber_graph_classify:
 * @k: (out) (optional): the k of a k-chain or k-tree; 0 for the other classes
 *
 * Takes O(objects + edges·log edges).
 *
 * Returns: the class of the graph
 */
WEBER_API WeberGraphClass weber_graph_classify(const WeberInstance *instance, guint *k);

/**
 * weber_graph_describe:
 *
 * Returns: (transfer full): the class in the user's language, such as "a 2-tree", "a forest of 3
 *   trees" or "a partial 4-tree"
 */
WEBER_API char *weber_graph_describe(const WeberInstance *instance);

/**
 * weber_graph_count_components:
 *
 * Takes O(objects + edges).
 *
 * Returns: the number of connected parts; an object without links is one
 */
WEBER_API guint weber_graph_count_components(const WeberInstance *instance);

/**
 * weber_graph_count_cycles:
 *
 * Takes O(objects + edges).
 *
 * Returns: the number of independent cycles: how many edges must go to leave a forest
 */
WEBER_API guint weber_graph_count_cycles(const WeberInstance *instance);

/**
 * weber_graph_find_bandwidth: (skip)
 * @order: (out) (optional): room for the n objects, in the order found
 *
 * Lines the objects up so that edges are short. The result is k on a k-chain.
 *
 * Returns: the most places that an edge spans
 */
WEBER_API guint weber_graph_find_bandwidth(const WeberInstance *instance, guint *order);

/**
 * weber_graph_find_treewidth: (skip)
 * @order: (out) (optional): room for the n objects, the first to be eliminated first
 *
 * Finds an order for weber_elimination_new(). The result is the least possible on k-trees and all
 * other chordal graphs, and wherever that is at most 2. Elsewhere it is the better of the
 * min-degree and min-fill heuristics, and on a large and wide graph a generous upper bound.
 *
 * Returns: the most neighbours that an object has left when it is eliminated
 */
WEBER_API guint weber_graph_find_treewidth(const WeberInstance *instance, guint *order);

/**
 * weber_graph_weigh_edges: (skip)
 * @weights: (out) (optional): for each edge, how far its finite costs lie apart, which is in
 *   proportion to the weight of a plain link. An edge that forbids pairs outweighs all that do not.
 * @floors: (out) (optional): for each edge, a cost that it is never below; infinity if it forbids
 *   every pair
 *
 * Takes O(edges), plus m² for the distances and each distinct table.
 */
WEBER_API void weber_graph_weigh_edges(const WeberInstance *instance, double *weights,
                                       double *floors);

/**
 * weber_graph_span: (skip)
 * @weights: one for each edge, finite and not negative
 * @k: the width, at least 1
 * @random: (nullable): a `WeberRandom`, to make each choice with a chance in proportion to its
 *   weight; %NULL always takes the heaviest
 * @edges: (out): room for all the edges; receives those of the subgraph
 * @order: (out): room for the n objects; receives an elimination order of width at most @k
 *
 * Grows a spanning partial k-tree by GREEDY: from the heaviest edge a clique of k + 1 objects, then
 * again and again the object and k-clique with the most weight between them. With k = 1 this is
 * Prim's algorithm, and gives a spanning forest of the greatest weight. Takes
 * O((objects + edges)·(k + log objects)).
 *
 * Returns: the number of edges in the subgraph
 */
WEBER_API guint weber_graph_span(const WeberInstance *instance, const double *weights, guint k,
                                 guint64 *random, guint *edges, guint *order);

G_END_DECLS
