/* The integer linear model and its relaxation. */
#include "support.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <sys/wait.h>

static WeberInstance *generate(const char *family, const char *settings, guint64 seed) {
  g_autoptr(WeberSite) site = weber_site_generate(family, settings, seed, NULL);
  return support_compile(site);
}

static WeberResult *solve(const WeberInstance *instance, const char *params) {
  g_autoptr(WeberOptions) options = support_options(params);
  weber_options_set_time_limit(options, 600);
  return support_solve("ilp", instance, options);
}

static WeberRun *start(const WeberInstance *instance) {
  g_autoptr(WeberOptions) options = weber_options_new();
  weber_options_set_time_limit(options, 600);
  WeberRun *run =
      weber_run_new(weber_registry_find(support_registry(), "ilp", NULL), instance, options, NULL);
  weber_run_start(run);
  return run;
}

static void proves_what_enumeration_finds(void) {
  support_check_solver("ilp", NULL, WEBER_SAMPLE_ALL, g_test_thorough() ? 10000 : 400,
                       SUPPORT_EXPECT_ACCEPTS | SUPPORT_EXPECT_PROOF);
}

static void wide_costs_defeat_no_bound(void) {
  const WeberSampleFeatures wide =
      WEBER_SAMPLE_WIDE | WEBER_SAMPLE_FRACTIONS | WEBER_SAMPLE_NEGATIVE | WEBER_SAMPLE_CAPACITIES;
  support_check_solver("ilp", "relax=true", wide, 200, SUPPORT_EXPECT_ACCEPTS);
  support_check_solver("ilp", "iterations=3", wide, 200, SUPPORT_EXPECT_ACCEPTS);
}

static void the_linear_bound_is_the_optimum_on_trees(void) {
  for (guint seed = 0; seed < 30; seed++) {
    g_autoptr(WeberInstance) instance = generate("tree", "objects=7 positions=5", seed);
    g_autoptr(WeberResult) result = solve(instance, "relax=true");
    g_assert_cmpfloat(weber_result_get_bound(result), ==, weber_enumerate(instance, NULL));
  }
}

/* A path of three objects, one for each position. The relaxation puts a third of the whole path on
 * each position, at no cost. */
static void one_object_per_position_opens_a_gap_on_a_path(void) {
  static const double distances[3][3] = {{0, 1, 9}, {1, 0, 9}, {9, 9, 0}};
  g_autoptr(WeberSite) site = support_site(3, 3);
  weber_site_set_metric(site, WEBER_METRIC_MATRIX);
  for (guint k = 0; k < 3; k++) {
    weber_site_set_values(site, WEBER_KIND_POSITION, k, distances[k], 3);
    weber_site_set_number(site, WEBER_KIND_POSITION, k, WEBER_FIELD_CAPACITY, 1);
    weber_site_set_number(site, WEBER_KIND_OBJECT, k, WEBER_FIELD_SIZE, 1);
  }
  weber_site_add_link(site, 0, 1, 1);
  weber_site_add_link(site, 1, 2, 1);
  g_autoptr(WeberInstance) instance = support_compile(site);
  g_autoptr(WeberResult) relaxed = solve(instance, "relax=true");
  g_assert_cmpfloat(weber_result_get_bound(relaxed), ==, 0);
  g_autoptr(WeberResult) whole = solve(instance, NULL);
  g_assert_cmpint(weber_result_get_status(whole), ==, WEBER_STATUS_OPTIMAL);
  g_assert_cmpfloat(weber_result_get_cost(whole), ==, 10);
}

static void two_runs_at_once_keep_apart(void) {
  g_autoptr(WeberInstance) first = generate("random", "objects=8 positions=4 slack=0.1", 1);
  g_autoptr(WeberInstance) second = generate("random", "objects=7 positions=5 slack=0.1", 2);
  const WeberInstance *instances[] = {first, second};
  WeberRun *runs[] = {start(first), start(second)};
  for (guint k = 0; k < 2; k++) {
    g_assert_true(weber_run_wait(runs[k], 600));
    g_autoptr(WeberResult) result = weber_run_get_result(runs[k]);
    g_assert_cmpint(weber_result_get_status(result), ==, WEBER_STATUS_OPTIMAL);
    g_assert_cmpfloat(weber_result_get_cost(result), ==, weber_enumerate(instances[k], NULL));
    weber_run_unref(runs[k]);
  }
}

static gboolean has_placement(WeberRun *run) {
  g_autoptr(WeberResult) result = weber_run_get_result(run);
  return weber_result_get_placement(result, NULL) != NULL;
}

static void a_stopped_run_keeps_its_placement_and_leaves_no_process(void) {
  g_autoptr(WeberInstance) instance = generate("random", "objects=40 positions=20 slack=0.1", 1);
  g_autoptr(WeberRun) run = start(instance);
  while (!has_placement(run))
    g_assert_false(weber_run_wait(run, 0.01));
  weber_run_stop(run);
  g_assert_true(weber_run_wait(run, 600));
  g_autoptr(WeberResult) result = weber_run_get_result(run);
  g_assert_cmpint(weber_result_get_status(result), ==, WEBER_STATUS_FEASIBLE);
  g_assert_true(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);
}

static void a_model_above_the_memory_limit_is_declined(void) {
  g_autoptr(WeberInstance) instance = generate("random", "objects=40 positions=40", 1);
  g_autoptr(WeberOptions) options = weber_options_new();
  weber_options_set_memory_limit(options, 16 << 20);
  g_autoptr(WeberResult) result = support_solve("ilp", instance, options);
  g_assert_cmpint(weber_result_get_status(result), ==, WEBER_STATUS_DECLINED);
  g_autofree char *reason = weber_result_explain(result, NULL);
  g_assert_nonnull(strstr(reason, "memory"));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  SUPPORT_ADD("/ilp", proves_what_enumeration_finds);
  SUPPORT_ADD("/ilp", wide_costs_defeat_no_bound);
  SUPPORT_ADD("/ilp", the_linear_bound_is_the_optimum_on_trees);
  SUPPORT_ADD("/ilp", one_object_per_position_opens_a_gap_on_a_path);
  SUPPORT_ADD("/ilp", two_runs_at_once_keep_apart);
  SUPPORT_ADD("/ilp", a_stopped_run_keeps_its_placement_and_leaves_no_process);
  SUPPORT_ADD("/ilp", a_model_above_the_memory_limit_is_declined);
  return g_test_run();
}
