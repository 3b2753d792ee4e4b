/* The rows of the linear model, and the bound that any prices for them prove. */
#pragma once

#include <weber/plugin.h>

/* The rows come in this order: one for each object, one for each position's capacity, and one for
 * each position of each end of each edge. Columns for x come first, then those for y. */
typedef struct {
  const WeberInstance *instance;
  gsize n, m, n_edges;
} Model;

static inline Model model_of(const WeberInstance *instance) {
  return (Model){instance, weber_instance_count_objects(instance),
                 weber_instance_count_positions(instance), weber_instance_count_edges(instance)};
}

static inline gsize model_capacity_row(const Model *model, gsize position) {
  return model->n + position;
}

/* The first of the m rows of an edge's first (0) or second (1) end. */
static inline gsize model_edge_rows(const Model *model, gsize edge, gsize end) {
  return model->n + model->m * (1 + 2 * edge + end);
}

static inline gsize model_count_rows(const Model *model) {
  return model_edge_rows(model, model->n_edges, 0);
}

/* Returns a lower bound on the cost of the placements that use only `allowed` (n×m) positions. It
 * holds whatever `prices` are, and allows for its own rounding errors. Without `with_costs` all
 * costs count as zero, so that a bound above zero proves that there is no such placement.
 * `reduced` (n×m) receives what each choice adds to the bound. Returns minus infinity if the run
 * stops. Takes O(edges·m²). */
double model_bound(const Model *model, WeberContext *context, const guint8 *allowed,
                   const double *prices, gboolean with_costs, double *reduced);
