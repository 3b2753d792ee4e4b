/* Spanning k-trees by GREEDY (Shangin's dissertation, §3.2), and its randomised form.
 *
 * An object joins the tree with a bag: the k-clique that it attaches to, and itself. The cliques
 * that this adds all contain the new object, so only its neighbours can find a heavier one. That
 * brings the paper's O(n³·k) down to about O(edges·k). */
#include "graph/pairs.h"
#include "graph/tournament.h"

#include <math.h>
#include <weber/graph.h>

typedef struct {
  const Adjacency *graph;
  const double *weights;
  const Pairs *pairs; /* NULL for k = 1, which needs no look-ups */
  guint k;
  guint joined;
  guint *bags; /* k + 1 places for each object, in the order of joining; it is last in its own */
  guint *best_bag;   /* for each object outside, the bag that holds its heaviest clique */
  guint *edge_to;    /* for each neighbour of the object that is joining, their edge */
  Tournament *gains; /* the weight of that clique */
} Growth;

static guint *bag_at(const Growth *growth, guint bag) {
  return growth->bags + (gsize)bag * (growth->k + 1);
}

static double weight_of(const Growth *growth, guint edge) {
  return edge == WEBER_NONE ? 0 : growth->weights[edge];
}

static void mark_edges(Growth *growth, guint object, gboolean set) {
  const Adjacency *graph = growth->graph;
  for (guint i = graph->starts[object]; i < graph->starts[object + 1]; i++)
    growth->edge_to[graph->neighbours[i]] = set ? graph->edges[i] : WEBER_NONE;
}

/* Copies the clique that the joining object attaches to, and returns its size. */
static guint choose_clique(const Growth *growth, guint object, guint *clique) {
  const guint k = growth->k;
  if (growth->joined <= k) {
    for (guint i = 0; i < growth->joined; i++)
      clique[i] = bag_at(growth, i)[i];
    return growth->joined;
  }
  /* The bags before the first full one are parts of it. */
  const guint *bag = bag_at(growth, MAX(growth->best_bag[object], k));
  guint lightest = 0;
  for (guint i = 1; i <= k; i++)
    if (weight_of(growth, growth->edge_to[bag[i]]) <
        weight_of(growth, growth->edge_to[bag[lightest]]))
      lightest = i;
  for (guint i = 0; i < k; i++)
    clique[i] = bag[i + (i >= lightest)];
  return k;
}

/* Returns the most weight between an object and k - 1 members of a clique. */
static double weigh_rest(const Growth *growth, guint object, const guint *clique, guint size) {
  if (!growth->pairs)
    return 0;
  double sum = 0;
  double lightest = INFINITY;
  for (guint i = 0; i < size; i++) {
    const double weight = weight_of(growth, pairs_find(growth->pairs, object, clique[i]));
    sum += weight;
    lightest = MIN(lightest, weight);
  }
  return size < growth->k ? sum : sum - lightest;
}

/* Returns how many edges it adds to `edges`. */
static guint join(Growth *growth, guint object, guint *edges) {
  const Adjacency *graph = growth->graph;
  guint *bag = bag_at(growth, growth->joined);
  guint n_edges = 0;
  mark_edges(growth, object, TRUE);
  const guint size = choose_clique(growth, object, bag);
  bag[size] = object;
  for (guint i = 0; i < size; i++)
    if (growth->edge_to[bag[i]] != WEBER_NONE)
      edges[n_edges++] = growth->edge_to[bag[i]];
  mark_edges(growth, object, FALSE);

  tournament_set(growth->gains, object, -INFINITY);
  for (guint i = graph->starts[object]; i < graph->starts[object + 1]; i++) {
    const guint other = graph->neighbours[i];
    const double before = tournament_get(growth->gains, other);
    if (before == -INFINITY)
      continue;
    const double gain = growth->weights[graph->edges[i]] + weigh_rest(growth, other, bag, size);
    if (gain > before) {
      tournament_set(growth->gains, other, gain);
      growth->best_bag[other] = growth->joined;
    }
  }
  growth->joined++;
  return n_edges;
}

static guint choose_first(const WeberInstance *instance, const double *weights,
                          WeberRandom *random) {
  if (random)
    return weber_random_below(random, weber_instance_count_objects(instance));
  const guint n_edges = weber_instance_count_edges(instance);
  guint heaviest = 0;
  for (guint edge = 1; edge < n_edges; edge++)
    if (weights[edge] > weights[heaviest])
      heaviest = edge;
  guint first = 0;
  guint second = 0;
  if (n_edges > 0)
    weber_instance_get_edge_ends(instance, heaviest, &first, &second);
  return first;
}

guint weber_graph_span(const WeberInstance *instance, const double *weights, guint k,
                       guint64 *random, guint *edges, guint *order) {
  g_return_val_if_fail(k >= 1, 0);
  g_autoptr(Adjacency) graph = adjacency_new(instance, NULL, 0, NULL);
  const guint n = graph->n;
  const guint width = MIN(k, n);
  g_autoptr(Pairs) pairs = width > 1 ? pairs_new(graph) : NULL;
  g_autoptr(Tournament) gains = tournament_new(n);
  g_autofree guint *bags = g_new(guint, (gsize)n * (width + 1));
  g_autofree guint *best_bag = g_new0(guint, n);
  g_autofree guint *edge_to = g_new(guint, n);
  for (guint object = 0; object < n; object++)
    edge_to[object] = WEBER_NONE;
  Growth growth = {graph, weights, pairs, width, 0, bags, best_bag, edge_to, gains};

  guint n_edges = 0;
  for (guint i = 0; i < n; i++) {
    const guint object = i == 0   ? choose_first(instance, weights, random)
                         : random ? tournament_draw(gains, random)
                                  : tournament_winner(gains);
    n_edges += join(&growth, object, edges + n_edges);
    order[n - 1 - i] = object;
  }
  return n_edges;
}
