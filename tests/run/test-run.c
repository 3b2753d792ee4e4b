/* What the core makes of all that a plugin does, honest or not. */
#include "base/paths.h"
#include "support.h"

#include <math.h>
#include <string.h>

typedef struct {
  WeberRegistry *registry;
  WeberSite *site;
  WeberInstance *instance;
  WeberOptions *options;
} Fixture;

/* Two linked objects on two positions. The four placements cost 13, 15, 9 and 7. */
static void set_up(Fixture *fixture, gconstpointer unused) {
  g_autofree char *folder = weber_locate("tests/run/plugins", "");
  fixture->registry = weber_registry_new((const char *const[]){folder, NULL});
  fixture->site = support_site(2, 2);
  weber_site_set_values(fixture->site, WEBER_KIND_OBJECT, 0, (const double[]){4, 4}, 2);
  weber_site_set_values(fixture->site, WEBER_KIND_OBJECT, 1, (const double[]){9, 3}, 2);
  weber_site_add_link(fixture->site, 0, 1, 2);
  fixture->instance = support_compile(fixture->site);
  fixture->options = weber_options_new();
}

static void tear_down(Fixture *fixture, gconstpointer unused) {
  weber_options_free(fixture->options);
  weber_instance_unref(fixture->instance);
  weber_site_free(fixture->site);
  weber_registry_unref(fixture->registry);
}

static void recompile(Fixture *fixture) {
  weber_instance_unref(fixture->instance);
  fixture->instance = support_compile(fixture->site);
}

static WeberRun *new_run(const Fixture *fixture, const char *solver) {
  return weber_run_new(weber_registry_find(fixture->registry, solver, NULL), fixture->instance,
                       fixture->options, NULL);
}

static WeberResult *solve(const Fixture *fixture, const char *solver) {
  g_autoptr(WeberRun) run = new_run(fixture, solver);
  return weber_run_execute(run);
}

static WeberResult *probe(const Fixture *fixture, const char *does, const char *amount) {
  weber_options_set_param(fixture->options, "does", does);
  weber_options_set_param(fixture->options, "amount", amount);
  return solve(fixture, "probe");
}

/* Takes over `result`. */
static void assert_ends(const Fixture *fixture, WeberResult *result, WeberStatus status,
                        const char *words) {
  g_autofree char *reason = weber_result_explain(result, fixture->site);
  g_assert_cmpstr(weber_status_to_string(weber_result_get_status(result)), ==,
                  weber_status_to_string(status));
  if (!words)
    g_assert_null(reason);
  else if (!strstr(reason, words))
    g_test_fail_printf("“%s” lacks “%s”", reason, words);
  g_assert_cmpint(weber_result_get_placement(result, NULL) == NULL, ==, words != NULL);
  weber_result_unref(result);
}

static void a_proof_gives_epsilon_one_and_a_trace(Fixture *fixture, gconstpointer unused) {
  g_autoptr(WeberResult) result = solve(fixture, "sound");
  g_assert_cmpint(weber_result_get_status(result), ==, WEBER_STATUS_OPTIMAL);
  g_assert_cmpfloat(weber_result_get_cost(result), ==, 7);
  g_assert_cmpfloat(weber_result_get_epsilon(result), ==, 1);
  g_assert_cmpuint(weber_result_count_trace(result), ==, 4);
  double cost;
  double bound;
  weber_result_get_trace(result, 1, NULL, &cost, &bound);
  g_assert_true(cost == 9 && isnan(bound));
}

static void lies_fail_the_run(Fixture *fixture, gconstpointer unused) {
  assert_ends(fixture, solve(fixture, "lies-about-cost"), WEBER_STATUS_FAILED, "cost 12");
  assert_ends(fixture, solve(fixture, "out-of-range"), WEBER_STATUS_FAILED, "out of range");
  assert_ends(fixture, solve(fixture, "false-bound"), WEBER_STATUS_FAILED, "false bound 14");
  assert_ends(fixture, probe(fixture, "miscalls", "0"), WEBER_STATUS_FAILED, "undeclared");
}

static void a_placement_that_breaks_a_rule_fails_the_run(Fixture *fixture, gconstpointer unused) {
  weber_site_add_rule(fixture->site, WEBER_RULE_APART, 0, 1, 0);
  recompile(fixture);
  assert_ends(fixture, solve(fixture, "breaks-rules"), WEBER_STATUS_FAILED, "breaks");
}

static void the_start_refutes_false_claims(Fixture *fixture, gconstpointer unused) {
  weber_options_set_start(fixture->options, (const guint[]){1, 1}, 2);
  assert_ends(fixture, solve(fixture, "false-infeasible"), WEBER_STATUS_FAILED, "one costs 7");
  assert_ends(fixture, solve(fixture, "false-optimum"), WEBER_STATUS_FAILED, "false bound 13");
}

static void bounds_round_up_on_whole_data_only(Fixture *fixture, gconstpointer unused) {
  weber_options_set_start(fixture->options, (const guint[]){1, 1}, 2);
  assert_ends(fixture, probe(fixture, "bounds", "6.01"), WEBER_STATUS_OPTIMAL, NULL);
  g_autoptr(WeberResult) noise = probe(fixture, "bounds", "6.000000001");
  g_assert_cmpfloat(weber_result_get_epsilon(noise), ==, 7.0 / 6);
  g_autoptr(WeberResult) negative = probe(fixture, "bounds", "-1");
  g_assert_true(isnan(weber_result_get_epsilon(negative)));

  weber_site_set_fixed_cost(fixture->site, 0.5);
  recompile(fixture);
  assert_ends(fixture, probe(fixture, "bounds", "7.4999999999"), WEBER_STATUS_FEASIBLE, NULL);
  assert_ends(fixture, probe(fixture, "bounds", "7.499999999999999"), WEBER_STATUS_OPTIMAL, NULL);
}

static void a_gap_of_one_is_no_proof_at_any_scale(Fixture *fixture, gconstpointer unused) {
  weber_site_set_fixed_cost(fixture->site, 1e15);
  recompile(fixture);
  weber_options_set_start(fixture->options, (const guint[]){1, 1}, 2);
  assert_ends(fixture, probe(fixture, "bounds", "1000000000000006"), WEBER_STATUS_FEASIBLE, NULL);
  assert_ends(fixture, probe(fixture, "bounds", "1000000000000007"), WEBER_STATUS_OPTIMAL, NULL);
}

static void simple_conflicts_are_named(Fixture *fixture, gconstpointer unused) {
  WeberSite *site = fixture->site;
  weber_site_set_ref(site, WEBER_KIND_OBJECT, 0, WEBER_REF_PIN, 0);
  weber_site_set_ref(site, WEBER_KIND_OBJECT, 1, WEBER_REF_PIN, 0);
  weber_site_add_rule(site, WEBER_RULE_AT_LEAST, 0, 1, 1);
  recompile(fixture);
  assert_ends(fixture, solve(fixture, "sound"), WEBER_STATUS_INFEASIBLE,
              "“o0” and “o1” are pinned");
  weber_site_set_number(site, WEBER_KIND_POSITION, 0, WEBER_FIELD_CAPACITY, 1);
  recompile(fixture);
  assert_ends(fixture, solve(fixture, "sound"), WEBER_STATUS_INFEASIBLE, "stand on “p0” need 2");
  weber_site_set_number(site, WEBER_KIND_POSITION, 1, WEBER_FIELD_CAPACITY, 0);
  recompile(fixture);
  assert_ends(fixture, solve(fixture, "sound"), WEBER_STATUS_INFEASIBLE, "need 2 in total");
  weber_site_set_ref(site, WEBER_KIND_OBJECT, 1, WEBER_REF_PIN, WEBER_NONE);
  weber_site_set_values(site, WEBER_KIND_OBJECT, 1, (const double[]){INFINITY, INFINITY}, 2);
  recompile(fixture);
  assert_ends(fixture, solve(fixture, "sound"), WEBER_STATUS_INFEASIBLE, "“o1” has no allowed");
}

static void parameters_are_checked(Fixture *fixture, gconstpointer unused) {
  WeberSolver *solver = weber_registry_find(fixture->registry, "probe", NULL);
  const char *const refused[] = {"count=6",  "count=2.5", "count=",    "amount=nan",
                                 "loud=hmm", "does=1",    "unknown=1", "amount=1,5"};
  for (gsize i = 0; i < G_N_ELEMENTS(refused); i++) {
    g_autoptr(WeberOptions) options = support_options(refused[i]);
    g_autoptr(GError) error = NULL;
    g_assert_null(weber_run_new(solver, fixture->instance, options, &error));
    g_assert_error(error, WEBER_ERROR, WEBER_ERROR_USAGE);
  }
  weber_options_set_param(fixture->options, "loud", "yes");
  g_autoptr(WeberResult) result = probe(fixture, "bounds", "2.5e-1");
  const char *const expected[] = {"does=bounds", "amount=0.25", "count=3", "loud=true", NULL};
  g_assert_cmpstrv(weber_result_get_params(result), expected);
}

static void memory_is_held_to_its_budget(Fixture *fixture, gconstpointer unused) {
  weber_options_set_memory_limit(fixture->options, 1 << 20);
  g_autoptr(WeberResult) fits = probe(fixture, "allocates", "131072");
  g_assert_cmpint(weber_result_get_status(fits), ==, WEBER_STATUS_UNKNOWN);
  g_assert_cmpuint(weber_result_get_peak_memory(fits), ==, 1 << 20);
  assert_ends(fixture, probe(fixture, "allocates", "131073"), WEBER_STATUS_DECLINED, "memory");
  assert_ends(fixture, probe(fixture, "estimates", "3221225472"), WEBER_STATUS_DECLINED, "GiB");
  double steps = 0;
  g_autofree char *reason =
      weber_solver_check(weber_registry_find(fixture->registry, "probe", NULL), fixture->instance,
                         fixture->options, NULL, &steps);
  g_assert_nonnull(reason);
  g_assert_cmpfloat(steps, ==, 42);
}

static void a_run_ends_by_stop_time_or_target(Fixture *fixture, gconstpointer unused) {
  g_autoptr(WeberRun) run = new_run(fixture, "probe");
  weber_run_start(run);
  g_assert_false(weber_run_wait(run, 0.01));
  assert_ends(fixture, weber_run_get_result(run), WEBER_STATUS_UNKNOWN, "yet");
  weber_run_stop(run);
  assert_ends(fixture, weber_run_execute(run), WEBER_STATUS_UNKNOWN, "stopped");

  weber_options_set_target(fixture->options, 9);
  g_autoptr(WeberResult) good_enough = solve(fixture, "sound");
  g_assert_cmpfloat(weber_result_get_cost(good_enough), ==, 9);
  weber_options_set_time_limit(fixture->options, 0.01);
  assert_ends(fixture, solve(fixture, "probe"), WEBER_STATUS_UNKNOWN, "time ran out");
}

static void every_task_runs_once(Fixture *fixture, gconstpointer unused) {
  for (guint threads = 1; threads <= 4; threads++) {
    weber_options_set_threads(fixture->options, threads);
    assert_ends(fixture, probe(fixture, "shares-work", "0"), WEBER_STATUS_UNKNOWN, "found no");
  }
}

static void children_share_only_on_one_instance(Fixture *fixture, gconstpointer unused) {
  weber_options_set_threads(fixture->options, 2);
  assert_ends(fixture, probe(fixture, "races", "0"), WEBER_STATUS_OPTIMAL, NULL);
  g_autoptr(WeberResult) relaxed = probe(fixture, "relaxes", "0");
  g_assert_null(weber_result_get_placement(relaxed, NULL));
  g_assert_cmpfloat(weber_result_get_bound(relaxed), ==, 7);
}

static void a_comparison_queues_and_cross_checks(Fixture *fixture, gconstpointer unused) {
  WeberRun *runs[] = {new_run(fixture, "probe"), new_run(fixture, "false-optimum"),
                      new_run(fixture, "probe"), new_run(fixture, "sound")};
  weber_run_start_comparison(runs, G_N_ELEMENTS(runs), 1);
  weber_run_stop(runs[2]);
  g_assert_true(weber_run_wait(runs[2], INFINITY));
  g_assert_cmpint(weber_run_get_state(runs[1]), ==, WEBER_RUN_WAITING);
  weber_run_stop(runs[0]);
  g_assert_true(weber_run_wait(runs[3], INFINITY));
  assert_ends(fixture, weber_run_get_result(runs[1]), WEBER_STATUS_FAILED, "false bound 13");
  assert_ends(fixture, weber_run_get_result(runs[3]), WEBER_STATUS_OPTIMAL, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(runs); i++)
    weber_run_unref(runs[i]);
}

#define ADD(function) g_test_add("/run/" #function, Fixture, NULL, set_up, function, tear_down)

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD(a_comparison_queues_and_cross_checks);
  ADD(a_proof_gives_epsilon_one_and_a_trace);
  ADD(lies_fail_the_run);
  ADD(a_placement_that_breaks_a_rule_fails_the_run);
  ADD(the_start_refutes_false_claims);
  ADD(bounds_round_up_on_whole_data_only);
  ADD(a_gap_of_one_is_no_proof_at_any_scale);
  ADD(simple_conflicts_are_named);
  ADD(parameters_are_checked);
  ADD(memory_is_held_to_its_budget);
  ADD(a_run_ends_by_stop_time_or_target);
  ADD(every_task_runs_once);
  ADD(children_share_only_on_one_instance);
  return g_test_run();
}
