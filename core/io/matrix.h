/* What the formats of bare numbers have in common. */
#pragma once

#include "io/formats.h"

/* Reads a size from a header; `kind` is objects or positions. */
guint weber_matrix_read_size(WeberInput *input, WeberKind kind);

/* Adds n objects and m positions with ids that count from `first_id`, if limits allow as many. */
gboolean weber_matrix_add_items(WeberInput *input, WeberSite *site, guint n, guint m,
                                guint first_id);

/* Reads m values for each item of `kind`. */
void weber_matrix_read_rows(WeberInput *input, WeberSite *site, WeberKind kind);

/* Reads the objects' sizes, then the positions' capacities. */
void weber_matrix_read_capacities(WeberInput *input, WeberSite *site);

/* Adds a link unless there are too many, and returns its index or WEBER_NONE. */
guint weber_matrix_add_link(WeberInput *input, WeberSite *site, guint from, guint to,
                            double weight);

/* Reads n×n flows, m×m distances and, if `with_costs`, n×m placement costs. A placement pays
 * `factor` × flow × distance for each ordered pair, and for each object with itself. */
void weber_matrix_read_flows(WeberInput *input, WeberSite *site, double factor,
                             gboolean with_costs);
