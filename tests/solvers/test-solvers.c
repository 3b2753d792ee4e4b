/* What must hold for every solver that is built, whatever its method. */
#include "support.h"

#include <math.h>
#include <string.h>

static gboolean has_param(const WeberSolver *solver, const char *name) {
  for (guint i = 0; i < weber_solver_count_params(solver); i++)
    if (strcmp(weber_solver_get_param(solver, i)->name, name) == 0)
      return TRUE;
  return FALSE;
}

static WeberOptions *brief_options(const WeberSolver *solver, guint seed) {
  WeberOptions *options = support_options(has_param(solver, "iterations") ? "iterations=20" : NULL);
  weber_options_set_seed(options, seed);
  weber_options_set_threads(options, 3);
  return options;
}

/* Too large to enumerate, and large enough for the vector loops to have a body and a tail. */
static WeberInstance *medium_instance(guint seed) {
  static const char *const sites[][2] = {
      {"tree", "objects=15 positions=19"},
      {"cycle", "objects=9 positions=17"},
      {"k-chain", "objects=10 positions=9"},
      {"k-tree", "objects=10 positions=11 balance=0.2"},
      {"random", "objects=9 positions=5 balance=0.3"},
      {"random", "objects=9 positions=3 slack=0.2"},
  };
  const char *const *drawn = sites[seed % G_N_ELEMENTS(sites)];
  g_autoptr(WeberSite) site = weber_site_generate(drawn[0], drawn[1], seed, NULL);
  return support_compile(site);
}

static WeberResult *solve_briefly(const WeberSolver *solver, const WeberInstance *instance,
                                  const WeberOptions *options) {
  WeberResult *result = support_solve(weber_solver_get_id(solver), instance, options);
  if (weber_result_get_status(result) == WEBER_STATUS_FAILED) {
    g_autofree char *reason = weber_result_explain(result, NULL);
    g_test_fail_printf("%s", reason);
  }
  return result;
}

static void agrees_with_the_dynamic_program_or_the_search(gconstpointer solver) {
  guint accepted = 0;
  for (guint seed = 0; seed < 12; seed++) {
    g_autoptr(WeberInstance) instance = medium_instance(seed);
    const gboolean packed = weber_instance_has(instance, WEBER_TRAIT_CAPACITIES);
    g_autoptr(WeberResult) exact = packed ? NULL : support_solve("k-tree", instance, NULL);
    const double optimum = packed ? weber_enumerate(instance, NULL) : weber_result_get_cost(exact);
    g_autoptr(WeberOptions) options = brief_options(solver, seed);
    g_autoptr(WeberResult) result = solve_briefly(solver, instance, options);
    g_autofree char *fault = weber_result_find_fault(result, instance, optimum);
    g_assert_cmpstr(fault, ==, NULL);
    accepted += weber_result_get_status(result) != WEBER_STATUS_DECLINED;
  }
  g_assert_cmpuint(accepted, >, 0);
}

static void keeps_an_optimal_start(gconstpointer solver) {
  for (guint seed = 0; seed < 60; seed++) {
    g_autoptr(WeberSite) site = weber_sample_site(seed, WEBER_SAMPLE_ALL);
    g_autoptr(WeberInstance) instance = support_compile(site);
    const guint n = weber_instance_count_objects(instance);
    g_autofree guint *best = g_new0(guint, n);
    const double optimum = weber_enumerate(instance, best);
    g_autoptr(WeberOptions) options = brief_options(solver, seed);
    weber_options_set_start(options, best, n);
    g_autoptr(WeberResult) result = solve_briefly(solver, instance, options);
    if (isfinite(optimum) && weber_result_get_status(result) != WEBER_STATUS_DECLINED)
      g_assert_cmpfloat(weber_result_get_cost(result), ==, optimum);
  }
}

/* The budgets make allocations fail at every stage, from the first to the last. */
static void stays_within_any_memory_budget(gconstpointer solver) {
  for (guint step = 0; step < 42; step++) {
    const guint64 budget = (guint64)(100 * pow(1.25, step));
    g_autoptr(WeberInstance) instance = medium_instance(step);
    g_autoptr(WeberOptions) options = brief_options(solver, step);
    weber_options_set_memory_limit(options, budget);
    g_autoptr(WeberResult) result = solve_briefly(solver, instance, options);
    g_assert_cmpuint(weber_result_get_peak_memory(result), <=, budget);
    g_assert_cmpint(weber_result_get_status(result), !=, WEBER_STATUS_INFEASIBLE);
  }
}

/* Wherever the limit falls, the half-done work must not be taken for a bound or a proof. */
static void says_nothing_false_when_cut_short(gconstpointer solver) {
  for (guint seed = 0; seed < 6; seed++) {
    g_autoptr(WeberInstance) instance = medium_instance(seed);
    g_autoptr(WeberResult) exact = support_solve("auto", instance, NULL);
    g_assert_cmpint(weber_result_get_status(exact), ==, WEBER_STATUS_OPTIMAL);
    g_autoptr(WeberOptions) options = brief_options(solver, seed);
    for (guint step = 0; step < 16; step++) {
      weber_options_set_time_limit(options, 2e-6 * pow(1.6, step));
      g_autoptr(WeberResult) result = solve_briefly(solver, instance, options);
      g_autofree char *fault =
          weber_result_find_fault(result, instance, weber_result_get_cost(exact));
      g_assert_cmpstr(fault, ==, NULL);
    }
  }
}

static void a_run_stops_at_a_good_enough_epsilon(void) {
  g_autoptr(WeberSite) site = weber_site_generate("random", "objects=60 balance=0.1", 1, NULL);
  g_autoptr(WeberInstance) instance = support_compile(site);
  g_autoptr(WeberOptions) options = support_options("iterations=1000000");
  weber_options_set_time_limit(options, INFINITY);
  weber_options_set_target_epsilon(options, 100);
  g_autoptr(WeberResult) result = support_solve("apxga", instance, options);
  g_assert_cmpint(weber_result_get_status(result), ==, WEBER_STATUS_FEASIBLE);
  g_assert_cmpfloat(weber_result_get_epsilon(result), <=, 100);
}

static void add_test(const WeberSolver *solver, const char *name, GTestDataFunc function) {
  g_autofree char *path = g_strdup_printf("/%s/%s", weber_solver_get_id(solver), name);
  g_test_add_data_func(path, solver, function);
}

#define ADD_TEST(solver, function) add_test(solver, #function, function)

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_autoptr(GPtrArray) solvers = weber_registry_list(support_registry());
  g_assert_cmpuint(weber_registry_count_skipped(support_registry()), ==, 0);
  for (guint i = 0; i < solvers->len; i++) {
    ADD_TEST(solvers->pdata[i], agrees_with_the_dynamic_program_or_the_search);
    ADD_TEST(solvers->pdata[i], keeps_an_optimal_start);
    ADD_TEST(solvers->pdata[i], stays_within_any_memory_budget);
    ADD_TEST(solvers->pdata[i], says_nothing_false_when_cut_short);
  }
  SUPPORT_ADD("/options", a_run_stops_at_a_good_enough_epsilon);
  return g_test_run();
}
