/* The benchmark distribution. */
#include "support.h"

#include <math.h>

static WeberSite *generate(const char *family, const char *settings, guint64 seed) {
  g_autoptr(GError) error = NULL;
  WeberSite *site = weber_site_generate(family, settings, seed, &error);
  g_assert_no_error(error);
  return site;
}

static void each_family_has_its_graph(void) {
  static const struct {
    const char *family, *settings;
    WeberGraphClass class;
    guint k, edges;
  } cases[] = {
      {"tree", "objects=40", WEBER_GRAPH_TREE, 1, 39},
      {"k-chain", "objects=40 k=3", WEBER_GRAPH_CHAIN, 3, 114},
      {"k-tree", "objects=40 k=4", WEBER_GRAPH_TREE, 4, 150},
      {"cycle", "objects=40", WEBER_GRAPH_CYCLE, 0, 40},
      {"random", "objects=40 density=0.5", WEBER_GRAPH_GENERAL, 0, 390},
      {"random", "objects=200 links=400", WEBER_GRAPH_GENERAL, 0, 400},
      {"random", "objects=9 density=1", WEBER_GRAPH_COMPLETE, 0, 36},
      {"k-tree", "objects=5 k=9", WEBER_GRAPH_COMPLETE, 0, 10},
      {"cycle", "objects=1", WEBER_GRAPH_UNLINKED, 0, 0},
  };
  for (guint i = 0; i < 5 * G_N_ELEMENTS(cases); i++) {
    g_autoptr(WeberSite) site = generate(cases[i / 5].family, cases[i / 5].settings, i);
    g_autoptr(WeberInstance) instance = support_compile(site);
    guint k = 0;
    g_assert_cmpint(weber_graph_classify(instance, &k), ==, cases[i / 5].class);
    g_assert_cmpuint(k, ==, cases[i / 5].k);
    g_assert_cmpuint(weber_instance_count_edges(instance), ==, cases[i / 5].edges);
    g_assert_cmpuint(weber_graph_count_components(instance), ==, 1);
  }
}

static void a_seed_fixes_the_site(void) {
  g_autoptr(WeberSite) one = generate("random", "slack=0.2", 7);
  g_autoptr(WeberSite) same = generate("random", "slack=0.2", 7);
  g_autoptr(WeberSite) other = generate("random", "slack=0.2", 8);
  g_assert_true(weber_site_equal(one, same));
  g_assert_false(weber_site_equal(one, other));
}

static void placement_costs_balance_the_links(void) {
  enum { N = 100 };
  g_autoptr(WeberSite) site = generate("k-tree", "objects=100 balance=2", 1);
  g_autoptr(WeberInstance) instance = support_compile(site);
  double distances = 0, weights = 0, greatest = 0;
  for (guint cell = 0; cell < N * N; cell++) {
    distances += weber_instance_get_distances(instance, FALSE)[cell];
    greatest = fmax(greatest, weber_instance_get_costs(instance)[cell]);
  }
  for (guint link = 0; link < weber_site_count(site, WEBER_KIND_LINK); link++)
    weights += weber_site_get_number(site, WEBER_KIND_LINK, link, WEBER_FIELD_WEIGHT);
  g_assert_true(weber_instance_has(instance, WEBER_TRAIT_WHOLE));
  g_assert_cmpfloat_with_epsilon(greatest, 2 * distances / (N * (N - 1)) * 2 * weights / N, 3);
}

static void wrong_settings_are_refused(void) {
  static const char *const cases[][2] = {
      {"ring", ""},
      {"tree", "k=2"},
      {"tree", "objects=0"},
      {"tree", "objects=2.5"},
      {"random", "density=2"},
      {"random", "links=3"},
      {"random", "objects=100000"},
      {"random", "density=0.5 links=30"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(weber_site_generate(cases[i][0], cases[i][1], 1, &error));
    g_assert_error(error, WEBER_ERROR, WEBER_ERROR_USAGE);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  SUPPORT_ADD("/generate", each_family_has_its_graph);
  SUPPORT_ADD("/generate", a_seed_fixes_the_site);
  SUPPORT_ADD("/generate", placement_costs_balance_the_links);
  SUPPORT_ADD("/generate", wrong_settings_are_refused);
  return g_test_run();
}
