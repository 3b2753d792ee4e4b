/* Reading a compiled instance, and deriving others from it. */
#include "model/instance-private.h"

#include <math.h>

G_DEFINE_BOXED_TYPE(WeberInstance, weber_instance, weber_instance_ref, weber_instance_unref)

static void list_neighbours(WeberInstance *instance) {
  guint *starts = instance->starts = g_new0(guint, instance->n + 2);
  instance->neighbours = g_new(guint, 2 * (gsize)instance->n_edges + 1);
  instance->incident = g_new(guint, 2 * (gsize)instance->n_edges + 1);
  for (guint e = 0; e < instance->n_edges; e++) {
    starts[instance->edges[e].first + 2]++;
    starts[instance->edges[e].second + 2]++;
  }
  for (guint i = 0; i < instance->n; i++)
    starts[i + 2] += starts[i + 1];
  for (guint e = 0; e < instance->n_edges; e++) {
    const guint ends[] = {instance->edges[e].first, instance->edges[e].second};
    for (guint end = 0; end < 2; end++) {
      const guint slot = starts[ends[end] + 1]++;
      instance->neighbours[slot] = ends[1 - end];
      instance->incident[slot] = e;
    }
  }
}

static gboolean capacities_can_bind(const WeberInstance *instance) {
  const gsize m = instance->m;
  gboolean limited = FALSE;
  for (gsize p = 0; p < m; p++)
    limited |= instance->capacities->data[p] < INFINITY;
  if (!limited)
    return FALSE;
  g_autofree double *load = g_new0(double, m);
  for (gsize i = 0; i < instance->n; i++)
    for (gsize p = 0; p < m; p++)
      load[p] += instance->costs->data[i * m + p] < INFINITY ? instance->sizes->data[i] : 0;
  for (gsize p = 0; p < m; p++)
    if (load[p] > instance->capacities->data[p])
      return TRUE;
  return FALSE;
}

/* Returns the spread of an edge's costs, erring towards large, fractional and negative. */
static Spread edge_spread(const WeberInstance *instance, const Edge *edge) {
  Spread spread = edge->table ? edge->table->spread : (Spread){0};
  if (edge->weight == 0 && edge->back_weight == 0)
    return spread;
  const Spread distances = instance->distances->spread;
  const Spread weights = spread_of((const double[]){edge->weight, edge->back_weight}, 2);
  spread.largest += (fabs(edge->weight) + fabs(edge->back_weight)) * distances.largest;
  spread.fractional |= weights.fractional || distances.fractional;
  spread.negative |= weights.negative || distances.negative;
  return spread;
}

void instance_finish(WeberInstance *instance) {
  list_neighbours(instance);
  guint traits = 0;
  gboolean fractional = FALSE;
  for (gsize i = 0; i < instance->n; i++) {
    const Spread spread = spread_of(instance->costs->data + i * instance->m, instance->m);
    instance->reach += spread.largest;
    fractional |= spread.fractional;
    traits |= spread.infinite ? WEBER_TRAIT_FORBIDDEN_PLACEMENTS : 0;
  }
  for (guint e = 0; e < instance->n_edges; e++) {
    const Spread spread = edge_spread(instance, &instance->edges[e]);
    instance->reach += spread.largest;
    fractional |= spread.fractional;
    traits |= spread.infinite ? WEBER_TRAIT_FORBIDDEN_PAIRS : 0;
    traits |= spread.negative ? WEBER_TRAIT_NEGATIVE_EDGES : 0;
    traits |= instance->edges[e].table ? WEBER_TRAIT_TABLES : 0;
  }
  traits |= !fractional && instance->reach < 0x1p52 ? WEBER_TRAIT_WHOLE : 0;
  traits |= instance->distances->transposed != instance->distances ? WEBER_TRAIT_ASYMMETRIC : 0;
  traits |= capacities_can_bind(instance) ? WEBER_TRAIT_CAPACITIES : 0;
  instance->traits = traits;
}

WeberInstance *weber_instance_derive(const WeberInstance *instance, const double *costs,
                                     const guint *edges, guint n_edges, gboolean keep_capacities) {
  for (guint e = 0; edges && e < n_edges; e++)
    g_return_val_if_fail(edges[e] < instance->n_edges, NULL);
  WeberInstance *derived = g_new0(WeberInstance, 1);
  atomic_init(&derived->refs, 1);
  derived->n = instance->n;
  derived->m = instance->m;
  derived->costs = costs ? block_new(costs, instance->costs->size) : block_ref(instance->costs);
  derived->sizes = block_ref(instance->sizes);
  derived->capacities = block_new(instance->capacities->data, instance->capacities->size);
  for (guint p = 0; p < instance->m && !keep_capacities; p++)
    derived->capacities->data[p] = INFINITY;
  derived->tables = table_set_ref(instance->tables);
  derived->distances = instance->distances;
  derived->n_edges = edges ? n_edges : instance->n_edges;
  derived->edges = g_new(Edge, derived->n_edges);
  for (guint e = 0; e < derived->n_edges; e++)
    derived->edges[e] = instance->edges[edges ? edges[e] : e];
  instance_finish(derived);
  return derived;
}

WeberInstance *weber_instance_ref(const WeberInstance *instance) {
  WeberInstance *counted = (WeberInstance *)instance;
  counted->refs++;
  return counted;
}

void weber_instance_unref(WeberInstance *instance) {
  if (!instance || --instance->refs > 0)
    return;
  block_unref(instance->costs);
  block_unref(instance->sizes);
  block_unref(instance->capacities);
  table_set_unref(instance->tables);
  g_free(instance->edges);
  g_free(instance->starts);
  g_free(instance->neighbours);
  g_free(instance->incident);
  g_free(instance);
}

guint weber_instance_count_objects(const WeberInstance *instance) { return instance->n; }

guint weber_instance_count_positions(const WeberInstance *instance) { return instance->m; }

guint weber_instance_count_edges(const WeberInstance *instance) { return instance->n_edges; }

gboolean weber_instance_has(const WeberInstance *instance, WeberTrait traits) {
  return (instance->traits & traits) != 0;
}

const double *weber_instance_get_costs(const WeberInstance *instance) {
  return instance->costs->data;
}

const double *weber_instance_get_distances(const WeberInstance *instance, gboolean transposed) {
  return (transposed ? instance->distances->transposed : instance->distances)->cells->data;
}

const double *weber_instance_get_sizes(const WeberInstance *instance) {
  return instance->sizes->data;
}

const double *weber_instance_get_capacities(const WeberInstance *instance) {
  return instance->capacities->data;
}

guint weber_instance_get_neighbours(const WeberInstance *instance, guint object,
                                    const guint **neighbours, const guint **edges) {
  g_return_val_if_fail(object < instance->n, 0);
  const guint start = instance->starts[object];
  if (neighbours)
    *neighbours = instance->neighbours + start;
  if (edges)
    *edges = instance->incident + start;
  return instance->starts[object + 1] - start;
}

void weber_instance_get_edge_ends(const WeberInstance *instance, guint edge, guint *first,
                                  guint *second) {
  g_return_if_fail(edge < instance->n_edges);
  *first = instance->edges[edge].first;
  *second = instance->edges[edge].second;
}

const double *weber_instance_get_edge_terms(const WeberInstance *instance, guint edge, guint object,
                                            double *weight, double *back_weight) {
  g_return_val_if_fail(edge < instance->n_edges, NULL);
  const Edge *terms = &instance->edges[edge];
  const gboolean turned = object != terms->first;
  const gboolean swap = turned && (instance->traits & WEBER_TRAIT_ASYMMETRIC);
  *weight = swap ? terms->back_weight : terms->weight;
  *back_weight = swap ? terms->weight : terms->back_weight;
  if (!terms->table)
    return NULL;
  return (turned ? terms->table->transposed : terms->table)->cells->data;
}

static inline double edge_cost(const WeberInstance *instance, const Edge *edge, gsize u, gsize v) {
  const double *distances = instance->distances->cells->data;
  const gsize m = instance->m;
  double cost = edge->weight * distances[u * m + v];
  if (edge->back_weight != 0)
    cost += edge->back_weight * distances[v * m + u];
  return edge->table ? cost + edge->table->cells->data[u * m + v] : cost;
}

double weber_instance_edge_cost(const WeberInstance *instance, guint edge, guint object,
                                guint position, guint other) {
  g_return_val_if_fail(edge < instance->n_edges && MAX(position, other) < instance->m, INFINITY);
  const Edge *terms = &instance->edges[edge];
  return object == terms->first ? edge_cost(instance, terms, position, other)
                                : edge_cost(instance, terms, other, position);
}

static gboolean fits(const WeberInstance *instance, const guint *placement) {
  double few[64] = {0};
  g_autofree double *many = instance->m > G_N_ELEMENTS(few) ? g_new0(double, instance->m) : NULL;
  double *load = many ? many : few;
  for (guint i = 0; i < instance->n; i++) {
    load[placement[i]] += instance->sizes->data[i];
    if (load[placement[i]] > instance->capacities->data[placement[i]])
      return FALSE;
  }
  return TRUE;
}

double weber_instance_cost(const WeberInstance *instance, const guint *placement, gsize n_objects) {
  g_return_val_if_fail(placement && n_objects == instance->n, INFINITY);
  double cost = 0;
  for (gsize i = 0; i < instance->n; i++) {
    if (placement[i] >= instance->m)
      return INFINITY;
    cost += instance->costs->data[i * instance->m + placement[i]];
  }
  if ((instance->traits & WEBER_TRAIT_CAPACITIES) && !fits(instance, placement))
    return INFINITY;
  for (guint e = 0; e < instance->n_edges; e++) {
    const Edge *edge = &instance->edges[e];
    cost += edge_cost(instance, edge, placement[edge->first], placement[edge->second]);
  }
  return cost;
}

double instance_cost_scale(const WeberInstance *instance, const guint *placement) {
  const double *distances = instance->distances->cells->data;
  const gsize m = instance->m;
  double scale = 0;
  for (gsize i = 0; i < instance->n; i++)
    scale += fabs(instance->costs->data[i * m + placement[i]]);
  for (guint e = 0; e < instance->n_edges; e++) {
    const Edge *edge = &instance->edges[e];
    const gsize u = placement[edge->first];
    const gsize v = placement[edge->second];
    scale += fabs(edge->weight * distances[u * m + v]) +
             fabs(edge->back_weight * distances[v * m + u]) +
             (edge->table ? fabs(edge->table->cells->data[u * m + v]) : 0);
  }
  return scale;
}
