/* The approximate solvers, and the dissertation's theorems about them. */
#include "shapes.h"

#include <math.h>

static WeberResult *solve(const char *solver, const char *params, const WeberInstance *instance) {
  g_autoptr(WeberOptions) options = support_options(params);
  weber_options_set_time_limit(options, 600);
  return support_solve(solver, instance, options);
}

static double cost_of(const char *solver, const char *params, const WeberInstance *instance) {
  g_autoptr(WeberResult) result = solve(solver, params, instance);
  return weber_result_get_cost(result);
}

static double epsilon_of(const char *solver, const char *params, const WeberInstance *instance) {
  g_autoptr(WeberResult) result = solve(solver, params, instance);
  return weber_result_get_epsilon(result);
}

static void they_place_every_feasible_site_and_bound_it(void) {
  static const char *const runs[][2] = {
      {"apx", NULL},
      {"apx-k", NULL},
      {"apx-k", "k=3"},
      {"apxga", "population=6 iterations=8"},
      {"apxga", "population=3 iterations=5 k=2 mutation-rate=0.5"},
      {"apxga", "population=4 iterations=8 crossover=uniform mutation=costly mutation-rate=1"},
      {"apxga", "population=1 iterations=8 crossover=one-point depth=0"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(runs); i++)
    support_check_solver(runs[i][0], runs[i][1], WEBER_SAMPLE_ALL, 600,
                         SUPPORT_EXPECT_ACCEPTS | SUPPORT_EXPECT_PLACEMENT);
}

static void apx_k_is_exact_when_k_covers_the_graph(void) {
  support_check_solver("apx-k", "k=8", WEBER_SAMPLE_ALL & ~WEBER_SAMPLE_CAPACITIES, 300,
                       SUPPORT_EXPECT_ACCEPTS | SUPPORT_EXPECT_PROOF);
  g_autoptr(WeberInstance) tree = shape_instance("k-tree", 1, "objects=40 positions=12 k=3");
  g_assert_cmpfloat(epsilon_of("apx-k", "k=3", tree), ==, 1);
}

/* Theorem 3.1: ε = F(G, p) / F(H, p) for the subgraph H that was solved. */
static void the_bound_on_a_metric_is_the_optimum_of_the_reported_subgraph(void) {
  static const char *const runs[][2] = {{"apx", NULL}, {"apx-k", NULL}, {"apxga", "k=2"}};
  for (guint seed = 0; seed < 30; seed++) {
    g_autoptr(WeberInstance) instance =
        shape_instance("random", seed, "objects=7 positions=4 density=0.9");
    g_autoptr(WeberResult) result = solve(runs[seed % 3][0], runs[seed % 3][1], instance);
    gsize n_edges;
    const guint *edges = weber_result_get_subgraph(result, &n_edges);
    g_assert_cmpuint(n_edges, >=, 6);
    g_autoptr(WeberInstance) subgraph =
        weber_instance_derive(instance, NULL, edges, (guint)n_edges, TRUE);
    g_assert_cmpuint(weber_graph_find_treewidth(subgraph, NULL), ==, seed % 3 ? 2 : 1);
    g_assert_cmpfloat(weber_result_get_bound(result), ==, weber_enumerate(subgraph, NULL));
  }
}

/* As printed, the theorem would take the tree's optimum, 0, for a bound here. */
static void a_negative_link_that_is_left_out_lowers_the_bound(void) {
  g_autoptr(WeberSite) site = shape_spell(3, 2, "ab ab bc bc");
  const guint link = weber_site_add_link(site, 0, 2, 0);
  weber_site_set_values(site, WEBER_KIND_LINK, link, (double[]){-5, -6, -6, -5}, 4);
  g_autoptr(WeberInstance) instance = support_compile(site);
  g_autoptr(WeberResult) result = solve("apx", NULL, instance);
  g_assert_cmpfloat(weber_result_get_cost(result), ==, -5);
  g_assert_cmpfloat(weber_result_get_bound(result), ==, -6);
}

/* Theorem 3.2: the least placement costs together cover the most that all the links can cost. */
static void epsilon_is_at_most_two_under_condition_3_5(void) {
  enum { N = 12, M = 6 };
  for (guint seed = 0; seed < 100; seed++) {
    g_autoptr(WeberInstance) drawn =
        shape_instance("random", seed, "objects=%u positions=%u density=1 balance=9", N, M);
    double spreads[N * N], costs[N * M], most_of_links = 0;
    weber_graph_weigh_edges(drawn, spreads, NULL);
    for (guint edge = 0; edge < weber_instance_count_edges(drawn); edge++)
      most_of_links += spreads[edge];
    for (guint object = 0; object < N; object++) {
      const double *row = weber_instance_get_costs(drawn) + object * M;
      double least = INFINITY;
      for (guint p = 0; p < M; p++)
        least = MIN(least, row[p]);
      for (guint p = 0; p < M; p++)
        costs[object * M + p] = row[p] - least + ceil(most_of_links / N);
    }
    g_autoptr(WeberInstance) instance = weber_instance_derive(drawn, costs, NULL, 0, TRUE);
    g_assert_cmpfloat(epsilon_of("apx", NULL, instance), <=, 2);
  }
}

/* Theorems 3.3 and 3.4. */
static void on_a_metric_ring_epsilon_is_at_most_two_and_tends_to_one(void) {
  double worst[3] = {0};
  for (guint seed = 0; seed < 120; seed++) {
    const guint n = (guint[]){3, 30, 300}[seed % 3];
    g_autoptr(WeberInstance) ring = shape_instance("cycle", seed, "objects=%u positions=9", n);
    worst[seed % 3] = fmax(worst[seed % 3], epsilon_of("apx", NULL, ring));
  }
  g_assert_cmpfloat(worst[0], <=, 2);
  g_assert_cmpfloat(worst[1], <, worst[0]);
  g_assert_cmpfloat(worst[2], <, 1.01);
}

static void without_a_metric_a_ring_can_cost_any_multiple_of_the_optimum(void) {
  g_autoptr(WeberSite) site = shape_spell(3, 3, "ab ab bc bc ac");
  const double distances[3][3] = {{0, 1, 1000}, {1, 0, 1}, {1000, 1, 0}};
  const double costs[3][3] = {{0, 9, 9}, {9, 0, 9}, {9, 9, 0}};
  weber_site_set_metric(site, WEBER_METRIC_MATRIX);
  for (guint i = 0; i < 3; i++) {
    weber_site_set_values(site, WEBER_KIND_POSITION, i, distances[i], 3);
    weber_site_set_values(site, WEBER_KIND_OBJECT, i, costs[i], 3);
  }
  g_autoptr(WeberInstance) ring = support_compile(site);
  g_assert_cmpfloat(cost_of("apx", NULL, ring), >, 50 * cost_of("cycle", NULL, ring));
}

static void wider_trees_and_breeding_tighten_epsilon(void) {
  double tree = 0, wider = 0, bred = 0;
  for (guint seed = 0; seed < 8; seed++) {
    g_autoptr(WeberInstance) instance = shape_instance("random", seed, "objects=20");
    tree += epsilon_of("apx", NULL, instance);
    wider += epsilon_of("apx-k", "k=3", instance);
    bred += epsilon_of("apxga", NULL, instance);
  }
  g_assert_cmpfloat(wider, <, tree);
  g_assert_cmpfloat(bred, <, tree);
}

static void apxga_breeds_from_a_start_and_ends_by_itself_on_a_tiny_site(void) {
  g_autoptr(WeberInstance) instance =
      shape_instance("random", 3, "objects=7 positions=4 density=1");
  guint best[7];
  const double optimum = weber_enumerate(instance, best);
  g_assert_cmpfloat(cost_of("apxga", "iterations=0", instance), ==, optimum);
  best[0] = (best[0] + 1) % 4;
  g_autoptr(WeberOptions) options =
      support_options("population=1 iterations=1 crossover=uniform mutation-rate=0");
  weber_options_set_start(options, best, 7);
  g_autoptr(WeberResult) result = support_solve("apxga", instance, options);
  g_assert_cmpfloat(weber_result_get_cost(result), ==, optimum);
}

static void they_repair_a_placement_with_one_object_for_each_position(void) {
  g_autofree char *path = support_instance_path("qaplib/els19.dat");
  if (!path)
    return;
  g_autoptr(WeberSite) site = weber_site_load(path, NULL, NULL);
  g_autoptr(WeberInstance) instance = support_compile(site);
  g_assert_true(isfinite(cost_of("apx", NULL, instance)));
  g_assert_true(isfinite(cost_of("apx-k", NULL, instance)));
  g_assert_cmpfloat(cost_of("apxga", NULL, instance), <, 1.1 * 17212548);
}

static void too_large_a_k_is_declined(void) {
  g_autoptr(WeberInstance) instance = shape_instance("random", 1, "objects=40 density=1");
  for (guint i = 0; i < 4; i++) {
    g_autoptr(WeberResult) result =
        solve(i % 2 ? "apx-k" : "apxga", i < 2 ? "k=8" : "k=20", instance);
    g_assert_cmpint(weber_result_get_status(result), ==, WEBER_STATUS_DECLINED);
    g_assert_cmpuint(weber_result_get_peak_memory(result), ==, 0);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  SUPPORT_ADD("/apx", they_place_every_feasible_site_and_bound_it);
  SUPPORT_ADD("/apx", apx_k_is_exact_when_k_covers_the_graph);
  SUPPORT_ADD("/apx", the_bound_on_a_metric_is_the_optimum_of_the_reported_subgraph);
  SUPPORT_ADD("/apx", a_negative_link_that_is_left_out_lowers_the_bound);
  SUPPORT_ADD("/apx", epsilon_is_at_most_two_under_condition_3_5);
  SUPPORT_ADD("/apx", on_a_metric_ring_epsilon_is_at_most_two_and_tends_to_one);
  SUPPORT_ADD("/apx", without_a_metric_a_ring_can_cost_any_multiple_of_the_optimum);
  SUPPORT_ADD("/apx", wider_trees_and_breeding_tighten_epsilon);
  SUPPORT_ADD("/apx", apxga_breeds_from_a_start_and_ends_by_itself_on_a_tiny_site);
  SUPPORT_ADD("/apx", they_repair_a_placement_with_one_object_for_each_position);
  SUPPORT_ADD("/apx", too_large_a_k_is_declined);
  return g_test_run();
}
