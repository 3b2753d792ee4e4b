/* The bound from the structure of weight × distance, held against enumeration. */
#include "support.h"

#include <math.h>

static double find_bound(const WeberInstance *instance) {
  static WeberSolver *solver;
  if (solver == NULL)
    solver = weber_registry_load(
        support_registry(), g_test_get_filename(G_TEST_BUILT, "proof", "spectral-alone.so", NULL),
        NULL);
  g_assert_nonnull(solver);
  g_autoptr(WeberRun) run = weber_run_new(solver, instance, NULL, NULL);
  g_autoptr(WeberResult) result = weber_run_execute(run);
  g_assert_cmpint(weber_result_get_status(result), !=, WEBER_STATUS_FAILED);
  return weber_result_get_bound(result);
}

/* All objects are linked, with weights from 1 to `heaviest`, and sharing a position is dear. */
static WeberInstance *crowded_instance(guint seed, int heaviest) {
  enum { OBJECTS = 8, POSITIONS = 4 };
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  g_autoptr(WeberSite) site = support_site(OBJECTS, POSITIONS);
  weber_site_set_metric(site, WEBER_METRIC_MATRIX);
  for (guint u = 0; u < POSITIONS; u++) {
    double row[POSITIONS];
    for (guint v = 0; v < POSITIONS; v++)
      row[v] = u == v ? 30 : 3 + (u + v + u * v + seed) % 7;
    weber_site_set_values(site, WEBER_KIND_POSITION, u, row, POSITIONS);
  }
  for (guint i = 0; i < OBJECTS; i++)
    for (guint j = 0; j < i; j++)
      weber_site_add_link(site, i, j, g_rand_int_range(random, 1, heaviest + 1));
  return support_compile(site);
}

static void never_passes_the_optimum(void) {
  guint bounded = 0;
  for (guint seed = 0; seed < (g_test_thorough() ? 50000 : 1000); seed++) {
    g_autoptr(WeberSite) site = weber_sample_site(seed, WEBER_SAMPLE_ALL);
    g_autoptr(WeberInstance) instance = support_compile(site);
    const double bound = find_bound(instance);
    const double optimum = weber_enumerate(instance, NULL);
    if (bound > optimum)
      g_test_fail_printf("sample %u: bound %.17g, optimum %.17g", seed, bound, optimum);
    bounded += isfinite(bound) != 0;
  }
  g_assert_cmpuint(bounded, >, 300);
}

static void is_close_where_equal_links_crowd_objects(void) {
  for (guint seed = 0; seed < 20; seed++) {
    const gboolean uniform = seed % 2 == 0;
    g_autoptr(WeberInstance) instance = crowded_instance(seed, uniform ? 1 : 3);
    const double bound = find_bound(instance);
    const double optimum = weber_enumerate(instance, NULL);
    g_assert_cmpfloat(bound, <=, optimum);
    if (uniform)
      g_assert_cmpfloat(bound, >=, 0.9 * optimum);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  SUPPORT_ADD("/spectral", never_passes_the_optimum);
  SUPPORT_ADD("/spectral", is_close_where_equal_links_crowd_objects);
  return g_test_run();
}
