#include "metric.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_TRIANGLES 1.2e9
#define ROUNDING 1e-9

static CliMetric check_pairs(const double *distances, gsize m) {
  gboolean diagonal = FALSE, asymmetric = FALSE;
  for (gsize u = 0; u < m; u++) {
    diagonal |= distances[u * m + u] != 0;
    for (gsize v = 0; v < m; v++) {
      const double there = distances[u * m + v];
      if (isinf(there) || there < 0)
        return there < 0 ? CLI_METRIC_NEGATIVE : CLI_METRIC_UNREACHABLE;
      asymmetric |= there > distances[v * m + u] * (1 + ROUNDING);
    }
  }
  return diagonal ? CLI_METRIC_DIAGONAL : asymmetric ? CLI_METRIC_ASYMMETRIC : CLI_METRIC_HOLDS;
}

static CliMetric check_triangles(const double *distances, gsize m) {
  const gsize stride = (gsize)ceil(pow((double)m, 3) / 2 / MAX_TRIANGLES);
  for (gsize u = 0; u < m; u += stride) {
    const double *direct = distances + u * m;
    for (gsize via = 0; via < m; via++) {
      const double *onward = distances + via * m;
      for (gsize v = 0; v < u; v++) {
        if (direct[v] > (direct[via] + onward[v]) * (1 + ROUNDING))
          return CLI_METRIC_TRIANGLE;
      }
    }
  }
  return stride > 1 ? CLI_METRIC_UNREFUTED : CLI_METRIC_HOLDS;
}

CliMetric cli_check_metric(const WeberSite *site) {
  const WeberMetric metric = weber_site_get_metric(site);
  if (metric != WEBER_METRIC_MATRIX && metric != WEBER_METRIC_NETWORK)
    return CLI_METRIC_HOLDS;
  const gsize m = weber_site_count(site, WEBER_KIND_POSITION);
  g_autoptr(WeberGeometry) geometry = weber_geometry_new(site, NULL);
  g_autofree double *distances = g_malloc_n(m * m, sizeof *distances);
  for (guint u = 0; u < m; u++) {
    for (guint v = 0; v < m; v++)
      distances[u * m + v] = weber_geometry_distance(geometry, u, WEBER_KIND_POSITION, v);
  }
  const CliMetric pairs = check_pairs(distances, m);
  return pairs != CLI_METRIC_HOLDS ? pairs : check_triangles(distances, m);
}

const char *cli_metric_text(CliMetric metric) {
  static const char *const texts[] = {
      [CLI_METRIC_HOLDS] = N_("yes"),
      [CLI_METRIC_UNREFUTED] = N_("probably: a sample of the triangles holds"),
      [CLI_METRIC_UNREACHABLE] = N_("no: some positions have no way between them"),
      [CLI_METRIC_NEGATIVE] = N_("no: some distances are negative"),
      [CLI_METRIC_DIAGONAL] = N_("no: the distance from a position to itself is not zero"),
      [CLI_METRIC_ASYMMETRIC] = N_("no: the distances differ by direction"),
      [CLI_METRIC_TRIANGLE] = N_("no: the triangle inequality fails"),
  };
  return _(texts[metric]);
}
