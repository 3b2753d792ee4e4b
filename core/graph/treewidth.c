/* Elimination orders: maximum cardinality search for chordal graphs (Tarjan and Yannakakis, 1984),
 * and the min-degree and min-fill heuristics for the others. */
#include "graph/pairs.h"
#include "graph/tournament.h"

#include <math.h>
#include <string.h>
#include <weber/graph.h>

/* How many pairs a heuristic may look up: so many for any graph, and so many more for each edge. */
#define EFFORT 2000000
#define EFFORT_PER_EDGE 16

/* Min-fill is much the slower, and no solver could use what it gains on widths above this. */
#define WIDEST_FOR_MIN_FILL 48

/* How many times it may try to beat the best width so far. */
#define MIN_FILL_ROUNDS 4

static void search_by_cardinality(const Adjacency *graph, guint *order) {
  g_autoptr(Tournament) visited_neighbours = tournament_new(graph->n);
  for (guint place = graph->n; place-- > 0;) {
    const guint object = order[place] = tournament_winner(visited_neighbours);
    tournament_set(visited_neighbours, object, -INFINITY);
    for (guint i = graph->starts[object]; i < graph->starts[object + 1]; i++) {
      const double count = tournament_get(visited_neighbours, graph->neighbours[i]);
      if (count >= 0)
        tournament_set(visited_neighbours, graph->neighbours[i], count + 1);
    }
  }
}

/* The order adds no edge if all the later neighbours of each object are linked to the first one. */
guint order_perfectly(const Adjacency *graph, guint *order) {
  search_by_cardinality(graph, order);
  g_autofree guint *places = order_invert(order, graph->n);
  g_autofree guint *follower = g_new(guint, graph->n);
  g_autofree guint *seen_at = g_new(guint, graph->n);
  guint width = 0;
  for (guint place = 0; place < graph->n; place++) {
    const guint object = order[place];
    const guint *neighbours = graph->neighbours + graph->starts[object];
    const guint degree = adjacency_degree(graph, object);
    guint later = 0;
    follower[object] = object;
    seen_at[object] = place;
    for (guint i = 0; i < degree; i++) {
      const guint other = neighbours[i];
      later += places[other] > place;
      seen_at[other] = place;
      if (places[other] < place && follower[other] == other)
        follower[other] = object;
    }
    for (guint i = 0; i < degree; i++)
      if (places[neighbours[i]] < place && seen_at[follower[neighbours[i]]] != place)
        return WEBER_NONE;
    width = MAX(width, later);
  }
  return width;
}

typedef struct {
  guint *items; /* may still hold eliminated objects */
  guint length, room;
  guint degree; /* how many of them are left */
} Neighbours;

/* A graph from which objects are eliminated, leaving their neighbours linked to each other. */
typedef struct {
  guint n;
  Neighbours *lists;
  Pairs *pairs;
  Tournament *scores;
  guint fill_degree; /* the greatest degree at which fill is counted; 0 for min-degree */
  gint64 effort;     /* what is left of it */
} Remainder;

static gboolean is_left(const Remainder *rest, guint object) {
  return tournament_get(rest->scores, object) > -INFINITY;
}

static gboolean are_linked(Remainder *rest, guint one, guint other) {
  rest->effort--;
  return pairs_find(rest->pairs, one, other) != WEBER_NONE;
}

static const Neighbours *neighbours_left(Remainder *rest, guint object) {
  Neighbours *list = &rest->lists[object];
  if (list->length > list->degree) {
    guint kept = 0;
    for (guint i = 0; i < list->length; i++)
      if (is_left(rest, list->items[i]))
        list->items[kept++] = list->items[i];
    list->length = kept;
  }
  return list;
}

/* The least fill wins, and then the least degree. Fill that is not counted ranks last. */
static void score(Remainder *rest, guint object) {
  const guint degree = rest->lists[object].degree;
  double fill = (double)rest->fill_degree * rest->fill_degree;
  if (degree <= rest->fill_degree) {
    const Neighbours *list = neighbours_left(rest, object);
    fill = 0;
    for (guint i = 0; i < degree; i++)
      for (guint j = 0; j < i; j++)
        fill += !are_linked(rest, list->items[i], list->items[j]);
  }
  tournament_set(rest->scores, object, -(fill * rest->n + degree));
}

static void append(Neighbours *list, guint object) {
  if (list->length == list->room) {
    list->room = 2 * list->room + 2;
    list->items = g_renew(guint, list->items, list->room);
  }
  list->items[list->length++] = object;
  list->degree++;
}

/* A new edge is one less for their common neighbours to fill in. */
static void credit_common_neighbours(Remainder *rest, guint one, guint other) {
  const gboolean fewer = rest->lists[one].degree < rest->lists[other].degree;
  const Neighbours *list = neighbours_left(rest, fewer ? one : other);
  for (guint i = 0; i < list->length; i++) {
    const guint common = list->items[i];
    if (rest->lists[common].degree <= rest->fill_degree &&
        are_linked(rest, common, fewer ? other : one))
      tournament_set(rest->scores, common, tournament_get(rest->scores, common) + rest->n);
  }
}

static void eliminate(Remainder *rest, guint object) {
  const Neighbours *list = neighbours_left(rest, object);
  tournament_set(rest->scores, object, -INFINITY);
  for (guint i = 0; i < list->length; i++)
    rest->lists[list->items[i]].degree--;
  for (guint i = 0; i < list->length; i++) {
    for (guint j = 0; j < i; j++) {
      const guint one = list->items[i];
      const guint other = list->items[j];
      if (are_linked(rest, one, other))
        continue;
      if (rest->fill_degree > 0)
        credit_common_neighbours(rest, one, other);
      pairs_add(rest->pairs, one, other, 0);
      append(&rest->lists[one], other);
      append(&rest->lists[other], one);
      rest->effort -= 4;
    }
  }
  for (guint i = 0; i < list->length; i++)
    score(rest, list->items[i]);
}

static void remainder_init(Remainder *rest, const Adjacency *graph, guint fill_degree) {
  *rest =
      (Remainder){graph->n,         g_new(Neighbours, graph->n),
                  pairs_new(graph), tournament_new(graph->n),
                  fill_degree,      EFFORT + EFFORT_PER_EDGE * (gint64)graph->starts[graph->n] / 2};
  for (guint object = 0; object < graph->n; object++) {
    const guint degree = adjacency_degree(graph, object);
    guint *items = g_memdup2(graph->neighbours + graph->starts[object], degree * sizeof(guint));
    rest->lists[object] = (Neighbours){items, degree, degree, degree};
  }
  for (guint object = 0; object < graph->n && rest->effort > 0; object++)
    score(rest, object);
}

static void remainder_clear(Remainder *rest) {
  for (guint object = 0; object < rest->n; object++)
    g_free(rest->lists[object].items);
  g_free(rest->lists);
  pairs_free(rest->pairs);
  tournament_free(rest->scores);
}

/* When it gives up, the objects that are left go last and count as one clique. */
static guint order_greedily(const Adjacency *graph, guint fill_degree, guint limit, guint *order) {
  Remainder rest;
  remainder_init(&rest, graph, fill_degree);
  guint width = 0;
  guint place = 0;
  for (; place + width + 1 < graph->n; place++) {
    const guint object = tournament_winner(rest.scores);
    const guint degree = rest.lists[object].degree;
    if (degree > limit || rest.effort < (gint64)degree * degree / 2) {
      width = graph->n - place - 1;
      break;
    }
    width = MAX(width, degree);
    order[place] = object;
    eliminate(&rest, object);
  }
  for (guint object = 0; object < graph->n; object++)
    if (is_left(&rest, object))
      order[place++] = object;
  remainder_clear(&rest);
  return width;
}

guint order_narrowly(const Adjacency *graph, guint limit, guint *order) {
  /* Each elimination removes at most as many edges as the width. */
  if (graph->starts[graph->n] / 2 > (guint64)limit * graph->n) {
    for (guint object = 0; object < graph->n; object++)
      order[object] = object;
    return graph->n - 1;
  }
  guint width = order_perfectly(graph, order);
  if (width != WEBER_NONE)
    return width;
  /* Min-fill can end below the limit where min-degree ends somewhat above it. */
  width = order_greedily(graph, 0, limit + limit / 2, order);
  if (width > MIN(limit + limit / 2, WIDEST_FOR_MIN_FILL))
    return width;
  g_autofree guint *other = g_new(guint, graph->n);
  /* Min-degree misses no width of 2 or less. */
  for (guint round = 0; round < MIN_FILL_ROUNDS && width > 3; round++) {
    const guint other_width = order_greedily(graph, width - 1, width - 1, other);
    if (other_width >= width)
      break;
    width = other_width;
    memcpy(order, other, graph->n * sizeof(guint));
  }
  return width;
}

guint weber_graph_find_treewidth(const WeberInstance *instance, guint *order) {
  g_autoptr(Adjacency) graph = adjacency_new(instance, NULL, 0, NULL);
  g_autofree guint *unwanted = order ? NULL : g_new(guint, graph->n);
  return order_narrowly(graph, graph->n, order ? order : unwanted);
}
