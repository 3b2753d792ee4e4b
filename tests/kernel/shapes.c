#include "shapes.h"

G_GNUC_PRINTF(3, 0)
static WeberSite *generate(const char *family, guint64 seed, const char *format, va_list values) {
  g_autofree char *settings = g_strdup_vprintf(format, values);
  g_autoptr(GError) error = NULL;
  WeberSite *site = weber_site_generate(family, settings, seed, &error);
  g_assert_no_error(error);
  return site;
}

WeberSite *shape_site(const char *family, guint64 seed, const char *settings, ...) {
  va_list values;
  va_start(values, settings);
  WeberSite *site = generate(family, seed, settings, values);
  va_end(values);
  return site;
}

WeberInstance *shape_instance(const char *family, guint64 seed, const char *settings, ...) {
  va_list values;
  va_start(values, settings);
  g_autoptr(WeberSite) site = generate(family, seed, settings, values);
  va_end(values);
  return support_compile(site);
}

WeberSite *shape_spell(guint n_objects, guint n_positions, const char *links) {
  WeberSite *site = support_site(n_objects, n_positions);
  g_auto(GStrv) pairs = g_strsplit(links, " ", -1);
  for (char **pair = pairs; *pair; pair++)
    weber_site_add_link(site, (*pair)[0] - 'a', (*pair)[1] - 'a', 1);
  return site;
}

WeberInstance *shape_thin(const WeberInstance *instance, double chance, guint64 seed) {
  WeberRandom random = weber_random_new(seed, 0);
  g_autofree guint *edges = g_new(guint, weber_instance_count_edges(instance) + 1);
  guint n_edges = 0;
  for (guint edge = 0; edge < weber_instance_count_edges(instance); edge++)
    if (weber_random_real(&random) < chance)
      edges[n_edges++] = edge;
  return weber_instance_derive(instance, NULL, edges, n_edges, TRUE);
}

WeberInstance *shape_add_fractions(const WeberInstance *instance) {
  const gsize cells =
      (gsize)weber_instance_count_objects(instance) * weber_instance_count_positions(instance);
  g_autofree double *costs = g_memdup2(weber_instance_get_costs(instance), cells * sizeof(double));
  for (gsize i = 0; i < cells; i++)
    costs[i] += 0.25;
  return weber_instance_derive(instance, costs, NULL, 0, TRUE);
}
