/* Constrained task assignment (Elloumi): n, m; placement costs as m rows of n; for each pair i < j
 * what it pays on different positions; n sizes; m capacities. */
#include "io/matrix.h"

double weber_count_ctap(double n, double m) { return 2 + n * m + n * (n - 1) / 2 + n + m; }

static void read_costs(WeberInput *input, WeberSite *site, gsize n, gsize m) {
  g_autofree double *costs = g_new(double, (n * m));
  for (gsize position = 0; position < m; position++) {
    for (gsize object = 0; object < n; object++)
      costs[object * m + position] = weber_input_read_number(input);
  }
  for (guint object = 0; object < n; object++)
    weber_site_set_values(site, WEBER_KIND_OBJECT, object, costs + object * m, m);
}

static void set_unit_distances(WeberSite *site, guint m) {
  g_autofree double *row = g_new(double, m);
  for (guint from = 0; from < m; from++) {
    for (guint to = 0; to < m; to++)
      row[to] = from != to;
    weber_site_set_values(site, WEBER_KIND_POSITION, from, row, m);
  }
}

void weber_read_ctap(WeberInput *input, WeberSite *site) {
  const guint n = weber_matrix_read_size(input, WEBER_KIND_OBJECT);
  const guint m = weber_matrix_read_size(input, WEBER_KIND_POSITION);
  if (!weber_matrix_add_items(input, site, n, m, 1))
    return;
  set_unit_distances(site, m);
  read_costs(input, site, n, m);
  for (guint from = 0; from < n; from++) {
    for (guint to = from + 1; to < n && weber_input_ok(input); to++) {
      const double weight = weber_input_read_number(input);
      if (weight != 0)
        weber_matrix_add_link(input, site, from, to, weight);
    }
  }
  weber_matrix_read_capacities(input, site);
}
