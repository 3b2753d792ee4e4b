#include "sites.h"

#include <math.h>

static guint pick(GRand *random, guint count) {
  return (guint)g_rand_int_range(random, 0, (gint32)count);
}

static guint add_named(WeberSite *site, WeberKind kind, const char *word) {
  g_autofree char *name = g_strdup_printf("%s %u", word, weber_site_count(site, kind) + 1);
  return weber_site_add(site, kind, name);
}

static void set(WeberSite *site, guint position, WeberField field, double value) {
  weber_site_set_number(site, WEBER_KIND_POSITION, position, field, value);
}

static void make_hall(WeberSite *site, guint position, guint columns) {
  guint row = position / columns;
  set(site, position, WEBER_FIELD_X, 30.0 * (position % columns));
  set(site, position, WEBER_FIELD_Y, 24.0 * row);
  set(site, position, WEBER_FIELD_WIDTH, 24);
  set(site, position, WEBER_FIELD_HEIGHT, 18);
  if (position % columns > 0)
    weber_site_add_road(site, WEBER_KIND_POSITION, position - 1, WEBER_KIND_POSITION, position);
  if (row > 0)
    weber_site_add_road(site, WEBER_KIND_POSITION, position - columns, WEBER_KIND_POSITION,
                        position);
}

static void keep_only_distances(WeberSite *site) {
  guint m = weber_site_count(site, WEBER_KIND_POSITION);
  g_autoptr(WeberGeometry) geometry = weber_geometry_new(site, NULL);
  g_autofree double *row = g_new(double, m);
  weber_site_set_metric(site, WEBER_METRIC_MATRIX);
  for (guint from = 0; from < m; from++) {
    for (guint to = 0; to < m; to++)
      row[to] = weber_geometry_distance(geometry, from, WEBER_KIND_POSITION, to);
    weber_site_set_values(site, WEBER_KIND_POSITION, from, row, m);
    set(site, from, WEBER_FIELD_X, NAN);
    set(site, from, WEBER_FIELD_Y, NAN);
  }
}

WeberSite *sites_make(SitesStyle style, guint n_objects, guint n_positions, guint n_links) {
  static const char *const words[] = {"Saw", "Press", "Paint shop", "Incoming goods inspection"};
  g_autoptr(GRand) random = g_rand_new_with_seed(n_objects);
  WeberSite *site = weber_site_new();
  weber_site_set_metric(site, style == SITES_HALLS ? WEBER_METRIC_NETWORK : WEBER_METRIC_EUCLIDEAN);
  for (guint position = 0; position < n_positions; position++) {
    add_named(site, WEBER_KIND_POSITION, "Bay");
    set(site, position, WEBER_FIELD_CAPACITY, ceil(3.0 * n_objects / n_positions));
    set(site, position, WEBER_FIELD_X, g_rand_double_range(random, 0, 160));
    set(site, position, WEBER_FIELD_Y, g_rand_double_range(random, 0, 100));
    if (style == SITES_HALLS)
      make_hall(site, position, (guint)ceil(sqrt(1.3 * n_positions)));
  }
  if (style == SITES_MATRIX)
    keep_only_distances(site);
  for (guint object = 0; object < n_objects; object++) {
    add_named(site, WEBER_KIND_OBJECT, words[pick(random, G_N_ELEMENTS(words))]);
    weber_site_set_ref(site, WEBER_KIND_OBJECT, object, WEBER_REF_PLACED,
                       pick(random, n_positions));
  }
  for (guint link = 0; link < n_links; link++) {
    guint from = pick(random, n_objects);
    guint to = (from + 1 + pick(random, n_objects - 1)) % n_objects;
    weber_site_add_link(site, from, to, 1 + pick(random, 10));
  }
  return site;
}
