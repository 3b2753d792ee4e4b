/* Naming the class of a graph. */
#include "graph/adjacency.h"

#include <glib/gi18n-lib.h>
#include <weber/graph.h>

/* Every graph is a partial k-tree for some k, which is worth saying up to this one. */
#define WIDEST_NAMED 8

static guint find_leader(guint *leaders, guint object) {
  while (leaders[object] != object)
    object = leaders[object] = leaders[leaders[object]];
  return object;
}

guint weber_graph_count_components(const WeberInstance *instance) {
  guint count = weber_instance_count_objects(instance);
  g_autofree guint *leaders = g_new(guint, count);
  for (guint object = 0; object < count; object++)
    leaders[object] = object;
  for (guint edge = 0; edge < weber_instance_count_edges(instance); edge++) {
    guint first, second;
    weber_instance_get_edge_ends(instance, edge, &first, &second);
    first = find_leader(leaders, first);
    second = find_leader(leaders, second);
    leaders[MAX(first, second)] = MIN(first, second);
    count -= first != second;
  }
  return count;
}

guint weber_graph_count_cycles(const WeberInstance *instance) {
  return weber_instance_count_edges(instance) + weber_graph_count_components(instance) -
         weber_instance_count_objects(instance);
}

static gboolean all_have_two_neighbours(const WeberInstance *instance) {
  for (guint object = 0; object < weber_instance_count_objects(instance); object++)
    if (weber_instance_get_neighbours(instance, object, NULL, NULL) != 2)
      return FALSE;
  return TRUE;
}

/* The k-trees are the graphs of width k that have as many edges as that width allows, and the
 * k-chains those of bandwidth k. */
static WeberGraphClass classify_connected(const WeberInstance *instance, guint *k) {
  const guint64 n = weber_instance_count_objects(instance);
  const guint64 ends = 2 * (guint64)weber_instance_count_edges(instance);
  if (all_have_two_neighbours(instance))
    return WEBER_GRAPH_CYCLE;
  if (n >= 4 && ends == n * (n - 1))
    return WEBER_GRAPH_COMPLETE;
  guint width = 1;
  while (width * (2 * n - width - 1) < ends)
    width++;
  if (width * (2 * n - width - 1) != ends)
    return WEBER_GRAPH_GENERAL;
  g_autoptr(Adjacency) graph = adjacency_new(instance, NULL, 0, NULL);
  g_autofree guint *order = g_new(guint, n);
  if (order_perfectly(graph, order) != width)
    return WEBER_GRAPH_GENERAL;
  *k = width;
  return order_breadth_first(graph, order) == width ? WEBER_GRAPH_CHAIN : WEBER_GRAPH_TREE;
}

WeberGraphClass weber_graph_classify(const WeberInstance *instance, guint *k) {
  guint unwanted;
  k = k ? k : &unwanted;
  *k = 0;
  if (weber_instance_count_edges(instance) == 0)
    return WEBER_GRAPH_UNLINKED;
  if (weber_graph_count_components(instance) == 1)
    return classify_connected(instance, k);
  return weber_graph_count_cycles(instance) == 0 ? WEBER_GRAPH_FOREST : WEBER_GRAPH_GENERAL;
}

static char *describe_general(const WeberInstance *instance) {
  g_autoptr(Adjacency) graph = adjacency_new(instance, NULL, 0, NULL);
  g_autofree guint *order = g_new(guint, graph->n);
  const guint width = order_narrowly(graph, WIDEST_NAMED, order);
  /* Translators: a class of graphs; a k-tree from which links may be missing. */
  return width <= WIDEST_NAMED ? g_strdup_printf(_("a partial %u-tree"), width)
                               : g_strdup(_("a general graph"));
}

char *weber_graph_describe(const WeberInstance *instance) {
  guint k;
  switch (weber_graph_classify(instance, &k)) {
  case WEBER_GRAPH_UNLINKED:
    return g_strdup(_("a graph without links"));
  case WEBER_GRAPH_CHAIN:
    return k == 1 ? g_strdup(_("a chain")) : g_strdup_printf(_("a %u-chain"), k);
  case WEBER_GRAPH_TREE:
    return k == 1 ? g_strdup(_("a tree")) : g_strdup_printf(_("a %u-tree"), k);
  case WEBER_GRAPH_FOREST: {
    const guint trees = weber_graph_count_components(instance);
    return g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "a forest of %u tree", "a forest of %u trees", trees), trees);
  }
  case WEBER_GRAPH_CYCLE:
    return g_strdup(_("a cycle"));
  case WEBER_GRAPH_COMPLETE:
    return g_strdup(_("a complete graph"));
  default:
    return describe_general(instance);
  }
}
