/* Task assignment (Elloumi): n, m; n×m placement costs; an m×m table for each pair i < j. */
#include "io/matrix.h"

#include "base/site-limits.h"

#include <glib/gi18n-lib.h>

double weber_count_tap(double n, double m) { return 2 + n * m + n * (n - 1) / 2 * m * m; }

static gboolean all_zero(const double *values, gsize n_values) {
  for (gsize i = 0; i < n_values; i++) {
    if (values[i] != 0)
      return FALSE;
  }
  return TRUE;
}

void weber_read_tap(WeberInput *input, WeberSite *site) {
  const guint n = weber_matrix_read_size(input, WEBER_KIND_OBJECT);
  const guint m = weber_matrix_read_size(input, WEBER_KIND_POSITION);
  const gsize cells = (gsize)m * m;
  weber_input_check_limit(input, weber_input_get_line(input), _("table entries"),
                          n * (n - 1.0) / 2 * (double)cells, WEBER_MAX_CELLS);
  if (!weber_matrix_add_items(input, site, n, m, 1))
    return;
  weber_matrix_read_rows(input, site, WEBER_KIND_OBJECT);
  g_autofree double *table = g_new(double, cells);
  for (guint from = 0; from < n; from++) {
    for (guint to = from + 1; to < n && weber_input_ok(input); to++) {
      weber_input_read_numbers(input, table, cells);
      const guint link =
          all_zero(table, cells) ? WEBER_NONE : weber_matrix_add_link(input, site, from, to, 0);
      if (link != WEBER_NONE)
        weber_site_set_values(site, WEBER_KIND_LINK, link, table, cells);
    }
  }
}
