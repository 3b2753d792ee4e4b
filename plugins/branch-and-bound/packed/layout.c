#include "layout.h"

#include <math.h>

/* The most cells in a sweep over all pairs, and the most prices, that still repay their time. */
#define MOST_PAIR_CELLS 0x1p27
#define MOST_OWN_PRICES 0x1p23

/* The least and the greatest finite entry of a matrix. */
typedef struct {
  double low, high;
} Range;

typedef struct {
  Matrix matrix;
  Range range;
} Table;

typedef struct {
  Layout *layout;
  WeberContext *context;
  GHashTable *tables; /* a Table for each of the instance's */
  Range distances;
} Builder;

Layout layout_plan(const WeberInstance *instance) {
  Layout layout = {.instance = instance,
                   .n = weber_instance_count_objects(instance),
                   .m = weber_instance_count_positions(instance),
                   .sizes = weber_instance_get_sizes(instance)};
  layout.width = (layout.m + ROW_STEP - 1) / ROW_STEP * ROW_STEP;
  const double n = (double)layout.n, cells = (double)layout.m * (double)layout.width;
  const gsize linked = 2 * (gsize)weber_instance_count_edges(instance);
  layout.own_prices = n * cells <= MOST_OWN_PRICES;
  layout.all_pairs = layout.own_prices && n * n * cells <= MOST_PAIR_CELLS;
  layout.n_partners = layout.all_pairs ? layout.n * (layout.n - 1) : linked;
  layout.most_partners = layout.all_pairs ? layout.n - 1 : 0;
  for (guint i = 0; i < layout.n; i++)
    layout.most_partners =
        MAX(layout.most_partners, weber_instance_get_neighbours(instance, i, NULL, NULL));
  return layout;
}

/* Returns a map from each distinct table, as either end sees it, to an empty Table. */
static GHashTable *collect_tables(const WeberInstance *instance) {
  GHashTable *tables = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  for (guint edge = 0; edge < weber_instance_count_edges(instance); edge++) {
    guint ends[2];
    weber_instance_get_edge_ends(instance, edge, &ends[0], &ends[1]);
    for (guint end = 0; end < 2; end++) {
      double weight = 0, back_weight = 0;
      const double *table =
          weber_instance_get_edge_terms(instance, edge, ends[end], &weight, &back_weight);
      if (table && !g_hash_table_contains(tables, table))
        g_hash_table_insert(tables, (gpointer)table, g_new0(Table, 1));
    }
  }
  return tables;
}

double layout_estimate(const Layout *layout) {
  g_autoptr(GHashTable) tables = collect_tables(layout->instance);
  const double cells = (double)layout->m * (double)layout->width;
  return (3.0 + g_hash_table_size(tables)) * cells * (sizeof(double) + sizeof(float)) +
         (double)layout->n_partners * sizeof(Partner) + (double)layout->n * sizeof(gsize);
}

static Range find_range(const double *values, gsize count) {
  Range range = {INFINITY, -INFINITY};
  for (gsize k = 0; k < count; k++)
    if (values[k] < INFINITY)
      range = (Range){MIN(range.low, values[k]), MAX(range.high, values[k])};
  return range.low < INFINITY ? range : (Range){0, 0};
}

static double magnitude(Range range) { return MAX(fabs(range.low), fabs(range.high)); }

static double power_of_two_above(double value) {
  return value > 0 ? ldexp(1, CLAMP(ilogb(value) + 1, -900, 1023)) : 1;
}

/* Pads `cells`, or makes the barrier if there are none. */
static gboolean copy_matrix(const Builder *builder, const double *cells, double unit,
                            Matrix *matrix) {
  const gsize m = builder->layout->m, width = builder->layout->width;
  double *exact = weber_context_alloc(builder->context, m * width, sizeof(double));
  float *rough = weber_context_alloc(builder->context, m * width, sizeof(float));
  *matrix = (Matrix){exact, rough};
  for (gsize v = 0; v < m; v++) {
    if (!exact || !rough || weber_context_should_stop(builder->context))
      return FALSE;
    for (gsize u = 0; u < m; u++) {
      const double cost = cells ? cells[v * m + u] : u == v ? INFINITY : 0;
      exact[v * width + u] = cost;
      rough[v * width + u] = (float)MIN(cost / unit, ROUGH_INFINITY);
    }
  }
  return TRUE;
}

static void describe_link(const Builder *builder, Partner *partner, guint edge) {
  const double *cells = weber_instance_get_edge_terms(
      builder->layout->instance, edge, partner->object, &partner->weight, &partner->back_weight);
  const Table *table = g_hash_table_lookup(builder->tables, cells);
  const Range distances = builder->distances;
  const double weights[] = {partner->weight, partner->back_weight};
  for (guint way = 0; way < 2; way++) {
    partner->least += MIN(weights[way] * distances.low, weights[way] * distances.high);
    partner->reach += fabs(weights[way]) * magnitude(distances);
  }
  if (table) {
    partner->table = table->matrix;
    partner->least += table->range.low;
    partner->reach += magnitude(table->range);
  }
}

/* Takes the next free place among the partners of each of two objects. */
static void add_pair(const Builder *builder, gsize *next, const guint *ends, guint edge) {
  const gsize places[] = {next[ends[0]]++, next[ends[1]]++};
  for (guint end = 0; end < 2; end++) {
    Partner *partner = &builder->layout->partners[places[end]];
    *partner = (Partner){.object = ends[1 - end], .mirror = (guint)places[1 - end]};
    if (edge != WEBER_NONE)
      describe_link(builder, partner, edge);
  }
}

static void add_pairs_of(const Builder *builder, gsize *next, guint object, guint *linked_to) {
  const Layout *layout = builder->layout;
  const guint *neighbours = NULL, *edges = NULL;
  const guint degree = weber_instance_get_neighbours(layout->instance, object, &neighbours, &edges);
  for (guint k = 0; k < degree; k++) {
    linked_to[neighbours[k]] = object;
    if (neighbours[k] < object)
      add_pair(builder, next, (const guint[]){object, neighbours[k]}, edges[k]);
  }
  for (guint other = 0; other < object && layout->all_pairs; other++)
    if (linked_to[other] != object)
      add_pair(builder, next, (const guint[]){object, other}, WEBER_NONE);
}

static gboolean list_partners(const Builder *builder) {
  Layout *layout = builder->layout;
  layout->starts = weber_context_alloc(builder->context, layout->n + 1, sizeof(gsize));
  layout->partners = weber_context_alloc(builder->context, layout->n_partners + 1, sizeof(Partner));
  if (!layout->starts || !layout->partners)
    return FALSE;
  for (guint i = 0; i < layout->n; i++)
    layout->starts[i + 1] =
        layout->starts[i] + (layout->all_pairs
                                 ? layout->n - 1
                                 : weber_instance_get_neighbours(layout->instance, i, NULL, NULL));
  g_autofree gsize *next = g_memdup2(layout->starts, layout->n * sizeof(gsize));
  g_autofree guint *linked_to = g_new0(guint, layout->n);
  for (guint i = 0; i < layout->n; i++) {
    if (weber_context_should_stop(builder->context))
      return FALSE;
    add_pairs_of(builder, next, i, linked_to);
  }
  return TRUE;
}

static void measure_sizes(Layout *layout) {
  double step = 0;
  gboolean whole = TRUE;
  for (gsize i = 0; i < layout->n && whole; i++) {
    whole = layout->sizes[i] == floor(layout->sizes[i]) && layout->sizes[i] < 0x1p30;
    for (double other = layout->sizes[i]; whole && other > 0;) {
      const double rest = fmod(step, other);
      step = other;
      other = rest;
    }
  }
  layout->size_step = whole ? step : 0;
  layout->size_unit = power_of_two_above(find_range(layout->sizes, layout->n).high);
}

/* Returns a sum that the cost of no placement is further from zero than, or NaN if stopped. */
static double measure_costs(const Builder *builder) {
  const Layout *layout = builder->layout;
  const double *costs = weber_instance_get_costs(layout->instance);
  double reach = 0;
  for (guint i = 0; i < layout->n; i++) {
    if (weber_context_should_stop(builder->context))
      return NAN;
    reach += magnitude(find_range(costs + i * layout->m, layout->m));
    const guint *neighbours = NULL, *edges = NULL;
    for (guint k = weber_instance_get_neighbours(layout->instance, i, &neighbours, &edges); k--;) {
      Partner partner = {.object = neighbours[k]};
      describe_link(builder, &partner, edges[k]);
      reach += partner.reach / 2;
    }
  }
  return reach;
}

static gboolean measure_tables(const Builder *builder) {
  GHashTableIter iter;
  gpointer cells = NULL, table = NULL;
  g_hash_table_iter_init(&iter, builder->tables);
  while (g_hash_table_iter_next(&iter, &cells, &table)) {
    if (weber_context_should_stop(builder->context))
      return FALSE;
    ((Table *)table)->range = find_range(cells, builder->layout->m * builder->layout->m);
  }
  return TRUE;
}

static gboolean copy_matrices(const Builder *builder) {
  Layout *layout = builder->layout;
  GHashTableIter iter;
  gpointer cells = NULL, table = NULL;
  g_hash_table_iter_init(&iter, builder->tables);
  while (g_hash_table_iter_next(&iter, &cells, &table))
    if (!copy_matrix(builder, cells, layout->cost_unit, &((Table *)table)->matrix))
      return FALSE;
  return copy_matrix(builder, NULL, 1, &layout->barrier) &&
         copy_matrix(builder, weber_instance_get_distances(layout->instance, FALSE),
                     layout->distance_unit, &layout->distances) &&
         copy_matrix(builder, weber_instance_get_distances(layout->instance, TRUE),
                     layout->distance_unit, &layout->transposed);
}

/* Heavy pairs are smoothed more and lent more, as they can carry more. */
static void share_heat(Layout *layout) {
  double sum = 0;
  for (gsize p = 0; p < layout->n_partners; p++)
    sum += layout->partners[p].reach;
  for (gsize p = 0; p < layout->n_partners; p++) {
    const double ratio = sum > 0 ? layout->partners[p].reach / sum * (double)layout->n_partners : 1;
    layout->partners[p].heat = (float)((1 + 2 * ratio) / 3);
  }
}

gboolean layout_build(Layout *layout, WeberContext *context) {
  g_autoptr(GHashTable) tables = collect_tables(layout->instance);
  const double *distances = weber_instance_get_distances(layout->instance, FALSE);
  const Builder builder = {layout, context, tables, find_range(distances, layout->m * layout->m)};
  const double reach = measure_tables(&builder) ? measure_costs(&builder) : NAN;
  if (isnan(reach))
    return FALSE;
  layout->ceiling = reach > 0 ? 1.001 * reach : 1;
  layout->cost_unit = power_of_two_above(reach) * 0x1p-30;
  layout->distance_unit = power_of_two_above(magnitude(builder.distances));
  measure_sizes(layout);
  if (!copy_matrices(&builder) || !list_partners(&builder))
    return FALSE;
  share_heat(layout);
  return TRUE;
}
