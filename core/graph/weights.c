#include "graph/weights.h"

#include <math.h>
#include <weber/graph.h>

/* An edge of several terms has a narrower range than the sum of theirs, but finding it takes a pass
 * over its costs. This many cells are spent on that. */
#define MOST_MIXED_CELLS 10000000

static const CostRange empty_range = {INFINITY, -INFINITY, FALSE};

static void include(CostRange *range, double cost) {
  if (cost == INFINITY) {
    range->forbids = TRUE;
  } else {
    range->least = MIN(range->least, cost);
    range->most = MAX(range->most, cost);
  }
}

static const CostRange *measure_matrix(GHashTable *known, const double *cells, gsize count) {
  CostRange *range = g_hash_table_lookup(known, cells);
  if (!range) {
    CostRange found = empty_range;
    for (gsize i = 0; i < count; i++)
      include(&found, cells[i]);
    range = g_memdup2(&found, sizeof found);
    g_hash_table_insert(known, (gpointer)cells, range);
  }
  return range;
}

static void add_term(CostRange *sum, const CostRange *term, double factor) {
  sum->least += factor * (factor < 0 ? term->most : term->least);
  sum->most += factor * (factor < 0 ? term->least : term->most);
  sum->forbids |= term->forbids;
}

static CostRange measure_cells(const WeberInstance *instance, double weight, double back_weight,
                               const double *table) {
  const gsize m = weber_instance_count_positions(instance);
  const double *from = weber_instance_get_distances(instance, FALSE);
  const double *to = weber_instance_get_distances(instance, TRUE);
  CostRange range = empty_range;
  for (gsize i = 0; i < m * m; i++)
    include(&range, weight * from[i] + back_weight * to[i] + (table ? table[i] : 0));
  return range;
}

CostRange *measure_edges(const WeberInstance *instance) {
  const guint n_edges = weber_instance_count_edges(instance);
  const gsize m = weber_instance_count_positions(instance);
  g_autoptr(GHashTable) known = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  const CostRange *distances =
      measure_matrix(known, weber_instance_get_distances(instance, FALSE), m * m);
  CostRange *ranges = g_new0(CostRange, n_edges);
  gsize mixed_cells = 0;
  for (guint edge = 0; edge < n_edges; edge++) {
    guint first, second;
    double weight, back_weight;
    weber_instance_get_edge_ends(instance, edge, &first, &second);
    const double *table =
        weber_instance_get_edge_terms(instance, edge, first, &weight, &back_weight);
    const gboolean mixed = (weight != 0) + (back_weight != 0) + (table != NULL) > 1;
    if (mixed && mixed_cells + m * m <= MOST_MIXED_CELLS) {
      mixed_cells += m * m;
      ranges[edge] = measure_cells(instance, weight, back_weight, table);
      continue;
    }
    add_term(&ranges[edge], distances, weight);
    add_term(&ranges[edge], distances, back_weight);
    if (table)
      add_term(&ranges[edge], measure_matrix(known, table, m * m), 1);
  }
  return ranges;
}

static double spread(const CostRange *range) { return MAX(range->most - range->least, 0); }

void weber_graph_weigh_edges(const WeberInstance *instance, double *weights, double *floors) {
  const guint n_edges = weber_instance_count_edges(instance);
  g_autofree CostRange *ranges = measure_edges(instance);
  double widest = 0;
  for (guint edge = 0; edge < n_edges; edge++)
    widest = MAX(widest, spread(&ranges[edge]));
  const double ban = widest > 0 ? 2 * widest : 1;
  for (guint edge = 0; edge < n_edges; edge++) {
    if (weights)
      weights[edge] = spread(&ranges[edge]) + (ranges[edge].forbids ? ban : 0);
    if (floors)
      floors[edge] = ranges[edge].least;
  }
}
