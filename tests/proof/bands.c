#include "bands.h"

#include <math.h>

typedef struct {
  WeberSite *site;
  GRand *random;
  WeberSampleFeatures features;
  guint n_positions;
} Maker;

static gboolean happens(const Maker *maker, WeberSampleFeatures feature, double chance) {
  return (maker->features & feature) && g_rand_double(maker->random) < chance;
}

static double draw_cost(const Maker *maker, double most) {
  double cost = g_rand_double_range(maker->random, 0, most);
  if (!(maker->features & WEBER_SAMPLE_FRACTIONS))
    cost = ceil(cost);
  if (happens(maker, WEBER_SAMPLE_WIDE, 0.2))
    cost = pow(10, g_rand_double_range(maker->random, -3, 12));
  return happens(maker, WEBER_SAMPLE_NEGATIVE, 0.3) ? -cost : cost;
}

static void draw_values(const Maker *maker, WeberKind kind, guint index, gsize count, double most) {
  g_autofree double *values = g_new(double, count);
  for (gsize entry = 0; entry < count; entry++)
    values[entry] =
        happens(maker, WEBER_SAMPLE_FORBIDDEN, 0.15) ? INFINITY : draw_cost(maker, most);
  weber_site_set_values(maker->site, kind, index, values, count);
}

static void lay_out_positions(const Maker *maker) {
  gboolean matrix = maker->features & WEBER_SAMPLE_MATRIX;
  gboolean fractions = maker->features & WEBER_SAMPLE_FRACTIONS;
  weber_site_set_metric(maker->site, matrix      ? WEBER_METRIC_MATRIX
                                     : fractions ? WEBER_METRIC_EUCLIDEAN
                                                 : WEBER_METRIC_MANHATTAN);
  g_autofree double *distances = g_new(double, maker->n_positions);
  for (guint position = 0; position < maker->n_positions; position++) {
    for (WeberField axis = WEBER_FIELD_X; axis <= WEBER_FIELD_Y; axis++)
      weber_site_set_number(maker->site, WEBER_KIND_POSITION, position, axis,
                            g_rand_int_range(maker->random, 0, 20));
    for (guint other = 0; other < maker->n_positions; other++)
      distances[other] = g_rand_int_range(maker->random, 0, 20) * (fractions ? 0.7 : 1);
    if (matrix)
      weber_site_set_values(maker->site, WEBER_KIND_POSITION, position, distances,
                            maker->n_positions);
  }
}

static void link_objects(const Maker *maker, guint first, guint second) {
  weber_site_add_link(maker->site, first, second, draw_cost(maker, 10));
  if (happens(maker, WEBER_SAMPLE_MATRIX, 0.5))
    weber_site_add_link(maker->site, second, first, draw_cost(maker, 10));
  if (happens(maker, WEBER_SAMPLE_TABLES, 0.5))
    draw_values(maker, WEBER_KIND_LINK, weber_site_add_link(maker->site, first, second, 0),
                (gsize)maker->n_positions * maker->n_positions, 200);
  if (happens(maker, WEBER_SAMPLE_RULES, 0.3)) {
    WeberRule rule = (WeberRule)g_rand_int_range(maker->random, 0, WEBER_RULE_APART + 1);
    weber_site_add_rule(maker->site, rule, first, second, rule == WEBER_RULE_AT_MOST ? 15 : 5);
  }
}

WeberSite *band_site(Band band, guint64 seed, WeberSampleFeatures allowed) {
  g_autoptr(GRand) random = g_rand_new_with_seed((guint32)seed);
  const Maker maker = {support_site(band.n_objects, band.n_positions), random,
                       allowed & g_rand_int(random), band.n_positions};
  lay_out_positions(&maker);
  /* From costs that decide alone to costs that leave it all to the links. */
  double most_cost = 4 << g_rand_int_range(random, 0, 8);
  for (guint object = 0; object < band.n_objects; object++) {
    draw_values(&maker, WEBER_KIND_OBJECT, object, band.n_positions, most_cost);
    for (guint back = 1; back <= MIN(band.span, object); back++)
      link_objects(&maker, object - back, object);
  }
  return maker.site;
}

/* The cost of `object` and its edges to earlier ones. Digit k of `window`, in base m, is the
 * position of the object k places back. */
static double cost_in_window(const WeberInstance *instance, guint object, gsize window) {
  guint n_positions = weber_instance_count_positions(instance);
  guint position = window % n_positions;
  double cost = weber_instance_get_costs(instance)[object * n_positions + position];
  const guint *neighbours = NULL;
  const guint *edges = NULL;
  guint degree = weber_instance_get_neighbours(instance, object, &neighbours, &edges);
  for (guint index = 0; index < degree; index++) {
    gsize digits = window;
    for (guint other = neighbours[index]; other < object; other++)
      digits /= n_positions;
    if (neighbours[index] < object)
      cost +=
          weber_instance_edge_cost(instance, edges[index], object, position, digits % n_positions);
  }
  return cost;
}

double band_optimum(Band band, const WeberInstance *instance) {
  gsize n_states = (gsize)round(pow(band.n_positions, band.span));
  g_autofree double *least = g_new0(double, n_states);
  for (guint object = 0; object < band.n_objects; object++) {
    g_autofree double *former = g_memdup2(least, n_states * sizeof(double));
    for (gsize state = 0; state < n_states; state++)
      least[state] = INFINITY;
    for (gsize window = 0; window < n_states * band.n_positions; window++)
      least[window % n_states] =
          fmin(least[window % n_states],
               former[window / band.n_positions] + cost_in_window(instance, object, window));
  }
  double optimum = INFINITY;
  for (gsize state = 0; state < n_states; state++)
    optimum = fmin(optimum, least[state]);
  return optimum;
}
