/* Dijkstra's algorithm from each position that is asked about. Nodes are numbered positions
 * first, then clients, then junctions. */
#include "model/roads.h"

#include "model/site-private.h"

#include <math.h>

typedef struct {
  double x, y;
  guint first_way;
} Node;

typedef struct {
  guint to;
  guint next; /* the next way out of the same node */
  double length;
} Way;

typedef struct {
  double distance;
  guint node;
} Visit;

struct Roads {
  guint n_positions, n_clients, n_nodes;
  Node *nodes;
  GArray *ways;
  double **distances; /* from each position to the positions and clients, once asked for */

  /* The last search, whole. Keeping one for each position would cost positions × junctions. */
  guint source;
  double *reached;
  guint *previous;
};

static guint node_of(const Roads *roads, WeberKind kind, guint index) {
  if (kind == WEBER_KIND_POSITION)
    return index;
  return roads->n_positions + (kind == WEBER_KIND_CLIENT ? 0 : roads->n_clients) + index;
}

static double straight(const Roads *roads, guint a, guint b) {
  return hypot(roads->nodes[a].x - roads->nodes[b].x, roads->nodes[a].y - roads->nodes[b].y);
}

static void add_way(Roads *roads, guint from, guint to, double length) {
  const Way way = {to, roads->nodes[from].first_way, length};
  roads->nodes[from].first_way = roads->ways->len;
  g_array_append_val(roads->ways, way);
}

static void add_nodes(Roads *roads, const WeberSite *site, WeberKind kind) {
  for (guint i = 0; i < site_count(site, kind); i++) {
    const double *number = site_item(site, kind, i)->number;
    roads->nodes[node_of(roads, kind, i)] = (Node){number[SLOT_X], number[SLOT_Y], WEBER_NONE};
  }
}

static void join_nearest(Roads *roads, guint node, const gboolean *on_road) {
  guint nearest = WEBER_NONE;
  double least = INFINITY;
  for (guint other = 0; other < roads->n_nodes; other++) {
    const double dx = roads->nodes[node].x - roads->nodes[other].x;
    const double dy = roads->nodes[node].y - roads->nodes[other].y;
    if (on_road[other] && dx * dx + dy * dy < least) {
      least = dx * dx + dy * dy;
      nearest = other;
    }
  }
  if (nearest == WEBER_NONE)
    return;
  add_way(roads, node, nearest, straight(roads, node, nearest));
  add_way(roads, nearest, node, straight(roads, node, nearest));
}

Roads *roads_new(const WeberSite *site) {
  Roads *roads = g_new0(Roads, 1);
  roads->n_positions = site_count(site, WEBER_KIND_POSITION);
  roads->n_clients = site_count(site, WEBER_KIND_CLIENT);
  roads->n_nodes = node_of(roads, WEBER_KIND_JUNCTION, site_count(site, WEBER_KIND_JUNCTION));
  roads->nodes = g_new(Node, roads->n_nodes);
  roads->ways = g_array_new(FALSE, FALSE, sizeof(Way));
  roads->distances = g_new0(double *, roads->n_positions);
  roads->source = WEBER_NONE;
  roads->reached = g_new(double, roads->n_nodes);
  roads->previous = g_new(guint, roads->n_nodes);
  add_nodes(roads, site, WEBER_KIND_POSITION);
  add_nodes(roads, site, WEBER_KIND_CLIENT);
  add_nodes(roads, site, WEBER_KIND_JUNCTION);

  g_autofree gboolean *on_road = g_new0(gboolean, roads->n_nodes);
  for (guint i = 0; i < site_count(site, WEBER_KIND_ROAD); i++) {
    const Item *road = site_item(site, WEBER_KIND_ROAD, i);
    const guint start = node_of(roads, road->ref_kind[REF_FROM], road->ref[REF_FROM]);
    const guint end = node_of(roads, road->ref_kind[REF_TO], road->ref[REF_TO]);
    const double given = road->number[SLOT_DISTANCE];
    const double length = isnan(given) ? straight(roads, start, end) : given;
    add_way(roads, start, end, length);
    if (!road->choice)
      add_way(roads, end, start, length);
    on_road[start] = on_road[end] = TRUE;
  }
  for (guint node = 0; node < roads->n_positions + roads->n_clients; node++)
    if (!on_road[node])
      join_nearest(roads, node, on_road);
  return roads;
}

void roads_free(Roads *roads) {
  for (guint i = 0; i < roads->n_positions; i++)
    g_free(roads->distances[i]);
  g_free(roads->distances);
  g_free(roads->nodes);
  g_array_unref(roads->ways);
  g_free(roads->reached);
  g_free(roads->previous);
  g_free(roads);
}

static void heap_push(Visit *heap, gsize *size, Visit visit) {
  gsize hole = (*size)++;
  for (; hole > 0 && heap[(hole - 1) / 2].distance > visit.distance; hole = (hole - 1) / 2)
    heap[hole] = heap[(hole - 1) / 2];
  heap[hole] = visit;
}

static Visit heap_pop(Visit *heap, gsize *size) {
  const Visit least = heap[0];
  const Visit last = heap[--*size];
  gsize hole = 0;
  for (gsize child = 1; child < *size; hole = child, child = 2 * child + 1) {
    child += child + 1 < *size && heap[child + 1].distance < heap[child].distance;
    if (heap[child].distance >= last.distance)
      break;
    heap[hole] = heap[child];
  }
  heap[hole] = last;
  return least;
}

static void search(Roads *roads, guint source) {
  if (roads->source == source)
    return;
  roads->source = source;
  for (guint node = 0; node < roads->n_nodes; node++) {
    roads->reached[node] = INFINITY;
    roads->previous[node] = WEBER_NONE;
  }
  g_autofree Visit *heap = g_new(Visit, roads->ways->len + 1);
  gsize size = 0;
  roads->reached[source] = 0;
  heap_push(heap, &size, (Visit){0, source});
  while (size > 0) {
    const Visit visit = heap_pop(heap, &size);
    if (visit.distance > roads->reached[visit.node])
      continue;
    for (guint next = roads->nodes[visit.node].first_way; next != WEBER_NONE;) {
      const Way *way = &g_array_index(roads->ways, Way, next);
      next = way->next;
      if (visit.distance + way->length < roads->reached[way->to]) {
        roads->reached[way->to] = visit.distance + way->length;
        roads->previous[way->to] = visit.node;
        heap_push(heap, &size, (Visit){roads->reached[way->to], way->to});
      }
    }
  }
}

double roads_distance(Roads *roads, guint from, WeberKind to_kind, guint to) {
  if (!roads->distances[from]) {
    search(roads, from);
    roads->distances[from] =
        g_memdup2(roads->reached, ((gsize)roads->n_positions + roads->n_clients) * sizeof(double));
  }
  return roads->distances[from][node_of(roads, to_kind, to)];
}

double *roads_route(Roads *roads, guint from, WeberKind to_kind, guint to, gsize *n_values) {
  search(roads, from);
  const guint end = node_of(roads, to_kind, to);
  if (isinf(roads->reached[end]))
    return NULL;
  gsize count = 0;
  for (guint node = end; node != WEBER_NONE; node = roads->previous[node])
    count += 2;
  *n_values = count;
  double *points = g_new(double, count);
  for (guint node = end; node != WEBER_NONE; node = roads->previous[node]) {
    points[--count] = roads->nodes[node].y;
    points[--count] = roads->nodes[node].x;
  }
  return points;
}
