/* The portfolio: its limits, its threads, and what it does when its solvers are missing. */
#include "bands.h"

#include <math.h>
#include <string.h>

static WeberInstance *generate(const char *family, const char *settings) {
  g_autoptr(WeberSite) site = weber_site_generate(family, settings, 1, NULL);
  return support_compile(site);
}

/* A third of the links push their objects apart, which leaves the linear bound far too low. */
static WeberInstance *frustrate(const char *family, const char *settings) {
  g_autoptr(WeberSite) site = weber_site_generate(family, settings, 1, NULL);
  for (guint link = 0; link < weber_site_count(site, WEBER_KIND_LINK); link += 3)
    weber_site_set_number(site, WEBER_KIND_LINK, link, WEBER_FIELD_WEIGHT, -10);
  return support_compile(site);
}

static WeberOptions *unlimited(const char *params, guint threads) {
  WeberOptions *options = support_options(params);
  weber_options_set_time_limit(options, INFINITY);
  weber_options_set_threads(options, threads);
  return options;
}

/* Runs auto with only the solvers `ids` beside it. */
static WeberResult *solve_with(const char *ids, const WeberInstance *instance, guint threads) {
  g_autoptr(WeberRegistry) registry = weber_registry_new((const char *[]){NULL});
  g_autofree char *all = g_strconcat("auto ", ids, NULL);
  g_auto(GStrv) names = g_strsplit(g_strstrip(all), " ", -1);
  for (char **name = names; *name != NULL; name++) {
    const char *path = weber_solver_get_path(weber_registry_find(support_registry(), *name, NULL));
    g_assert_nonnull(weber_registry_load(registry, path, NULL));
  }
  g_autoptr(WeberOptions) options = unlimited(NULL, threads);
  g_autoptr(WeberRun) run =
      weber_run_new(weber_registry_find(registry, "auto", NULL), instance, options, NULL);
  return weber_run_execute(run);
}

static void makes_do_with_any_one_solver(void) {
  static const char *const ids[] = {"branch-and-bound", "dual", "tabu", "annealing", "vns"};
  g_autoptr(WeberInstance) instance = frustrate("random", "objects=8 positions=4");
  double optimum = weber_enumerate(instance, NULL);
  for (guint index = 0; index < G_N_ELEMENTS(ids); index++) {
    for (guint threads = 1; threads <= 2; threads++) {
      g_autoptr(WeberResult) result = solve_with(ids[index], instance, threads);
      g_assert_nonnull(weber_result_get_placement(result, NULL));
      g_assert_null(weber_result_find_fault(result, instance, optimum));
    }
  }
}

static void declines_with_a_reason_when_it_is_alone(void) {
  g_autoptr(WeberInstance) instance = generate("random", "objects=6");
  g_autoptr(WeberResult) result = solve_with("", instance, 2);
  g_autofree char *reason = weber_result_explain(result, NULL);
  g_assert_cmpint(weber_result_get_status(result), ==, WEBER_STATUS_DECLINED);
  g_assert_nonnull(strstr(reason, "branch-and-bound"));
}

static void finds_the_same_optimum_on_any_number_of_threads(void) {
  g_autoptr(WeberInstance) instance = frustrate("random", "objects=18 positions=12 density=0.4");
  double optimum = NAN;
  for (guint threads = 1; threads <= 5; threads++) {
    g_autoptr(WeberOptions) options = unlimited(NULL, threads);
    g_autoptr(WeberResult) result = support_solve("auto", instance, options);
    g_assert_cmpint(weber_result_get_status(result), ==, WEBER_STATUS_OPTIMAL);
    optimum = threads == 1 ? weber_result_get_cost(result) : optimum;
    g_assert_cmpfloat(weber_result_get_cost(result), ==, optimum);
  }
}

static void assert_repeats(const WeberInstance *instance) {
  g_autoptr(WeberOptions) one = unlimited("iterations=60", 1);
  g_autoptr(WeberOptions) three = unlimited("iterations=60", 3);
  g_autoptr(WeberResult) first = support_solve("auto", instance, one);
  g_autoptr(WeberResult) second = support_solve("auto", instance, three);
  gsize bytes = weber_instance_count_objects(instance) * sizeof(guint);
  g_assert_cmpint(weber_result_get_status(first), ==, WEBER_STATUS_FEASIBLE);
  g_assert_cmpmem(weber_result_get_placement(first, NULL), bytes,
                  weber_result_get_placement(second, NULL), bytes);
  g_assert_cmpfloat(weber_result_get_bound(first), ==, weber_result_get_bound(second));
}

static void repeats_under_an_iteration_limit(void) {
  g_autoptr(WeberInstance) small = frustrate("random", "objects=40 positions=12");
  g_autoptr(WeberInstance) large = frustrate("random", "objects=300 positions=6 links=1500");
  g_autoptr(WeberInstance) tight = generate("random", "objects=30 positions=8 slack=0.2");
  assert_repeats(small);
  assert_repeats(large);
  assert_repeats(tight);
}

static void a_stopped_run_keeps_its_placement_and_bound(void) {
  g_autoptr(WeberInstance) instance = frustrate("random", "objects=80 positions=20");
  g_autoptr(WeberOptions) options = unlimited(NULL, 4);
  g_autoptr(WeberRun) run =
      weber_run_new(weber_registry_find(support_registry(), "auto", NULL), instance, options, NULL);
  weber_run_start(run);
  for (gboolean both = FALSE; !both;) {
    g_assert_false(weber_run_wait(run, 0.01));
    g_autoptr(WeberResult) so_far = weber_run_get_result(run);
    both = weber_result_get_bound(so_far) < weber_result_get_cost(so_far);
  }
  weber_run_stop(run);
  weber_run_wait(run, INFINITY);
  g_autoptr(WeberResult) result = weber_run_get_result(run);
  g_assert_cmpint(weber_result_get_status(result), ==, WEBER_STATUS_FEASIBLE);
  g_assert_cmpfloat(weber_result_get_bound(result), <, weber_result_get_cost(result));
}

static void is_never_wrong_for_want_of_memory(void) {
  const Band band = {24, 9, 3};
  guint proofs = 0;
  for (guint seed = 0; seed < 48; seed++) {
    g_autoptr(WeberSite) site = band_site(band, seed, WEBER_SAMPLE_NEGATIVE | WEBER_SAMPLE_TABLES);
    g_autoptr(WeberInstance) instance = support_compile(site);
    g_autoptr(WeberOptions) options = unlimited(NULL, 1 + seed % 2);
    guint64 limit = (guint64)(2000 * pow(1.15, seed));
    weber_options_set_memory_limit(options, limit);
    g_autoptr(WeberResult) result = support_solve("auto", instance, options);
    g_assert_null(weber_result_find_fault(result, instance, band_optimum(band, instance)));
    g_assert_cmpuint(weber_result_get_peak_memory(result), <=, limit);
    proofs += weber_result_get_status(result) == WEBER_STATUS_OPTIMAL;
  }
  g_assert_cmpuint(proofs, >, 0);
  g_assert_cmpuint(proofs, <, 48);
}

static void proves_that_rules_leave_no_placement(void) {
  g_autoptr(WeberSite) site = support_site(6, 5);
  for (guint first = 0; first < 6; first++)
    for (guint second = 0; second < first; second++)
      weber_site_add_rule(site, WEBER_RULE_APART, first, second, 0);
  g_autoptr(WeberInstance) instance = support_compile(site);
  g_autoptr(WeberOptions) options = unlimited(NULL, 2);
  g_autoptr(WeberResult) result = support_solve("auto", instance, options);
  g_assert_cmpint(weber_result_get_status(result), ==, WEBER_STATUS_INFEASIBLE);
}

static void names_two_pins_against_a_rule(void) {
  g_autoptr(WeberSite) site = support_site(3, 4);
  weber_site_set_ref(site, WEBER_KIND_OBJECT, 0, WEBER_REF_PIN, 0);
  weber_site_set_ref(site, WEBER_KIND_OBJECT, 2, WEBER_REF_PIN, 1);
  weber_site_add_rule(site, WEBER_RULE_AT_LEAST, 0, 2, 3);
  g_autoptr(WeberInstance) instance = support_compile(site);
  g_autoptr(WeberResult) result = support_solve("auto", instance, NULL);
  g_autofree char *reason = weber_result_explain(result, site);
  g_assert_cmpint(weber_result_get_status(result), ==, WEBER_STATUS_INFEASIBLE);
  g_assert_nonnull(strstr(reason, "o0"));
  g_assert_nonnull(strstr(reason, "o2"));
}

/* No search tree of a thousand sweeps covers this chain. */
static void eliminates_what_is_narrow(void) {
  g_autoptr(WeberInstance) instance =
      frustrate("k-chain", "objects=150 positions=20 k=3 balance=0.1");
  g_autoptr(WeberOptions) options = unlimited("iterations=1000", 1);
  g_autoptr(WeberResult) result = support_solve("auto", instance, options);
  g_autoptr(WeberResult) reference = support_solve("k-chain", instance, NULL);
  g_assert_cmpint(weber_result_get_status(result), ==, WEBER_STATUS_OPTIMAL);
  g_assert_cmpfloat(weber_result_get_cost(result), ==, weber_result_get_cost(reference));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  SUPPORT_ADD("/auto", makes_do_with_any_one_solver);
  SUPPORT_ADD("/auto", declines_with_a_reason_when_it_is_alone);
  SUPPORT_ADD("/auto", finds_the_same_optimum_on_any_number_of_threads);
  SUPPORT_ADD("/auto", repeats_under_an_iteration_limit);
  SUPPORT_ADD("/auto", a_stopped_run_keeps_its_placement_and_bound);
  SUPPORT_ADD("/auto", is_never_wrong_for_want_of_memory);
  SUPPORT_ADD("/auto", proves_that_rules_leave_no_placement);
  SUPPORT_ADD("/auto", names_two_pins_against_a_rule);
  SUPPORT_ADD("/auto", eliminates_what_is_narrow);
  return g_test_run();
}
