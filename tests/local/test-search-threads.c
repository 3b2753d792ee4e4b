/* The open-ended searches on several threads, ended from outside. */
#include "sites.h"
#include "support.h"

#include <math.h>

static const char *const searches[] = {"vns", "annealing", "tabu"};

/* With no patience and no time limit, only a stop ends the run. */
static WeberRun *start_endless(const char *id, const WeberInstance *instance) {
  g_autoptr(WeberOptions) options = support_options("patience=0");
  weber_options_set_threads(options, 3);
  weber_options_set_time_limit(options, INFINITY);
  WeberRun *run =
      weber_run_new(weber_registry_find(support_registry(), id, NULL), instance, options, NULL);
  weber_run_start(run);
  return run;
}

static gboolean has_placement(WeberRun *run) {
  g_autoptr(WeberResult) result = weber_run_get_result(run);
  return weber_result_get_placement(result, NULL) != NULL;
}

static void a_stop_keeps_the_best_so_far(void) {
  for (guint n = 40; n <= 400; n *= 10) {
    g_autoptr(WeberSite) site = planned_site(n, 10, 0.2, 10, 1);
    g_autoptr(WeberInstance) instance = support_compile(site);
    for (gsize k = 0; k < G_N_ELEMENTS(searches); k++) {
      g_autoptr(WeberRun) run = start_endless(searches[k], instance);
      do
        g_assert_false(weber_run_wait(run, 0.05));
      while (!has_placement(run));
      weber_run_stop(run);
      g_autoptr(WeberResult) result = weber_run_execute(run);
      g_assert_cmpint(weber_result_get_status(result), ==, WEBER_STATUS_FEASIBLE);
    }
  }
}

/* Three objects that must all stand apart have two positions. */
static void a_stop_ends_the_search_for_what_does_not_exist(void) {
  g_autoptr(WeberSite) site = support_site(3, 2);
  for (guint object = 0; object < 3; object++)
    weber_site_add_rule(site, WEBER_RULE_APART, object, (object + 1) % 3, 0);
  g_autoptr(WeberInstance) instance = support_compile(site);
  for (gsize k = 0; k < G_N_ELEMENTS(searches); k++) {
    g_autoptr(WeberRun) run = start_endless(searches[k], instance);
    g_assert_false(weber_run_wait(run, 0.02));
    weber_run_stop(run);
    g_autoptr(WeberResult) result = weber_run_execute(run);
    g_assert_cmpint(weber_result_get_status(result), ==, WEBER_STATUS_UNKNOWN);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  SUPPORT_ADD("/searches", a_stop_keeps_the_best_so_far);
  SUPPORT_ADD("/searches", a_stop_ends_the_search_for_what_does_not_exist);
  return g_test_run();
}
