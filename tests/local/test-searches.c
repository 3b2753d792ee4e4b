/* What vns, annealing, tabu and expansion find. */
#include "sites.h"
#include "support.h"

#include <math.h>
#include <string.h>
#include <weber/random.h>

typedef struct {
  const char *id;
  const char *briefly; /* parameters for a short run */
  gboolean thorough;   /* it goes on past a local optimum */
} Search;

static const Search searches[] = {
    {"vns", "iterations=300", TRUE},
    {"annealing", "iterations=100", TRUE},
    {"tabu", "iterations=2000", TRUE},
    {"expansion", "iterations=3", FALSE},
};

static WeberResult *solve(const char *id, const char *params, const WeberInstance *instance,
                          guint seed, guint threads) {
  g_autoptr(WeberOptions) options = support_options(params);
  weber_options_set_seed(options, seed);
  weber_options_set_threads(options, threads);
  weber_options_set_time_limit(options, 600);
  return support_solve(id, instance, options);
}

static WeberInstance *planned_instance(guint n, guint m, double slack, guint n_rules) {
  g_autoptr(WeberSite) site = planned_site(n, m, slack, n_rules, 1);
  return support_compile(site);
}

static void places_every_feasible_sample(gconstpointer data) {
  const Search *search = data;
  support_check_solver(search->id, search->briefly, WEBER_SAMPLE_ALL, 400,
                       SUPPORT_EXPECT_ACCEPTS | SUPPORT_EXPECT_PLACEMENT);
}

/* Without limits, so this also shows that it ends by itself on tiny sites. */
static void finds_the_optima_of_samples(gconstpointer data) {
  const Search *search = data;
  guint misses = 0;
  for (guint seed = 1000; seed < 1300; seed++) {
    g_autoptr(WeberSite) site = weber_sample_site(seed, WEBER_SAMPLE_ALL);
    g_autoptr(WeberInstance) instance = support_compile(site);
    const double optimum = weber_enumerate(instance, NULL);
    g_autoptr(WeberResult) result = solve(search->id, NULL, instance, seed, 1);
    g_autofree char *fault = weber_result_find_fault(result, instance, optimum);
    g_assert_cmpstr(fault, ==, NULL);
    if (isfinite(optimum) && !(weber_result_get_cost(result) <= optimum + 1e-12 * fabs(optimum))) {
      g_test_message("sample %u: %.17g, not %.17g", seed, weber_result_get_cost(result), optimum);
      misses++;
    }
  }
  g_assert_cmpuint(misses, <=, search->thorough ? 3 : 100);
}

static void repeats_from_its_seed_on_any_threads(gconstpointer data) {
  const Search *search = data;
  for (guint n = 60; n <= 600; n *= 10) {
    g_autoptr(WeberInstance) instance = planned_instance(n, 12, 0.1, n / 6);
    g_autoptr(WeberResult) first = solve(search->id, search->briefly, instance, 5, 1);
    g_autoptr(WeberResult) second = solve(search->id, search->briefly, instance, 5, 3);
    g_assert_cmpint(weber_result_get_status(first), ==, WEBER_STATUS_FEASIBLE);
    g_assert_cmpmem(weber_result_get_placement(first, NULL), n * sizeof(guint),
                    weber_result_get_placement(second, NULL), n * sizeof(guint));
  }
}

/* A chain of heavy links holds a start in place, but for one object that has strayed. */
static void goes_on_from_its_start(gconstpointer data) {
  enum { N = 40, M = 30, HOME = 17 };
  const Search *search = data;
  g_autoptr(WeberSite) site = support_site(N, M);
  guint start[N];
  for (guint object = 0; object < N; object++) {
    start[object] = object == 5 ? 3 : HOME;
    if (object > 0)
      weber_site_add_link(site, object - 1, object, 100);
  }
  g_autoptr(WeberInstance) instance = support_compile(site);
  g_autoptr(WeberOptions) options = support_options("iterations=1");
  weber_options_set_start(options, start, N);
  g_autoptr(WeberResult) result = support_solve(search->id, instance, options);
  g_assert_cmpfloat(weber_result_get_cost(result), ==, 0);
  if (search->thorough)
    g_assert_cmpuint(weber_result_get_placement(result, NULL)[5], ==, HOME);
}

static void mends_an_infeasible_start(gconstpointer data) {
  const Search *search = data;
  const guint heap[50] = {0};
  g_autoptr(WeberInstance) instance = planned_instance(G_N_ELEMENTS(heap), 10, 0.05, 15);
  g_autoptr(WeberOptions) options = support_options(search->briefly);
  weber_options_set_start(options, heap, G_N_ELEMENTS(heap));
  g_autoptr(WeberResult) result = support_solve(search->id, instance, options);
  g_assert_cmpint(weber_result_get_status(result), ==, WEBER_STATUS_FEASIBLE);
}

static void keeps_within_its_estimate_of_memory(gconstpointer data) {
  const Search *search = data;
  g_autoptr(WeberInstance) instance = planned_instance(80, 20, 0.2, 10);
  g_autoptr(WeberOptions) options = support_options(search->briefly);
  /* The first budget that `check` accepts must be enough. */
  for (guint64 bytes = 4096;; bytes += 256) {
    weber_options_set_memory_limit(options, bytes);
    g_autoptr(WeberResult) result = support_solve(search->id, instance, options);
    if (weber_result_get_status(result) != WEBER_STATUS_DECLINED)
      break;
    g_assert_cmpuint(weber_result_get_peak_memory(result), ==, 0);
  }
}

static void expansion_proves_two_positions(void) {
  for (guint seed = 0; seed < 60; seed++) {
    g_autoptr(WeberInstance) instance =
        generated_instance("objects=12 positions=2 density=0.3 balance=2", seed);
    g_autoptr(WeberResult) result = solve("expansion", NULL, instance, seed, 1);
    g_assert_cmpint(weber_result_get_status(result), ==, WEBER_STATUS_OPTIMAL);
    g_assert_cmpfloat(weber_result_get_cost(result), ==, weber_enumerate(instance, NULL));
  }
}

static void assert_no_expansion_gains(const WeberInstance *instance, const WeberResult *result) {
  gsize n;
  const guint *placement = weber_result_get_placement(result, &n);
  g_autofree guint *next = g_new(guint, n);
  for (guint position = 0; position < weber_instance_count_positions(instance); position++) {
    for (guint set = 0; set < 1U << n; set++) {
      for (guint object = 0; object < n; object++)
        next[object] = set >> object & 1 ? position : placement[object];
      g_assert_cmpfloat(weber_instance_cost(instance, next, n), >=, weber_result_get_cost(result));
    }
  }
}

static void expansion_leaves_no_group_move_on_a_metric(void) {
  for (guint seed = 0; seed < 30; seed++) {
    g_autoptr(WeberInstance) instance =
        generated_instance("objects=10 positions=8 density=0.3", seed);
    g_autoptr(WeberResult) result = solve("expansion", NULL, instance, seed, 1);
    assert_no_expansion_gains(instance, result);
  }
}

static void tabu_reaches_published_values(void) {
  static const struct {
    const char *name;
    double cost;
  } files[] = {{"qaplib/els19.dat", 17212548},
               {"qaplib/bur26a.dat", 5426670},
               {"gqap/30-08-55.txt", 3501695},
               {"qsap/100_1.dat", 3490341}};
  for (gsize k = 0; k < G_N_ELEMENTS(files); k++) {
    g_autofree char *path = support_instance_path(files[k].name);
    if (!path)
      return;
    g_autoptr(WeberSite) site = weber_site_load(path, NULL, NULL);
    g_autoptr(WeberInstance) instance = support_compile(site);
    g_autoptr(WeberOptions) options = support_options("iterations=500000");
    weber_options_set_time_limit(options, 600);
    weber_options_set_target(options, files[k].cost);
    g_autoptr(WeberResult) result = support_solve("tabu", instance, options);
    g_assert_cmpfloat(weber_result_get_cost(result), <=, files[k].cost);
  }
}

static void add_for_each(const char *name, GTestDataFunc test) {
  for (gsize k = 0; k < G_N_ELEMENTS(searches); k++) {
    g_autofree char *path = g_strdup_printf("/%s/%s", searches[k].id, name);
    g_test_add_data_func(path, &searches[k], test);
  }
}

#define ADD_FOR_EACH(test) add_for_each(#test, test)

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_FOR_EACH(places_every_feasible_sample);
  ADD_FOR_EACH(finds_the_optima_of_samples);
  ADD_FOR_EACH(repeats_from_its_seed_on_any_threads);
  ADD_FOR_EACH(goes_on_from_its_start);
  ADD_FOR_EACH(mends_an_infeasible_start);
  ADD_FOR_EACH(keeps_within_its_estimate_of_memory);
  SUPPORT_ADD("/expansion", expansion_proves_two_positions);
  SUPPORT_ADD("/expansion", expansion_leaves_no_group_move_on_a_metric);
  SUPPORT_ADD("/tabu", tabu_reaches_published_values);
  return g_test_run();
}
