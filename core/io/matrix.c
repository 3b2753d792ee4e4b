#include "io/matrix.h"

#include "base/numbers.h"
#include "base/site-limits.h"

#include <glib/gi18n-lib.h>
#include <math.h>

guint weber_matrix_read_size(WeberInput *input, WeberKind kind) {
  const gboolean objects = kind == WEBER_KIND_OBJECT;
  const double size = weber_input_read_number(input);
  if (size < 1 || size != trunc(size))
    weber_input_fail(input, WEBER_ERROR_INVALID,
                     objects
                         ? _("the number of objects must be a whole number from 1 up, not %s")
                         : _("the number of positions must be a whole number from 1 up, not %s"),
                     weber_exact_text(size).text);
  weber_input_check_limit(input, weber_input_get_line(input),
                          objects ? _("objects") : _("positions"), size,
                          objects ? WEBER_MAX_OBJECTS : WEBER_MAX_POSITIONS);
  return weber_input_ok(input) ? (guint)size : 0;
}

gboolean weber_matrix_add_items(WeberInput *input, WeberSite *site, guint n, guint m,
                                guint first_id) {
  const guint line = weber_input_get_line(input);
  weber_input_check_limit(input, line, _("positions"), m, WEBER_MAX_POSITIONS);
  weber_input_check_limit(input, line, _("placement costs"), (double)n * m, WEBER_MAX_CELLS);
  if (!weber_input_ok(input))
    return FALSE;
  weber_site_set_metric(site, WEBER_METRIC_MATRIX);
  for (guint position = 0; position < m; position++)
    weber_site_add(site, WEBER_KIND_POSITION, weber_exact_text(first_id + position).text);
  for (guint object = 0; object < n; object++)
    weber_site_add(site, WEBER_KIND_OBJECT, weber_exact_text(first_id + object).text);
  return TRUE;
}

void weber_matrix_read_rows(WeberInput *input, WeberSite *site, WeberKind kind) {
  const guint m = weber_site_count(site, WEBER_KIND_POSITION);
  g_autofree double *row = g_new(double, m);
  for (guint item = 0; item < weber_site_count(site, kind) && weber_input_ok(input); item++) {
    weber_input_read_numbers(input, row, m);
    weber_site_set_values(site, kind, item, row, m);
  }
}

static void read_field(WeberInput *input, WeberSite *site, WeberKind kind, WeberField field) {
  for (guint item = 0; item < weber_site_count(site, kind); item++) {
    const double value = weber_input_read_number(input);
    if (!weber_site_set_number(site, kind, item, field, value))
      weber_input_fail(input, WEBER_ERROR_INVALID,
                       _("a size or a capacity cannot be negative, and this one is %s"),
                       weber_exact_text(value).text);
  }
}

void weber_matrix_read_capacities(WeberInput *input, WeberSite *site) {
  read_field(input, site, WEBER_KIND_OBJECT, WEBER_FIELD_SIZE);
  read_field(input, site, WEBER_KIND_POSITION, WEBER_FIELD_CAPACITY);
}

guint weber_matrix_add_link(WeberInput *input, WeberSite *site, guint from, guint to,
                            double weight) {
  const guint count = weber_site_count(site, WEBER_KIND_LINK);
  if (count < WEBER_MAX_LINKS)
    return weber_site_add_link(site, from, to, weight);
  weber_input_check_limit(input, weber_input_get_line(input), _("links"), count + 1,
                          WEBER_MAX_LINKS);
  return WEBER_NONE;
}

static double distance(const WeberSite *site, guint from, guint to) {
  const double *row = weber_site_get_values(site, WEBER_KIND_POSITION, from, NULL);
  return row ? row[to] : 0;
}

static gboolean distances_are_symmetric(const WeberSite *site) {
  for (guint u = 0; u < weber_site_count(site, WEBER_KIND_POSITION); u++) {
    for (guint v = 0; v < u; v++) {
      if (distance(site, u, v) != distance(site, v, u))
        return FALSE;
    }
  }
  return TRUE;
}

static gboolean check_finite(WeberInput *input, double value) {
  return isfinite(value) || weber_input_fail(input, WEBER_ERROR_INVALID,
                                             _("the flows are so large that their costs overflow"));
}

/* Where direction does not matter, the two flows between a pair make one link. */
static void add_flow_links(WeberInput *input, WeberSite *site, const double *flows, gsize n) {
  const gboolean symmetric = distances_are_symmetric(site);
  for (guint from = 0; from < n && weber_input_ok(input); from++) {
    for (guint to = symmetric ? from : 0; to < n; to++) {
      const double weight = flows[from * n + to] + (symmetric ? flows[to * n + from] : 0);
      if (from != to && weight != 0 && check_finite(input, weight))
        weber_matrix_add_link(input, site, from, to, weight);
    }
  }
}

static void add_own_flow(WeberInput *input, WeberSite *site, guint object, double flow) {
  const guint m = weber_site_count(site, WEBER_KIND_POSITION);
  const double *costs = weber_site_get_values(site, WEBER_KIND_OBJECT, object, NULL);
  g_autofree double *sums = g_new(double, m);
  for (guint u = 0; u < m; u++) {
    sums[u] = (costs ? costs[u] : 0) + flow * distance(site, u, u);
    if (!check_finite(input, sums[u]))
      return;
  }
  weber_site_set_values(site, WEBER_KIND_OBJECT, object, sums, m);
}

void weber_matrix_read_flows(WeberInput *input, WeberSite *site, double factor,
                             gboolean with_costs) {
  const gsize n = weber_site_count(site, WEBER_KIND_OBJECT);
  if (!weber_input_check_limit(input, weber_input_get_line(input), _("flows"), (double)(n * n),
                               WEBER_MAX_CELLS))
    return;
  g_autofree double *flows = g_new(double, (n * n));
  for (gsize i = 0; i < n * n && weber_input_ok(input); i++) {
    flows[i] = factor * weber_input_read_number(input);
    check_finite(input, flows[i]);
  }
  weber_matrix_read_rows(input, site, WEBER_KIND_POSITION);
  if (with_costs)
    weber_matrix_read_rows(input, site, WEBER_KIND_OBJECT);
  add_flow_links(input, site, flows, n);
  for (guint object = 0; object < n && weber_input_ok(input); object++) {
    if (flows[object * n + object] != 0)
      add_own_flow(input, site, object, flows[object * n + object]);
  }
}
