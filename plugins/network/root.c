/* The network of a whole instance. */
#include "building.h"

#include <float.h>

enum { GREATEST_STRENGTH = 1024 };

#define STRENGTH_POWER 0.7F

double network_estimate(const WeberInstance *instance) {
  double width = pad_row(weber_instance_count_positions(instance));
  double tables = width > ROW_PADDING ? 0 : 2 * width * width * sizeof(double);
  double node = 2 * sizeof(Node) + width * (2 * sizeof(double) + sizeof(guint));
  double edge = 2 * (sizeof(Arc) + sizeof(Terms)) + width * sizeof(double) + tables;
  return weber_instance_count_objects(instance) * node +
         weber_instance_count_edges(instance) * edge + 8 * width * sizeof(double);
}

static Terms read_terms(const WeberInstance *instance, guint edge, guint object) {
  const double *distances = weber_instance_get_distances(instance, FALSE);
  double weights[] = {0, 0, 0};
  const double *table =
      weber_instance_get_edge_terms(instance, edge, object, &weights[0], &weights[1]);
  weights[2] = table != NULL;
  const double *matrices[] = {distances, weber_instance_get_distances(instance, TRUE), table};

  Terms terms = {.matrices = {distances, distances, distances}};
  for (guint term = 0; term < G_N_ELEMENTS(weights); term++) {
    if (weights[term] != 0) {
      terms.weights[terms.count] = weights[term];
      terms.matrices[terms.count++] = matrices[term];
    }
  }
  terms.count = MAX(terms.count, 1);
  return terms;
}

/* Breadth first, so that costs travel far in one pass. `ranks` is the inverse of `order`. */
static void order_objects(const WeberInstance *instance, guint *order, guint *ranks) {
  guint n_objects = weber_instance_count_objects(instance);
  guint count = 0;
  for (guint object = 0; object < n_objects; object++)
    ranks[object] = WEBER_NONE;
  for (guint seed = 0, next = 0; seed < n_objects; seed++) {
    if (ranks[seed] != WEBER_NONE)
      continue;
    order[ranks[seed] = count++] = seed;
    for (; next < count; next++) {
      const guint *neighbours = NULL;
      guint degree = weber_instance_get_neighbours(instance, order[next], &neighbours, NULL);
      for (guint index = 0; index < degree; index++)
        if (ranks[neighbours[index]] == WEBER_NONE)
          order[ranks[neighbours[index]] = count++] = neighbours[index];
    }
  }
}

static gboolean add_node(Workspace *space, Node *node, guint object, const double *const *losses) {
  guint size = dominance_list_positions(space, losses, object, space->indices);
  guint degree = weber_instance_get_neighbours(space->instance, object, NULL, NULL);
  guint *positions = workspace_new(space, guint, size);
  if (positions == NULL || !node_init(node, space, object, positions, size, degree))
    return FALSE;
  const double *costs =
      weber_instance_get_costs(space->instance) + (gsize)object * space->n_positions;
  for (guint choice = 0; choice < size; choice++) {
    positions[choice] = space->indices[choice];
    node->costs[choice] = costs[positions[choice]];
  }
  return workspace_spend(space, 64 * (guint64)space->n_positions);
}

/* Returns how much the finite entries of an m×m matrix vary, judged from a few of them. */
static double sample_spread(const double *matrix, gsize n_positions) {
  enum { SAMPLES = 12 };
  double least = INFINITY;
  double most = -INFINITY;
  gsize step = n_positions / SAMPLES + 1;
  for (gsize row = 0; row < n_positions; row += step) {
    for (gsize column = 0; column < n_positions; column += step) {
      double cost = matrix[row * n_positions + column];
      least = MIN(least, cost);
      most = cost < INFINITY ? MAX(most, cost) : most;
    }
  }
  return most > least ? most - least : 0;
}

/* Returns the strength of each edge. An edge whose costs vary more can carry more, and giving it a
 * larger share about halves the number of sweeps. */
static float *rate_edges(Workspace *space) {
  const WeberInstance *instance = space->instance;
  guint n_edges = weber_instance_count_edges(instance);
  float *strengths = workspace_new(space, float, n_edges);
  double reach = sample_spread(weber_instance_get_distances(instance, FALSE), space->n_positions);
  float greatest = FLT_MIN;
  for (guint edge = 0; edge < n_edges && workspace_spend(space, 256); edge++) {
    guint first = 0;
    guint second = 0;
    double weight = 0;
    double back = 0;
    weber_instance_get_edge_ends(instance, edge, &first, &second);
    const double *table = weber_instance_get_edge_terms(instance, edge, first, &weight, &back);
    double spread = (fabs(weight) + fabs(back)) * reach +
                    (table != NULL ? sample_spread(table, space->n_positions) : 0);
    strengths[edge] = powf((float)MIN(spread, FLT_MAX), STRENGTH_POWER);
    greatest = MAX(greatest, strengths[edge]);
  }
  /* An edge with no spread is most likely a rule, which can carry any cost. */
  for (guint edge = 0; edge < n_edges && !space->stopped; edge++)
    strengths[edge] = strengths[edge] > 0 ? ceilf(strengths[edge] / greatest * GREATEST_STRENGTH)
                                          : GREATEST_STRENGTH;
  return strengths;
}

static gboolean add_arcs(Network *network, Node *node, const guint *ranks, const float *strengths) {
  Workspace *space = network->space;
  const guint *neighbours = NULL;
  const guint *edges = NULL;
  guint degree = weber_instance_get_neighbours(space->instance, node->object, &neighbours, &edges);
  for (guint index = 0; index < degree; index++) {
    Node *other = &network->nodes[ranks[neighbours[index]]];
    if (other < node)
      continue;
    Terms *terms = workspace_new(space, Terms, 2);
    if (terms == NULL)
      return FALSE;
    terms[0] = read_terms(space->instance, edges[index], node->object);
    terms[1] = read_terms(space->instance, edges[index], other->object);
    Arc arc = {.other = other,
               .terms = terms,
               .back_terms = terms + 1,
               .strength = strengths[edges[index]],
               .edge = edges[index]};
    if (!arc_tabulate(space, node, &arc) || node_join(node, space, arc) == NULL ||
        !workspace_spend(space, 1024 + 16 * (guint64)node->width))
      return FALSE;
  }
  node_set_shares(node);
  return TRUE;
}

static G_GNUC_NO_INLINE gboolean add_all_arcs(Network *network, const guint *ranks,
                                              const float *strengths) {
  for (guint rank = 0; rank < network->n_nodes; rank++)
    if (!add_arcs(network, &network->nodes[rank], ranks, strengths))
      return FALSE;
  return TRUE;
}

/* Measuring takes m³ steps, as many as m messages, and a matrix for each direction. */
static gboolean dominance_pays(const Workspace *space) {
  double n_positions = space->n_positions;
  double spare = weber_context_get_memory_left(space->context) - network_estimate(space->instance);
  return n_positions >= 2 * ROW_PADDING &&
         n_positions <= 4.0 * weber_instance_count_edges(space->instance) &&
         8 * n_positions * n_positions * sizeof(double) < spare;
}

Network *network_new(Workspace *space, gboolean dominance) {
  guint n_objects = weber_instance_count_objects(space->instance);
  Network *network = network_allocate(space, n_objects);
  guint *order = workspace_new(space, guint, n_objects);
  guint *ranks = workspace_new(space, guint, n_objects);
  const float *strengths = rate_edges(space);
  const double *losses[2] = {NULL, NULL};
  dominance = dominance && dominance_pays(space);
  if (dominance) {
    losses[0] = losses[1] = dominance_measure(space, FALSE);
    if (weber_instance_has(space->instance, WEBER_TRAIT_ASYMMETRIC))
      losses[1] = dominance_measure(space, TRUE);
  }
  if (space->stopped)
    return NULL;
  order_objects(space->instance, order, ranks);
  for (guint rank = 0; rank < n_objects; rank++)
    if (!add_node(space, &network->nodes[rank], order[rank], dominance ? losses : NULL))
      return NULL;

  int rounding = set_rounding(FE_DOWNWARD);
  gboolean complete = add_all_arcs(network, ranks, strengths);
  fesetround(rounding);
  network->bytes = space->top.total;
  return complete ? network : NULL;
}
