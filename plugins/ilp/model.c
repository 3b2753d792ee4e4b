/* The Lagrangian of the model, in which each object and each edge takes its cheapest choice. The
 * simplex method only suggests the prices, so its tolerances cannot make a bound false (Neumaier
 * and Shcherbina, 2004). */
#include "model.h"

#include <float.h>
#include <math.h>

typedef struct {
  const Model *model;
  const guint8 *allowed;
  const double *prices;
  gboolean with_costs;
  long double sum;
  long double magnitude; /* of the prices in the sum, which cancel and leave their errors behind */
} Lagrangian;

static long double counted(const Lagrangian *lagrangian, double cost) {
  return lagrangian->with_costs || isinf(cost) ? cost : 0;
}

static double capacity_price(const Lagrangian *lagrangian, gsize position) {
  const Model *model = lagrangian->model;
  if (isinf(weber_instance_get_capacities(model->instance)[position]))
    return 0;
  return fmax(0, -lagrangian->prices[model_capacity_row(model, position)]);
}

static void add_capacities(Lagrangian *lagrangian) {
  const double *capacities = weber_instance_get_capacities(lagrangian->model->instance);
  for (gsize u = 0; u < lagrangian->model->m; u++) {
    const long double price = capacity_price(lagrangian, u);
    if (price > 0) {
      lagrangian->sum -= price * capacities[u];
      lagrangian->magnitude += price * capacities[u];
    }
  }
}

static void add_object(Lagrangian *lagrangian, guint object, double *reduced) {
  const Model *model = lagrangian->model;
  const double *costs = weber_instance_get_costs(model->instance) + object * model->m;
  const long double size = weber_instance_get_sizes(model->instance)[object];
  const guint *neighbours = NULL, *edges = NULL;
  const guint degree = weber_instance_get_neighbours(model->instance, object, &neighbours, &edges);
  double least = INFINITY;
  long double largest = 0;
  for (gsize u = 0; u < model->m; u++) {
    reduced[u] = INFINITY;
    if (!lagrangian->allowed[object * model->m + u])
      continue;
    long double price = size * capacity_price(lagrangian, u);
    long double magnitude = price;
    for (guint k = 0; k < degree; k++) {
      const gsize row = model_edge_rows(model, edges[k], neighbours[k] < object) + u;
      price += lagrangian->prices[row];
      magnitude += fabs(lagrangian->prices[row]);
    }
    reduced[u] = (double)(counted(lagrangian, costs[u]) + price);
    least = MIN(least, reduced[u]);
    largest = MAX(largest, magnitude);
  }
  for (gsize u = 0; u < model->m && isfinite(least); u++)
    reduced[u] -= least;
  lagrangian->sum += least;
  lagrangian->magnitude += 2 * largest;
}

static void add_edge(Lagrangian *lagrangian, guint edge) {
  const Model *model = lagrangian->model;
  guint first = 0, second = 0;
  weber_instance_get_edge_ends(model->instance, edge, &first, &second);
  const double *first_prices = lagrangian->prices + model_edge_rows(model, edge, 0);
  const double *second_prices = lagrangian->prices + model_edge_rows(model, edge, 1);
  long double least = INFINITY;
  for (guint u = 0; u < model->m; u++) {
    if (!lagrangian->allowed[first * model->m + u])
      continue;
    for (guint v = 0; v < model->m; v++) {
      if (!lagrangian->allowed[second * model->m + v])
        continue;
      const double cost = weber_instance_edge_cost(model->instance, edge, first, u, v);
      const long double priced = counted(lagrangian, cost) - first_prices[u] - second_prices[v];
      least = MIN(least, priced);
    }
  }
  lagrangian->sum += least;
}

double model_bound(const Model *model, WeberContext *context, const guint8 *allowed,
                   const double *prices, gboolean with_costs, double *reduced) {
  Lagrangian lagrangian = {model, allowed, prices, with_costs, 0, 0};
  add_capacities(&lagrangian);
  for (guint i = 0; i < model->n; i++) {
    if (weber_context_should_stop(context))
      return -INFINITY;
    add_object(&lagrangian, i, reduced + i * model->m);
  }
  for (guint edge = 0; edge < model->n_edges; edge++) {
    if (weber_context_should_stop(context))
      return -INFINITY;
    add_edge(&lagrangian, edge);
  }
  /* Each object's term is rounded to a double once, and all else has the longer format. */
  const long double error = DBL_EPSILON + LDBL_EPSILON * (model->n + model->m + model->n_edges);
  const double bound = (double)(lagrangian.sum - error * lagrangian.magnitude);
  return isfinite(lagrangian.magnitude) && !isnan(bound) ? bound : -INFINITY;
}
