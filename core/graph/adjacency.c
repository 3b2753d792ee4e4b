#include "graph/adjacency.h"

static gboolean get_ends(const WeberInstance *instance, guint edge, const guint8 *left_out,
                         guint ends[2]) {
  weber_instance_get_edge_ends(instance, edge, &ends[0], &ends[1]);
  return !left_out || !(left_out[ends[0]] || left_out[ends[1]]);
}

Adjacency *adjacency_new(const WeberInstance *instance, const guint *edges, guint n_edges,
                         const guint8 *left_out) {
  Adjacency *graph = g_new(Adjacency, 1);
  const guint count = edges ? n_edges : weber_instance_count_edges(instance);
  graph->n = weber_instance_count_objects(instance);
  graph->starts = g_new0(guint, graph->n + 2);
  graph->neighbours = g_new(guint, 2 * (gsize)count + 1);
  graph->edges = g_new(guint, 2 * (gsize)count + 1);

  guint ends[2];
  for (guint i = 0; i < count; i++)
    if (get_ends(instance, edges ? edges[i] : i, left_out, ends))
      for (guint end = 0; end < 2; end++)
        graph->starts[ends[end] + 2]++;
  for (guint object = 0; object < graph->n; object++)
    graph->starts[object + 2] += graph->starts[object + 1];
  for (guint i = 0; i < count; i++) {
    const guint edge = edges ? edges[i] : i;
    if (!get_ends(instance, edge, left_out, ends))
      continue;
    for (guint end = 0; end < 2; end++) {
      const guint slot = graph->starts[ends[end] + 1]++;
      graph->neighbours[slot] = ends[1 - end];
      graph->edges[slot] = edge;
    }
  }
  return graph;
}

void adjacency_free(Adjacency *graph) {
  g_free(graph->starts);
  g_free(graph->neighbours);
  g_free(graph->edges);
  g_free(graph);
}

guint *order_invert(const guint *order, guint n) {
  guint *places = g_new(guint, n);
  for (guint place = 0; place < n; place++)
    places[order[place]] = place;
  return places;
}
